// The Revisions page: choose two schedules, and see the totals and the picture.

import { tally } from "./lib/badge.js";
import { byId, fill } from "./lib/dom.js";
import { about, announce, asked, chooseSchedule, complain, latest, offerSchedules, remember, schemeOf } from "./lib/page.js";
import { address } from "./lib/server.js";
import { counted } from "./lib/words.js";
import { EFFECTS } from "./revisions/effects.js";
import { showEntries, toggleEffect } from "./revisions/entries.js";

const WITNESSES = 3;
const ALWAYS_COUNTED = ["meaning", "lost", "gained"];
const [from, to] = ["old", "new"].map(byId);

function turnTo(view) {
  for (const id of ["welcome", "working", "outcome"]) byId(id).hidden = id !== view;
}

const run = latest(null, (error) => {
  turnTo("welcome");
  complain(error);
});

function compare() {
  const pair = { old: from.value, new: to.value };
  const values = { ...pair, witnesses: WITNESSES };
  remember(pair);
  complain(null);
  turnTo("working");
  run(async (get) => {
    show(await get("api/diff", values), values);
    turnTo("outcome");
    byId("name").focus({ preventScroll: true });
    announce(byId("facts").textContent);
  });
}

function show(diff, values) {
  const entries = new Set(diff.changes.map((change) => change.cause.at)).size;
  const searched = `${counted(diff.searched, "number")} tried, to depth ${diff.depth}`;
  byId("name").textContent = `${diff.old} → ${diff.new}`;
  byId("facts").textContent = entries
    ? `${counted(entries, "entry", "entries")} revised · ${searched}`
    : "The two schedules do not differ.";
  const tallies = Object.entries(EFFECTS).map(([kind, effect]) => {
    const count = diff.changes.filter((change) => change.change === kind).length;
    return (count > 0 || ALWAYS_COUNTED.includes(kind)) && tally(kind, effect, count, () => toggleEffect(kind));
  });
  fill(byId("effects"), tallies);
  byId("examples").textContent = `These count examples, up to ${WITNESSES} for each effect of each entry. Many more numbers may be affected.`;
  for (const id of ["effects", "examples", "details"]) byId(id).hidden = !entries;
  const stem = `${diff.old}-to-${diff.new}`;
  Object.assign(byId("get-json"), { href: address("api/diff", values), download: `${stem}.json` });
  Object.assign(byId("get-picture"), { href: address("api/diff/picture", values), download: `${stem}.svg` });
  byId("picture").src = byId("whole").href = byId("get-picture").href;
  showEntries(diff);
}

/** The schedules of one scheme, the earliest edition first. */
const editionsOf = (scheme) =>
  about.schedules.filter((each) => each.scheme === scheme).sort((a, b) => a.edition.localeCompare(b.edition, "en", { numeric: true }));

function offerTargets() {
  const targets = editionsOf(schemeOf(from.value));
  fill(to);
  offerSchedules(to, targets);
  to.value = targets.findLast((each) => each.name !== from.value)?.name ?? from.value;
}

offerSchedules(from);
chooseSchedule(from, asked().get("old") ?? ["ddc", "udc"].map(editionsOf).find((all) => all.length > 1)?.[0].name);
offerTargets();
from.addEventListener("change", offerTargets);
byId("pair").addEventListener("submit", (event) => {
  event.preventDefault();
  compare();
});
if (asked().get("old") && asked().get("new")) {
  if (![...to.options].some((option) => option.value === asked().get("new"))) to.add(new Option(asked().get("new")));
  to.value = asked().get("new");
  compare();
}
