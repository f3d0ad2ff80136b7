"""A UDC class in its place, with the notes in force on it."""

from synth.check.udc.judge import Judge
from synth.check.udc.parts import caption_of
from synth.i18n import tr
from synth.notation.udc.filing import sort_key
from synth.notation.udc.path import Listing, Range, listing, spell
from synth.result import ClassView, Heading, Licence
from synth.schedule.model import STATUS_KINDS, Document, Note
from synth.schedule.sentences import Sentences, cited
from synth.schedule.store import Store
from synth.schedule.udc.index import Index, Node

_REACHING_DOWN = (
    *STATUS_KINDS,
    *("complete", "auxiliaries-complete", "unconverted", "note"),
    *("applies-to", "not-in", "main-number", "divide-like", "follows-place", "reused"),
)


def show(store: Store, index: Index, judge: Judge, text: str) -> ClassView | None:
    name = store.header.name
    if not text.strip():
        return ClassView(name, "", store.header.title, (), _narrower(index, None), ())
    try:
        listed = listing(text)
    except ValueError:
        return None
    notes = store.compiled("udc notes", _notes)
    own = [cited(note, listed.notation) for note in notes.get(str(listed.range or listed.notation), ())]
    if listed.notation in index.compounds:
        return ClassView(name, listed.notation, index.compounds[listed.notation], (), (), tuple(own))
    node = index.nodes.get(str(listed.range)) or _copy(index, judge, listed)
    if node is None:
        return None
    above = index.around(node.range)
    inherited = [
        cited(note, each.notation)
        for each in above
        for note in notes.get(str(each.range), ())
        if note.kind in _REACHING_DOWN
    ]
    # Of the notes that say which kinds of special auxiliary are in force, only the nearest holds.
    nearest = next((each for each in (node, *above) if each.tables), node)
    if nearest != node and nearest.tables:
        inherited.append(Sentences(store).worded(Licence(nearest.notation, nearest.tables.note)))
    return ClassView(
        name,
        node.notation,
        node.caption,
        tuple(Heading(each.notation, each.caption) for each in reversed(above)),
        _narrower(index, node),
        (*own, *inherited, *([] if node.owner else _tables(index, node))),
    )


def _copy(index: Index, judge: Judge, listed: Listing) -> Node | None:
    """A class that parallel division makes from a listed one."""
    if listed.range is None or listed.range.first != listed.range.last:
        return None
    owner = str(listed.home or "")
    found = source = judge.class_at(listed.range.first, owner)
    while source.source:
        source = source.source
    return Node(listed.notation, caption_of(found), listed.range, owner) if source.node else None


def _notes(document: Document) -> dict[str, tuple[Note, ...]]:
    """The notes to show, by the key of their class in the index."""
    places = ((listing(notation), entry.notes) for notation, entry in document.entries.items() if entry.notes)
    return {
        str(listed.range or listed.notation): tuple(note for note in notes if note.kind != "caption")
        for listed, notes in places
    }


def _narrower(index: Index, parent: Node | None) -> tuple[Heading, ...]:
    nodes = [node for node in index.nodes.values() if parent is None or parent.range.contains(node.range)]
    children = [node for node in nodes if next(iter(index.around(node.range)), None) == parent]
    return tuple(Heading(node.notation, node.caption) for node in sorted(children, key=_filing_key))


def _filing_key(node: Node) -> str:
    try:
        return sort_key(node.notation)
    except ValueError:  # The heading of a whole table files with its first class.
        return sort_key(spell(node.range.first.partition("'")[0] + "0"))


def _tables(index: Index, node: Node) -> list[Licence]:
    """The special auxiliaries of other classes whose notes bear on this one."""
    path = node.range.first
    owners = set(index.owners_near(path)) - index.nested - {str(node.range)}
    found = []
    for table in index.nodes.values():
        if table.owner not in owners or "main-number" in table.flags:
            continue
        within = [each for each in index.around(table.range) if each.owner == table.owner]
        if within and not table.applies and not table.barred:
            continue
        applies = next((each.applies for each in (table, *within) if each.applies), None)
        if _covers(applies.ranges if applies else (index.homes[table.owner],), path):
            barred = table.barred and _covers(table.barred.ranges, path)
            note = f"special auxiliaries{', barred here' if barred else ''}: {table.caption}"
            if barred:
                sentence = tr("these special auxiliaries may not be added here: {caption}", caption=table.caption)
            else:
                sentence = tr("these special auxiliaries may be added: {caption}", caption=table.caption)
            found.append(Licence(table.notation, note, sentence))
    return found


def _covers(ranges: tuple[Range, ...], path: str) -> bool:
    return any(place.covers(path) for place in ranges)
