// The revised entries, gravest first, each with its edit and the numbers that it affects.

import { badge, press } from "../lib/badge.js";
import { byId, fill, h, whenChanged } from "../lib/dom.js";
import { checkAddress } from "../lib/number.js";
import { PAGE, showPager } from "../lib/pager.js";
import { capitalised, figure } from "../lib/words.js";
import { EFFECTS } from "./effects.js";

const ORDER = Object.keys(EFFECTS);
const [text, show] = ["text", "show"].map(byId);
let diff, entries;

const isWitness = (change) => change.change in EFFECTS;
const nameOf = (kind) => EFFECTS[kind]?.label ?? capitalised(kind.replace("-", " "));
const gravity = (changes) => Math.min(ORDER.length, ...changes.filter(isWitness).map((each) => ORDER.indexOf(each.change)));

function witness({ change, number, replacement, exact, message }) {
  const link = (target) => h("a", { href: checkAddress(target, diff.new) }, target);
  const moved = replacement && [" → ", link(replacement), !exact && h("span.soft", " (nearest)")];
  return h("li", badge(change, EFFECTS[change]), h("span", link(number), moved), h("small", capitalised(message)));
}

function entry(changes) {
  const { at, caption, file, line, before, after } = changes[0].cause;
  const edits = [...new Set(changes.filter((each) => !isWitness(each)).map((each) => nameOf(each.change)))];
  const witnesses = changes.filter((each) => isWitness(each) && (!(show.value in EFFECTS) || each.change === show.value));
  return h(
    "li",
    h(
      "div",
      h("h3", h("code", at), caption),
      h("small", [...edits, file && `${file}:${line}`].filter(Boolean).join(" · ")),
      h("p.lines", before.map((each) => h("del.lost", `− ${each}`)), after.map((each) => h("ins.gained", `+ ${each}`))),
    ),
    witnesses.length ? h("ul.witnesses", witnesses.map(witness)) : h("small", "No number was found to be affected."),
  );
}

function list(offset = 0) {
  const words = text.value.trim().toLowerCase();
  const isNamed = ({ number, replacement, cause }) => `${number} ${replacement ?? ""} ${cause.at} ${cause.caption}`.toLowerCase().includes(words);
  const found = entries.filter((changes) => changes.some(isNamed) && changes.some((each) => !show.value || each.change === show.value));
  press(byId("effects"), show.value);
  fill(byId("entries"), found.slice(offset, offset + PAGE).map(entry));
  const turn = (to) => {
    list(to);
    byId("entries-title").focus();
  };
  showPager(byId("pager"), offset, found.length, turn, "No entry matches.");
}

export function toggleEffect(kind) {
  show.value = show.value === kind ? "" : kind;
  list();
  if (show.value) byId("entries-title").focus();
}

export function showEntries(found) {
  const byEntry = new Map();
  for (const change of found.changes) byEntry.set(change.cause.at, [...(byEntry.get(change.cause.at) ?? []), change]);
  [diff, entries, text.value] = [found, [...byEntry.values()].sort((a, b) => gravity(a) - gravity(b)), ""];
  const options = [...new Set([...ORDER, ...found.changes.map((each) => each.change)])].map((kind) => {
    const count = entries.filter((changes) => changes.some((each) => each.change === kind)).length;
    return h("option", { value: kind, hidden: count ? null : "" }, `${nameOf(kind)} (${figure(count)})`);
  });
  fill(show, h("option", { value: "" }, "Every change"), options);
  list();
}

whenChanged(byId("filter"), () => list());
