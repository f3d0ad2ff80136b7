"""A diagnosis, put into a cataloguer's words."""

from collections.abc import Iterator

from synth.check.ddc.propose import Step
from synth.check.ddc.slips import Diagnosis, Offer
from synth.i18n import later, tr
from synth.notation.ddc import key_of, spell
from synth.notation.ddc.typed import Typed
from synth.result import Problem
from synth.schedule.ddc.index import SUBDIVISIONS
from synth.schedule.sentences import Sentences

_SLIPS = {
    "zeros": (
        "zeros",
        later("{before} seems to have the wrong number of zeros before the standard subdivision {part}"),
    ),
    "no_zero": ("zeros", later("the standard subdivision {part} seems to have lost its zero")),
    "table_zeros": ("zeros", later("there seems to be a zero too many or too few here")),
    "filler_kept": ("zeros", later("the final zeros of {base} are dropped before {part} is added")),
    "facet_left_out": ("missing-0", later("the 0 that goes before {part} seems to be left out")),
    "place_unannounced": ("missing-09", later("09 seems to be left out before the place {part}")),
    "people_unannounced": ("missing-089", later("089 seems to be left out before the ethnic or national group {part}")),
    "theme_unannounced": (
        "missing-09",
        later(
            "the theme {part} cannot follow a period directly: 09 goes between for criticism, or 080 for an anthology"
        ),
    ),
    "announced_twice": ("doubled-09", later("{way} is written twice before {part}")),
    "announced_after_subdivision": ("needless-09", later("{before} takes {part} directly, with no {way} between")),
    "announced_despite_note": ("needless-09", later("a note at {note} adds {part} directly, so {way} is not used")),
    "period_before_place": ("period-before-place", later("the place, {part}, goes before the period")),
    "general_period": (
        "wrong-period",
        later("{tail} is a period from Table 1, but the history of a place takes that place's own periods"),
    ),
    "national_period": (
        "wrong-period",
        later("the digits after {part} are a period of its history, but any other subject takes a period from Table 1"),
    ),
    "whole_number_added": (
        "whole-number-added",
        later("the whole of {part} seems to be added, but the note at {note} says: {says}"),
    ),
    "history_for_place": (
        "history-for-place",
        later("a history number seems to be added in place of {part} from Table 2"),
    ),
    "rounded": ("punctuation", later("a spreadsheet seems to have added the long run of zeros or nines")),
}
_ABSURD = {
    "repetition": ("repetition", later("{part} is added again by the same note, which says nothing new")),
    "uninhabited": ("implausible", later("the place here is {part}, which is unlikely for this subject")),
}


def problems_of(typed: Typed, diagnosis: Diagnosis, ways: dict[str, str], sentences: Sentences) -> Iterator[Problem]:
    key = key_of(typed.digits)
    if diagnosis.slip:
        yield _slip(typed, key, diagnosis.slip, diagnosis.offers[0], ways, sentences)
    for step, why in diagnosis.absurd[:1]:
        code, message = _ABSURD[why]
        start = len(key) - len(step.text) + len(step.source.strip)
        yield Problem(code, "warning", tr(message, part=_named(step)), typed.span(start, len(key) - step.after))


def _slip(typed: Typed, key: str, slip: str, offer: Offer, ways: dict[str, str], sentences: Sentences) -> Problem:
    code, message = _SLIPS[slip]
    tail = offer.repair.tail
    step = next((each for each in reversed(offer.reading) if len(each.text) == tail), offer.reading[-1])
    added = next((each for each in offer.reading if each.parent is step and step.only_bears), None)
    message = tr(
        message,
        part=f"{SUBDIVISIONS}-{added.base}" if added and step.zeros else _named(step),
        before=_named(step.parent) if step.parent else "",
        way=ways.get(step.listed.table, ""),
        note=step.note.licence.at if step.note else "",
        says=sentences.worded(step.note.licence, step.stage).sentence if step.note else "",
        base=key[:3],
        tail=key[-tail:],
    )
    message = tr("{problem}; {number} may be meant", problem=message, number=spell(offer.key))
    return Problem(code, "warning", message, typed.span(*_changed(key, offer)))


def _named(step: Step) -> str:
    return f"{step.listed.notation} ({step.listed.caption})" if step.listed.caption else step.listed.notation


def _changed(key: str, offer: Offer) -> tuple[int, int]:
    """The digits that a repair takes out or moves; or, if it only puts some in, the digits after those."""
    tail = min(offer.repair.tail - (offer.repair.kind in ("zeros", "no_zero")), len(key))
    if offer.repair.kind == "over_announced":
        return min(len(offer.key) - tail, len(key) - tail - 1), len(key) - tail
    return len(key) - tail, len(key)
