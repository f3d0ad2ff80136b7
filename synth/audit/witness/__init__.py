"""The record as a witness: whether its headings and codes bear out the place, period and language in a Dewey number."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from synth import engine
from synth.audit.witness.claims import NOTHING, PERIOD, Claim, Claims, mistyped, replaced, swapped, tables_of
from synth.audit.witness.facts import Facts
from synth.audit.witness.gazetteer import Gazetteer
from synth.audit.witness.names import names_in
from synth.audit.witness.testimony import Testimony, testimony_of
from synth.check import Checker
from synth.check.ddc import SchemeChecker
from synth.check.ddc.places import LANGUAGES, PLACES
from synth.formats.fields import Subjects
from synth.i18n import tr
from synth.notation.ddc import key_of, spell
from synth.notation.ddc import typed as ddc_typed
from synth.result import Problem, Result

_MOST_SUGGESTIONS = 3
_MOST_REMEMBERED = 20_000
_BATCH = 5000

Outline = tuple[bool, tuple[tuple[str, str, tuple[int, int], bool], ...]]
"""All that the rules first hear of a number: whether it is licensed, and the start of each ``Claim``."""
Doubts = tuple[tuple[int, str], ...]
"""Which of a number's claims are worth changing, and in which ways."""


class _Case(NamedTuple):
    result: Result
    claims: list[Claim]
    testimony: Testimony


class _Neighbour(NamedTuple):
    record: int
    slot: int
    change: str
    key: str


class _Reading(NamedTuple):
    notations: list[str]
    claims: list[Claim]


class Witness:
    """There are two hearings. The first has only what speaks against a number, and clears nearly all."""

    def __init__(self, checker: Checker) -> None:
        if not isinstance(checker, SchemeChecker):
            raise TypeError("a record is a witness to Dewey numbers only")
        self._checker = checker
        self._names = checker.store.compiled("ddc names", names_in)
        self._claims = Claims(checker.index, self._names)
        self._doubts: dict[tuple[Outline, Testimony], Doubts] = {}
        self._readings: dict[str, _Reading | None] = {}

    @cached_property
    def _gazetteer(self) -> Gazetteer:
        return Gazetteer(self._names)

    def outline(self, result: Result) -> Outline | None:
        """None if no record could contradict this number. One that is wrong already needs no witness."""
        claims = self._claims.of(result) if result.verdict in ("licensed", "unverified") else None
        return (result.verdict == "licensed", tuple([claim[:4] for claim in claims])) if claims else None

    def testimony(self, subjects: Subjects, title: str = "") -> Testimony:
        return testimony_of(subjects, title, self._gazetteer)

    def doubts(self, uses: Sequence[tuple[Outline, Testimony]]) -> list[Doubts]:
        """The first hearing. What the rules say of an outline and a testimony is remembered."""
        if len(self._doubts) > _MOST_REMEMBERED:
            self._doubts.clear()
        cases: list[tuple[Outline, Testimony] | None] = []
        facts, asked = Facts(self._gazetteer), dict[tuple[Outline, Testimony], int]()
        for outline, testimony in uses:
            licensed, claims = outline[0], [Claim(*each) for each in outline[1]]
            if all(_beyond_doubt(claim, licensed, testimony) for claim in claims):
                cases.append(None)
                continue
            cases.append(case := (outline, testimony.against(tables_of(claims))))
            if case not in self._doubts and case not in asked:
                facts.record(asked.setdefault(case, len(asked)), case[1], claims, licensed)
        if asked:
            found: list[list[tuple[int, str]]] = [[] for _ in asked]
            for record, slot, change in engine.solve(engine.rules("witness"), str(facts))["worth_trying"]:
                found[int(record)].append((int(slot), change))
            self._doubts.update(zip(asked, (tuple(sorted(each)) for each in found), strict=True))
        return [self._doubts[case] if case else () for case in cases]

    def examine(self, uses: Sequence[tuple[Result, Subjects | None, str]]) -> list[Result]:
        """Each result, given its record's subjects and title, with a warning and suggestions if they contradict it."""
        results = [result for result, _, _ in uses]
        heard = {
            record: (outline, self.testimony(subjects, title))
            for record, (result, subjects, title) in enumerate(uses)
            if subjects and (outline := self.outline(result))
        }
        cases, near = {}, list[_Neighbour]()
        for record, doubts in zip(heard, self.doubts(list(heard.values())), strict=True):
            if doubts:
                case = cases[record] = _Case(results[record], self._claims.of(results[record]), heard[record][1])
                near += [each for slot, change in doubts for each in _near(record, slot, change, case)]
        if not cases:
            return results
        atoms = self._hear(cases, near)
        offers: dict[int, list[str]] = {}
        for *_, name in sorted((int(change), int(fit), int(name[1:])) for name, change, fit in atoms["better"]):
            offers.setdefault(near[name].record, []).append(spell(near[name].key))
        against: dict[int, dict[int, list[int]]] = {}
        for record, slot, statement in sorted(tuple(map(int, each)) for each in atoms["mismatch"]):
            against.setdefault(record, {}).setdefault(slot, []).append(statement)
        for record, slots in against.items():
            results[record] = _warned(cases[record], slots, list(dict.fromkeys(offers.get(record, ()))))
        return results

    def _hear(self, cases: dict[int, _Case], neighbours: list[_Neighbour]) -> engine.Atoms:
        """The second hearing has all that each record says, and the licensed numbers near its own."""
        facts = Facts(self._gazetteer)
        for record, case in cases.items():
            facts.record(record, case.testimony, case.claims, case.result.verdict == "licensed")
        self._read([each.key for each in neighbours])
        for name, (record, slot, change, key) in enumerate(neighbours):
            if (reading := self._readings[key]) and _same_subject(key, reading, cases[record], slot):
                facts.neighbour(name, record, slot, change, reading.claims)
        return engine.solve(engine.rules("witness"), str(facts))

    def _read(self, keys: list[str]) -> None:
        """Asking whether a number is licensed costs much less than asking why it is not."""
        if len(self._readings) > _MOST_REMEMBERED:
            self._readings.clear()
        new = [key for key in dict.fromkeys(keys) if key not in self._readings]
        self._readings.update(dict.fromkeys(new))
        for start in range(0, len(new), _BATCH):
            batch = new[start : start + _BATCH]
            licensed = [batch[at] for at in self._checker.judge(batch).licensed]
            for key, result in zip(licensed, self._checker.check(list(map(spell, licensed)), False), strict=True):
                self._readings[key] = _Reading([part.notation for part in result.parts], self._claims.of(result))


def _same_subject(key: str, reading: _Reading, case: _Case, slot: int) -> bool:
    """Whether the base number is kept; or, if it is the base that is in question, what was added to it.

    Where digits name no place, all is kept that comes before the new place and the two digits that may announce it.
    """
    claim, old, new = case.claims[slot], case.result.parts, reading.notations
    if claim.is_base and claim.table == LANGUAGES:
        return new[1:] == [part.notation for part in old[1:]]
    if claim.table == NOTHING:
        start = min((each.start for each in reading.claims), default=len(key))
        return (case.result.number or "").replace(".", "").startswith(key[: max(start - 2, 0)])
    return claim.is_base or claim.start < 3 or new[0] == old[0].notation


def _beyond_doubt(claim: Claim, licensed: bool, testimony: Testimony) -> bool:
    """Whether the record names just what the number does, or nothing of the kind. The rules need not hear those."""
    if claim.table == PERIOD:
        return not testimony.periods
    table = PLACES if claim.table == NOTHING else claim.table
    named = [key for each in testimony.statements if each.table == table for key in each.keys]
    return not named or (licensed and claim.key in named)


def _near(record: int, slot: int, change: str, case: _Case) -> Iterator[_Neighbour]:
    claim, digits = case.claims[slot], (case.result.number or "").replace(".", "")
    if change == "replaced":
        keys = (key for each in case.testimony.statements if each.table == claim.table for key in each.keys)
        found = replaced(digits, claim, keys)
    else:
        found = (swapped if change == "swapped" else mistyped)(digits, claim)
    for each in dict.fromkeys(found):
        if each != digits and not each[3:].endswith("0"):
            yield _Neighbour(record, slot, change, key_of(each))


def _warned(case: _Case, slots: dict[int, list[int]], offers: list[str]) -> Result:
    result, claims, testimony = case
    typed, offers = ddc_typed.read(result.input), offers[:_MOST_SUGGESTIONS]
    problems = []
    for slot, statements in slots.items():
        claim = claims[slot]
        names = (
            testimony.periods[at][0] if claim.table == PERIOD else testimony.statements[at].name for at in statements
        )
        message = tr(
            "the number says {caption}, but the record says {names}",
            caption=claim.caption,
            names="; ".join(dict.fromkeys(names)),
        )
        message += ": " + tr("{number} would agree", number=offers[0]) if offers else ""
        span = typed.span(claim.start, claim.end) if typed.digits else (0, len(result.input))
        problems.append(Problem("record-mismatch", "warning", message, span))
    suggestions = tuple(dict.fromkeys([*offers, *result.suggestions]))[:_MOST_SUGGESTIONS]
    return replace(result, problems=(*result.problems, *problems), suggestions=suggestions)
