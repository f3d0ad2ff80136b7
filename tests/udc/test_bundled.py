"""The bundled schedule, on worked examples (model-labelled) and on real numbers."""

from collections import Counter

import pytest

# The number, its verdict, parts that it has in this order, a problem ("-" for no citation-order warning), a suggestion.
EXAMPLES = [
    ("621.397.132.125", "licensed", "main 621.397.132.125", "", ""),
    ("622+669", "licensed", "main 622 + main 669", "", ""),
    ("622.341.1/2", "licensed", "", "", ""),
    ("622.341.1/.2", "licensed", "", "", ""),
    ("354.11/.86", "licensed", "", "", ""),
    ("658.512:004", "licensed", "main 658.512 + main 004", "", ""),
    ("622.341.1::338.124.4", "licensed", "", "", ""),
    ("[658.512.2:004]-051", "licensed", "general -051", "", ""),
    ("(410)", "licensed", "place (410)", "", ""),
    ("=112.2", "licensed", "language =112.2", "", ""),
    ("(410)622.33", "licensed", "place (410) + main 622.33", "", ""),
    ("622(410).33", "licensed", "main 622.33", "", ""),
    ("347.78(81)1", "licensed", "main 347.781", "", ""),
    ('62(410.197)2"17"', "licensed", "main 622", "", ""),
    ("5(05.035.22)", "licensed", "main 5 + form (05) + special .035.22", "", ""),
    ("622.341.1(=1.410)", "licensed", "ethnic (=1.410)", "", ""),
    ("622.341.1*Fe2O3", "licensed", "foreign *Fe2O3", "", ""),
    ("622.341.1GOE", "licensed", "alphabetic GOE", "", ""),
    ("622.341.1-057.2", "licensed", "general -057.2", "", ""),
    ("622.341.1-78", "licensed", "special -78", "", ""),
    ("622.341.1.03", "licensed", "main 622.341.1 + special .03", "", ""),
    (
        '622.341.1\'17.002.67"18"(430)=112.2',
        "licensed",
        'main 622.341.1 + special \'17 + viewpoint .002.67 + time "18" + place (430) + language =112.2',
        "-",
        "",
    ),
    ('622(410.197)"17"', "licensed", "", "citation-order", '622"17"(410.197)'),
    ("622“17”(410.197)", "licensed", 'time "17" + place (410.197)', "-", ""),
    ("621.227.1.018", "licensed", "main 621.227.1 + special .018", "", ""),
    ("621.311.016.2", "licensed", "main 621.311 + special .016.2", "", ""),
    ("666.21.03", "licensed", "main 666.21 + special .03", "", ""),
    ("669.05", "licensed", "main 669.05", "", ""),
    ("611.21", "licensed", "main 611.21", "", ""),
    ("611.813", "licensed", "main 611.813", "", ""),
    ("821.134.3(81)-1", "licensed", "main 821.134.3 + place (81) + special -1", "", ""),
    ("81`246.2", "licensed|unverified", "special '246.2", "", ""),
    ("364 : 658", "licensed", "main 364 + main 658", "", ""),
    ("(44+460)", "licensed", "place (44) + place (460)", "", ""),
    ("347.78-78", "unlicensed", "", "scope", ""),
    ("94'17", "unlicensed", "", "scope", ""),
    ("42", "unlicensed", "", "unassigned", ""),
    ("669/622", "unlicensed", "", "span", ""),
    ("-057.2", "malformed", "", "dependent-alone", ""),
    ("*Fe2O3", "malformed", "", "dependent-alone", ""),
    (".018", "malformed", "", "dependent-alone", ""),
    ("62138233332", "malformed", "", "punctuation", "621.382.333.32"),
    ("622(430", "malformed", "", "syntax", "622(430)"),
    ("622.341.1:", "malformed", "", "syntax", "622.341.1"),
]


@pytest.fixture(scope="module")
def results(udc):
    return {result.input: result for result in udc.check_many(example[0] for example in EXAMPLES)}


@pytest.mark.parametrize(("number", "verdict", "parts", "problem", "suggestion"), EXAMPLES)
def test_worked_example(results, number, verdict, parts, problem, suggestion):
    result = results[number]
    remaining = iter(f"{part.table} {part.notation}" for part in result.parts)
    codes = {each.code for each in result.problems}
    assert result.verdict in verdict.split("|")
    assert all(part in remaining for part in parts.split(" + ") if part)
    assert "citation-order" not in codes if problem == "-" else not problem or problem in codes
    assert not suggestion or suggestion in result.suggestions


def numbers(shared, name):
    lines = (shared / "data" / "numbers" / name).read_text(encoding="utf-8").splitlines()
    return [line.split("\t")[0] for line in lines[1:]]


def test_none_of_the_editors_examples_is_accused(udc, shared):
    results = udc.check_many(numbers(shared, "udc-summary-examples.tsv"))
    assert len(results) > 250
    assert [result.input for result in results if result.fails()] == []


def test_few_real_numbers_are_malformed(udc, shared):
    verdicts = Counter(result.verdict for result in udc.check_many(numbers(shared, "udc-real.tsv")[::5]))
    assert verdicts["malformed"] <= 0.05 * verdicts.total()
