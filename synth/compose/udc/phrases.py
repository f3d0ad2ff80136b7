"""Notation that was given, as facts for the search: its terms, and the pieces in them."""

from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from synth.check.udc.propose import Proposals, digits_of, hosts_for
from synth.notation import udc
from synth.notation.udc import Compound, Element, NotationError, Term
from synth.notation.udc.parser import parse
from synth.notation.udc.path import listing, only_leaf, path_of
from synth.schedule.udc.facts.stock import SUFFIXES, Stock

NAMES = ("alphabetic", "foreign")
_ANY_NUMBER = "0"


class Wanted(NamedTuple):
    """A part, or one sense of a part in words."""

    text: str
    """In canonical form."""
    kind: str
    """``main`` if it holds a main number; otherwise the kind of its first element."""
    path: str = ""
    """If it is one class of some table."""
    owner: str = ""
    """For a special auxiliary given on its owner, the owner's path."""


def read_part(written: str) -> Wanted:
    """Raises NotationError.

    >>> read_part("621.22.018"), read_part("( 430 )").path
    (Wanted(text='621.22.018', kind='main', path='62122.018', owner='62122'), '(430')
    """
    compound = parse(written)
    text, kind = udc.write(compound), kind_of_part(compound)
    with suppress(NotationError):
        _, place, home = listing(text)
        if place and place.first == place.last:
            return Wanted(text, kind, place.first, str(home or ""))
    return Wanted(text, kind)


def kind_of_part(compound: Compound) -> str:
    term = compound.terms[0]
    return "main" if compound.signs or any(element.kind in ("main", "group") for element in term) else term[0].kind


class Phrase:
    """States a phrase. One that ``joins`` a term is read after a number that is no part of it."""

    def __init__(self, proposals: Proposals, stock: Stock, part: Wanted, joins: bool) -> None:
        self._proposals, self.stock = proposals, stock
        self._facts, self._ids = stock.facts, proposals.notes.ids
        self.id = next(self._ids)
        self.joins = joins
        self.compound = parse(_ANY_NUMBER * joins + part.text)
        self.pieces: dict[int, int] = {}
        """By where the leaf starts."""
        self.terms: dict[int, int] = {}
        """By where the term starts."""
        self.slots: dict[int, int] = {}
        """The pieces that another part may make longer, with their notations."""
        self.outline = [f"{'auxiliary' if joins else 'subject'}({self.id},{part.kind})."]
        """Those of its facts that say how it joins other phrases, and nothing of what is inside it."""
        self._facts += self.outline
        number = proposals.state(self.compound)
        for term in self.compound.terms:
            self._term(term, "loose" if joins else "top")
        items = [item for _, item in (*number.terms, *number.spans)]
        items += [leaf.found.id for leaf in number.leaves if leaf.found and leaf.element.start not in self.pieces]
        own = {leaf.found.id for leaf in number.leaves[:joins] if leaf.found}
        self._facts += [f"needs({self.id},{item})." for item in dict.fromkeys(items) if item not in own]

    def _term(self, term: Term, level: str) -> None:
        head = udc.head_of(term)
        id = next(self._ids)
        ordered: list[int] = []
        for position, element in enumerate(term):
            if element.inner:
                for inner in element.inner.terms:
                    self._term(inner, "bracketed" if element.kind == "group" and level != "inner" else "inner")
                leaf = (
                    only_leaf(element) if element.kind == "place" and position > head and not element.inside else None
                )
                ordered += [self.pieces[leaf.start]] if leaf else []
            elif position > head and element.kind in SUFFIXES:
                ordered.append(piece := self._piece(element, self.stock.suffix(digits_of(element)), not element.inside))
                if level != "loose":
                    self._facts += [f"given_on({piece},{host})." for host in self._hosts(element.kind, term[head])]
            elif (position or level != "loose") and only_leaf(element) and element.kind not in udc.SPECIAL:
                is_cut = position + 1 < len(term) and term[position + 1].inside
                self._piece(element, self.stock.alone(path_of(element)), not is_cut)
        for at, piece in enumerate(ordered):
            self._facts.append(f"loose({piece})." if level == "loose" else f"in_term({piece},{id}).")
            self._facts += [f"precedes({piece},{later})." for later in ordered[at + 1 :]]
        if level != "loose" and (level != "inner" or term[head].kind != "time"):
            self.terms[term[0].start] = id
            is_enclosed = bool(term[head].inner) and term[head].kind != "group"
            self._facts.append(fact := f"term({id},{self.id},{level})." + f" enclosed({id})." * is_enclosed)
            self.outline += [fact] * (level == "top")
            self._facts += [f"host({id},{host})." for host in self._hosts("general", term[head])]

    def _piece(self, leaf: Element, notation: int, may_grow: bool) -> int:
        piece = self.pieces[leaf.start] = next(self._ids)
        self._facts.append(f"piece({piece},{self.id},{notation}).")
        if may_grow and not leaf.end:
            self._facts.append(f"single({piece}).")
            self.slots[piece] = notation
        return piece

    def _hosts(self, kind: str, head: Element) -> Iterator[int]:
        """The pieces that a suffix would qualify. The end of a span has none of its own, and is given one."""
        leaves = [leaf for leaf in udc.leaves(Compound(((head,),))) if leaf.start in self.pieces]
        pieces = {path_of(leaf): self.pieces[leaf.start] for leaf in reversed(leaves)}
        for path in hosts_for(kind, head):
            found = self.stock.host(path)
            if path not in pieces:
                self._facts.append(f"bound({-found},{found}).")
            yield pieces.get(path, -found)
