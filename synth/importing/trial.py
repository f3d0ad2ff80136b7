"""Trying a draft's rules with the real checker, before anything is written."""

import re
from collections.abc import Sequence

from synth.check import BATCH, Checker, checker_for
from synth.errors import ScheduleError
from synth.importing.draft import Class, Draft
from synth.result import Result
from synth.schedule.extend import extend
from synth.schedule.language import LineError, parse_note
from synth.schedule.model import Document, Entry, Header
from synth.schedule.store import Store

_FILE = "<import>"
_FAULT = re.compile(rf"{_FILE}:([0-9]+):[0-9]+: (.*)")


class Trial:
    """A draft laid over its base, if it has one. A rule that the compiler refuses is withdrawn as unconverted."""

    def __init__(self, draft: Draft, header: Header, base: Document | None) -> None:
        self.draft = draft
        self.header = header
        self.base = base
        if base:  # As the import's own edition sees it.
            entries = extend(base, Document(header, {})).entries
            self.base = Document(base.header._replace(edition=header.edition), entries)
        self.store: Store
        self._checker: Checker

    def inherited(self, notation: str) -> Entry | None:
        is_replaced = notation in self.draft.classes and "replace" in self.draft.classes[notation].rules
        return self.base.entries.get(notation) if self.base and not is_replaced else None

    def compile(self) -> None:
        """Take up the draft as it now stands."""
        while True:
            origins: list[tuple[Class, str]] = []
            own = Document(self.header, {n: _entry(listed, origins) for n, listed in self.draft.classes.items()})
            self.store = Store.of(extend(self.base, own) if self.base else own)
            try:
                self._checker = checker_for(self.store)
                self._checker.show("")
                return
            except ScheduleError as error:
                faults = {int(found[1]): found[2] for found in map(_FAULT.match, error.faults) if found}
                if not faults:
                    raise
            for line, reason in faults.items():
                listed, rule = origins[line]
                if rule:
                    listed.withdraw(rule, reason)
                else:
                    del self.draft.classes[listed.notation]
                    self.draft.report("skipped", listed.notation, reason, " ".join(listed.captions.values()))

    def check(self, numbers: Sequence[str]) -> dict[str, Result]:
        unique = list(dict.fromkeys(numbers))
        batches = (unique[start : start + BATCH] for start in range(0, len(unique), BATCH))
        return {n: r for batch in batches for n, r in zip(batch, self._checker.check(batch, repair=False), strict=True)}


def _entry(listed: Class, origins: list[tuple[Class, str]]) -> Entry:
    """A class with only the notes that rules read. Each line's number is its place in ``origins``."""
    line = len(origins)
    origins.append((listed, ""))
    notes = []
    for rule in list(listed.rules):
        try:
            notes.append(parse_note(rule)._replace(file=_FILE, line=len(origins)))
            origins.append((listed, rule))
        except LineError as error:
            listed.withdraw(rule, f"'{rule}' is not a rule: {error}")
    if listed.unconverted:
        notes.append(parse_note("unconverted: see the source"))
    return Entry(listed.notation, "", tuple(notes), _FILE, line)
