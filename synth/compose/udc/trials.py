"""Trying one more part on a number, for many pairs of them at once.

Each trial is a question to itself. Most have the shape of an earlier one, and only those that are new are solved. The
solver is given the shape itself, with its ids in order, so that what it finds holds for every trial of that shape.
"""

import re
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import repeat

from synth.check.udc import SchemeChecker
from synth.check.udc.propose import Proposals, term_facts
from synth.check.udc.shapes import Ledger, Shape
from synth.compose.udc.phrases import Phrase, Wanted, kind_of_part
from synth.compose.udc.search import derivations
from synth.compose.udc.spelling import Spelling
from synth.engine import Atoms
from synth.notation import udc
from synth.notation.udc.parser import parse
from synth.schedule.udc.facts.stock import Stock
from synth.schedule.udc.index import Node
from synth.schedule.udc.inventory import Inventory, is_synthetic

_ID = re.compile(r"([0-9]+)")
_Derivation = list[tuple[str, list[int]]]
"""The shown atoms, with each id given by its place in the shape."""
Memory = dict[Hashable, Shape[list[_Derivation]]]


class Trials:
    """The trials for one subject. ``memory`` may be shared with any others that have the same rules."""

    def __init__(self, checker: SchemeChecker, inventory: Inventory, rules: str, memory: Memory) -> None:
        self._checker = checker
        self._inventory = inventory
        self._rules = rules
        self._ledger = Ledger(memory)
        self._proposals = Proposals(inventory.index, self._ledger, listed_copies=True)
        self._number, self._whole, self._start, self._part = (next(self._ledger.ids) for _ in range(4))
        self._verdicts: dict[str, str] = {}
        self._phrases: dict[tuple[int, str], Phrase] = {}
        self._copies: dict[str, list[tuple[str, Node]]] = {}

    def ways(self, pairs: Sequence[tuple[str, Wanted]]) -> Iterator[tuple[int, str, str]]:
        """Each licensed number that a part makes of its number: the pair's position, the text, and the way.

        The way is ``division``, ``auxiliary`` or ``relation``.
        """
        self._judge([text for start, part in pairs for text in (start, *[part.text] * _stands_alone(part))])
        trials = [self._trial(start, part) for start, part in pairs]
        self._solve([id for id, *_ in trials])
        for position, (id, start, part, stock) in enumerate(trials):
            reach = self._ledger.reach[id]
            for derivation in self._ledger.shapes[id].answer or ():
                atoms: Atoms = defaultdict(list)
                for name, places in derivation:
                    atoms[name].append([str(reach[place]) for place in places])
                way = "division" if atoms["changed"] else "auxiliary" if atoms["joins"] else "relation"
                number_of = dict.fromkeys((self._start, self._part), self._number)
                phrases = {start.id: start, part.id: part}
                found = Spelling(atoms, phrases, number_of, {self._number: self._whole}, stock.paths)
                if compound := found.number(self._number):
                    yield position, udc.write(compound), way

    def _judge(self, texts: list[str]) -> None:
        new = [text for text in dict.fromkeys(texts) if text not in self._verdicts]
        self._verdicts |= zip(new, self._checker.judge(map(parse, new)).verdicts.values(), strict=True)

    def _trial(self, number: str, sense: Wanted) -> tuple[int, Phrase, Phrase, Stock]:
        """States a trial. A phrase that the other can neither change nor qualify is stated only in outline."""
        start, part = self._phrase(self._start, number), self._phrase(self._part, sense.text)
        stock = Stock(self._inventory, self._proposals.notes, self._proposals.classes, self._proposals.suffixes)
        facts = stock.facts
        facts.append(f"number({self._number}). whole({self._number},{self._whole}).")
        uses, brings_suffix = self._uses(start, sense), not _stands_alone(sense)
        for role, id, phrase, text, in_full in (
            ("required", self._start, start, number, brings_suffix or bool(uses)),
            ("candidate", self._part, part, sense.text, brings_suffix),
        ):
            facts.append(f"part({id},{self._number}). {role}({id}). phrase({id},{phrase.id}).")
            if in_full:
                stock.take_in(phrase.stock)
            else:
                facts += [*phrase.outline, f"judged({phrase.id},{self._verdicts[text]})."]
        if uses:
            facts.append(f"stands_for({self._part},{self._proposals.classes.find(sense.path, sense.owner).id}).")
            for item in uses:
                stock.item(item)
        stock.close_in(start.slots.values(), [entry for _, entry in self._copies[sense.path]] if uses else [])
        return self._stated(" ".join(dict.fromkeys(facts)), stock.offers), start, part, stock

    def _phrase(self, part: int, text: str) -> Phrase:
        if (phrase := self._phrases.get((part, text))) is None:
            proposals, terms = self._proposals, len(self._proposals.terms)
            stock = Stock(self._inventory, proposals.notes, proposals.classes, proposals.suffixes)
            sense = Wanted(text, kind_of_part(parse(text)))
            joins = part == self._part and sense.kind != "main"
            phrase = self._phrases[part, text] = Phrase(proposals, stock, sense, joins)
            for id, citing, _ in proposals.terms[terms:]:  # Only advice on order reads which suffixes a term has.
                self._ledger.state(id, term_facts("{0}", citing, repeat(0)))
        return phrase

    def _uses(self, start: Phrase, sense: Wanted) -> list[tuple[str, str]]:
        """The classes, with their owners, as which a part may lend its digits; none if no table of theirs is near."""
        if sense.path not in self._copies:
            self._copies[sense.path] = list(self._inventory.copies_of(sense.path)) if sense.path else []
        uses = [(sense.path, sense.owner)] if sense.owner else []
        slots = [start.stock.paths[notation] for notation in start.slots.values()]
        for path, entry in self._copies[sense.path]:
            written = path[len(entry.owner) :]
            may_add = is_synthetic(entry) or (sense.owner and written == sense.path[len(sense.owner) :])
            if may_add or any(
                written.startswith(slot) and entry in self._inventory.dividing(slot, [entry.owner]) for slot in slots
            ):
                uses.append((path, entry.owner))
        return uses if any(not owner or start.stock.is_near(owner) for _, owner in uses) else []

    def _stated(self, facts: str, unnamed: Iterable[int]) -> int:
        """An item with these facts, in which every number is an id. It draws on the ``unnamed`` items too."""
        ledger, pieces = self._ledger, _ID.split(facts)
        places = {id: f"{{{place}}}" for place, id in enumerate(dict.fromkeys(pieces[1::2]), 1)}
        pieces[1::2] = map(places.__getitem__, pieces[1::2])
        named = (*map(int, places), *unnamed)
        for id in named:
            if id not in ledger.shapes:
                ledger.state(id, "")
        ledger.state(id := next(ledger.ids), "".join(pieces), named)
        return id

    def _solve(self, ids: list[int]) -> None:
        ledger = self._ledger
        new = {ledger.shapes[id]: id for id in ids if ledger.shapes[id].answer is None}
        facts: list[str] = []
        origins: list[tuple[int, int]] = [(0, 0)]  # For each id in the program: its trial, and its place there.
        for id in new.values():
            facts.append(ledger.renumbered(id, len(origins)))
            origins += [(id, place) for place in range(len(ledger.reach[id]))]
        found: dict[int, list[_Derivation]] = {id: [] for id in new.values()}
        for atoms in derivations(self._rules, "\n".join(facts)) if new else ():
            id, _ = origins[int(atoms["cited"][0][0])]
            found[id].append([(name, [origins[int(each)][1] for each in row]) for name in atoms for row in atoms[name]])
        for shape, id in new.items():
            shape.answer = found[id]


def _stands_alone(sense: Wanted) -> bool:
    """Whether a part means the same whatever it is joined to: it brings no suffix that the number would take."""
    return sense.kind == "main" or (sense.kind in udc.ENCLOSURES and len(parse(sense.text).terms[0]) == 1)
