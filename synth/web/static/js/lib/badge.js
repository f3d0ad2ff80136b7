// A verdict or a kind of change as a sign and a word, and as a count that can be pressed.

import { h } from "./dom.js";
import { capitalised, figure } from "./words.js";

export const VERDICTS = {
  licensed: { sign: "✓", meaning: "Every character is accounted for" },
  unverified: { sign: "?", meaning: "The schedule does not reach this far" },
  unlicensed: { sign: "✕", meaning: "Breaks a note or a rule" },
  malformed: { sign: "!", meaning: "Not well-formed notation" },
  skipped: { sign: "–", meaning: "Not meant as a class number" },
};

export function badge(kind, { sign, label = capitalised(kind) } = VERDICTS[kind]) {
  return h(`span.badge.${kind}`, h("span", { "aria-hidden": "true" }, sign), label);
}

export function tally(kind, described, count, onclick) {
  const attributes = { "data-kind": kind, "aria-pressed": "false", onclick };
  return h(`button.${kind}`, attributes, badge(kind, described), h("b", figure(count)), h("small", described.meaning));
}

export function press(tallies, kind) {
  for (const button of tallies.children) button.setAttribute("aria-pressed", button.dataset.kind === kind);
}
