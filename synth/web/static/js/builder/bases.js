// Finding a base: by a subject in words, by a number, or by browsing.

import { byId, fill, h, whenChanged } from "../lib/dom.js";
import { captions } from "../lib/number.js";
import { about, announce, complain, latest } from "../lib/page.js";
import { counted } from "../lib/words.js";
import { choice, moveByArrows } from "./choices.js";
import { browse } from "./tree.js";

const MOST = 12;
const [subject, schedule, found, tree] = ["subject", "schedule", "found", "tree"].map(byId);
const run = latest(found);
let pick;

function search() {
  const query = subject.value.trim();
  return run(async (get) => {
    const results = query && (await matches(get, query));
    found.hidden = !query;
    tree.hidden = Boolean(query);
    if (!query) return browse(schedule.value, pick);
    const row = ({ number, parts, uncovered = [] }) => {
      const missing = uncovered.length > 0 && h("small", `Does not express: ${uncovered.join(", ")}`);
      return choice(number, "", [captions(parts), missing], () => pick(number));
    };
    const none = "Nothing licensed matches. Try other words, or clear the search to browse.";
    fill(found, results.length ? h("ul.choices", results.map(row)) : h("p.soft", none));
    announce(`${counted(results.length, "number")} found`);
  });
}

/** A licensed number stands for itself, and a faulty one for its repairs. */
async function matches(get, query) {
  const check = (number) => get("api/check", { number, schedule: schedule.value });
  const typed = await check(query);
  if (typed.verdict === "licensed" && !/\s\p{L}/u.test(query)) return [typed];
  if (!/\p{L}/u.test(query)) return Promise.all(typed.suggestions.map(check));
  return get("api/suggest", { query, schedule: schedule.value, limit: MOST });
}

export function showBases(onPick) {
  pick = onPick;
  return search();
}

subject.maxLength = about.limits.characters;
moveByArrows(byId("bases"));
whenChanged(byId("find"), () => {
  complain(null);
  search();
}, 250);
