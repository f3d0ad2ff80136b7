"""The record as a witness, on the bundled schedule. The expected results are model-labelled."""

import pytest

from synth.audit.witness import Witness
from synth.audit.witness.gazetteer import Gazetteer
from synth.audit.witness.names import names_in, table
from synth.check import checker_for
from synth.formats.fields import Heading, Subjects
from synth.schedule.store import Store


@pytest.fixture(scope="module")
def examine():
    checker = checker_for(Store.open("ddc23"))
    witness = Witness(checker)

    def examine(number, subjects, title=""):
        (result,) = witness.examine([(checker.check([number])[0], subjects, title)])
        return result, [problem for problem in result.problems if problem.code == "record-mismatch"]

    return examine


def about(*places, **rest):
    return Subjects([Heading("topic", "Reading", [("place", place) for place in places])], **rest)


def during(time):
    return Subjects([Heading("topic", "Women", [("time", time)])])


@pytest.mark.parametrize(
    ("number", "subjects", "meant"),
    [
        ("372.40949", Subjects(areas=["u-at"]), "372.40994"),
        ("372.40949", about("Australia"), "372.40994"),
        ("372.40937", about("United States"), "372.40973"),
        ("372.409749", about("California", areas=["n-us"]), "372.409794"),
        ("372.40914", about("Great Britain"), "372.40941"),
        ("372.40925", about("Japan"), "372.40952"),
        ("372.40944", about("Deutschland"), "372.40943"),
        ("372.409421", about("London (Ont.)"), None),
        ("327.73015", Subjects(areas=["n-us", "a-cc"]), "327.73051"),
        ("945", about("India"), "954"),
        ("305.409033", during("19th century"), "305.409034"),
        ("943.086", during("1789-1815"), "943.06"),
        ("433.41", Subjects(languages=["ger", "ita"]), "433.51"),
        ("843.914", Subjects(languages=["eng"], original_languages=["ger"]), "833.914"),
    ],
)
def test_a_contradiction_is_found_and_the_number_that_agrees_is_offered(examine, number, subjects, meant):
    result, (problem,) = examine(number, subjects)
    assert (problem.severity, result.repair) == ("warning", None)
    assert meant is None or result.suggestions[0] == meant


@pytest.mark.parametrize(
    ("number", "subjects"),
    [
        ("372.4094", about("France")),
        ("372.4094436", about("France")),
        ("372.409794", Subjects(areas=["n-us"])),
        ("372.40973", about("Hawaii")),
        ("372.409421", Subjects(areas=["e-uk"])),
        ("372.409414", about("Scotland")),
        ("372.40956", about("Egypt")),
        ("372.40945", about("Alps")),
        ("372.40976", about("Southern States")),
        ("937", about("Italy")),
        ("372.4091732", about("Japan")),
        ("372.409758", about("Georgia")),
        ("372.40944", about("Nowhere that is listed")),
        ("327.73051", about("China")),
        ("940.53", about("Japan")),
        ("305.40904", during("1945-")),
        ("823.914", during("19th century")),
        ("843.914", Subjects(languages=["eng"])),
        ("372.6541", Subjects(languages=["eng"])),
        ("372.40949", None),
    ],
)
def test_what_is_broader_narrower_or_unknown_is_no_contradiction(examine, number, subjects):
    assert examine(number, subjects)[1] == []


def test_the_warning_names_both_places_and_marks_the_digits_as_typed(examine):
    _, (problem,) = examine("j372.4/0944", about("Australia"))
    assert "j372.4/0944"[slice(*problem.span)] == "44"
    assert "France" in problem.message
    assert "Australia" in problem.message


def test_a_title_can_bear_a_number_out(examine):
    assert examine("372.40944", about("Australia"), "What French schools can teach us")[1] == []


def test_every_code_names_a_class_of_the_bundled_schedule():
    gazetteer = Gazetteer(Store.open("ddc23").compiled("ddc names", names_in))
    assert [code for code in table("areas") if not gazetteer.area(code)[1]] == []
    assert [code for code in table("languages") if not gazetteer.language_coded(code)[1]] == []


def test_no_swap_changes_the_subject_to_find_a_place(examine):
    result, problems = examine("381.4564130941", about("Great Britain"))  # 641.3 is food, and 643.1 is housing.
    assert (problems, result.suggestions) == ([], ("381.45641300941",))
