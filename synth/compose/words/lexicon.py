"""The words of a schedule, compiled for search. It is read on every run, so it is kept as flat lists and strings."""

import math
from array import array
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from synth.compose.words.language import PERIOD, VAGUE, Language, Token, period_of
from synth.schedule.model import Document, Entry

MAIN = "main"
CAPTION, TERM, INCLUDED, HOST = "c", "t", "i", "h"
"""The kinds of name. A host's name is what a class with an add note means once something is added to it."""
_PERIOD_WEIGHT = 0.6
_VAGUE_WEIGHT = 0.25
_SHORTEST_ERA, _DATED_SHARE = 10, 0.7


class Listed(NamedTuple):
    """An entry as its scheme places it."""

    entry: Entry
    table: str
    key: str
    parent: int
    """The position of the entry above it, which comes earlier; or -1."""
    usable: bool
    """Whether it may be offered. One that may not still lends its words to those under it."""
    host: bool = False
    """Whether it has an add note."""
    proper: bool = False
    """Whether it is named by a proper noun, which does not inflect: cooking is nothing to the Cook Islands."""


class Name(NamedTuple):
    kind: str
    phrases: list[list[list[str]]]
    """Each phrase is a list of alternatives, and each of those a list of forms."""
    forms: list[str]


class Lexicon(NamedTuple):
    """Classes are known by their position in these lists."""

    notations: list[str]
    tables: list[str]
    keys: list[str]
    parents: "array[int]"
    sizes: "array[int]"
    """How many classes lie at and under each."""
    usable: bytes
    hosts: bytes
    proper: bytes
    written: list[str]
    """The names of each class."""
    postings: dict[str, bytes]
    """The classes that have each form in a name."""
    families: dict[str, str]
    """The forms that share each root. Periods are the family of their mark."""
    eras: dict[str, str]
    """For a word that is the name of a period, the form of that period."""

    def classes_with(self, form: str) -> "array[int]":
        return array("I", self.postings.get(form, b""))

    def weight(self, form: str) -> float:
        """From 0 to 1: how much a word narrows the search."""
        if form[0] == PERIOD:
            return _PERIOD_WEIGHT
        count = len(self.postings.get(form, b"")) / 4
        rarity = 1 - 0.75 * math.log(max(count, 1)) / math.log(len(self.keys) + 1)
        return rarity * _VAGUE_WEIGHT if form in VAGUE else rarity

    def names(self, position: int) -> Iterator[Name]:
        for text in filter(None, self.written[position].split(";")):
            phrases = [[each.split() for each in phrase.split("|")] for phrase in text[1:].split("/")]
            yield Name(text[0], phrases, [form for phrase in phrases for each in phrase for form in each])

    def above(self, position: int) -> Iterator[int]:
        while (position := self.parents[position]) >= 0:
            yield position


def compile_lexicon(listed: Sequence[Listed], code: str) -> Lexicon:
    language = Language(code)
    names: list[list[tuple[str, list[Token]]]] = []
    postings: dict[str, list[int]] = defaultdict(list)
    for position, each in enumerate(listed):
        own = [(kind, language.tokens(text)) for kind, text in _texts(each.entry, code)]
        names.append(own)
        if each.host:
            own += _host_names(language.tokens(each.entry.caption_in(code), placeholders=False), each, listed, names)
        for form in dict.fromkeys(token.form for _, tokens in own for token in tokens):
            postings[form].append(position)
    sizes = array("I", [1] * len(listed))
    for position in reversed(range(len(listed))):
        if listed[position].parent >= 0:
            sizes[listed[position].parent] += sizes[position]
    families = defaultdict(list)
    for form in postings:
        families[PERIOD if form[0] == PERIOD else language.root(form)].append(form)
    tables: dict[str, str] = {}
    return Lexicon(
        [each.entry.notation for each in listed],
        [tables.setdefault(each.table, each.table) for each in listed],
        [each.key for each in listed],
        array("i", [each.parent for each in listed]),
        sizes,
        bytes(each.usable for each in listed),
        bytes(each.host for each in listed),
        bytes(each.proper for each in listed),
        [";".join(dict.fromkeys(kind + _written(tokens) for kind, tokens in own if tokens)) for own in names],
        {form: array("I", found).tobytes() for form, found in postings.items()},
        {root: " ".join(forms) for root, forms in families.items()},
        _eras(listed, names, postings),
    )


def vocabularies(document: Document) -> dict[str, str]:
    """For each further language that captions are given in, their stems, each between spaces."""
    captions = defaultdict(list)
    for entry in document.entries.values():
        for note in entry.of_kind("caption"):
            captions[note.values[0]].append(note.values[1])
    found = {}
    for code, texts in captions.items():
        language = Language(code)
        stems = {language.stem(token.form) for text in texts for token in language.tokens(text)}
        found[code] = f" {' '.join(sorted(stems))} "
    return found


def _texts(entry: Entry, code: str) -> Iterator[tuple[str, str]]:
    yield CAPTION, entry.caption_in(code)
    for note in entry.of_kind("terms", "including"):
        for value in note.values:
            yield TERM if note.kind == "terms" else INCLUDED, value


def _host_names(
    head: list[Token], host: Listed, listed: Sequence[Listed], names: list[list[tuple[str, list[Token]]]]
) -> list[tuple[str, list[Token]]]:
    """A caption less its placeholder; and if that only repeats a class above it, that class's names too."""
    found = [(HOST, head)]
    forms = {token.form for token in head} - VAGUE
    above = host.parent
    while above >= 0:
        whole = [tokens for kind, tokens in names[above] if kind != INCLUDED]
        if not forms or any(forms == {token.form for token in tokens} - VAGUE for tokens in whole):
            found += [(HOST, tokens) for tokens in whole]
            if not forms:
                break
        above = listed[above].parent
    return found


def _eras(
    listed: Sequence[Listed], names: list[list[tuple[str, list[Token]]]], postings: dict[str, list[int]]
) -> dict[str, str]:
    """The words that are a term for a period in a table, or that mostly label periods: medieval, Victorian."""
    terms: dict[str, str] = {}
    labels = defaultdict(list)
    for each, ((_, caption), *others) in zip(listed, names, strict=True):
        if each.proper or not caption or caption[-1].form[0] != PERIOD:
            continue
        period = caption[-1].form
        label = [token for token in caption if token.phrase == caption[-1].phrase and token.form[0] != PERIOD]
        first, last = period_of(period)
        if (each.table != MAIN or caption[-1].phrase) and last - first >= _SHORTEST_ERA:
            for _, alternative in groupby(label, lambda token: token.alternative):
                if len(forms := {token.form for token in alternative} - VAGUE) == 1:
                    labels[forms.pop()].append(period)
        for kind, tokens in others if each.table != MAIN else ():
            if kind == TERM and len(tokens) == 1 and tokens[0].form[0] != PERIOD:
                terms.setdefault(tokens[0].form, period)
    for form, periods in labels.items():
        dated = [any(token.form[0] == PERIOD for token in names[position][0][1]) for position in postings[form]]
        if sum(dated) >= _DATED_SHARE * len(dated) and not any(listed[each].proper for each in postings[form]):
            terms.setdefault(form, periods[0])
    return terms


def _written(tokens: list[Token]) -> str:
    return "/".join(
        "|".join(" ".join(token.form for token in each) for _, each in groupby(phrase, lambda t: t.alternative))
        for _, phrase in groupby(tokens, lambda token: token.phrase)
    )
