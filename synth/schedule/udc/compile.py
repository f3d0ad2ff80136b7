"""Turning a UDC schedule's entries into an index. Every fault is reported with its file, line and column."""

from collections import defaultdict
from contextlib import suppress

from synth.errors import ScheduleError
from synth.notation import udc
from synth.notation.udc.parser import parse
from synth.notation.udc.path import FORMS, Listing, Range, listing, path_of, range_of, spell
from synth.notation.udc.typed import fold
from synth.schedule.drawers import Drawers
from synth.schedule.model import STATUS_KINDS, Document, Entry, Note
from synth.schedule.udc.graph import parallel_circles
from synth.schedule.udc.index import Index, Node, Parallel, Reuse, Scope, Status, Tables

_FLAGS = ("complete", "auxiliaries-complete", "main-number", "unconverted", "follows-place", "reused")
_KINDS = {"hyphen": "hyphen", "point-nought": "point", "apostrophe": "apostrophe"}
_STATES = {"(all listed)": "all_listed", "(unsure)": "unsure"}
_INDENT = 4
_IMPLIED = frozenset(["implied"])
_PLAIN: frozenset[str] = frozenset()


class _Fault(Exception):
    """One fault, with its place."""


def compile_index(document: Document, language: str | None = None) -> Index:
    nodes: dict[str, Node] = {}
    index = Index(nodes)
    entries: dict[str, Entry] = {}
    faults: list[str] = []
    for entry in document.entries.values():
        try:
            listed = _listing(entry.notation, entry)
            other = entries.setdefault(str(listed.range or listed.notation), entry)
            if other is not entry:
                raise _fault(entry, f"{entry.notation} is already listed at {other.file}:{other.line}")
            _add(index, nodes, entry, listed, language)
        except _Fault as fault:
            faults.append(str(fault))
    for circle in parallel_circles(index):
        names = " like ".join(index.nodes[key].notation for key in (*circle, circle[0]))
        note = entries[circle[0]].of_kind("divide-like")[-1]
        faults.append(str(_fault(note, f"parallel division goes round in a circle: {names}")))
    if faults:
        raise ScheduleError(faults)
    _add_implied(index, nodes)
    _arrange(index)
    return index


def _fault(where: Entry | Note, message: str, value: str = "", offset: int = 0) -> _Fault:
    start = _INDENT + max(where.text.rfind(value), 0) * bool(value) if isinstance(where, Note) else 0
    return _Fault(f"{where.file}:{where.line}:{start + offset + 1}: {message}")


def _listing(text: str, where: Entry | Note) -> Listing:
    try:
        listed = listing(text)
    except udc.NotationError as error:
        raise _fault(where, f"{text} is not UDC notation: {error}", text, error.span[0]) from None
    if listed.range and not listed.range.first.startswith('"-') and listed.range.first > listed.range.last:
        raise _fault(where, f"the span {text} does not run upward", text)
    return listed


def _range(text: str, note: Note) -> Range:
    found = _listing(text, note).range
    if found is None:
        raise _fault(note, f"{text} is a compound; this note needs a class or a span", text)
    return found


def _add(index: Index, nodes: dict[str, Node], entry: Entry, listed: Listing, language: str | None) -> None:
    caption = entry.caption_in(language)
    if listed.range is None:
        index.compounds[listed.notation] = caption
        return
    owner = str(listed.home or "")
    for note in entry.of_kind("applies-to", "not-in", "main-number", "follows-place", "same-as"):
        if not owner:
            raise _fault(note, f"this note belongs on a special auxiliary, and {entry.notation} is not one")
        if note.kind == "main-number" and listed.range.first[len(owner)] != ".":
            raise _fault(note, "only a notation with .0 can be marked as a main number")
    flags = {note.kind for note in entry.of_kind(*_FLAGS)}
    if any(fold(note.values[0]).startswith(f"{listed.notation}:") for note in entry.of_kind("example")):
        flags.add("colon")
    node = Node(
        listed.notation,
        caption,
        listed.range,
        owner,
        frozenset(flags) or _PLAIN,
        _status(entry),
        _scope(entry.of_kind("applies-to")),
        _scope(entry.of_kind("not-in")),
        _parallel(entry, listed.range),
        _reuse(entry),
        _tables(entry),
        next((_numbers(note)[0] for note in entry.of_kind("same-as")), ""),
        max((int(note.date[:4]) for note in entry.of_kind("since") if note.date), default=0),
    )
    nodes[str(listed.range)] = node._replace(bears=_bears(node)) if entry.notes else node
    if listed.home:
        index.homes[owner] = listed.home


def _bears(node: Node) -> frozenset[str]:
    bears = set()
    scoped = node.applies or node.barred or node.flags & {"main-number", "follows-place"}
    if node.status or node.reused or node.since or scoped:
        bears |= {"listed", "absent"}
    if node.parallel:
        bears.add("absent")
    if node.flags & {"complete", "auxiliaries-complete", "unconverted"}:
        bears |= {"absent", "auxiliaries"}
    if node.status or node.tables:
        bears.add("auxiliaries")
    return frozenset(bears) or _PLAIN


def _numbers(note: Note) -> tuple[str, ...]:
    numbers = []
    for value in note.values:
        try:
            numbers.append(udc.write(parse(value)))
        except udc.NotationError as error:
            raise _fault(note, f"{value} is not UDC notation: {error}", value, error.span[0]) from None
    return tuple(numbers)


def _status(entry: Entry) -> Status | None:
    for note in entry.of_kind(*STATUS_KINDS)[-1:]:
        return Status(note.kind, note.text, _numbers(note), note.date, str(note.edition or ""))
    return None


def _reuse(entry: Entry) -> Reuse | None:
    for note in (entry.of_kind("reused") or entry.of_kind("topic-relocated"))[-1:]:
        return Reuse(note.about, _numbers(note), note.date, str(note.edition or ""))
    return None


def _tables(entry: Entry) -> Tables | None:
    notes = entry.of_kind("special-auxiliaries")
    if not notes:
        return None
    note = notes[-1]
    if len(notes) > 1:
        raise _fault(note, "one note names all the kinds of special auxiliary that a class takes")
    kinds: dict[str, str] = {}
    for value, following in zip(note.values, (*note.values[1:], ""), strict=False):
        if _KINDS.get(value) in kinds:
            raise _fault(note, f"{value} is named twice", value)
        if value in _KINDS:
            kinds[_KINDS[value]] = _STATES.get(following, "in_force")
    return Tables(note.text, tuple(kinds.items()))


def _scope(notes: list[Note]) -> Scope | None:
    ranges = tuple(_range(value, note) for note in notes for value in note.values)
    return Scope("; ".join(note.text for note in notes), ranges) if notes else None


def _parallel(entry: Entry, target: Range) -> Parallel | None:
    notes = entry.of_kind("divide-like")
    if not notes:
        return None
    note = notes[-1]
    if len(notes) > 1:
        raise _fault(note, "a class is divided like one source; list a span for each part that has its own")
    source = _range(note.values[0], note)
    before, after = target.shared, source.shared
    if before.startswith("(=") and after == "(" and len(before) < len("(=...") and before[-1].isdigit():
        before += "."  # A place keeps its own points after an ethnic auxiliary: (=1.410).
    return Parallel(note.text, before, after, source, str(listing(note.values[0]).home or ""))


def _add_implied(index: Index, nodes: dict[str, Node]) -> None:
    """Listing a special auxiliary or a compound says that the classes in it exist."""
    nodes.setdefault(FORMS, Node(spell(FORMS), "Form", Range(FORMS, FORMS), flags=_IMPLIED))
    for notation in (*index.compounds, *(spell(owner) for owner in index.homes if owner.endswith(")"))):
        with suppress(udc.NotationError):  # A sign, listed as a heading.
            for leaf in udc.leaves(parse(notation)):
                if leaf.kind in ("main", "place", "form", "ethnic", "language") and not leaf.end:
                    nodes.setdefault(path_of(leaf), Node(udc.notation(leaf), "", range_of(leaf), flags=_IMPLIED))
    for owner, home in list(index.homes.items()):
        if owner not in nodes and home.first == home.last and owner[-1].isdigit():
            listed = listing(spell(owner))
            nodes[owner] = Node(listed.notation, "", home, str(listed.home or ""), _IMPLIED)
            if listed.home:
                index.homes.setdefault(str(listed.home), listed.home)
        if owner in nodes and nodes[owner].owner:
            index.nested.add(owner)


def _arrange(index: Index) -> None:
    """Fill in the look-up tables."""
    branches: dict[str, list[Node]] = defaultdict(list)
    tables: dict[str, dict[str, None]] = defaultdict(dict)
    places = dict.fromkeys(index.homes.values())
    narrowest_first = sorted(index.nodes.values(), key=lambda node: node.range.last + "~")
    narrowest_first.sort(key=lambda node: node.range.first, reverse=True)
    for node in narrowest_first:
        for path in node.range.branches():
            branches[path].append(node)
        for place in node.applies.ranges if node.applies else ():
            for path in place.branches():
                tables[path][node.owner] = None
        places |= dict.fromkeys(place for scope in (node.applies, node.barred) if scope for place in scope.ranges)
    for owner, home in index.homes.items():
        for path in home.branches():
            tables[path][owner] = None
    index.branches = Drawers({path: tuple(nodes) for path, nodes in branches.items()})
    index.tables = {path: tuple(owners) for path, owners in tables.items()}
    ranges: dict[str, list[Range]] = defaultdict(list)
    for place in places:
        for path in place.branches():
            ranges[path].append(place)
    index.ranges = {path: tuple(found) for path, found in ranges.items()}
    index.specials = Drawers(_specials(index))
    index.dividers = [node for node in index.nodes.values() if node.parallel]
    index.scoped = {node.owner for node in index.nodes.values() if node.applies}
    index.nodes = Drawers(index.nodes)


def _specials(index: Index) -> dict[str, tuple[Node, ...]]:
    specials: dict[str, list[Node]] = defaultdict(list)
    for node in sorted(index.nodes.values(), key=lambda node: (len(node.owner), node.range)):
        owner = node.owner
        if owner[:1].isdigit() and owner[-1].isdigit() and not node.is_span and owner not in index.nested:
            table = [each for each in index.above(node.range.first) if each.owner == node.owner]
            if not any(each.status or "main-number" in each.flags for each in table):
                specials[node.range.first[len(node.owner) :]].append(node)
    return {digits: tuple(nodes) for digits, nodes in specials.items()}
