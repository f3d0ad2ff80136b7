"""The schedules of an audit, and which of them a number is checked against."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from synth.check import Checker, Options, checker_for
from synth.formats.fields import Context
from synth.notation.scheme import default_schedule
from synth.result import Part, Problem, Result
from synth.schedule.locate import bundled_names
from synth.schedule.model import STATUS_KINDS
from synth.schedule.store import Store

_DEFAULTS = {"ddc": "ddc23", "udc": "udc"}


class Question(NamedTuple):
    """One thing to ask of a checker."""

    schedule: str
    text: str
    table: bool = False


class Choice(NamedTuple):
    schedule: str
    foreign: bool
    """Whether the number was assigned under other rules than this schedule's."""


class Shelf:
    """The bundled schedules, and the one that the user names, which takes the place of its own edition."""

    def __init__(self, named: str | None, options: Options) -> None:
        self.named, self.options = named, options
        self._stores: dict[str, Store] = {}
        self._checkers: dict[str, Checker] = {}
        self._choices: dict[Context, Choice] = {}
        self.scheme = "" if named is None else self.store(named).header.scheme

    def store(self, name: str) -> Store:
        if name not in self._stores:
            self._stores[name] = Store.open(name)
        return self._stores[name]

    def checker(self, name: str) -> Checker:
        if name not in self._checkers:
            self._checkers[name] = checker_for(self.store(name), self.options)
        return self._checkers[name]

    def caption(self, name: str, main_class: str) -> str:
        language = self.options.language
        captions = self.store(name).compiled(
            f"main class captions {language}",
            lambda document: {n: entry.caption_in(language) for n, entry in document.entries.items() if len(n) <= 3},
        )
        return captions.get(main_class, "")

    def choose(self, text: str, context: Context) -> Choice:
        if not context.scheme:
            return Choice(self.named or default_schedule(text), False)
        if context not in self._choices:
            self._choices[context] = self._choose(context)
        return self._choices[context]

    def _choose(self, context: Context) -> Choice:
        usual = self.named if self.named and self.scheme == context.scheme else _DEFAULTS[context.scheme]
        if context.abridged:
            return Choice(usual, True)
        if not context.edition or self.store(usual).header.edition in (context.edition, ""):
            return Choice(usual, False)
        exact = context.scheme + context.edition
        return Choice(exact, False) if exact in bundled_names() else Choice(usual, True)

    def answer(self, questions: Sequence[Question]) -> list[Result]:
        """One result for each question, from one call to each schedule's checker."""
        results = {question: self._look_up(question) for question in questions if question.table}
        for name in {question.schedule for question in questions}:
            asked = [question for question in questions if question.schedule == name and not question.table]
            results.update(zip(asked, self.checker(name).check([question.text for question in asked]), strict=True))
        return [results[question] for question in questions]

    def _look_up(self, question: Question) -> Result:
        """Table notation alone is not built, so all that can be said is whether the table lists it."""
        text, store = question.text, self.store(question.schedule)
        name, whole = store.header.name, (0, len(text))
        written = re.fullmatch(r"(T(?:[1-7]|3[ABC]))-([0-9]{1,50})", re.sub("[ /']", "", text))
        if not written:
            problem = Problem("syntax", "error", "$z names a table from 1 to 7, and $a has its digits", whole)
            return Result(text, name, None, "malformed", problems=(problem,))
        number = written[0]
        view = self.checker(question.schedule).show(number)
        part = Part(written[1], written[2], view.caption if view else "", bool(view), span=(0, len(number)))
        if not view:
            problems = [Problem("not-in-schedule", "info", f"{name} does not list {number}", whole)]
        else:
            entries = store.document.entries
            places = [at for at in (*(above.notation for above in view.broader), number) if at in entries]
            notes = [(at, note) for at in places for note in entries[at].of_kind(*STATUS_KINDS)]
            problems = [Problem(note.kind, "warning", f"{at}: {note.text}", whole) for at, note in notes]
        return Result(text, name, number, "unverified" if problems else "licensed", (part,), problems=tuple(problems))
