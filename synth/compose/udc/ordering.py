"""Putting what has been built in citation order."""

from collections.abc import Sequence

from synth.check import BATCH
from synth.check.udc import SchemeChecker
from synth.notation.udc.parser import parse
from synth.result import Result


def checked_in_order(checker: SchemeChecker, texts: Sequence[str]) -> list[Result]:
    """Numbers in the citation order in force, wherever that leaves each part its meaning."""
    results = [
        result for at in range(0, len(texts), BATCH) for result in checker.check(texts[at : at + BATCH], repair=False)
    ]
    astray = [each for each in results if any(problem.code == "citation-order" for problem in each.problems)]
    ordered = checker.check(checker.in_citation_order([each.number or "" for each in astray]), repair=False)
    better = {
        old.number: new
        for old, new in zip(astray, ordered, strict=True)
        if new.verdict == "licensed" and _meanings(old) == _meanings(new)
    }
    return [better.get(each.number, each) for each in results]


def in_order(checker: SchemeChecker, numbers: Sequence[str]) -> list[str]:
    """The same for licensed numbers in canonical form, without describing those that are in order already."""
    findings = checker.judge(map(parse, numbers))
    astray = [
        text
        for text, number in zip(numbers, findings.numbers, strict=True)
        if any(term in findings.ranks for _, term in number.terms)
    ]
    better = dict(zip(astray, checked_in_order(checker, astray), strict=True)) if astray else {}
    return [better[text].number or text if text in better else text for text in numbers]


def _meanings(result: Result) -> set[tuple[str, str, str]]:
    return {(part.table, part.notation, part.caption) for part in result.parts}
