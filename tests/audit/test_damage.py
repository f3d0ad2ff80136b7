"""Cutting and corrupting records never raises, and never costs an intact record."""

import contextlib
import io

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from synth import SynthError

MARKS = [b"\x1d", b"\x1e", b"\x1f", b"\n", b"\0", b'"', b"<", b">", b"&", b"{", b"}", b"\\", b"\xff", b"9", b"<!--"]
junk = st.sampled_from(MARKS) | st.binary(max_size=6)
# Where to start, as a share of the record; how many bytes to take out; and what to put in their place.
harm = st.tuples(st.floats(0, 1), st.sampled_from([0, 1, 1, 5, 40, 10_000]), junk)


def harmed(data, share, removed, inserted):
    start = int(share * (len(data) - 1))
    return data[:start] + inserted + data[start + removed :]


@pytest.fixture(scope="session")
def pieces(form, marc):
    return [form.one(marc.record(f"r{n}", f"082 04$a15{n}.5$223")) for n in range(1, 7)]


@given(harms=st.dictionaries(st.integers(0, 5), harm, min_size=1, max_size=3))
def test_no_intact_record_is_lost(form, pieces, read, harms):
    data = form.join(harmed(piece, *harms[n]) if n in harms else piece for n, piece in enumerate(pieces))
    found = {(entry.id, number.text) for entry in read(data) for number in entry.numbers}
    assert found >= {(f"r{n + 1}", f"15{n + 1}.5") for n in range(6) if n not in harms}


@given(share=st.floats(0.1, 0.9))
def test_a_cut_record_is_reported_once_with_its_position(form, pieces, read, share):
    if form.name not in ("mrk", "aleph"):  # A record cut at the end of a line is a shorter record.
        found = read(form.join([pieces[0], harmed(pieces[1], share, 10_000, b""), pieces[2]]))
        assert [(entry.position, bool(entry.damage)) for entry in found] == [(1, False), (2, True), (3, False)]
        assert found[1].where.startswith("record 2, ")


@pytest.mark.parametrize("length", [b"00010", b"99999", b"abcde", b"     "])
def test_a_bad_length_is_reported_and_the_numbers_are_still_read(marc, read, length):
    one = marc.iso(marc.record("r1", "082 04$a150.5"))
    found = read(one + length + one[5:] + one)
    assert [entry.where for entry in found] == ["", f"record 2, byte {len(one)}", ""]
    assert [len(entry.numbers) for entry in found] == [1, 1, 1]


def test_any_wrong_digit_in_a_directory_is_reported(marc, read):
    one = marc.iso(marc.record("r1", "020   $a0", "082 04$a150.5", "100 1 $aName"))
    for place in (place for place in range(24, one.index(b"\x1e")) if place % 12 >= 3):
        assert read(one[:place] + bytes([one[place] ^ 1]) + one[place + 1 :])[0].damage


def test_a_line_that_is_no_field_is_reported(read):
    (entry,) = read("=LDR  00000nam\n=001  r1\nstray\n=082  04$a150.5\n")
    assert (entry.where, entry.numbers[0].text) == ("record 1, line 3", "150.5")


@given(harm=harm)
def test_a_harmed_row_costs_no_other(texts, harm):
    rows = [f'{n},"Title, {n}",15{n}.5\n'.encode() for n in range(8)]
    rows[3] = harmed(rows[3][:-1], *harm) + b"\n"
    assert set(texts(b"id,title,ddc\n" + b"".join(rows))) >= {f"15{n}.5" for n in range(8) if n != 3}


@pytest.fixture(scope="session")
def workbook():
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["150.5"])
    book.save(file)
    return file.getvalue()


@given(harm=harm)
def test_a_harmed_workbook_is_read_or_refused(workbook, read, harm):
    with contextlib.suppress(SynthError):
        read(harmed(workbook, *harm))
