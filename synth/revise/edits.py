"""How the text of two schedules differs, entry by entry."""

import hashlib
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from synth.revise.captions import differs, plain_words, words_of
from synth.revise.change import Cause, Change
from synth.schedule.model import STATUS_KINDS, WITHDRAWN_KINDS, Entry, Note

WORD_KINDS = ("terms", "including", "note", "caption")
_HISTORY = ("topic-relocated", "split", "expanded", "reused", "reworded", "formerly")
"""These say which books move, and change no verdict."""
_UNDIGESTED = ("none-start-with-zero", "no-other-subdivisions", "caption-when-added")
"""A baseline stays in force though the schedule revised has gained such a note, for its proposal to drop."""
_NOT_COMPARED = ("example", "counter-example", "since", "collision-accepted")
_SCOPES = ("applies-to", "not-in")
_MOVES = ("class-moved", "class-removed")
_NOTHING = Entry("")


@dataclass(eq=False)
class Edit:
    """One entry that differs. A side that does not list it has None."""

    notation: str
    old: Entry | None
    new: Entry | None
    dropped: tuple[Note, ...]
    added: tuple[Note, ...]
    moved_to: str | None = None
    """Where its caption now stands, if it has left this entry for one other."""
    claimed_by: tuple[str, ...] = ()
    """If it has been removed, the classes that say that they were formerly here."""
    is_translated: bool = False
    """Whether the two captions are in different languages."""

    def says(self, *kinds: str) -> list[Note]:
        return [note for note in self.added if note.kind in kinds]

    @cached_property
    def departures(self) -> list[Note]:
        """The new notes that take some of its books elsewhere."""
        return self.says("topic-relocated", "split", "expanded") if self.old else []

    @cached_property
    def recaptioned(self) -> bool:
        """Whether its caption names another subject, or other years."""
        old, new = self.old, self.new
        if not (old and new and old.caption and new.caption) or self.is_translated:
            return False
        terms = [value for note in self.says("terms") for value in note.values]
        return differs(old.caption, new.caption, words_of(old), terms)

    @cached_property
    def rules(self) -> tuple[Note, ...]:
        """The notes that differ, less those that are only words."""
        return tuple(note for note in self.dropped + self.added if note.kind not in WORD_KINDS + _HISTORY)

    @property
    def reused(self) -> bool:
        """Whether the number stays in use, though its subject has gone elsewhere."""
        is_shown = self.moved_to and not self.departures and not self.says("reworded")
        return bool(
            (is_shown or (self.old and self.says("reused"))) and self.new and not self.new.of_kind(*STATUS_KINDS)
        )

    @property
    def is_doubtful(self) -> bool:
        """Whether the rules must be asked about its numbers, even where both schedules read them alike."""
        is_recast = self.recaptioned and not self.says("reworded")
        return bool(self.departures or self.reused or self.is_emptied or is_recast)

    @property
    def is_emptied(self) -> bool:
        """Whether it has been removed and its subject is elsewhere. Other entries may still imply its number."""
        return self.new is None and bool(self.successors)

    @property
    def matters(self) -> bool:
        """Whether it could change any number."""
        return not self.old or not self.new or bool(self.rules) or self.is_doubtful

    @property
    def successors(self) -> tuple[str, ...]:
        stated = [value for note in self.says(*STATUS_KINDS, "reused") for value in note.values]
        is_shown = self.moved_to and not self.departures and not self.says("reworded")
        return tuple(stated) or self.claimed_by or ((self.moved_to,) if self.moved_to and is_shown else ())

    @property
    def fate(self) -> str:
        """``gone`` or ``new``, if the class itself has left or come."""
        if self.new is None or (self.old and self.says(*WITHDRAWN_KINDS)) or self.reused:
            return "gone"
        return "" if self.old else "new"

    @property
    def former_caption(self) -> str:
        return (self.old and self.old.caption) or self.cause.caption

    @property
    def done(self) -> str:
        """What was done, in a few words."""
        if stated := self.says("split") or self.says(*STATUS_KINDS, "reused") + self.departures:
            return "; ".join(note.text for note in stated)
        if self.successors:
            return f"moved to {', '.join(self.successors)}" + "; its number is reused" * self.reused
        if not (self.old and self.new):
            return "added" if self.new else "removed"
        if self.recaptioned or (not self.rules and self.old.caption != self.new.caption):
            return f'now "{self.new.caption}"'
        added = [note.text for note in self.added if note in self.rules]
        return "; ".join(added or [f"without '{note.text}'" for note in self.rules]) or "its words have changed"

    @cached_property
    def cause(self) -> Cause:
        entry = self.new or self.old
        assert entry is not None
        where: Entry | Note = self.added[0] if self.added and self.old else entry
        dropped = [note.text for note in self.dropped if note in self.rules and note.kind not in _UNDIGESTED]
        added = [note.text for note in self.added if note in self.rules or note in self.departures]
        lines = [f"{bool(self.old)} {bool(self.new)} {self.reused}", *dropped, "", *added]
        if self.says("reused") or (self.recaptioned and not self.rules and not self.reused):
            lines += [entry.caption, *self.successors]
        digest = hashlib.sha256("\n".join(" ".join(line.split()) for line in lines).encode()).hexdigest()[:8]
        before, after = self._lines(self.old, self.new, self.dropped), self._lines(self.new, self.old, self.added)
        caption = entry.caption or (self.old or entry).caption
        return Cause(self.notation, caption, where.file, where.line, before, after, digest)

    def _lines(self, own: Entry | None, other: Entry | None, notes: Sequence[Note]) -> tuple[str, ...]:
        differs = own and (not other or own.caption != other.caption)
        heading = [f"{self.notation}  {own.caption}".rstrip()] if own and differs else []
        written = {note.line: note for note in reversed(notes) if note.kind == "split"}  # Not the status made of one.
        return (*heading, *(note.text for note in notes if written.get(note.line, note) is note))

    def changes(self) -> Iterator[Change]:
        successor = next(iter(self.successors), None)
        for kind, message in self._described():
            yield Change(kind, self.notation, successor if kind in _MOVES else None, self.cause, message)

    def _described(self) -> Iterator[tuple[str, str]]:
        old, new = self.old, self.new
        if old is None:
            yield "class-added", (new or _NOTHING).caption
        elif new is None:
            yield "class-removed", old.caption
        elif old.caption != new.caption:
            yield "class-recaptioned", f"{old.caption} → {new.caption}"
        if old and self.successors and not any(note.kind == "optional" for note in self.added):
            yield "class-moved", f"to {', '.join(self.successors)}"
        if old is None or new is None:
            return
        for family in dict.fromkeys(map(_family, self.dropped + self.added)):
            before, after = (
                "; ".join(n.text for n in notes if _family(n) == family) for notes in (self.dropped, self.added)
            )
            kind = "note-changed" if before and after else "note-removed" if before else "note-added"
            kind = {"scope": "scope-changed", "caption": "class-recaptioned"}.get(family, kind)
            yield kind, " → ".join(filter(None, (before, after)))


def edits_between(old: Mapping[str, Entry], new: Mapping[str, Entry], table_of: Callable[[str], str]) -> list[Edit]:
    """The entries that differ. A class moves only within the table that ``table_of`` names."""
    edits = []
    for notation in {**old, **new}:
        was, now = old.get(notation), new.get(notation)
        if was != now:
            dropped, added = _differing(was, now)
            if not was or not now or dropped or added or was.caption != now.caption:
                edits.append(Edit(notation, was, now, dropped, added))
    _find_moves(edits, old, table_of)
    removed = {edit.notation: edit for edit in edits if edit.new is None}
    for edit in edits:
        for former in (value for note in edit.says("formerly") for value in note.values if value in removed):
            removed[former].claimed_by += (edit.notation,)
    return edits


def _differing(old: Entry | None, new: Entry | None) -> tuple[tuple[Note, ...], tuple[Note, ...]]:
    # A translation that only one side has is no revision.
    languages = set.intersection(*({n.values[0] for n in (e or _NOTHING).of_kind("caption")} for e in (old, new)))
    before, after = (
        {
            note._replace(text="", file="", line=0): note
            for note in (entry or _NOTHING).notes
            if note.kind not in _NOT_COMPARED and (note.kind != "caption" or note.values[0] in languages)
        }
        for entry in (old, new)
    )
    kept = before.keys() & after.keys()
    for family in ("add", "status"):  # Among these, order decides which note prevails.
        orders = [[note for note in notes if note in kept and _family(note) == family] for notes in (before, after)]
        if orders[0] != orders[1]:
            kept -= set(orders[0])
    return tuple(before[n] for n in before if n not in kept), tuple(after[n] for n in after if n not in kept)


def _family(note: Note) -> str:
    if note.kind in STATUS_KINDS:
        return "status"
    return "scope" if note.kind in _SCOPES else "zeros" if note.kind == "subdivisions-at" else note.kind


def _find_moves(edits: list[Edit], old: Mapping[str, Entry], table_of: Callable[[str], str]) -> None:
    """A class has moved if a caption that it alone had now stands on just one other entry."""
    arrivals: dict[tuple[str, str], list[str]] = {}
    for edit in edits:
        if (caption := _subject(edit.new)) and caption != _subject(edit.old):
            arrivals.setdefault((table_of(edit.notation), caption), []).append(edit.notation)
    arrived = {caption for _, caption in arrivals}
    holders = Counter((table_of(n), caption) for n, e in old.items() if arrived and (caption := _subject(e)) in arrived)
    for edit in edits:
        key = table_of(edit.notation), _subject(edit.old)
        if holders[key] == 1 and len(arrivals.get(key, ())) == 1 and _subject(edit.new) != key[1]:
            edit.moved_to = arrivals[key][0]


def _subject(entry: Entry | None) -> str:
    """The caption of a class in use."""
    if entry is None or any(note.kind in STATUS_KINDS and note.kind != "optional" for note in entry.notes):
        return ""
    return plain_words(entry.caption)
