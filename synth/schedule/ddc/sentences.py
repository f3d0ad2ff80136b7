"""The notes that only a Dewey schedule has, as sentences."""

from synth.i18n import later, tr, tr_n
from synth.i18n.lists import all_of, one_of
from synth.notation import ddc
from synth.notation.ddc import MAIN, Place
from synth.schedule.ddc.notes import base_of, source_of
from synth.schedule.model import Note, Source, Step

_TABLES = {
    "T1": later("a standard subdivision from Table 1"),
    "T2": later("a place from Table 2"),
    "T3": later("a literary form from Table 3"),
    "T3A": later("a literary form from Table 3A"),
    "T3B": later("a notation from Table 3B"),
    "T3C": later("a theme, quality or group of people from Table 3C"),
    "T4": later("an aspect of language from Table 4"),
    "T5": later("an ethnic or national group from Table 5"),
    "T6": later("a language from Table 6"),
    "T7": later("a group of people from Table 7"),
}
_ZEROS = {"1": later("one zero"), "2": later("two zeros"), "3": later("three zeros"), "4": later("four zeros")}


def sentence(note: Note, at: str, stage: int = 0) -> str:
    """Empty for a note of another kind."""
    said = _sentence(note, at, stage)
    if note.throughout and not stage:
        return tr("for each class in {at}: {instruction}", at=at, instruction=said)
    return said


def _sentence(note: Note, at: str, stage: int) -> str:
    match note.kind:
        case "add":
            return _add(note, at, stage)
        case "zeros":
            return _subdivisions(note.values[0])
        case "subdivisions-at" if note.about:
            return tr("standard subdivisions of {subject} go at {span}", subject=note.about, span=note.values[0])
        case "subdivisions-at":
            return tr("standard subdivisions go at {span}", span=note.values[0])
        case "none-start-with-zero":
            return tr("no subdivision starts with 0, except those listed")
        case "no-other-subdivisions":
            return tr("every subdivision directly under this class is listed, so any other is wrong")
        case "built":
            return tr("this number is built from parts, and is listed for convenience")
        case "periods":
            return tr("for a period, add {what}", what=_source(note.steps[0].sources[0], True))
        case "preference":
            return tr("where several apply, choose the first of: {order}", order=", ".join(note.values))
        case "caption-when-added":
            return tr("added to another number, these digits mean: {caption}", caption=note.values[0])
    return ""


def zeros_in_words(count: str) -> str:
    return tr(_ZEROS[count]) if count in _ZEROS else tr("{count} zeros", count=count)


def _subdivisions(zeros: str) -> str:
    if zeros == "none":
        return tr("no standard subdivision may be added")
    if zeros == "unknown":
        return tr("it is not known how many zeros a standard subdivision takes")
    return tr("a standard subdivision takes {zeros}", zeros=zeros_in_words(zeros))


def _add(note: Note, at: str, stage: int) -> str:
    """Beside a part, its own step is enough. The whole note has each step's span and remarks too."""
    place = ddc.parse(at)
    base = "" if note.throughout else _digits(base_of(note, place), place.table)
    clauses = []
    for number, step in enumerate(note.steps, 1):
        what = one_of(_choice(source, not stage) for source in step.sources) + ("" if stage else _remarks(step))
        if number == 1:
            clauses.append(
                tr("after {base}, add {what}", base=base, what=what) if base else tr("add {what}", what=what)
            )
        elif step.required:
            clauses.append(tr("then always add {what}", what=what))
        else:
            clauses.append(tr("then add {what}", what=what))
    return clauses[stage - 1] if stage else "; ".join(clauses)


def _digits(digits: str, table: str) -> str:
    """Digits as they stand in a number, with no filler zeros."""
    return ddc.spell(digits) if table == MAIN and len(digits) > 3 else digits


def _choice(source: Source, in_full: bool) -> str:
    what = _source(source, in_full)
    return tr("{digits} followed by {what}", digits=source.facet, what=what) if source.facet else what


def _source(written: Source, in_full: bool) -> str:
    _, place, strip = source_of(written)
    if place is None:
        return tr("a period")
    span = str(place) if place.table == MAIN else "-".join(dict.fromkeys(place[1:]))
    if strip:
        where = span if place.table == MAIN else tr("{span} of {table}", span=span, table=_table(place))
        return tr("the digits that follow {digits} in {where}", digits=_digits(strip, place.table), where=where)
    if place.table == MAIN:
        return tr("a class number from {span}", span=span)
    what = tr(_TABLES[place.table]) if place.table in _TABLES else tr("an entry from {table}", table=_table(place))
    return f"{what} ({span})" if in_full and span else what


def _table(place: Place) -> str:
    if place.table in _TABLES:
        return tr("Table {number}", number=place.table[1:])
    return tr("the add table at {at}", at=place.table.removesuffix(":"))


def _remarks(step: Step) -> str:
    remarks = [tr("except {classes}", classes=all_of(step.excepted))] if step.excepted else []
    if step.most_digits:
        remarks.append(tr_n("at most {n} digit", "at most {n} digits", step.most_digits))
    if step.zeros:
        remarks.append(tr("after which {rule}", rule=_subdivisions(step.zeros)))
    return "".join(f", {remark}" for remark in remarks)
