"""What the pictures show: the reach of a revision, and a class among its relatives."""

from collections import Counter
from collections.abc import Sequence

from synth.errors import SynthError
from synth.revise.change import EFFECTS, Change, Diff
from synth.revise.compare import Revision
from synth.revise.drawing import Box, Drawing
from synth.revise.links import Link, Links
from synth.revise.side import Side, side_of
from synth.schedule.store import Store

_MOST_EDITS = 12
_MOST_BOXES = 6
"""Of one kind, beside one entry."""
_MOST_RELATIVES = 12
_PHRASES = {"draws": "adds from", "parallel": "divided like", "applies": "takes", "barred": "barred from"}
_TONES = {"meaning": "bad", "lost": "bad", "gained": "good", "restored": "good"}


def reach(revision: Revision, found: Diff) -> Drawing:
    """Each revised entry, what lies under it and draws on it, and the witnesses that were found there."""
    drawing = Drawing(f"From {found.old} to {found.new}", ["Revised", "Downstream", "Witnesses"])
    by_entry: dict[str, list[Change]] = {}
    for change in found.changes:
        by_entry.setdefault(change.cause.at, []).append(change)
    gravest = sorted(by_entry, key=lambda at: min(_gravity(change) for change in by_entry[at]))
    for at in gravest[:_MOST_EDITS]:
        _edit(drawing, [revision.old.links, revision.new.links], at, by_entry[at])
    if more := len(gravest[_MOST_EDITS:]) + found.omitted:
        drawing.add(Box(0, f"and {more:,} more entries"))
    if not drawing.boxes:
        drawing.add(Box(0, "No changes"))
    return drawing


def _gravity(change: Change) -> int:
    return EFFECTS.index(change.change) if change.is_witness else len(EFFECTS)


def _edit(drawing: Drawing, sides: Sequence[Links], at: str, changes: list[Change]) -> None:
    kinds = ", ".join(Counter(change.change for change in changes if not change.is_witness))
    root = drawing.add(Box(0, f"{at}  {changes[0].cause.caption}", kinds, "focus"))
    links = {link.target: link for side in sides for link in side.dependants(at)}
    routes: dict[str, list[Change]] = {}
    for witness in [change for change in changes if change.is_witness][: _MOST_BOXES + 2]:
        parts = [part for result in (witness.old, witness.new) if result for part in result.parts]
        via = next((p.licence.at for p in parts if p.licence and p.licence.at in links and p.licence.at != at), "")
        routes.setdefault(via, []).append(witness)
    _witnesses(drawing, root, routes.pop("", []))
    if below := {each for side in sides for each in side.below(at)}:
        drawing.add(Box(1, f"{len(below):,} under it", ", ".join(sorted(below)[:8])), root)
    targets = list(dict.fromkeys([*routes, *links]))
    shown = max(len(routes), _MOST_BOXES - 2)
    for target in targets[:shown]:
        caption = next(filter(None, (side.caption(target) for side in sides)), "")
        box = drawing.add(Box(1, f"{target}  {caption}", _phrase(links[target])), root, links[target].kind)
        _witnesses(drawing, box, routes.get(target, []))
    if more := targets[shown:]:
        drawing.add(Box(1, f"and {len(more):,} more notes", ", ".join(more[:8])), root, "draws")


def _witnesses(drawing: Drawing, after: int, changes: list[Change]) -> None:
    for change in changes:
        detail = change.change + (f", now {change.replacement}" if change.replacement else "")
        drawing.add(Box(2, change.number, detail, _TONES.get(change.change, "plain")), after, "witness")


def relatives(store: Store, text: str) -> Drawing:
    """A class with its hierarchy, the sources of its notes, and the notes that draw on it."""
    side = side_of(store)
    links, name = side.links, store.header.name
    notation = side.notation(text)
    if notation is None or notation not in links:
        raise SynthError(f"{name} does not list {text}" if text else "a picture needs a class: give its number")
    drawing = Drawing(f"{notation} in {name}", ["Draws on", "Hierarchy", "Narrower, and drawing on it"])
    line = [each for each in reversed(links.above(notation)) if each in side.entries] + [notation]
    box = None
    for each in line:
        box = drawing.add(Box(1, each, links.caption(each), "focus" if each == notation else "plain"), box)
    assert box is not None
    for link in [link for each in reversed(line) for link in links.arriving(each)][:_MOST_RELATIVES]:
        source = drawing.add(Box(0, link.source, links.caption(link.source) or f"{link.target} {_phrase(link)}"))
        drawing.arrows.append((source, line.index(link.target), link.kind))
    children = [each for each in links.below(notation) if each in side.entries and _nearest(side, each) == notation]
    dependants = {link.target: link for link in links.dependants(notation)}
    boxes = [
        [(Box(2, each, links.caption(each)), "narrower") for each in sorted(children, key=side.filing_key)],
        [(Box(2, f"{each}  {links.caption(each)}", _phrase(link)), link.kind) for each, link in dependants.items()],
    ]
    for group, what in zip(boxes, ("classes", "notes"), strict=True):
        for each_box, kind in group[:_MOST_RELATIVES]:
            drawing.add(each_box, box, kind)
        if more := group[_MOST_RELATIVES:]:
            drawing.add(Box(2, f"and {len(more):,} more {what}"), box, more[0][1])
    return drawing


def _nearest(side: Side, notation: str) -> str | None:
    """The nearest listed entry above one. The graph also has spans that only a note names."""
    return next((each for each in side.links.above(notation) if each in side.entries), None)


def _phrase(link: Link) -> str:
    return f"{_PHRASES[link.kind]} {link.source}"
