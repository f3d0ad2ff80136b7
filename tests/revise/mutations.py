"""Seeded mutations of a schedule's notes, and a blind search for their effects that shares no code with the diff.

The benchmark runs the same mutations on the bundled schedules.
"""

import random
import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from synth.api import batches
from synth.check import Checker, checker_for
from synth.errors import SynthError
from synth.result import Result
from synth.revise import Change, Revision, diff
from synth.schedule.language import parse_note
from synth.schedule.model import STATUS_KINDS, Document, Entry, Note
from synth.schedule.store import Store

_RULES = (
    *(
        "add",
        "zeros",
        "subdivisions-at",
        "periods",
        "built",
        "complete",
        "unconverted",
        "none-start-with-zero",
        "no-other-subdivisions",
        *STATUS_KINDS,
    ),
    *("applies-to", "not-in", "divide-like", "main-number", "auxiliaries-complete"),
)
_SPAN_END = re.compile(r"[0-9][-/][-.'=]?[0-9.]*([1-9])(?![0-9.]|-[0-9])")
_DRAWN = re.compile(r"the numbers following \S+ in [^\s,]+|(?<=divide like )\S+|as instructed under [^\s,]+")


class Mutation(NamedTuple):
    kind: str
    entry: Entry
    old: Note | None
    new: str
    """The note that takes the old one's place, if any."""

    def applied(self, document: Document) -> Document:
        if self.kind == "delete":
            return document._replace(entries={n: e for n, e in document.entries.items() if n != self.entry.notation})
        notes = [note for note in self.entry.notes if note is not self.old]
        notes += [parse_note(self.new)] if self.new else []
        entry = self.entry._replace(notes=tuple(notes))
        return document._replace(entries={**document.entries, entry.notation: entry})

    def __str__(self) -> str:
        return f"{self.kind} {self.entry.notation}: '{self.old.text if self.old else ''}' → '{self.new}'"


def mutations(document: Document, seed: int) -> Iterator[Mutation]:
    """Distinct mutations, of each kind in turn, until there are no more."""
    chance = random.Random(seed)
    noted = [(entry, note) for entry in document.entries.values() for note in entry.of_kind(*_RULES)]
    sources = sorted({found for _, note in noted for found in _DRAWN.findall(note.text)})
    zeros = []
    if document.header.scheme == "ddc":
        patterned = [(entry, note) for entry, note in noted if note.kind in ("zeros", "subdivisions-at")]
        plain = [(entry, None) for entry in document.entries.values() if not entry.of_kind("zeros", "subdivisions-at")]
        for entry, note in patterned + chance.sample(plain, min(len(plain), len(patterned))):
            force = "throughout: " * bool(note and note.throughout)
            zeros.append(
                Mutation("zeros", entry, note, f"{force}standard subdivisions take {chance.randint(1, 3)} zeros")
            )
        for entry, note in noted:
            if note.kind == "add" and (text := re.sub(r"take \d", "take 4", note.text)) != note.text:
                zeros.append(Mutation("zeros", entry, note, text))
    kinds = [
        [Mutation("drop", entry, note, "") for entry, note in noted],
        zeros,
        [Mutation("narrow", entry, note, text) for entry, note in noted for text in _narrowed(note, chance)],
        [
            Mutation("redirect", entry, note, _DRAWN.sub(chance.choice(sources), note.text, 1))
            for entry, note in noted
            if _DRAWN.search(note.text)
        ],
    ]
    entries = list(document.entries.values())
    status = "unassigned" if document.header.scheme == "ddc" else "cancelled"
    in_use = [entry for entry in entries if not entry.of_kind(*STATUS_KINDS)]
    kinds += [
        [Mutation("delete", entry, None, "") for entry in entries],
        [Mutation("withdraw", entry, None, status) for entry in in_use],
        [Mutation("close", entry, None, "complete") for entry in in_use if not entry.of_kind("complete")],
        [
            Mutation("list", Entry(notation, "Something new"), None, "")
            for entry in in_use
            if re.fullmatch(r"(T\w+-)?[0-9]+(\.[0-9]{1,2})?", entry.notation) and not entry.notation.endswith("0")
            if (notation := entry.notation + "." * (entry.notation.isdecimal() and len(entry.notation) == 3) + "3")
            not in document.entries
        ],
    ]
    for kind in kinds:
        chance.shuffle(kind)
    while any(kinds):
        yield from (kind.pop() for kind in kinds if kind)


def _narrowed(note: Note, chance: random.Random) -> Iterator[str]:
    if note.kind in STATUS_KINDS:
        return
    for found in _SPAN_END.finditer(note.text):
        if (last := int(found[1])) > 1:
            lower = str(chance.randint(max(1, last - 3), last - 1))
            yield note.text[: found.start(1)] + lower + note.text[found.end(1) :]
    for value in note.values if note.kind in ("applies-to", "not-in") and len(note.values) > 1 else ():
        yield f"{note.kind.replace('-', ' ')} {', '.join(each for each in note.values if each != value)}"


class Trial(NamedTuple):
    mutation: Mutation
    witnesses: list[Change]
    false: list[Change]
    """The witnesses that ``check`` does not bear out."""
    missed: str
    """If there is no witness, a number whose verdict the blind search saw change."""
    exhaustive: bool
    harmless: bool


def trials(store: Store, seed: int, blind: Callable[[Mutation, Checker, Checker], str]) -> Iterator[Trial]:
    before = checker_for(store)
    for mutation in mutations(store.document, seed):
        mutant = Store.of(mutation.applied(store.document))
        try:
            after = checker_for(mutant)
        except SynthError:
            continue  # The mutation made a note that the compiler refuses.
        changes = diff(Revision(store, mutant)).changes
        witnesses = [change for change in changes if change.is_witness]
        numbers = [change.number for change in witnesses]
        judged = zip(witnesses, before.check(numbers, False), after.check(numbers, False), strict=True)
        false = [change for change, old, new in judged if not confirms(change.change, old, new)]
        missed = "" if witnesses else blind(mutation, before, after)
        edits = [change for change in changes if not change.is_witness]
        yield Trial(
            mutation, witnesses, false, missed, *(all(getattr(e, f) for e in edits) for f in Trial._fields[-2:])
        )


def against(store: Store, numbers: list[str]) -> Callable[[Mutation, Checker, Checker], str]:
    """An oracle: the first of these numbers whose verdict a mutation changes, or whose parts if it is licensed."""

    def outcomes(checker: Checker) -> Iterator[tuple[str, list[tuple[str, str]]]]:
        for result in (each for batch in batches(numbers) for each in checker.check(batch, False)):
            yield result.verdict, [(p.table, p.notation) for p in result.parts if result.verdict == "licensed"]

    before = list(outcomes(checker_for(store)))
    return lambda _, __, after: next(
        (number for number, old, new in zip(numbers, before, outcomes(after), strict=True) if old != new), ""
    )


def confirms(change: str, old: Result, new: Result) -> bool:
    was, now = old.verdict == "licensed", new.verdict == "licensed"
    parts = [[(part.table, part.notation, part.caption, part.source) for part in each.parts] for each in (old, new)]
    return {
        "lost": was and not now,
        "unknown": was and new.verdict == "unverified",
        "gained": now and not was,
        "verdict": not was and not now and old.verdict != new.verdict,
        "meaning": was and now and parts[0] != parts[1],
        "withdrawn": was and now and len(new.problems) > len(old.problems),
        "restored": was and now and len(new.problems) < len(old.problems),
    }[change]


def first_changed(numbers: list[str], before: Checker, after: Checker) -> str:
    judged = zip(before.check(numbers, False), after.check(numbers, False), strict=True)
    return next((old.input for old, new in judged if old.verdict != new.verdict), "")


def dewey_walk(starts: list[str], checkers: list[Checker], digits: int, width: int) -> list[str]:
    """Add a digit at a time, with up to two zeros before it, and go on from numbers that a checker can nearly read."""
    chance, found, level = random.Random(0), list(starts), [start.replace(".", "") for start in starts]
    for _ in range(digits):
        longer = sorted(
            {start + zeros + digit for start in level for zeros in ("", "0", "00") for digit in "123456789"}
        )
        numbers = [f"{each[:3]:0<3}.{each[3:]}".rstrip(".") for each in longer]
        found += numbers
        left = dict.fromkeys(longer, 99)
        for checker in checkers:
            for each, result in zip(longer, checker.check(numbers, False), strict=True):
                unread = len(result.input) - (result.parts[-1].span[1] if result.parts else 0)
                left[each] = min(left[each], 0 if result.verdict == "licensed" else unread + 1)
        level = sorted(longer, key=lambda each: (left[each], chance.random()))[:width]
    return found


def udc_pairs(document: Document, entry: Entry, most: int, highest: int = 999) -> list[str]:
    """The entry with digits after it, and its last auxiliary on classes all over the schedule."""
    chance = random.Random(0)
    stem = re.sub(r"/.*|[)\"]$", "", entry.notation)
    close = {"(": ")", '"': '"'}.get(stem[0], "")
    tails = [str(number) for number in range(1, highest + 1)]
    numbers = [start + tail + close for start in (stem, stem[:-1]) for tail in ("", *tails)]
    numbers = [("1" if number[:1] in "-." else "") + number for number in numbers]
    if suffix := re.search(r"(?<=.)(-|\.0|')[0-9.]*$", stem):
        classes = [notation for notation in document.entries if re.fullmatch(r"[0-9.]+", notation)]
        endings = [suffix[0], *(suffix[0][:-1] + digit for digit in "2579")]
        numbers += [each + end for each in chance.sample(classes, min(most, len(classes))) for end in endings]
    return numbers
