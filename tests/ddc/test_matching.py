"""What the rules decide about matched digits, and the notes that limit a step or close a class."""

import shutil
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

import synth
from synth import engine
from synth.check.ddc.judge import Findings
from synth.files import bundled
from synth.schedule.ddc.load import index_of
from synth.schedule.store import Store


@pytest.fixture(scope="module")
def index(small_path):
    return index_of(Store.open(small_path))


def outcomes(index, keys, sliced, rules=None):
    findings = Findings(index, rules or engine.rules("ddc"), keys, sliced=sliced)
    return [
        (
            key,
            findings.verdict(number),
            [(step.listed.notation, findings.charged.get(step.id)) for step in findings.reading(number)],
            len(findings.licensed.get(number, ())),
        )
        for number, key in enumerate(keys)
    ]


STEMS = ["016", "150", "161", "230", "291", "327", "33817", "380", "577", "61612", "70", "759", "82", "9", "943"]


def test_slicing_changes_no_verdict_near_any_note(index):
    keys = [stem + "".join(more) for stem in STEMS for more in product("01345", "0349", "1579")]
    assert outcomes(index, keys, True) == outcomes(index, keys, False)


@given(
    st.lists(
        st.builds(
            lambda *parts: "".join(parts),
            st.sampled_from(STEMS),
            st.text("000134589", max_size=6),
            st.sampled_from("3457"),
        ),
        max_size=20,
    )
)
def test_slicing_and_remembering_change_no_verdict(index, keys):
    assert outcomes(index, keys, True) == outcomes(index, keys, False)


DECIDED = """
T1-016  Indexes
T2-2  People
T2-43  Germany
T2-436  Austria
700  Arts
701  Appreciation
720  Architecture
    add T2-3-9
930-990  History
    add T2-3-9, then a period
943  Germany
    built
    periods from 943:1-9
943.6  Austria
    built
    periods from 943.6:1-9
943:7  Weimar
943.6:5  Habsburgs
"""


@pytest.mark.parametrize(
    ("file", "condition", "instead", "key"),
    [
        ("matching.lp", "served(Attempt), in_span(Attempt)", "served(Attempt)", "722"),
        ("matching.lp", ", not outdone(Step)", "", "7016"),
        ("periods.lp", ", not nearer_periods(Number, Depth)", "", "94367"),
    ],
)
def test_the_rules_decide_spans_owners_and_periods(write_schedule, tmp_path, file, condition, instead, key):
    index = index_of(Store.open(write_schedule(DECIDED)))
    rules = shutil.copytree(bundled("rules"), tmp_path / "rules")
    text = (rules / "ddc" / file).read_text()
    (rules / "ddc" / file).write_text(text.replace(condition, instead))
    assert outcomes(index, [key], False)[0][1] == "unverified"
    assert outcomes(index, [key], False, engine.rules("ddc", rules))[0][1] == "licensed"


LIMITS = """
T1-05  Serials
T2-4  Europe
T2-44  France
T2-7  America
T3A-3  Fiction
    complete
    add a period
327  Foreign relations
    add T2-3-9, then 0 + T2-1-9 (required)
470  Latin
    standard subdivisions at 470.01-470.09 for Italic languages
    standard subdivisions at 470.1-470.9
616  Diseases
    standard subdivisions at 616.001-616.009
    no subdivisions start with 0
616.07  Pathology
620  Engineering
    standard subdivisions at 620.001-620.009
    no subdivisions start with 0
711  Planning
    no other subdivisions
711.4  Towns
780  Music
    add to 780.0 001-999 (at most 3 digits)
791.4  Film
    add the numbers following 792 in 792.1-792.9
792.3  Theatre direction
    caption when added: Direction
820  English literature
    periods from 820:1-9
    add T3A-1-8
820:  Periods
    complete
820:9  After 1900
"""


@pytest.mark.parametrize(
    ("number", "verdict"),
    [
        ("327.4407", "licensed"),
        ("327.44", "unlicensed"),
        ("327.44005", "unlicensed"),
        ("711.3", "unlicensed"),
        ("711.05", "licensed"),
        ("711.43", "unverified"),
        ("780.0616", "licensed"),
        ("780.061607", "unlicensed"),
        ("616.05", "unlicensed"),
        ("616.071", "unverified"),
        ("616.5", "unverified"),
        ("620.05", "unlicensed"),
        ("620.5", "unverified"),  # The zero of 620 is only a filler.
        ("823.9", "licensed"),
        ("823.95", "unlicensed"),  # The tables are complete, though 820 is not.
        ("824", "unverified"),
    ],
)
def test_limits_and_completeness(write_schedule, number, verdict):
    assert synth.load(write_schedule(LIMITS)).check(number).verdict == verdict


@pytest.mark.parametrize(
    ("number", "captions"),
    [
        ("791.43", ["Film", "Direction"]),
        ("792.3", ["Theatre direction"]),
        ("470.05", ["Italic languages", "Serials"]),
        ("470.5", ["Latin", "Serials"]),
    ],
)
def test_a_caption_belongs_to_the_number_built(write_schedule, number, captions):
    assert [part.caption for part in synth.load(write_schedule(LIMITS)).check(number).parts] == captions


@pytest.mark.parametrize(("remark", "last"), [("", "add"), (" (standard subdivisions take 1 zero)", "T1")])
def test_a_borrowing_note_says_what_follows(write_schedule, remark, last):
    body = f"""
    T1-05  Serials
    614.5  Incidence
        add the numbers following 616 in 616.1-616.9{remark}
    616.1-616.9
        throughout: add as instructed under 616
    616:05  Prevention
    616.1  Heart
    """
    assert synth.load(write_schedule(body)).check("614.5105").parts[-1].table == last


def test_remembering_changes_no_verdict_under_a_limit_or_a_required_stage(write_schedule):
    index = index_of(Store.open(write_schedule(LIMITS)))
    stems = ["7800616", "780061607", "7800791", "78007914", "32744", "3274407", "3274", "32740", "7914"]
    keys = [
        stem + ending
        for stem in stems
        for ending in ["", "3", "7", "05", "005", "07", "044"]
        if ending or stem[-1] != "0"
    ]
    assert outcomes(index, keys, True) == outcomes(index, keys, False)
