"""Whether a number is in use: from 008, the do-not-use reference in 253, and the history notes in 685."""

import re
from collections.abc import Sequence

from synth.formats.marc import Field
from synth.importing.ddc import numbers, wording

_Notes = Sequence[Field]


def rule(notes: _Notes, invalid: bool | None, optional: bool, caption: str) -> str:
    """The status note of a class, if it needs one. ``invalid`` is None if the record does not say."""
    if wording.UNASSIGNED.fullmatch(caption):
        return "unassigned"
    if invalid is not False:
        for field in notes:
            if field.tag == "685" and field.indicators[1] in "02" and (field.indicators[0] == "1" or invalid):
                if field.indicators[0] in "034" and (field.first("b") or not field.first("a")):
                    continue  # It tells where the number's topics came from, not where they went.
                if field.indicators[1] == "0":
                    return _with_targets("relocated", " to", [field]) + _edition(field)
                return _with_targets("discontinued", "; class in", [field]) + _edition(field)
        references = [field for field in notes if field.tag == "253" and field.indicators[0] == "1"]
        if invalid or any(map(_bars_the_whole_number, references)):
            return _with_targets("do not use", "; class in", references)
    if optional:
        preferred = [
            place
            for field in notes
            if field.tag in ("683", "253")
            for number in numbers.read(field).numbers
            if wording.PREFER.search(number.before[-30:]) and (place := numbers.place_or_none(number))
        ]
        return "optional" + (f"; prefer {preferred[0]}" if preferred else "")
    return ""


def since(notes: _Notes) -> str:
    """A number is new in an edition if all that its history says is that it was new, or expanded, then."""
    history = [field for field in notes if field.tag == "685"]
    editions = [re.match("[0-9]{1,2}", field.first("2")) for field in history]
    if history and all(editions) and all(field.indicators[0] == "0" for field in history):
        return f"since edition {min(int(found[0]) for found in editions if found)}"
    return ""


def _bars_the_whole_number(field: Field) -> bool:
    """Rather than one topic, as "do not use for atlases" does."""
    return not field.first("t") and not re.search(r"\b(?:for|für|pour|per|para|pentru)\b", field.first("i"))


def _with_targets(status: str, joiner: str, fields: _Notes) -> str:
    targets = dict.fromkeys(str(place) for field in fields for place in numbers.read(field).places("a"))
    return status + (f"{joiner} {', '.join(targets)}" if targets else "")


def _edition(field: Field) -> str:
    found = re.match("[0-9]{1,2}", field.first("2"))
    return f" in edition {found[0]}" if found else ""
