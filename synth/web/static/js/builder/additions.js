// What the schedule licenses after the number so far, grouped by the note that does so.

import { byId, fill, h, whenChanged } from "../lib/dom.js";
import { faultsOf } from "../lib/number.js";
import { about, complain, latest } from "../lib/page.js";
import { capitalised, sentence } from "../lib/words.js";
import { choice, moveByArrows } from "./choices.js";

const FIRST = 10;
const MOST = 60;
const TITLES = {
  main: "From the main schedule",
  add: "From an add table",
  special: "Special auxiliaries",
  general: "General characteristics",
  ethnic: "Ethnic grouping",
  viewpoint: "Point of view",
  T1: "Standard subdivisions",
  T2: "Places",
  T3A: "Literary forms",
  T3B: "Literary forms",
  T3C: "Themes and qualities",
  T4: "Subdivisions of a language",
  T5: "Ethnic and national groups",
  T6: "Languages",
  T7: "Groups of persons",
};
const [word, list] = ["word", "additions"].map(byId);
const run = latest(list);
let current, pick;

/** The part that an addition brings; in UDC it need not be the last. */
function added({ parts }) {
  const isOld = (part) => current.parts.some((old) => old.table === part.table && old.notation === part.notation);
  return parts.findLast((part) => !isOld(part)) ?? parts.at(-1);
}

function row(addition) {
  const warnings = faultsOf(addition).map((problem) => h("small", sentence(problem.message)));
  return choice(addition.number, current.number, [added(addition).caption, warnings], () => pick(addition.number));
}

/** How many come before the first that only narrows another; the server gives the broadest first. */
function broadest(additions) {
  const stems = additions.map((addition) => added(addition).notation.replace(/[)"]$/, ""));
  const skip = stems.every((stem) => stem.startsWith(stems[0])) ? 1 : 0; // The heading of the whole table.
  const narrower = stems.findIndex((stem, place) => stems.slice(skip, place).some((other) => stem.startsWith(other)));
  return Math.min(narrower < 0 ? stems.length : narrower, FIRST);
}

function group(additions) {
  const { at, note } = additions[0].via;
  const { table } = added(additions[0]);
  const isNarrower = note === "narrower classes";
  const shown = word.value.trim() ? Math.min(additions.length, FIRST) : broadest(additions);
  const choices = h("ul.choices", additions.slice(0, shown).map(row));
  const showRest = (event) => {
    const rest = additions.slice(shown).sort((a, b) => a.number.localeCompare(b.number, "en"));
    choices.append(...rest.map(row));
    choices.children[shown].firstChild.focus();
    event.target.replaceWith(additions.length === MOST ? h("small", "There may be more: narrow by a word to find them.") : "");
  };
  return h(
    "section.group",
    h("h3", isNarrower ? "Be more specific" : (TITLES[table] ?? capitalised(table)), h("small", isNarrower ? `Classes under ${at}` : `By ${at}: ${note}`)),
    choices,
    shown < additions.length && h("button.plain", { onclick: showRest }, "Show more"),
  );
}

/** A button for each kind of addition, since the list is long. */
function jumps(sections) {
  const titleOf = (section) => section.querySelector("h3").firstChild.textContent;
  const jump = (title) => () => {
    const section = sections.find((each) => titleOf(each) === title);
    section.scrollIntoView();
    section.querySelector("button").focus({ preventScroll: true });
  };
  const buttons = [...new Set(sections.map(titleOf))].map((title) => h("button", { onclick: jump(title) }, title));
  return h("div.actions.jumps", { role: "group", "aria-label": "Go to" }, buttons);
}

function refresh() {
  const values = { query: current.number, schedule: current.schedule, word: word.value.trim(), limit: MOST };
  return run(async (get) => {
    const groups = new Map();
    for (const addition of await get("api/suggest", values)) {
      const key = JSON.stringify(addition.via);
      groups.set(key, [...(groups.get(key) ?? []), addition]);
    }
    const none = values.word ? "No licensed addition matches that word." : "The schedule licenses nothing further: the number is complete.";
    const sections = [...groups.values()].map(group);
    fill(list, sections.length > 2 && !values.word && jumps(sections), sections.length ? sections : h("p.soft", none));
  });
}

export function showAdditions(result, onPick) {
  [current, pick, word.value] = [result, onPick, ""];
  fill(list, h("p.soft", "Looking…"));
  return refresh();
}

word.maxLength = about.limits.characters;
moveByArrows(byId("next"));
whenChanged(byId("narrow"), () => {
  complain(null);
  refresh();
}, 200);
