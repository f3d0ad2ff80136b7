"""Digits that two routes license with different meanings. Keeping routes apart is what the zeros are for."""

from collections.abc import Iterator, Sequence
from itertools import combinations, islice

from synth.api import batches
from synth.check.ddc.judge import propose
from synth.check.ddc.propose import Step
from synth.notation.dewey import Place, spell
from synth.revise.captions import akin
from synth.revise.ddc import SchemeSide
from synth.revise.ddc.reading import key_for, senses_of
from synth.revise.finding import Finding
from synth.revise.sampling import first, in_turn, spread
from synth.revise.side import Sense
from synth.schedule.ddc_index import SUBDIVISIONS, Index, Source

_PER_STAGE = 24
_Fork = tuple[Step, Step]
"""The steps at which two readings part."""


def collisions(side: SchemeSide) -> Iterator[Finding]:
    index = side.checker.index
    keys = [key for key in dict.fromkeys(_candidates(side)) if _has_two_ends(index, key)]
    reported = set()
    for batch in batches(keys):
        # With owners off, the rules also license the routes that a listed class hides.
        for position, ends in sorted(side.checker.judge(batch, owners=False).licensed.items()):
            readings = sorted((end.chain() for end in ends), key=lambda chain: [step.id for step in chain])
            for one, other in combinations(readings, 2):
                finding = _collision(side, spell(batch[position]), one, other)
                if finding and (finding.file, finding.line) not in reported:
                    reported.add((finding.file, finding.line))
                    yield finding


def _candidates(side: SchemeSide) -> Iterator[str]:
    """Every listed class that lies in the way of a note or a zero, and some numbers by each stage of each note."""
    routes, index = side.routes, side.checker.index
    for name, table in index.tables.items():
        for key in routes.listed(Place(name, "", "")):
            if "0" in key[1:] or any(key[:length] in table.notes for length in range(len(key))):
                yield from map(key_for, side.numbers_with(table.classes[key].notation, key, 1))
    subdivisions = [key[1:] for key in routes.sample(Place(SUBDIVISIONS, "01", "09"))]
    seen = set()
    for name, table in index.tables.items():
        for key, notes in table.notes.items():
            listed = table.classes.get(key)
            zeros = listed.zeros.note.replace(listed.notation, "") if listed and listed.zeros else ""
            kind = (name, zeros, *((add.steps, len(base) - len(key), bearer.span) for bearer, add, base in notes))
            if kind not in seen:  # Classes with the same notes collide alike.
                seen.add(kind)
                for _, add, base in notes:
                    heads = [base]
                    for stage in add.steps:
                        made = first(in_turn(routes.added(name, head, stage.sources) for head in heads), _PER_STAGE)
                        if base.endswith("0") or any(_may_open_with_zero(side, source) for source in stage.sources):
                            made += [heads[0].rstrip("0") + "0" * n + each for n in (1, 2, 3) for each in subdivisions]
                        for digits in made:
                            yield from map(key_for, side.numbers_with(add.licence.at, digits, 1))
                        heads = spread(made[:_PER_STAGE], 2) or heads


def _may_open_with_zero(side: SchemeSide, source: Source) -> bool:
    facet, place, strip = source
    return facet.startswith("0") if facet else not place or place.first[len(strip) :][:1] in ("", "0")


def _has_two_ends(index: Index, key: str) -> bool:
    """Whether the digits can even be matched in two ways. Most cannot, and need not go to the solver."""
    ends = (step for step in propose(index, [key], owners=False).steps if not step.after and not step.listed.span)
    return len(list(islice(ends, 2))) == 2


def _collision(side: SchemeSide, number: str, one: list[Step], other: list[Step]) -> Finding | None:
    index = side.checker.index
    senses = [senses_of(index, one), senses_of(index, other)]
    if _alike(*senses):
        return None
    shared = next(at for at, (this, that) in enumerate(zip(one, other, strict=False)) if this is not that)
    step = one[shared]
    if step.listed.notation not in side.entries:
        return None
    hides = (step.text, step.note, step.zeros) == (other[shared].text, other[shared].note, other[shared].zeros)
    if hides and len(step.listed.key) > len(other[shared].listed.key) and not step.listed.span:
        if _overrides(index, step, other[shared:]):
            return None
        entry, note = side.entries[step.listed.notation], None
    else:
        noted = next((each.note for each in (*other[shared:], *one[shared:]) if each.note), None)
        entry = side.entries.get(noted.licence.at if noted else "") or side.entries[step.listed.notation]
        note = next((each for each in entry.notes if noted and each.text == noted.licence.note), None)
    spelt = [" + ".join(f"{sense.at} {sense.caption}".strip() for sense in each) for each in senses]
    return Finding.on("collision", entry, note, number, f"it is both {spelt[0]}, and {spelt[1]}")


def _alike(one: Sequence[Sense], other: Sequence[Sense]) -> bool:
    """Whether two readings say the same: they end in one class, or in classes with kindred captions."""
    return one[-1].at == other[-1].at or akin(one[-1].caption, other[-1].caption)


def _overrides(index: Index, listed: Step, hidden: list[Step]) -> bool:
    return False
