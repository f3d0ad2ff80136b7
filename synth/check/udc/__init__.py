"""Checking UDC numbers: parse, look the pieces up, let the rules judge, and explain."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace

from synth import engine
from synth.check import Options
from synth.check.udc.certain import is_only_repointed, keeps_meaning
from synth.check.udc.confusions import guesses
from synth.check.udc.explain import Explainer
from synth.check.udc.findings import Findings
from synth.check.udc.judge import Judge
from synth.check.udc.order import profile_facts
from synth.check.udc.parts import Parts
from synth.check.udc.propose import Number, Proposals
from synth.check.udc.repair import reordered, repairs
from synth.errors import SynthError
from synth.i18n import speaking, tr
from synth.memory import paused_collection
from synth.notation import udc
from synth.notation.udc import Compound, NotationError
from synth.notation.udc import filing as udc_filing
from synth.notation.udc.parser import parse
from synth.notation.udc.path import spell
from synth.notation.udc.typed import is_a_word, last_resorts, respellings, with_digits
from synth.result import ClassView, Problem, Result
from synth.schedule.sentences import Sentences
from synth.schedule.store import Store
from synth.schedule.udc.facts.statements import Statements
from synth.schedule.udc.index import Node
from synth.schedule.udc.load import index_of

_MOST_SUGGESTIONS = 3
_NEVER_MENDED = {"not-in-schedule", "reused"}


class SchemeChecker:
    def __init__(self, store: Store, options: Options) -> None:
        self.index = index_of(store, options.language)
        self._store = store
        self._name = store.header.name
        order = options.citation_order
        order = (store.header.citation_order or "standard") if order is None else order
        profile = profile_facts(order)
        self._order = "own" if "own" in profile else order.strip().lower()
        self._language = options.language
        self._sentences = Sentences(store)
        self.rules_folder = options.rules
        self.licensing = engine.rules("udc", options.rules)
        """The rules that decide a verdict, without any citation order."""
        self._rules = f"{self.licensing}\n%%%% The citation order\n\n{profile}\n"
        self._judge = Judge(self.index, self._rules)

    @paused_collection()
    def check(self, texts: Sequence[str], repair: bool = True) -> list[Result]:
        with speaking(self._language):
            return self._check(texts, repair)

    def _check(self, texts: Sequence[str], repair: bool) -> list[Result]:
        results: dict[str, Result] = {}
        compounds: dict[str, Compound] = {}
        tries: dict[str, list[str]] = {}
        for text in dict.fromkeys(texts):
            try:
                if is_a_word(text):
                    results[text] = self._skipped(text)
                else:
                    compounds[text] = parse(text)
            except NotationError as error:
                problem = Problem(error.code, "error", str(error), error.span)
                results[text] = Result(text, self._name, None, "malformed", problems=(problem,))
                if repair and error.code != "limit":
                    tries[text] = respellings(text)
        findings = self.judge(compounds.values())
        explainer = Explainer(self.index, findings, self._order, self._sentences)
        parts = Parts(findings, self._sentences)
        guessed: dict[str, list[str]] = {}
        for position, text in enumerate(compounds):
            result = results[text] = self._result(text, findings, position, explainer, parts)
            if repair and result.problems and result.number:
                number = findings.numbers[position]
                codes = {problem.code for problem in result.problems}
                if codes <= _NEVER_MENDED:
                    continue
                if found := repairs(findings, number):
                    tries[text] = found
                if "wrong-sign" in codes or "unassigned" in codes:
                    guessed[text] = list(guesses(self.index, findings, number))
                elif "scope" in codes:
                    tries[text] = [*guesses(self.index, findings, number), *found]
        for text, found in self._ordered(guessed).items() if guessed else ():
            tries[text] = [*found, *tries.get(text, ())]
        if tries:
            self._add_suggestions(results, tries, findings, dict(zip(compounds, findings.numbers, strict=True)))
        if repair:
            results |= self._with_digits(results)
        return [results[text] for text in texts]

    def _with_digits(self, results: dict[str, Result]) -> dict[str, Result]:
        """A letter typed for a digit reads as a name. So nothing is repaired unasked, and the digit is tried."""
        lettered = {text: found for text in results if (found := with_digits(text))}
        tried = self._check([digits for digits, _ in lettered.values()], False) if lettered else []
        changed = {}
        for (text, (_, span)), meant in zip(lettered.items(), tried, strict=True):
            result = changed[text] = replace(results[text], repair=None)
            if meant.number and meant.verdict == "licensed":
                message = tr("a letter seems to stand in place of a digit")
                message = tr("{problem}; {number} may be meant", problem=message, number=meant.number)
                problems = (*result.problems, Problem("punctuation", "warning", message, span))
                changed[text] = replace(result, problems=problems, suggestions=(meant.number,))
        return changed

    def judge(self, compounds: Iterable[Compound]) -> Findings:
        """The rules' findings on parsed numbers, without words or repairs."""
        return self._judge.findings(compounds)

    def in_citation_order(self, texts: Sequence[str]) -> list[str]:
        """Each number with its auxiliaries in the order in force. Raises NotationError if one is not readable."""
        findings = self.judge(map(parse, texts))
        return [udc.write(reordered(findings, number)) for number in findings.numbers]

    def program(self, texts: Sequence[str]) -> str:
        compounds = list(_readable(texts).values())
        proposals = Proposals(self.index, Statements())
        numbers = list(map(proposals.state, compounds))
        legend = [f"% number {number} is {udc.write(compound)}" for number, compound in enumerate(compounds)]
        for path, found in proposals.classes.by_path.items():
            legend.append(f"% class {found.id} is {found.node.notation if found.node else spell(path)}")
        return engine.program(self._rules, "\n".join([*legend, "explained.", *proposals.facts(numbers)]))

    def show(self, notation: str) -> ClassView | None:
        from synth.check.udc.show import show

        with speaking(self._language):
            return show(self._store, self.index, self._judge, notation)

    def sort_key(self, text: str) -> str:
        try:
            return udc_filing.sort_key(text)
        except ValueError as error:
            raise SynthError(str(error)) from None

    def _own_caption(self, node: Node) -> str:
        return (
            index_of(self._store.plain, None).nodes.get(str(node.range), node).caption
            if self._language
            else node.caption
        )

    def _skipped(self, text: str) -> Result:
        message = (
            tr("this is a shelf mark or a word, not a class number") if text.strip() else tr("there is nothing here")
        )
        problem = Problem("not-a-number", "info", message, (0, len(text)))
        return Result(text, self._name, None, "skipped", problems=(problem,))

    def _result(self, text: str, findings: Findings, position: int, explainer: Explainer, parts: Parts) -> Result:
        number, verdict = findings.numbers[position], findings.verdicts[position]
        problems = explainer.problems(position)
        if verdict == "malformed":
            return Result(text, self._name, None, verdict, problems=problems)
        canonical = udc.write(number.compound)
        compound = number.compound if canonical == text else parse(canonical)
        preferred, alternatives = parts.readings(number, compound)
        return Result(text, self._name, canonical, verdict, preferred, alternatives, problems)

    def _ordered(self, guessed: dict[str, list[str]]) -> dict[str, list[str]]:
        """The guesses in citation order, since an auxiliary with other signs has another place."""
        readable = list(_readable(each for found in guessed.values() for each in found))
        ordered = dict(zip(readable, self.in_citation_order(readable), strict=True))
        return {text: [ordered[each] for each in found if each in ordered] for text, found in guessed.items() if found}

    def _add_suggestions(
        self, results: dict[str, Result], tries: dict[str, list[str]], before: Findings, numbers: dict[str, Number]
    ) -> None:
        resorts = {text: last_resorts(text) for text in tries if text not in numbers}
        compounds = _readable(text for found in (*tries.values(), *resorts.values()) for text in found)
        after = self.judge(compounds.values())
        licensed = {text: after.numbers[at] for at, text in enumerate(compounds) if after.verdicts[at] == "licensed"}
        for text, found in tries.items():
            passed = [each for each in found if each in licensed] or filter(licensed.get, resorts.get(text, ()))
            mended = {udc.write(licensed[each].compound): licensed[each] for each in passed}
            mended.pop(results[text].number or "", None)
            if not mended:
                continue
            best = next(iter(mended))
            if text in numbers:
                certain = keeps_meaning(before, numbers[text], after, mended[best], self._own_caption)
            else:
                certain = len(found) == 1 and is_only_repointed(text, best)
            suggestions = tuple(mended)[:_MOST_SUGGESTIONS]
            results[text] = replace(results[text], suggestions=suggestions, repair=best if certain else None)


def _readable(texts: Iterable[str]) -> dict[str, Compound]:
    compounds = {}
    for text in dict.fromkeys(texts):
        with suppress(NotationError):
            compounds[text] = parse(text)
    return compounds
