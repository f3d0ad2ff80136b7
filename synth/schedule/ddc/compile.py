"""Compiling a Dewey document into its index."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import networkx as nx

from synth.errors import ScheduleError, SynthError
from synth.files import read_text, split_lines
from synth.notation import ddc
from synth.notation.ddc import MAIN, Place
from synth.result import Licence
from synth.schedule.ddc import facts as ddc_facts
from synth.schedule.ddc import notes as ddc_notes
from synth.schedule.ddc.graph import hierarchy
from synth.schedule.ddc.index import SUBDIVISIONS, Add, Class, Index, Source, Status, Step, Table, rank_in
from synth.schedule.ddc.notes import NotationError
from synth.schedule.drawers import Drawers
from synth.schedule.model import STATUS_KINDS, Document, Entry, Note

_HISTORY = ("reused", "topic-relocated")


def compile_index(document: Document, language: str | None = None) -> Index:
    """Raises ScheduleError on a note whose notations make no sense."""
    return _Compiler(entries_by_place(document), language).run()


def entries_by_place(document: Document) -> dict[Place, Entry]:
    """The entries, with one for every table that is listed or drawn on. Their notes are known to resolve."""
    entries = {ddc.parse(notation): entry for notation, entry in document.entries.items()}
    tables = {MAIN, SUBDIVISIONS, *(place.table for place in entries)}
    faults = []
    for place, entry in list(entries.items()):
        for note in entry.notes:
            try:
                tables.update(_resolve(note, place))
                if note.kind == "subdivisions-at" and (outside := _outside(note, place)):
                    host = entries.get(outside) or entry._replace(notation=str(outside), notes=())
                    entries[outside] = host._replace(notes=(*host.notes, note._replace(kind="subdivisions-of")))
            except NotationError as error:
                faults.append(f"{note.file}:{note.line}:{_column(note, error.written)}: {error}")
    if faults:
        raise ScheduleError(faults)
    for table in sorted(tables):
        entries.setdefault(Place(table, "", ""), Entry(table))
    return entries


def _resolve(note: Note, place: Place) -> Iterator[str]:
    """Check a note's notations, and yield the tables that it draws on."""
    if note.kind == "add":
        ddc_notes.base_of(note, place)
        if note.throughout and note.values:
            raise NotationError(note.values[0], "under 'throughout:' each class is its own base, so leave out 'to'")
    elif note.kind == "preference":
        for value in note.values:
            ddc_notes.place_of(value)
    for step in ddc_notes.steps_of(note):
        for source in step.sources:
            if source.place:
                yield source.place.table
            elif note.kind == "periods":
                raise NotationError("a period", "periods come from a span or a table")


def _outside(note: Note, place: Place) -> Place | None:
    """The span of a class's standard subdivisions, if it does not lie under the class."""
    prefix, low, high = ddc_notes.pattern_of(note, place.table)
    return None if prefix.startswith(place.shared) else Place(place.table, prefix + low, prefix + high)


def _column(note: Note, written: str) -> int:
    line = "    " + note.text
    with suppress(SynthError, IndexError):
        line = split_lines(read_text(Path(note.file)))[note.line - 1]
    return max(line.find(written), 0) + 1


class _Stated(NamedTuple):
    """Facts about a class, and what they say of it without naming it."""

    facts: str
    likeness: tuple[object, ...]
    shape: tuple[object, ...]
    """As much of that as the checking rules read, once the digits have been matched."""
    zeros: tuple[object, ...]
    """As much as bears on a standard subdivision after it."""
    by_digit: bool
    """Whether some of that holds for only some subdivisions."""


def _stated(number: int, statement: ddc_facts.Statement) -> _Stated:
    zeros = statement * ddc_facts.is_about_zeros(statement)
    return _Stated(ddc_facts.stated(number, [statement]), statement, statement, zeros, ddc_facts.is_by_digit(statement))


_NOTHING = _Stated("", (), (), (), False)


def _together(stated: list[_Stated]) -> _Stated:
    if not stated:
        return _NOTHING
    return _Stated(
        "".join(each.facts for each in stated),
        tuple(each.likeness for each in stated),
        tuple(dict.fromkeys(each.shape for each in stated if each.shape)),
        tuple(dict.fromkeys(each.zeros for each in stated if each.zeros)),
        any(each.by_digit for each in stated),
    )


def _status(place: Place, entry: Entry) -> Status | None:
    for note in entry.of_kind(*STATUS_KINDS):
        return Status(note.kind, place, Licence(entry.notation, note.text), note.values, note.edition, note.date)
    return None


def _subdivided_as(place: Place, entry: Entry) -> Iterator[tuple[Place, str]]:
    for note in entry.of_kind("subdivisions-at", "subdivisions-of"):
        if note.about:
            prefix, low, high = ddc_notes.pattern_of(note, place.table)
            yield Place(place.table, prefix + low, prefix + high), note.about


class _Compiler:
    def __init__(self, entries: dict[Place, Entry], language: str | None) -> None:
        self.entries = entries
        self.language = language
        self.graph = hierarchy(entries)
        self.numbers = {place: number for number, place in enumerate(self.graph, 1)}
        self.roots = {place.table: number for place, number in self.numbers.items() if not place.first}
        self.preference = [
            ddc_notes.place_of(value)
            for note in entries[Place(SUBDIVISIONS, "", "")].of_kind("preference")
            for value in note.values
        ]
        self.add_count = 0
        self.adds: dict[Place, list[tuple[Note, Add, str]]] = defaultdict(list)
        self.stated: dict[Place, _Stated] = {}
        self.inherited: dict[Place, _Stated] = {}
        self.standings: dict[Place, tuple[ddc_facts.Statement, ...]] = {}
        self.statuses = {place: _status(place, entry) for place, entry in entries.items() if entry.notes}
        self.changed: dict[str, tuple[str, ...]] = defaultdict(tuple)
        for place, entry in entries.items():
            if entry.of_kind(*_HISTORY):
                self.changed[place.table] += (place.shared,)
        self.classes: dict[str, dict[str, Class]] = defaultdict(dict)
        self.notes: dict[str, dict[str, list[tuple[Class, Add, str]]]] = defaultdict(lambda: defaultdict(list))
        self.periods: dict[str, dict[str, Source]] = defaultdict(dict)

    def run(self) -> Index:
        for place in self.graph:
            self._state(place)
        depths: dict[Place, int] = {}
        forces: dict[Place, list[Place]] = {}
        for place in nx.topological_sort(self.graph):
            parents = list(self.graph.predecessors(place))
            if len(parents) == 1:
                depths[place], above = depths[parents[0]] + 1, forces[parents[0]]
            else:
                depths[place] = 1 + max((depths[parent] for parent in parents), default=0)
                above = sorted({a for parent in parents for a in forces[parent]}, key=lambda a: (-depths[a], a))
            forces[place] = [place, *above] if ddc_facts.has_force(self.entries[place]) else above
            self._register(place, above)
        tables = {
            table: Table(
                Drawers(classes),
                Drawers({key: tuple(sorted(at, key=lambda each: each[1].id)) for key, at in self.notes[table].items()}),
                self.periods[table],
                max(map(len, [*classes, *self.notes[table]])),
            )
            for table, classes in self.classes.items()
        }
        return Index(tables, self._connectors(), tuple(self.preference))

    def _state(self, place: Place) -> None:
        """Compile the notes that stand on one place."""
        entry, number = self.entries[place], self.numbers[place]
        statements = list(ddc_facts.of_class(place, entry))
        if place.table == SUBDIVISIONS and (rank := rank_in(self.preference, place)):
            statements.append(("preference", f",{rank}"))
        own = [_stated(number, each) for each in statements]
        self.standings[place] = tuple(filter(ddc_facts.is_standing, statements))
        forceful = [stated for stated, each in zip(own, statements, strict=True) if ddc_facts.reaches_down(each)]
        for note in entry.notes:
            if note.kind == "add":
                steps, base = ddc_notes.steps_of(note), ddc_notes.base_of(note, place)
            elif note.kind == "subdivisions-of" or (
                note.kind == "subdivisions-at"
                and ddc_facts.zeros_stated(note, place)[0] == "displaced"
                and not _outside(note, place)
            ):
                pattern = ddc_notes.pattern_of(note, place.table)
                steps, base, note = (pattern.as_step(),), pattern.prefix, note._replace(throughout=False)
            else:
                continue
            own.append(self._add(place, note, steps, base))
            forceful += own[-1:] * note.throughout
        self.stated[place], self.inherited[place] = _together(own), _together(forceful)

    def _add(self, place: Place, note: Note, steps: tuple[Step, ...], base: str) -> _Stated:
        """Compile one add note."""
        self.add_count += 1
        number, statements = self.add_count, tuple(ddc_facts.of_note(steps, note))
        facts = f"add_note{'_throughout' * note.throughout}({self.numbers[place]},{number})."
        facts += ddc_facts.stated(number, statements)
        if place.is_heading and place.first and not note.throughout:
            facts += f'serves({number},"{place.first}","{place.last}~").'
        likeness: list[object] = [statements, tuple(source.facet for step in steps for source in step.sources)]
        table_zeros = []
        for stage, table in ddc_facts.add_tables(steps):
            root = Place(table, "", "")
            zeros = tuple(each for each in ddc_facts.of_class(root, self.entries[root]) if each[0] == "zeros")
            facts += f"add_table({number},{stage},{self.roots[table]})." + ddc_facts.stated(self.roots[table], zeros)
            likeness.append(zeros)
            table_zeros.append((stage, zeros))
        licence, kind = Licence(self.entries[place].notation, note.text), ddc_facts.signature(tuple(likeness))
        remarks = (each for each in statements if each[0] not in ("source", "exception"))
        shape = ddc_facts.signature((len(steps), note.throughout, *table_zeros, *remarks))
        openings = list(ddc_facts.openings(steps, table_zeros))
        add = Add(
            number,
            licence,
            steps,
            kind,
            tuple(ddc_facts.sequels(steps, note, table_zeros)),
            shape,
            tuple(ddc_facts.endings(note, openings)),
            tuple(stage for stage, _ in table_zeros),
            any(step.most_digits or step.required for step in steps),
        )
        self.adds[place].append((note, add, base))
        opening = openings[0] and (openings[0], note.throughout)
        by_digit = any(ddc_facts.is_by_digit(each) for _, zeros in table_zeros for each in zeros)
        position = len(base) - len(place.shared), base[len(place.shared) :]
        return _Stated(facts, (kind, note.throughout, *position), opening, opening, by_digit)

    def _register(self, place: Place, above: list[Place]) -> None:
        """Enter one place in the look-ups. ``above`` holds the places whose notes reach it, nearest first."""
        entry, number = self.entries[place], self.numbers[place]
        under = "".join(f"under({number},{self.numbers[a]},{distance})." for distance, a in enumerate(above, 1))
        stated = [self.stated[place], *(self.inherited[a] for a in above)]
        facts = [under, *(each.facts for each in stated)]
        zeros = [note.text for note in entry.of_kind("zeros", "subdivisions-at")]
        status = next(filter(None, map(self.statuses.get, [place, *above])), None)
        standing = ddc_facts.signature((self.standings[place], status and status.kind))
        listed = Class(
            number,
            place.table,
            place.shared,
            entry.notation,
            entry.caption_in(self.language),
            tuple(filter(None, facts)),
            place if place.is_heading else None,
            bool(entry.of_kind("built")),
            status,
            Licence(entry.notation, "; ".join(zeros)) if zeros else None,
            tuple(entry.of_kind(*_HISTORY)),
            ddc_facts.signature(tuple(each.likeness for each in stated)),
            next((note.values[0] for note in entry.of_kind("caption-when-added")), ""),
            tuple(_subdivided_as(place, entry)),
            entry.caption,
            ddc_facts.signature((stated[0].shape, *(each.shape for each in stated[1:] if each.shape))),
            ddc_facts.signature((standing, stated[0].zeros, *(each.zeros for each in stated[1:] if each.zeros))),
            any(each.by_digit for each in stated),
            standing,
            place.shared.startswith(self.changed[place.table]),
            any(each.zeros for each in stated),
        )
        classes = self.classes[place.table]
        if place.first == place.last:
            classes[place.first] = listed
        elif status and status.place == place and status.kind != "optional":
            for key in place.prefixes():
                if key not in classes or classes[key].span:
                    classes[key] = listed._replace(key=key, under_change=key.startswith(self.changed[place.table]))

        notes = self.notes[place.table]
        for note, add, base in self.adds[place]:
            if not (note.throughout and place.is_heading):
                notes[max(base, place.shared, key=len)].append((listed, add, base))
        if not place.is_heading and not listed.built:
            for note, add, _ in (each for a in above for each in self.adds[a]):
                if note.throughout:
                    notes[place.first].append((listed, add, place.first))
        for note in entry.of_kind("periods"):
            for key in place.prefixes():
                self.periods[place.table][key] = ddc_notes.steps_of(note)[0].sources[0]

    def _connectors(self) -> dict[str, str]:
        found: dict[str, str] = {}
        for key in sorted(self.notes[SUBDIVISIONS], key=lambda key: (len(key), key)):
            for _, add, base in self.notes[SUBDIVISIONS][key]:
                for facet, place, strip in add.steps[0].sources:
                    if place and not strip and place.table not in (MAIN, SUBDIVISIONS) and ":" not in place.table:
                        found.setdefault(place.table, base + facet)
        return found
