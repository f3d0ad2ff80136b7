// An audit's findings, which the server filters and pages.

import { VERDICTS, badge, press } from "../lib/badge.js";
import { byId, fill, h, whenChanged } from "../lib/dom.js";
import { captions, checkAddress, faultsOf, marked } from "../lib/number.js";
import { latest, schemeOf } from "../lib/page.js";
import { PAGE, showPager } from "../lib/pager.js";
import { capitalised, figure, sentence } from "../lib/words.js";

const [text, show, problem, rows] = ["text", "show", "problem", "rows"].map(byId);
const run = latest(rows);
let path;

function row(finding) {
  const { problems, suggestions, verdict } = finding;
  const schedule = schemeOf(finding.schedule) && finding.schedule;
  const link = (number, content) => h("a", { href: checkAddress(number, schedule) }, content);
  const place = [`Record ${finding.record}`, finding.tag, finding.edition && `ed.\u00a0${finding.edition}`];
  return h(
    "tr",
    h("td.wide", h("span.title", finding.title), h("small", place.filter(Boolean).join(" · "))),
    h("td", link(finding.input, marked(finding.input, faultsOf(finding)))),
    h("td", badge(verdict)),
    h(
      "td.wide",
      problems.map((each) => h(`p.${each.severity}`, h("b", `${each.code}: `), sentence(each.message))),
      verdict === "licensed" && h("p.soft", captions(finding.parts)),
      suggestions.length > 0 && h("p", "Use instead", suggestions.map((number) => [" ", link(number, number)])),
    ),
  );
}

function load(offset = 0) {
  const verdict = show.value in VERDICTS ? show.value : "";
  const values = { all: show.value === "all", verdict, problem: problem.value, text: text.value, offset, limit: PAGE };
  press(byId("verdicts"), verdict);
  return run(async (get) => {
    const { total, findings } = await get(`${path}/findings`, values);
    const isFiltered = show.value || problem.value || text.value;
    fill(rows, findings.map(row));
    byId("findings").hidden = !total;
    showPager(byId("pager"), offset, total, turn, isFiltered ? "No finding matches." : "No number needs attention.");
  });
}

async function turn(offset) {
  await load(offset);
  byId("findings-title").focus();
}

export function toggleVerdict(verdict) {
  show.value = show.value === verdict ? "" : verdict;
  problem.value = "";
  load();
}

export function showFindings(auditPath, summary) {
  [path, text.value, show.value] = [auditPath, "", ""];
  const codes = Object.entries(summary.problems).map(([code, count]) => h("option", { value: code }, `${code} (${figure(count)})`));
  fill(problem, h("option", { value: "" }, "Any"), codes);
  fill(rows);
  load();
}

show.append(...Object.keys(VERDICTS).map((verdict) => h("option", { value: verdict }, capitalised(verdict))));
whenChanged(byId("filter"), () => load(), 250);
