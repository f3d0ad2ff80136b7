import pytest
from hypothesis import given
from hypothesis import strategies as st

import synth


@pytest.mark.parametrize(
    "entries",
    [
        "622",
        "622+669 669+622",
        "17:7:32 7:17:32 32:17:7",
        "17:17",
        "77.04::355.4",
        "1::2:3 3:1::2",
        "1+2:3 2:3+1 3:2+1",
        "[622+669](485) [669+622](485)",
        "061.2::[54+66]",
        "(44+460) (460+44)",
        "94(44+460)",
        "(0:82)",
        "622/669",
    ],
)
def test_one_entry_under_each_reversible_side(small, entries):
    assert small.entries(entries.split()[0]) == entries.split()


@pytest.mark.parametrize(
    ("first", "second", "same"),
    [
        ("17:7", "7 : 17", True),
        ("1+2+3", "3+[2+1]", True),
        ("1+2:3", "[3:2]+1", True),
        ("[622+669](485)", "[669+622](485)", True),
        ("94(44+460)", "94(460+44)", True),
        ('622(410).33"18"', '622.33"18"(410)', True),
        ("(410)622", "622(410)", True),
        ("17::7", "7::17", False),
        ("17:7", "17+7", False),
        ("17:7", "17::7", False),
        ("1+2:3", "[1+2]:3", False),
        ("[622+669](485)", "622+669(485)", False),
        ("[1:2]-051", "1:2-051", False),
        ("616-006.04", "616.04-006", False),
        ("(038)=111=112.2", "(038)=112.2=111", False),
        ("622(44)", "622:44", False),
    ],
)
def test_same_subject(small, first, second, same):
    assert small.same_subject(first, second) is same


@given(st.data())
def test_every_entry_is_the_same_subject(small, udc_numbers, data):
    number = data.draw(udc_numbers)
    assert all(small.same_subject(number, entry) for entry in small.entries(number))


def test_refusals(small, write_schedule):
    with pytest.raises(synth.SynthError, match="never closed"):
        small.entries("622(4")
    with pytest.raises(synth.SynthError, match="only UDC"):
        synth.load(write_schedule("150  Psychology")).same_subject("150", "150")


def test_commands(command):
    listed = command("entries", "17:7", "17:")
    assert (listed.status, listed.out) == (1, "17:7\n7:17\n")
    assert "a number must follow :" in listed.err
    assert command("same", "17:7", "7:17").status == 0
    different = command("same", "--format", "json", "17::7", "7::17")
    assert (different.status, different.objects()[0]["same"]) == (1, False)
    assert command("same", "17:", "7").status == 2
