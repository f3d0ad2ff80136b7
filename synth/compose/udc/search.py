"""Putting parts to the search in rules/search/udc, and reading its derivations."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from synth import engine
from synth.check.udc import SchemeChecker
from synth.check.udc.propose import Proposals
from synth.compose.udc.phrases import Phrase, Wanted
from synth.compose.udc.spelling import Spelling
from synth.engine.lean import lean
from synth.notation import udc
from synth.notation.udc.path import spell
from synth.schedule.udc.facts.statements import Statements
from synth.schedule.udc.facts.stock import Stock
from synth.schedule.udc.inventory import Inventory, Item, is_synthetic

_ONLY_ADVICE = frozenset(("udc/citation_order.lp", "udc/reuse.lp", "udc/shown.lp", "search/udc/priorities.lp"))
"""The rules that bear on no verdict, and so on no list of derivations."""


def search_rules(checker: SchemeChecker) -> str:
    """The rules that license, and the search that is held to them."""
    return f"{checker.licensing}\n{engine.rules('search/udc', checker.rules_folder)}"


def derivations(rules: str, facts: str) -> Iterator[engine.Atoms]:
    """Every answer that expresses one candidate."""
    return engine.every(lean(engine.without(rules, _ONLY_ADVICE), facts), facts)


class Step(NamedTuple):
    """A licensed number that is one part longer than a start."""

    part: int
    text: str
    way: str
    """``division``, ``auxiliary``, ``relation`` or ``narrower``."""
    written: str = ""
    """The path that the schedule supplied, without any owner's."""
    changed: str = ""
    """The path that gave way to a longer one, if one did."""


class Question:
    """Numbers to be derived, each from its own parts."""

    def __init__(self, inventory: Inventory, rules: str) -> None:
        self._inventory = inventory
        self._rules = rules
        self._proposals = proposals = Proposals(inventory.index, Statements(), listed_copies=True)
        self._stock = Stock(inventory, proposals.notes, proposals.classes, proposals.suffixes)
        self._facts, self._ids = self._stock.facts, proposals.notes.ids
        self._phrases: dict[int, Phrase] = {}
        self._number_of: dict[int, int] = {}
        self._wholes: dict[int, int] = {}
        self._senses: dict[tuple[int, int], Wanted] = {}
        self._open: set[int] = set()
        self._legend: list[str] = []

    def number(self) -> int:
        number = next(self._ids)
        self._wholes[number] = next(self._ids)
        self._facts.append(f"number({number}). whole({number},{self._wholes[number]}).")
        return number

    def start(self, text: Wanted) -> int:
        """A number that is given so far."""
        number = self.number()
        part = self._part(number, text.text)
        self._phrase(part, text, joins=False)
        self._facts.append(f"required({part}).")
        return number

    def part(self, number: int, senses: Sequence[Wanted], may_lead: bool = False, candidate: bool = False) -> int:
        """A part with its senses, likeliest first. One that is an auxiliary is the subject only if it ``may_lead``."""
        part = self._part(number, " or ".join(sense.text for sense in senses))
        for rank, sense in enumerate(senses):
            roles = [False] if sense.kind == "main" else [True, False] if may_lead else [True]
            ids = [self._phrase(part, sense, joins) for joins in roles]
            if sense.path:
                ids.append(self._stands_for(part, sense))
            self._senses |= {(part, id): sense for id in ids}
            self._facts += [f"likeness({part},{id},{rank})." for id in ids if rank]
        if candidate:
            self._facts.append(f"candidate({part}).")
        return part

    def anything(self, number: int, items: Iterable[Item]) -> int:
        """A part that may be any of these classes, in any way that the notes allow."""
        part = self._part(number, "anything")
        self._open.add(part)
        self._facts.append(f"candidate({part}). anything({part}).")
        for item in items:
            self._stock.offer(item)
        return part

    def program(self) -> str:
        facts = self._closed()
        legend = [f"% notation {id} is {spell(path)}" for id, path in self._stock.paths.items()]
        return engine.program(self._rules, "\n".join([*self._legend, *legend, facts]))

    def best(self) -> tuple[dict[int, str], dict[int, Wanted]]:
        """The best derivation: each number that has a subject, and the sense of each part that it expresses."""
        facts = self._closed()
        atoms = engine.best(lean(self._rules, facts), facts)
        assert atoms is not None, "to leave every part out is always a derivation"
        spelling = self._spelling(atoms)
        numbers = {number: udc.write(found) for number in self._wholes if (found := spelling.number(number))}
        pairs = [(int(part), int(sense)) for part, sense in (*atoms["cited"], *atoms["conveys"])]
        return numbers, {part: self._senses[part, sense] for part, sense in pairs}

    def steps(self) -> Iterator[Step]:
        """Every derivation that expresses one candidate."""
        for atoms in derivations(self._rules, self._closed()):
            spelling = self._spelling(atoms)
            for part, *how in self._ways(atoms):
                found = spelling.number(self._number_of[part])
                assert found is not None
                yield Step(part, udc.write(found), *how)

    def _ways(self, atoms: engine.Atoms) -> Iterator[tuple[int, str, str, str]]:
        paths = self._stock.paths
        for part, piece, notation in (map(int, row) for row in atoms["changed"]):
            was = next(each.slots[piece] for each in self._phrases.values() if piece in each.slots)
            yield part, "narrower" if part in self._open else "division", paths[notation], paths[was]
        for part, notation in (map(int, row) for row in atoms["added"]):
            yield part, "auxiliary", paths[notation], ""
        for part, phrase in (map(int, row) for row in atoms["cited"]):
            if (part, phrase) in self._senses:
                yield part, "auxiliary" if self._phrases[phrase].joins else "relation", "", ""

    def _part(self, number: int, text: str) -> int:
        part = next(self._ids)
        self._number_of[part] = number
        self._facts.append(f"part({part},{number}).")
        self._legend.append(f"% part {part} is {text}")
        return part

    def _phrase(self, part: int, sense: Wanted, joins: bool) -> int:
        phrase = Phrase(self._proposals, self._stock, sense, joins)
        self._phrases[phrase.id] = phrase
        self._facts.append(f"phrase({part},{phrase.id}).")
        self._legend.append(f"% phrase {phrase.id} is {sense.text}")
        return phrase.id

    def _stands_for(self, part: int, sense: Wanted) -> int:
        found = self._proposals.classes.find(sense.path, sense.owner).id
        self._facts.append(f"stands_for({part},{found}).")
        if sense.owner:
            self._stock.item((sense.path, sense.owner))
        return found

    def _closed(self) -> str:
        slots = [slot for phrase in self._phrases.values() for slot in phrase.slots.values()]
        starts = tuple(self._stock.paths[slot] for slot in slots)
        for source in dict.fromkeys(sense.path for sense in self._senses.values() if sense.path):
            for path, entry in self._inventory.copies_of(source):
                if is_synthetic(entry) or path[len(entry.owner) :].startswith(starts):
                    self._stock.item((path, entry.owner))
        self._stock.close(slots)
        return "\n".join(dict.fromkeys(self._proposals.facts() + self._facts))

    def _spelling(self, atoms: engine.Atoms) -> Spelling:
        return Spelling(atoms, self._phrases, self._number_of, self._wholes, self._stock.paths)
