"""Worked examples from Dewey teaching texts and the editors' published examples, on the bundled schedules.

The expected results are model-labelled.
"""

import pytest

import synth

LICENSED = [
    ("ddc23", "155.95", "main 155.95"),
    ("ddc23", "746.92", "main 746.92"),
    ("ddc23", "150.5", "main 150 + T1 05"),
    ("ddc23", "577.05", "main 577 + T1 05"),
    ("ddc23", "598.84409794", "main 598.844 + T1 09 + T2 794"),
    ("ddc23", "372.40994", "main 372.4 + T1 09 + T2 94"),
    ("ddc23", "738.089951", "main 738 + T1 089 + T5 951"),
    ("ddc23", "372.0114", "main 372.011 + main 370.114"),
    ("ddc23", "372.7043", "main 372.7 + add 043"),
    ("ddc23", "510.3", "main 510 + T1 03"),
    ("ddc23", "572.028 4", "main 572 + T1 0284"),
    ("ddc23", "371.262083", "main 371.262 + T1 083"),
    ("ddc23", "508.09", "main 508 + T1 09"),
    ("ddc23", "703", "T1 03"),
    ("ddc23", "300.5", "main 300 + T1 05"),
    ("ddc23", "305", "main 305"),
    ("ddc23", "320.09", "main 320 + T1 09"),
    ("ddc23", "172.09", "main 172 + T1 09"),
    ("ddc23", "687.05", "main 687 + T1 05"),
    ("ddc23", "027.40688", "main 027.4 + T1 0688"),
    ("ddc23", "069.06045", "main 069 + T2 45"),
    ("ddc23", "513.071244", "main 513 + T1 0712 + T2 44"),
    ("ddc23", "338.7090 46", "main 338.7 + T1 09046"),
    ("ddc23", "791.3083 3", "main 791.3 + T1 0833"),
    ("ddc23", "647.940 71244", "main 647.94 + T1 0712 + T2 44"),
    ("ddc23", "929.094 403", "main 929 + T1 09 + T2 44 + T1 03"),
    ("ddc23", "725.094 40904", "main 725 + T1 09 + T2 44 + T1 0904"),
    ("ddc23", "745.025 444 1", "main 745 + T1 025 + T2 4441"),
    ("ddc21", "291.1013", "main 291.1 + T1 013"),
    ("ddc21", "380.145 687", "main 687"),
    ("ddc21", "380.14568705", "main 687 + T1 05"),
    ("ddc21", "687.027252", "T1 0272 + T2 52"),
    ("ddc21", "687.029472", "T1 0294 + T2 72"),
    ("ddc21", "510.9239162073", "T1 0923 + T5 9162 + T2 73"),
    ("ddc23", "616.0076", "main 616 + T1 076"),
    ("ddc23", "690.076", "main 690 + T1 076"),
    ("ddc23", "305.40941109033", "main 305.4 + T1 09 + T2 411 + T1 09033"),
    ("ddc23", "808.5102432422", "main 808.51 + T1 024 + main 324.22"),
    ("ddc23", "809.9335843712", "T2 43712"),
    ("ddc23", "470.143", ""),
    ("ddc23", "338.17318", "main 338.17 + main 633.18"),
    ("ddc23", "759.4", "main 759 + T2 44"),
    ("ddc23", "362.59253", "main 362.592 + add 5 + main 361.3"),
    ("ddc23", "781.62410763", "main 781.62 + T5 41 + T2 763"),
    ("ddc23", "791.43652", "main 791.436 + T3C 352"),
    ("ddc23", "823/.914", ""),
    ("ddc23", "433.21", "T4 3 + T6 21"),
    ("ddc23", "629.8'312", "main 629.8312"),
    ("ddc23", "j591.998", ""),
    ("ddc23", "510 s", "main 510"),
    ("ddc23", "355.031 M627 2012", "main 355.031"),
]
OTHERS = [
    ("ddc23", "610.090 33", "unlicensed", "zeros", "610.9033"),
    ("ddc23", "372.210071244", "unlicensed", "zeros", "372.21071244"),
    ("ddc23", "150.05", "unlicensed", "zeros", "150.5"),
    ("ddc23", "577.0503", "unlicensed", "second-subdivision", ""),
    ("ddc23", "372.494", "unlicensed|unverified", "", ""),
    ("ddc23", "371.90284", "unlicensed", "do-not-use", "371.9045"),
    ("ddc23", "007.5", "unlicensed", "unassigned", ""),
    ("ddc23", "291.1013", "unlicensed", "relocated", ""),
    ("ddc23", "372.409940", "malformed", "punctuation", "372.40994"),
    ("ddc23", "67101", "malformed", "punctuation", "671.01"),
    ("ddc23", "T1-05", "malformed", "dependent-alone", ""),
    ("ddc21", "510.7152", "unlicensed", "discontinued", "510.715"),
    ("ddc21", "510.2404", "unlicensed", "relocated", ""),
    ("ddc21", "203", "unlicensed", "relocated", "230.003"),
    ("ddc21", "687.016", "licensed", "optional", ""),
    ("ddc23", "338.9/009171/7 19", "licensed|unverified", "", ""),
    ("ddc23", "A823.4", "licensed|unverified", "", ""),
    ("ddc23", "4.019", "malformed", "punctuation", "004.019"),
    ("ddc23", "[Fic]", "skipped", "", ""),
    ("ddc23", "B", "skipped", "", ""),
    ("ddc23", "92", "skipped", "", ""),
    ("ddc23", "TL789.8.U5", "malformed|skipped", "", ""),
]


@pytest.mark.parametrize(("schedule", "number", "parts"), LICENSED)
def test_licensed(request, schedule, number, parts):
    result = request.getfixturevalue(schedule).check(number)
    found = iter(f"{part.table} {part.notation}" for part in result.parts)
    assert result.verdict == "licensed"
    assert all(part in found for part in parts.split(" + ") if part)


@pytest.mark.parametrize(("schedule", "number", "verdicts", "code", "repair"), OTHERS)
def test_others(request, schedule, number, verdicts, code, repair):
    result = request.getfixturevalue(schedule).check(number)
    assert result.verdict in verdicts.split("|")
    assert not code or code in [problem.code for problem in result.problems]
    assert not repair or repair in result.suggestions


def test_a_relocation_is_carried_through_what_was_built_on_it(ddc23):
    assert ddc23.check("380.14568705").suggestions[0] == "381.4568705"


@pytest.mark.parametrize(
    ("number", "repairs"),
    [
        ("320.005", ("320.05",)),  # Not 320.5, which is licensed but is another subject.
        ("300.05", ("300.5",)),
        ("616.05", ("616.005",)),
        ("778.53", ("777",)),  # Not 777.3, which has nothing to do with 778.53.
        ("510.7120973", ("510.71273", "510.712", "510.973")),
        ("687.016", ("016.687",)),
    ],
)
def test_a_repair_keeps_the_meaning(ddc23, number, repairs):
    assert ddc23.check(number).suggestions == repairs


def test_every_section_is_listed(ddc23):
    assert "unverified" not in {result.verdict for result in ddc23.check_many(f"{n:03}" for n in range(1000))}


@pytest.mark.parametrize(("name", "most"), [("ddc-22-23", 0.02), ("ddc-as-typed", 0.05)])
def test_real_numbers_are_seldom_accused(shared, name, most):
    rows = (shared / "data" / "numbers" / f"{name}.tsv").read_text(encoding="utf-8").splitlines()[1:]
    results = synth.load("ddc23").check_many(row.split("\t")[0] for row in rows)
    assert len(results) == len(rows)
    assert sum(result.verdict == "unlicensed" for result in results) <= most * len(rows)
