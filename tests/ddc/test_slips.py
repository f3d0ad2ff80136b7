"""Diagnosis on the bundled schedule. The expected results are model-labelled."""

import pytest

import synth
from synth.check import checker_for
from synth.check.ddc.places import countries
from synth.schedule.ddc.load import index_of
from synth.schedule.store import Store


def codes(result):
    return [problem.code for problem in result.problems if problem.severity != "info"]


@pytest.mark.parametrize(
    ("number", "code", "meant", "safe"),
    [
        ("150.05", "zeros", "150.5", True),
        ("720.0943", "zeros", "720.943", True),
        ("616.092", "zeros", "616.0092", False),
        ("322.4273", "missing-09", "322.420973", False),
        ("363.69794", "missing-09", "363.6909794", False),
        ("823.914358", "missing-09", "823.91409358", False),
        ("305.2356872", "missing-089", "305.2350896872", False),
        ("327.7351", "missing-0", "327.73051", False),
        ("372.4090994", "doubled-09", "372.40994", True),
        ("510.7120973", "needless-09", "510.71273", True),
        ("550.94", "do-not-use", "554", True),
        ("305.4090340941", "period-before-place", "305.4094109034", False),
        ("338.1763318", "whole-number-added", "338.17318", False),
        ("943.509046", "wrong-period", "943.50876", False),
        ("342.994", "history-for-place", "342.94", False),
        ("610.709944", "history-for-place", "610.70944", False),
        ("610.730710994", "implausible", "610.73071094", False),
        ("823.09", "zeros", "823.009", False),
        ("823.09355", "zeros", "823.009355", False),
        ("372.350044", "zeros", "372.35044", False),
        ("820.3914", "zeros", "823.914", False),
        ("420.82402472", "zeros", "428.2402472", False),
        ("379.97291", "history-for-place", "379.7291", False),
        ("910.091631", "zeros", "910.91631", True),
        ("327.4309034", "zeros", "327.43009034", False),
        ("320.9174927090512", "zeros", "320.91749270090512", False),
        ("330.1518282", "zeros", "330.01518282", False),
        ("327.434709045", "missing-0", "327.4304709045", False),
        ("302.35000000000002", "punctuation", "302.35", False),
        ("621.38149999999999", "punctuation", "621.3815", False),
    ],
)
def test_a_slip_is_named_and_undone(ddc23, number, code, meant, safe):
    result = ddc23.check(number)
    assert code in codes(result)
    assert (result.suggestions[0], result.repair) == (meant, meant if safe else None)


@pytest.mark.parametrize(("number", "meant"), [("709.43009034", "709.4309034"), ("720.97200904", "720.9720904")])
def test_a_subdivision_that_a_note_allows_is_faulted_for_its_zeros_alone(ddc23, number, meant):
    result = ddc23.check(number)
    assert (codes(result), result.repair) == (["zeros"], meant)


@pytest.mark.parametrize(("number", "offered"), [("320.124", ("320.12094", "320.108924")), ("303.5", ("303.095",))])
def test_digits_where_the_schedule_has_no_other_subdivisions_are_wrong_and_may_be_a_place(ddc23, number, offered):
    result = ddc23.check(number)
    assert (result.verdict, result.suggestions, result.repair) == ("unlicensed", offered, None)
    assert synth.load("ddc22").check(number).verdict == "unverified"


def test_a_filler_zero_kept_is_named_by_its_base(ddc23):
    assert ddc23.check("820.3914").problems[-1].message.startswith("the final zeros of 820 are dropped before T3A-3")


def test_leaving_out_idle_rules_changes_no_diagnosis(ddc23, monkeypatch):
    numbers = ["150.05", "322.4273", "327.7351", "342.994", "577.0503", "823.09", "943.509046", "550.94", "616.01"]
    each_alone = list(map(ddc23.check, numbers))
    monkeypatch.setattr("synth.check.ddc.slips.lean", lambda rules, _: rules)
    assert ddc23.check_many(numbers) == each_alone


def test_a_subdivision_that_adds_a_place_is_named_by_its_own_digits(ddc23):
    assert "the standard subdivision T1-09;" in ddc23.check("381.4564130941").problems[0].message


def test_a_warning_marks_the_digits_at_fault_and_names_the_parts(ddc23):
    (problem,) = (each for each in ddc23.check("510.712/0973").problems if each.code == "needless-09")
    assert "510.712/0973"[slice(*problem.span)] == "09"
    assert "Secondary education" in problem.message
    assert "United States" in problem.message


@pytest.mark.parametrize(
    ("number", "offered"), [("943.509043", "943.5086"), ("943.509043", "943.5"), ("305.409430862", "305.4094309043")]
)
def test_a_period_from_the_wrong_table_is_exchanged_for_one_of_its_years(ddc23, number, offered):
    result = ddc23.check(number)
    assert (offered in result.suggestions, result.repair) == (True, None)


@pytest.mark.parametrize(
    ("number", "offered"),
    [
        ("880.0901", "880.090001"),  # 0901 is a period of Table 1.
        ("780.094309041", "780.94309041"),  # It can be read as music and history, or with a filler zero kept.
        ("830.906", "830.9006"),  # It may be a period with a zero too few, or a subdivision with two too few.
        ("330.5", "330.05"),  # One digit is too little to go by.
        ("658.01", "658.001"),
        ("914.405", "914.4005"),  # 944.05 is a period of France.
        ("338.944083", "338.9440083"),
        ("840.908", "840.90008"),  # 840.9008 is a period.
        ("574.082", "570.82"),
        ("354.44001", "354.4401"),  # Before edition 21 this was the government of France.
    ],
)
def test_digits_that_may_never_have_been_a_subdivision_are_not_repaired_unasked(ddc23, number, offered):
    result = ddc23.check(number)
    assert (result.verdict, offered in result.suggestions, result.repair) == ("unlicensed", True, None)


def test_a_09_inside_a_listed_class_announces_no_place(ddc23):
    result = ddc23.check("909.8222")
    assert (codes(result), result.repair) == (["not-in-schedule"], None)


@pytest.mark.parametrize("number", ["577.0503", "923.244"])
def test_a_repair_that_loses_meaning_or_mends_no_error_is_only_offered(ddc23, number):
    result = ddc23.check(number)
    assert result.suggestions
    assert result.repair is None


@pytest.mark.parametrize(("number", "other"), [("923.244", "300.92244"), ("322.42994", "322.4209994")])
def test_no_repair_changes_the_subject(ddc23, number, other):
    assert other not in ddc23.check(number).suggestions


@pytest.mark.parametrize("number", ["621.3815287", "582.1753", "437.94341665"])
def test_a_gap_in_the_schedule_is_no_slip(ddc23, number):
    assert set(codes(ddc23.check(number))) <= {"not-in-schedule"}


@pytest.mark.parametrize(("number", "code"), [("016.016016016016", "repetition"), ("342.994", "implausible")])
def test_what_is_absurd_is_licensed_with_a_warning(ddc23, number, code):
    result = ddc23.check(number)
    assert (result.verdict, code in codes(result)) == ("licensed", True)


@pytest.mark.parametrize("number", ["016.016", "559.91", "342.94", "327.43044", "738.0943074436"])
def test_what_makes_sense_draws_no_warning(ddc23, number):
    assert (ddc23.check(number).verdict, codes(ddc23.check(number))) == ("licensed", [])


def test_without_repair_there_is_no_diagnosis(small_path):
    checker = checker_for(Store.open(small_path))
    assert checker.check(["161.44"])[0].suggestions
    assert not checker.check(["161.44"], repair=False)[0].suggestions


def test_table_1_may_not_go_round_a_note_on_the_class_itself(write_schedule):
    body = "T1-09  History\nT1-093-099  Places\n add T2-3-9\nT2-3  Antiquity\nT2-4  Europe\n282  Church\n add T2-4-9\n"
    direct, beyond = checker_for(Store.open(write_schedule(body, "scheme ddc"))).check(["282.094", "282.093"])
    assert (direct.verdict, codes(direct), direct.suggestions) == ("licensed", ["needless-09"], ("282.4",))
    assert (beyond.verdict, codes(beyond)) == ("licensed", [])


def test_a_change_carries_its_date(write_schedule):
    body = '150  Psychology\n reused in 2000; formerly "Souls"\n[151]\n relocated to 150 in edition 22\n'
    reused, moved = checker_for(Store.open(write_schedule(body, "scheme ddc"))).check(["150", "151"])
    assert [(each.code, each.severity, each.date) for each in reused.problems] == [("reused", "info", "2000")]
    assert [(each.code, each.edition) for each in moved.problems] == [("relocated", "22")]
    assert moved.repair == "150"


@pytest.mark.parametrize(("number", "meant"), [("362.631734", "362.63091734"), ("338.60481724", "338.6048091724")])
def test_09_may_be_left_out_before_a_kind_of_region(ddc23, number, meant):
    result = ddc23.check(number)
    assert ("missing-09" in codes(result), result.suggestions[0], result.repair) == (True, meant, None)


def test_a_zero_too_many_is_not_repaired_unasked_if_089_may_be_missing(ddc23):
    result = ddc23.check("792.60097471")
    assert (result.suggestions, result.repair) == (("792.6097471", "792.60890097471"), None)
    assert ddc23.check("792.6005").repair == "792.605"


def test_a_relocation_is_not_followed_unasked_if_a_zero_may_be_missing(ddc23):
    result = ddc23.check("616.01")
    assert (result.suggestions, result.repair) == (("616.9041", "616.001"), None)


def test_a_people_with_its_country_is_recognised(ddc23):
    result = ddc23.check("796.924043")
    assert ("missing-089" in codes(result), "796.089924043" in result.suggestions) == (True, True)


def periods(country, count):
    keys = [f"{tens}{units}" for tens in range(1, 10) for units in ("", *"123456789")][:count]
    note = f" periods from the numbers following 9{country}.0 in 9{country}.01-9{country}.09\n"
    return f"9{country}  X\n built\n{note}" + "".join(f"9{country}.0{key}  X\n" for key in keys)


@pytest.fixture
def wordless(write_schedule):
    """No caption says anything. 43 has many periods and 44 few; notes add places in the 300s, and none in the 500s."""
    plain = "T1-09 T2-4 T2-43 T2-44 T2-441 T2-4412 300 361 361.1 500 521 521.1 522 522.1 522.2 522.21 523"
    body = "".join(f"{each}  X\n" for each in plain.split())
    body += "T1-093-099  X\n add T2-3-9, then T1-0901-0905\nT1-0904  X\n362  X\n add T2-4-9\n"
    body += "900  X\n930-990  X\n add T2-3-9\n" + periods(43, 50) + periods(44, 3)
    return checker_for(Store.open(write_schedule(body, "scheme ddc")))


@pytest.mark.parametrize(
    ("slip", "meant", "gap"),
    [
        pytest.param("521.143", "521.10943", "521.144", id="a country that is much written about"),
        pytest.param("361.144", "361.10944", "521.144", id="a discipline whose notes add places"),
        pytest.param("521.14412", "521.1094412", "521.1441", id="more digits"),
        pytest.param("521.1440904", "521.109440904", "521.144", id="a period after the place"),
    ],
)
def test_the_structure_of_a_schedule_tells_a_missing_09_from_a_gap(wordless, slip, meant, gap):
    warned, spared = wordless.check([slip, gap])
    assert ("missing-09" in codes(warned), warned.suggestions[0], warned.repair) == (True, meant, None)
    assert (spared.verdict, codes(spared)) == ("unverified", ["not-in-schedule"])


def test_a_gap_is_likelier_in_a_row_that_goes_deeper(wordless):
    ends, deeper = wordless.check(["521.1440904", "522.1440904"])
    assert ("missing-09" in codes(ends), "missing-09" in codes(deeper)) == (True, False)
    assert deeper.suggestions == ("522.109440904",)


def test_a_country_is_a_place_with_periods_and_never_a_kind_of_region():
    found = countries(index_of(Store.open("ddc23")))
    assert {"43", "73", "94"} <= set(found)
    assert [key for key in found if key.startswith("1")] == []


def test_a_respelling_takes_the_zeros_that_a_class_above_asks_for(write_schedule):
    body = """
    T1-09  History
    T1-093-099  Places
        add to T1-09 T2-3-9
    T2-4436  Paris
    321  Systems
        complete
        throughout: standard subdivisions take 2 zeros
    321.5  Elites
    """
    assert synth.load(write_schedule(body)).check("321.54436").suggestions == ("321.50094436",)
