"""Diagnosis: which slip made a doubtful Dewey number, and what was meant."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from synth import engine
from synth.check import BATCH
from synth.check.ddc.judge import Findings, bounded
from synth.check.ddc.places import PLACES
from synth.check.ddc.propose import Step
from synth.check.ddc.repair import Repair, first_flaw, repairs
from synth.check.ddc.slips.facts import Describer
from synth.check.ddc.slips.respell import Respeller
from synth.check.ddc.slips.survey import Survey
from synth.engine.lean import lean
from synth.notation.ddc import key_of
from synth.schedule.ddc.index import Index


class Offer(NamedTuple):
    """A licensed number that may have been meant."""

    key: str
    repair: Repair
    reading: list[Step]


@dataclass
class Diagnosis:
    offers: list[Offer] = field(default_factory=list)
    """Best first."""
    slip: str = ""
    """The slip that the first offer undoes, if one stands."""
    safe: bool = False
    """Whether the first offer may be applied unasked."""
    absurd: list[tuple[Step, str]] = field(default_factory=list)
    """The parts that make no sense, each with the reason."""


class Diagnoser:
    def __init__(self, index: Index, survey: Survey, rules: str, judge: Callable[[Sequence[str]], Findings]) -> None:
        self._index, self._rules, self._judge = index, rules, judge
        self._respeller, self._describer = Respeller(index, survey), Describer(index, rules, survey)

    def diagnose(self, keys: Sequence[str], findings: Findings) -> dict[int, Diagnosis]:
        """By the position of each key about which there is something to say."""
        cases = [
            (number, tries)
            for number, key in enumerate(keys)
            if (tries := self._tries(key, findings, number)) is not None
        ]
        diagnoses: dict[int, Diagnosis] = {}
        for start in range(0, len(cases), BATCH):
            diagnoses |= self._weighed(dict(cases[start : start + BATCH]), keys, findings)
        return diagnoses

    def _weighed(self, cases: dict[int, list[Repair]], keys: Sequence[str], findings: Findings) -> dict[int, Diagnosis]:
        licensed = self._licensed(
            [each.digits for number, tries in cases.items() for each in tries if each.digits != keys[number]]
        )
        offers: list[tuple[int, Offer]] = []
        facts: list[str] = []
        for number, tries in cases.items():
            found = [
                Offer(key, each, end.chain())
                for each in tries
                if (key := key_of(each.digits)) != keys[number]
                for end in licensed.get(key, ())
                if each.is_meant_by(end)
            ]
            if found or number in findings.licensed:
                facts += self._written(findings, number)
            spellings: dict[str, int] = {}
            for offer in found:
                facts += self._respelt(len(offers), number, offer, spellings.setdefault(offer.key, len(spellings)))
                if len(offer.key) > len(keys[number]):
                    facts.append(f"lengthens({len(offers)}).")
                offers.append((number, offer))
        if not facts:
            return {}
        stated = "\n".join(dict.fromkeys(facts))
        return _diagnoses(engine.solve(lean(self._rules, stated), stated), offers, findings)

    def _tries(self, key: str, findings: Findings, number: int) -> list[Repair] | None:
        """The respellings to try; None for a number in which the rules could find nothing, as in most."""
        if (ends := findings.licensed.get(number)) is None:
            if number in findings.cut_short:
                return None
            reading = findings.reading(number)
            found = [*repairs(self._index, key, findings, number, reading), *self._respeller.of_doubtful(key, reading)]
            return list(dict.fromkeys(found))
        if len(ends) == 1 and not ends[0].parent and not ends[0].listed.status:
            return None
        reading = findings.reading(number)
        found = list(self._respeller.of_licensed(key, reading)) if len(reading) > 2 else []
        added, optional, odd = set(), False, False
        for step in reading:
            listed = step.listed
            optional = optional or listed.status is not None
            if step.attempt.note:
                odd = odd or listed.id in added or self._is_telling_place(step)
                added.add(listed.id)
        if optional:
            found += repairs(self._index, key, findings, number, reading)
        return [*found, *self._respeller.of_absurd(key, reading)] if odd else found or None

    def _is_telling_place(self, step: Step) -> bool:
        return step.listed.table == PLACES and bool(self._describer.telling_words(PLACES, step.listed.key))

    def _licensed(self, digits: Sequence[str]) -> dict[str, list[Step]]:
        keys = list(dict.fromkeys(key for key in map(key_of, filter(None, digits)) if not key[3:].endswith("0")))
        return {part[at]: ends for part in bounded(keys) for at, ends in self._judge(part).licensed.items()}

    def _written(self, findings: Findings, number: int) -> Iterator[str]:
        reading, name = findings.reading(number), -1 - number
        yield f"verdict({number},{findings.verdict(number)}).written({number},{name})."
        if number in findings.licensed or any(map(self._is_telling_place, reading)):
            yield from self._describer.reading(name, reading)
        if reading and reading[-1].after:
            yield from self._describer.gap(number, reading)
        if flaw := first_flaw(findings, number, reading):
            yield from (f"flaw({number},{kind})." for kind in findings.charged.get(flaw[0].id, flaw[1:]))
            yield from self._describer.other_senses(number, reading, flaw[0])
            if flaw[0].id in findings.keep_second:
                yield f"prefers_second({number})."

    def _respelt(self, name: int, number: int, offer: Offer, spelling: int) -> Iterator[str]:
        repair = offer.repair
        yield f"respelling({name},{number},{repair.kind},{spelling}).tail({name},{repair.tail})."
        if not repair.whole:
            yield f"drops_digits({name})."
        if repair.sole:
            yield f"sole_successor({name})."
        yield from self._describer.reading(name, offer.reading, repair.tail)


def _diagnoses(atoms: engine.Atoms, offers: list[tuple[int, Offer]], findings: Findings) -> dict[int, Diagnosis]:
    found: dict[int, Diagnosis] = {}
    for _, name in sorted((int(rank), int(name)) for name, rank in atoms["rank"]):
        number, offer = offers[name]
        found.setdefault(number, Diagnosis()).offers.append(offer)
    for repair, slip in sorted(atoms["diagnosis"]):
        found[offers[int(repair)][0]].slip = slip
    for (repair,) in atoms["safe"]:
        found[offers[int(repair)][0]].safe = True
    for number, place, why in sorted((int(number), int(place), why) for number, place, why in atoms["absurd"]):
        found.setdefault(number, Diagnosis()).absurd.append((findings.reading(number)[place - 1], why))
    return found
