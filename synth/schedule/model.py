"""A schedule as written, before any scheme gives its notations a meaning."""

from typing import NamedTuple

FORMAT = 1
"""The newest version of the schedule language that this release reads."""

STATUS_KINDS = ("relocated", "discontinued", "do-not-use", "cancelled", "unassigned", "optional")
WITHDRAWN_KINDS = STATUS_KINDS[:-1]
"""The statuses of a number that is not in use."""
HISTORY_KINDS = (
    *("relocated", "discontinued", "cancelled", "since"),
    *("topic-relocated", "formerly", "split", "expanded", "reworded", "reused"),
)


class Source(NamedTuple):
    """Where one step of an add note takes its digits from."""

    kind: str
    """``span``, ``table`` (as instructed under) or ``period``."""
    notation: str = ""
    following: str = ""
    facet: str = ""


class Step(NamedTuple):
    sources: tuple[Source, ...]
    excepted: tuple[str, ...] = ()
    zeros: str = ""
    """Of a standard subdivision after this step: a count, ``none``, ``unknown``, or empty if unstated."""
    most_digits: int = 0
    """The most digits that this step may add, or 0 for any number."""
    required: bool = False
    """Whether a number that takes the step before must take this one too."""


class Note(NamedTuple):
    """One indented line.

    ``kind`` is the name of its rule in ``language.lark``, with hyphens. ``values`` holds its notations or words in
    the order written: for ``add`` the base if one is given, for ``zeros`` what ``Step.zeros`` holds, and for
    ``caption`` the language and the text.
    """

    kind: str
    text: str
    values: tuple[str, ...] = ()
    steps: tuple[Step, ...] = ()
    edition: int | None = None
    throughout: bool = False
    file: str = ""
    line: int = 0
    date: str = ""
    """When a change was made between editions: a year, with its month and day if they are known."""
    about: str = ""
    """The subject that the note names: a topic that moved, a former meaning, or whose subdivisions these are."""


class Entry(NamedTuple):
    """A class line with its notes. A Dewey notation is in canonical form, without brackets."""

    notation: str
    caption: str = ""
    notes: tuple[Note, ...] = ()
    file: str = ""
    line: int = 0

    def of_kind(self, *kinds: str) -> list[Note]:
        return [note for note in self.notes if note.kind in kinds] if self.notes else []

    def caption_in(self, language: str | None) -> str:
        """The caption in a language, or the main caption if there is none in it."""
        for note in reversed(self.notes):
            if note.kind == "caption" and note.values[0] == language:
                return note.values[1]
        return self.caption


class Header(NamedTuple):
    name: str
    scheme: str = ""
    edition: str = ""
    extends: str = ""
    title: str = ""
    author: str = ""
    rights: str = ""
    language: str = ""
    citation_order: str = ""


class Document(NamedTuple):
    """A whole schedule: its entries by notation, in the order written."""

    header: Header
    entries: dict[str, Entry]
