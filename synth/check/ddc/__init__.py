"""Checking Dewey numbers: read what was typed, propose readings, let the rules judge, and explain."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from operator import attrgetter

from synth import engine
from synth.check import Options
from synth.check.ddc.explain import history_of, problems_of
from synth.check.ddc.judge import Findings, bounded, propose
from synth.check.ddc.parts import Parts
from synth.check.ddc.slips import Diagnoser, Diagnosis
from synth.check.ddc.slips import words as slip_words
from synth.check.ddc.slips.survey import Survey
from synth.errors import SynthError
from synth.i18n import speaking
from synth.memory import paused_collection
from synth.notation.ddc import key_of, spell
from synth.notation.ddc import typed as ddc_typed
from synth.notation.ddc.typed import Typed
from synth.result import ClassView, Part, Problem, Result, Verdict
from synth.schedule.ddc.load import index_of
from synth.schedule.sentences import Sentences
from synth.schedule.store import Store

_MOST_SUGGESTIONS = 3
_ID, _UNDER_CHANGE = attrgetter("id"), attrgetter("listed.under_change")


class SchemeChecker:
    def __init__(self, store: Store, options: Options) -> None:
        self.index = index_of(store, options.language)
        self.store = store
        self.name = store.header.name
        self._language = options.language
        self._rules = engine.rules("ddc", options.rules)
        self._rules_folder = options.rules
        self.sentences = Sentences(store)
        self._parts = Parts(self.index, self.sentences)

    @paused_collection()
    def check(self, texts: Sequence[str], repair: bool = True) -> list[Result]:
        """Without ``repair`` there is no diagnosis either: no slip is named, and nothing is suggested."""
        with speaking(self._language):
            return [result for part in bounded(texts) for result in self._check(part, repair)]

    def _check(self, texts: Sequence[str], repair: bool) -> list[Result]:
        typed = [ddc_typed.read(text) for text in texts]
        numbers: dict[str, int] = {}
        positions = [numbers.setdefault(key_of(each.digits), len(numbers)) if each.digits else None for each in typed]
        for each in typed if repair and None in positions else ():
            for digits in _respelt(each):
                numbers.setdefault(key_of(digits), len(numbers))
        keys = list(numbers)
        findings = self.judge(keys)
        diagnoses = self._diagnoser.diagnose(keys, findings) if repair else {}
        results = []
        for text, each, number in zip(texts, typed, positions, strict=True):
            problems = tuple(Problem(*remark) for remark in each.remarks) if each.remarks else ()
            if number is not None:
                result = self._result(text, each, problems, keys[number], number, findings)
                results.append(self._diagnosed(result, each, diagnoses[number]) if number in diagnoses else result)
            else:
                respelt = map(key_of, _respelt(each)) if repair else ()
                meant = tuple(dict.fromkeys(spell(key) for key in respelt if numbers[key] in findings.licensed))
                verdict: Verdict = "skipped" if each.skipped else "malformed"
                result = Result(text, self.name, None, verdict, (), (), problems, meant[:_MOST_SUGGESTIONS])
                results.append(replace(result, repair=meant[0]) if each.certain and len(meant) == 1 else result)
        return results

    def judge(self, keys: Sequence[str], owners: bool = True) -> Findings:
        """The rules' findings on keys, without words or repairs."""
        return Findings(self.index, self._rules, keys, owners)

    def program(self, texts: Sequence[str]) -> str:
        keys = [key_of(typed.digits) for typed in map(ddc_typed.read, texts) if typed.digits]
        proposals = propose(self.index, keys)
        legend = [f"% number {number} is {spell(key)}" for number, key in enumerate(keys)]
        legend += sorted({f"% class {step.listed.id} is {step.listed.notation}" for step in proposals.steps})
        legend += sorted({f"% note {s.note.id} is '{s.note.licence.note}'" for s in proposals.steps if s.note})
        return engine.program(self._rules, "\n".join([*legend, proposals.facts()]))

    def show(self, notation: str) -> ClassView | None:
        from synth.check.ddc.show import show

        with speaking(self._language):
            return show(self.store, notation, self._language)

    def sort_key(self, text: str) -> str:
        from synth.notation.ddc.filing import sort_key

        try:
            return sort_key(text)
        except ValueError as error:
            raise SynthError(str(error)) from None

    @cached_property
    def _diagnoser(self) -> Diagnoser:
        own = self._rules_folder and (self._rules_folder / "slips").is_dir()
        survey = self.store.compiled("ddc survey", lambda _: Survey.of(self.index))
        return Diagnoser(self.index, survey, engine.rules("slips", self._rules_folder if own else None), self.judge)

    def _result(
        self, text: str, typed: Typed, problems: tuple[Problem, ...], key: str, number: int, findings: Findings
    ) -> Result:
        """The result for a well-formed number."""
        reading = findings.reading(number)
        parts = self._parts.of(reading)
        licensed = findings.licensed.get(number, ())
        alternatives = self._alternatives(findings, number, parts) if len(licensed) > 1 else ()
        if not licensed or (findings.optional and not findings.optional.isdisjoint(map(_ID, reading))):
            problems = (*problems_of(typed, findings, number, reading, self.sentences), *problems)
        if any(map(_UNDER_CHANGE, reading)):
            problems = (*problems, *history_of(typed, reading, self.index))
        return Result(text, self.name, spell(key), findings.verdict(number), parts, alternatives, problems)

    def _alternatives(self, findings: Findings, number: int, parts: tuple[Part, ...]) -> tuple[tuple[Part, ...], ...]:
        """The other licensed readings. Two routes that name the same parts are one reading."""
        found: dict[tuple[tuple[str, str], ...], tuple[Part, ...]] = {}
        ends = sorted(findings.licensed[number], key=lambda step: step.id)
        others = (self._parts.of(step.chain()) for step in ends)
        for reading in (parts, *others):
            found.setdefault(tuple((part.table, part.notation) for part in reading), reading)
        return tuple(found.values())[1:]

    def _diagnosed(self, result: Result, typed: Typed, diagnosis: Diagnosis) -> Result:
        """Errors come first, then the slip. A slip that stands replaces a mere doubt about the zeros.

        A second standard subdivision is not spoken of if, with the right zeros, a note allows it.
        """
        allowed = "second-subdivision" if diagnosis.slip == "zeros" and _has(result, "zeros") else None
        errors = [each for each in result.problems if each.severity == "error" and each.code != allowed]
        others = [each for each in result.problems if each.severity != "error"]
        found = list(slip_words.problems_of(typed, diagnosis, self.index.connectors, self.sentences))
        if diagnosis.slip in ("zeros", "table_zeros") and _has(result, "zeros"):
            found = []
        elif diagnosis.slip:
            others = [each for each in others if each.code != "zeros"]
        numbers = tuple(dict.fromkeys(spell(offer.key) for offer in diagnosis.offers))[:_MOST_SUGGESTIONS]
        safe = numbers[0] if diagnosis.safe else None
        return replace(result, problems=(*errors, *found, *others), suggestions=numbers, repair=safe)


def _has(result: Result, code: str) -> bool:
    return any(each.code == code for each in result.problems)


def _respelt(typed: Typed) -> list[str]:
    return [digits for number in typed.respellings if not (digits := number.replace(".", ""))[3:].endswith("0")]
