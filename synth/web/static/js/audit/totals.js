// An audit's totals, notices and downloads.

import { VERDICTS, tally } from "../lib/badge.js";
import { byId, fill, h } from "../lib/dom.js";
import { address } from "../lib/server.js";
import { counted, figure } from "../lib/words.js";
import { toggleVerdict } from "./findings.js";

export function showTotals(path, { name, summary }) {
  const schedules = Object.keys(summary.schedules).join(", ");
  const facts = [
    counted(summary.records, "record"),
    counted(summary.numbers, "class number"),
    summary.unclassed && `${counted(summary.unclassed, "record")} without one`,
    schedules && `checked against ${schedules}`,
  ];
  byId("name").textContent = name;
  byId("facts").textContent = facts.filter(Boolean).join(" · ");
  for (const link of document.querySelectorAll("[data-format]")) link.href = address(`${path}/report`, { format: link.dataset.format });

  const counts = Object.entries(summary.verdicts);
  const segment = ([verdict, count]) => {
    const element = h(`i.${verdict}`);
    element.style.flexGrow = count;
    return count > 0 && element;
  };
  fill(byId("bar"), counts.map(segment));
  fill(byId("verdicts"), counts.map(([verdict, count]) => tally(verdict, VERDICTS[verdict], count, () => toggleVerdict(verdict))));

  const unlisted = summary.damaged - summary.damage.length;
  const damage = [...summary.damage, ...(unlisted ? [`… and ${figure(unlisted)} more`] : [])];
  fill(
    byId("notices"),
    summary.notices.map((notice) => h("p", notice.replace("--encoding", "the Encoding field"))),
    summary.damaged > 0 && h("details", h("summary", counted(summary.damaged, "damaged record")), h("ul", damage.map((line) => h("li", line)))),
  );
}
