// A result's digits, parts and problems. Spans count code points, so strings are spread before they are cut.

import { h } from "./dom.js";
import { address } from "./server.js";
import { capitalised, sentence } from "./words.js";

const COLOURS = 6;
const TABLES = {
  main: "Main schedule",
  add: "Add table",
  ethnic: "Ethnic grouping",
  viewpoint: "Point of view",
  general: "General characteristic",
  special: "Special auxiliary",
  foreign: "Other notation",
};

const isTable = (part) => /^T\d/.test(part.table);
const tableName = (part) => (isTable(part) ? `Table ${part.table.slice(1)}` : (TABLES[part.table] ?? capitalised(part.table)));
const written = (part) => (isTable(part) ? `${part.table}—${part.notation}` : part.notation);
const covers = ({ span: [start, end] }, place) => start <= place && place < end;

export const checkAddress = (number, schedule) => address("./", { number, schedule });
export const captions = (parts) => parts.map((part) => part.caption || written(part)).join(" · ");
export const faultsOf = (result) => result.problems.filter((problem) => problem.severity !== "info");

/** Neighbouring characters for which `keyOf(place)` is the same, as {key, start, text}. */
function runs(text, keyOf) {
  const found = [];
  [...text].forEach((character, place) => {
    const key = keyOf(place);
    if (found.length && found.at(-1).key === key) found.at(-1).text += character;
    else found.push({ key, start: place, text: character });
  });
  return found;
}

/** The text with the problems underlined. `offset` is where it starts in the input. */
export function marked(text, problems, offset = 0) {
  const pieces = runs(text, (place) => problems.find((problem) => covers(problem, place + offset))?.severity);
  return pieces.map(({ key, text }) => (key ? h(`mark.${key}`, text) : text));
}

/** Whether problems can be marked in the large number, which is so if it is written just as it was typed. */
const isAsTyped = (result) => (result.number ?? result.input) === result.input;

export function digits(result) {
  const { parts } = result;
  const text = result.number ?? result.input;
  const faults = isAsTyped(result) ? faultsOf(result) : [];
  // A later part wins, since an intercalated auxiliary lies within its main number's span.
  const pieces = runs(text, (place) => parts.findLastIndex((part) => covers(part, place))).map(({ key, start, text }) => {
    if (key < 0) return h("span", marked(text, faults, start));
    const classes = `.part-${key % COLOURS}${parts[key].known ? "" : ".unlisted"}`;
    return h(`span${classes}`, { "data-part": key + 1 }, marked(text, faults, start));
  });
  const element = h("div.digits", { role: "img", "aria-label": text }, pieces);
  element.style.setProperty("--length", text.length);
  return element;
}

export function partList(parts) {
  const row = (part, index) =>
    h(
      `li.part-${index % COLOURS}`,
      { "data-part": index + 1 },
      h("div.notation", h("code", written(part)), h("small", tableName(part))),
      h(
        "div",
        h("p.caption", part.caption),
        !part.known && h("small", "Not in the schedule"),
        part.source && h("small", `Divided like ${part.source}`),
        part.licence && h("small.licence", h("b", `By ${part.licence.at}: `), part.licence.note),
      ),
    );
  return parts.length > 0 && h("ol.parts", { "aria-label": "Parts" }, parts.map(row));
}

export function problemList(result) {
  const row = (problem) => {
    const [start, end] = problem.span;
    const isEchoed = problem.severity !== "info" && (!isAsTyped(result) || start === end);
    const input = start < end ? result.input : `${result.input} `;
    return h(
      `li.${problem.severity}`,
      h("b", `${problem.severity === "info" ? "Note" : capitalised(problem.severity)}: `),
      sentence(problem.message),
      " ",
      h("small.code", `[${problem.code}]`),
      isEchoed && h("code.echo", marked(input, [{ ...problem, span: [start, Math.max(end, start + 1)] }])),
    );
  };
  return result.problems.length > 0 && h("ul.problems", { "aria-label": "Problems" }, result.problems.map(row));
}
