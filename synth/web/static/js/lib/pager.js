// "51–100 of 1,234", with buttons to turn the page.

import { fill, h } from "./dom.js";
import { figure } from "./words.js";

export const PAGE = 50;

export function showPager(element, offset, total, turnTo, whenEmpty) {
  const end = Math.min(offset + PAGE, total);
  const button = (label, to, enabled) => h("button", { disabled: enabled ? null : "", onclick: () => turnTo(to) }, label);
  fill(
    element,
    h("span", { role: "status" }, total ? `${figure(offset + 1)}–${figure(end)} of ${figure(total)}` : whenEmpty),
    total > PAGE && h("div.actions", button("Previous", offset - PAGE, offset > 0), button("Next", end, end < total)),
  );
}
