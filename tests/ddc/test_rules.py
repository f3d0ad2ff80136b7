"""Each rule of number building, on a small made-up schedule."""

import shutil
import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

import synth
from synth.check import Options, checker_for
from synth.files import bundled
from synth.schedule.store import Store


def named(parts):
    return " + ".join(f"{part.table} {part.notation}" for part in parts)


def errors(result):
    return [problem.code for problem in result.problems if problem.severity == "error"]


@pytest.mark.parametrize(
    ("number", "parts"),
    [
        ("150", "main 150"),
        ("150.5", "main 150 + T1 05"),
        ("105", "main 100 + T1 05"),
        ("577.05", "main 577 + T1 05"),
        ("300.5", "main 300 + T1 05"),
        ("305", "main 305"),
        ("616.005", "main 616 + T1 05"),
        ("620.005", "main 620 + T1 05"),
        ("230.003", "main 230 + T1 03"),
        ("340.75", "main 340 + T1 05"),
        ("470.05", "main 470 + T1 05"),
        ("470.5", "main 470 + T1 05"),
        ("577.0944", "main 577 + T1 09 + T2 44"),
        ("577.094403", "main 577 + T1 09 + T2 44 + T1 03"),
        ("577.0405", "main 577 + T1 04 + T1 05"),
        ("577.089951073", "main 577 + T1 089 + T5 951 + T2 73"),
        ("577.02415", "main 577 + T1 024 + main 150"),
        ("016.616005", "main 016 + main 616 + T1 05"),
        ("016.338173180944", "main 016 + main 338.17 + main 633.18 + T1 09 + T2 44"),
        ("327.43044", "main 327 + T2 43 + T2 44"),
        ("327.43005", "main 327 + T2 43 + T1 05"),
        ("327.4304405", "main 327 + T2 43 + T2 44 + T1 05"),
        ("016.32743044", "main 016 + main 327 + T2 43 + T2 44"),
        ("380.1730005", "main 380 + T2 73 + T1 05"),
        ("759.4", "main 759 + T2 44"),
        ("616.1206", "main 616.12 + add 06"),
        ("616.12075", "main 616.12 + add 07 + main 616.075"),
        ("616.12005", "main 616.12 + T1 05"),
        ("616.120605", "main 616.12 + add 06 + T1 05"),
        ("823.914", "main 820 + T3A 3 + add 914"),
        ("016.823914", "main 016 + main 820 + T3A 3 + add 914"),
        ("940", "main 940"),
        ("943", "main 900 + T2 43"),
        ("943.005", "main 900 + T2 43 + T1 05"),
        ("943.087", "main 943.087"),
        ("943.5087092", "main 900 + T2 435 + main 943.087 + T1 092"),
    ],
)
def test_licensed(small, number, parts):
    result = small.check(number)
    assert (result.verdict, named(result.parts), result.problems) == ("licensed", parts, ())
    assert "".join(number[slice(*part.span)] for part in result.parts) == number


@pytest.mark.parametrize(
    ("number", "code", "marked", "repair"),
    [
        ("150.05", "zeros", "0.0", "150.5"),
        ("577.005", "zeros", "00", "577.05"),
        ("616.0005", "zeros", "000", "616.005"),
        ("327.430005", "zeros", "000", "327.43005"),
        ("616.120005", "zeros", "000", "616.12005"),
        ("016.577005", "zeros", "00", "016.57705"),
        ("577.0503", "second-subdivision", "03", "577.03"),
        ("577.0305", "second-subdivision", "05", "577.03"),
        ("577.050944", "second-subdivision", "09", "577.094405"),
        ("000.5", "do-not-use", "00.5", "000"),
        ("371.90284", "do-not-use", "371.90284", "371.9045"),
        ("291.11", "relocated", "291.1", "201.3"),
        ("291.12", "relocated", "291.12", "201.32"),
        ("943.0089951", "do-not-use", "0089", None),
        ("291.10944", "relocated", "291.1", "201.30944"),
        ("016.2911", "relocated", "2911", "016.2013"),
        ("577.07153", "discontinued", "07153", "577.0715"),
        ("338.1735", "scope", "35", "338.17"),
        ("007.5", "unassigned", "007", None),
        ("161.2", "not-in-schedule", "2", None),
        ("161.7", "not-in-schedule", "7", "161.097"),
        ("161.44", "not-in-schedule", "44", "161.0944"),
        ("161.944", "not-in-schedule", "944", "161.0944"),
    ],
)
def test_unlicensed(small, number, code, marked, repair):
    result = small.check(number)
    assert (result.verdict, errors(result)) == ("unlicensed", [code])
    assert number[slice(*result.problems[0].span)] == marked
    assert result.suggestions[:1] == ((repair,) if repair else ())


@pytest.mark.parametrize(
    ("number", "derived"),
    [
        ("577.3", "main 577"),
        ("577.0945", "main 577 + T1 09 + T2 4"),
        ("616.05", "main 616"),  # Too few zeros, or a class that is not listed.
        ("230.001", "main 230"),  # Outside a partial span.
        ("340.5", "main 340"),
        ("155.05", "main 155"),
        ("162.7", "main 162"),  # An unconverted note might allow it.
        ("162.005", "main 162"),
        ("701.16", "main 701.1"),  # A listed class owns its digits, so this is not 700 + T1-016.
        ("616.120606", "main 616.12 + add 06"),  # A built class does not inherit the add table again.
        ("338.174", "main 338.17"),
        ("944.04", "main 900 + T2 44"),  # France has no periods here.
        ("577.05031", "main 577 + T1 05"),  # The faulty reading does not explain every digit.
        ("106", "main 100"),
        ("444", ""),
    ],
)
def test_unverified(small, number, derived):
    result = small.check(number)
    assert (result.verdict, named(result.parts), errors(result)) == ("unverified", derived, [])
    assert "not-in-schedule" in [problem.code for problem in result.problems]


def test_too_few_zeros_are_doubted_and_repaired(small):
    result = small.check("616.05")
    assert (result.problems[0].code, result.problems[0].severity) == ("zeros", "warning")
    assert result.suggestions == ("616.005",)


def test_an_optional_number_is_licensed_with_a_warning(small):
    result = small.check("577.016")
    assert result.verdict == "licensed"
    assert [(problem.code, problem.severity) for problem in result.problems] == [("optional", "warning")]
    assert result.suggestions[0] == "016.577"


def test_every_reading_is_found(write_schedule):
    schedule = synth.load(
        write_schedule("""
        T1-05  Serials
        T2-5  Asia
        500  Science
            add to 500.1 0 + T2-1-9
        500.1  Nature
        """)
    )
    result = schedule.check("500.105")
    assert named(result.parts) == "main 500 + T2 5"
    assert [named(parts) for parts in result.alternatives] == ["main 500.1 + T1 05"]


def test_an_add_table_owns_the_digits_that_it_lists(write_schedule):
    schedule = synth.load(
        write_schedule("""
        T1-05  Serials
        T1-09  History
        T1-092  Biography
        500  Science
            add as instructed under 500
        500:09  Criticism
        """)
    )
    assert [result.verdict for result in schedule.check_many(["505", "509", "509.2"])] == [
        "licensed",
        "licensed",
        "unverified",
    ]


def test_each_step_names_its_note(small):
    licences = [part.licence and part.licence.at for part in small.check("616.00944").parts]
    assert licences == [None, "616", "T1-093-099"]


def test_a_note_that_refers_to_itself_ends(write_schedule):
    schedule = synth.load(write_schedule("500  Loop\n    add the numbers following 5 in 500-599\n510  Out"))
    assert [result.verdict for result in schedule.check_many(["510", "555.5"])] == ["licensed", "unverified"]


def test_chained_additions_have_a_limit(small):
    assert small.check("016." + "016" * 14 + "577").verdict == "licensed"
    result = small.check("016." + "016" * 100 + "577")
    assert (result.verdict, result.problems[0].code) == ("unverified", "limit")


def test_many_readings_have_a_limit(write_schedule):
    schedule = synth.load(write_schedule("111  Twice\n    add 001-999\n    add 100-199, then 001-999"))
    assert schedule.check("111." + "111" * 60 + "2").problems[0].code == "limit"


@pytest.mark.parametrize(
    ("file", "head", "number"),
    [
        ("subdivisions.lp", "permitted(Step) :- fits(Step), not withdrawn(Step).", "577.05"),
        ("steps.lp", "number_by_itself(Step) :- takes(Step, Class), not heading(Class), not built(Class).", "577"),
        ("add_notes.lp", "note_in_force(Class, Note) :- add_note(Class, Note).", "759.4"),
    ],
)
def test_the_solver_is_the_only_judge(small, small_path, tmp_path, file, head, number):
    rules = shutil.copytree(bundled("rules"), tmp_path / "rules")
    text = (rules / "ddc" / file).read_text()
    assert head in text
    (rules / "ddc" / file).write_text(text.replace(head, ""))
    assert small.check(number).verdict == "licensed"
    assert checker_for(Store.open(small_path), Options(rules=rules)).check([number])[0].verdict == "unverified"


def test_stock_clingo_runs_the_shown_program(command, small_path):
    program = command("check", "--schedule", small_path, "--show-asp", "577.05", "577.005").out
    solved = subprocess.run([sys.executable, "-m", "clingo"], input=program, capture_output=True, text=True)
    assert "licensed(0," in solved.stdout
    assert "verdict(1,unlicensed)" in solved.stdout
    assert solved.stderr == ""


BASES = st.sampled_from(["016.", "150.", "327.", "577.", "616.12", "943.", "291.", "161.", "823."])
NUMBERS = st.builds(str.__add__, BASES, st.text("00001345789", max_size=8))


@given(st.lists(NUMBERS, max_size=12))
def test_a_number_is_judged_alike_alone_and_in_a_batch_and_its_repairs_are_licensed(small, numbers):
    results = small.check_many(numbers)
    assert results[:2] == [small.check(number) for number in numbers[:2]]
    assert all((result.verdict in ("unlicensed", "malformed")) == bool(errors(result)) for result in results)
    repairs = small.check_many(number for result in results for number in result.suggestions)
    assert all(result.verdict == "licensed" for result in repairs)
