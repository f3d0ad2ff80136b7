import io

import pymarc
import pytest

import synth
from synth import SynthError


@pytest.fixture(scope="module")
def xml(marcxml, samples, tmp_path_factory):
    path = tmp_path_factory.mktemp("marc") / "records.xml"
    path.write_text(marcxml((samples / "records.txt").read_text()), encoding="utf-8")
    return path


@pytest.fixture(scope="module")
def part(xml, import_files):
    return import_files(xml)


@pytest.fixture(scope="module")
def whole(xml, import_files):
    return import_files(xml, complete=True)


@pytest.mark.parametrize(
    ("number", "parts"),
    [
        ("016.63318", "016 + 633.18"),
        ("338.17318", "338.17 + 633.18"),
        ("759.3", "759 + T2 43"),
        ("759.4", "759 + T2 44"),
        ("327.44043", "327 + T2 44 + T2 43"),
        ("382.44", "382 + T2 44"),
        ("616.003", "616 + T1 03"),
        ("616.005", "616 + T1 05"),
        ("616.00944074", "616 + T1 09 + T2 44 + add 074"),
        ("616.1206", "616.12 + add 06"),
        ("616.12005", "616.12 + T1 05"),
        ("546.31", "546.3 + add 1"),
        ("546.328", "546.3 + add 2 + 633.18"),
        ("823", "820 + T3A 3"),
        ("823.8", "820 + T3A 3 + add 8"),
    ],
)
def test_notes_become_rules(part, number, parts):
    assert part.parts(number) == parts


@pytest.mark.parametrize(
    ("number", "code"),
    [
        ("040", "unassigned"),
        ("291", "relocated"),
        ("371.905", "do-not-use"),
        ("546.33", "do-not-use"),
        ("338.1735", "scope"),
        ("616.0005", "zeros"),
    ],
)
def test_what_the_records_forbid_is_unlicensed(part, number, code):
    result = part.schedule.check(number)
    assert (result.verdict, result.problems[0].code) == ("unlicensed", code)


def test_statuses_keep_their_targets_and_spare_classes_that_lose_only_a_topic(part):
    assert "relocated to 201 in edition 22" in part.notes("291")
    assert "optional; prefer 016" in part.notes("026.9")
    assert part.verdict("371.9") == part.verdict("201") == "licensed"


def test_words_and_rights_are_kept(part):
    assert {"terms Psychology", "including moods; habits"} <= set(part.notes("150"))
    assert part.document.entries["616.12"].caption == "Heart diseases"
    assert part.document.entries["616.1-616.9:06"].caption == "Therapy"
    header = part.document.header
    assert (header.scheme, header.edition, header.language, header.rights) == ("ddc", "23", "en", "Free for any use.")


def test_examples_become_tests(part):
    assert "example 616.003 = 616 + T1-03" in part.notes("616.003")
    assert "example 338.17318" in part.notes("338.17")


def test_a_footnote_serves_only_the_classes_that_carry_it(part):
    assert part.verdict("616.1306") == "unverified"


def test_only_a_whole_edition_asserts_one_zero(part, whole):
    assert (part.verdict("150.5"), whole.verdict("150.5")) == ("unverified", "licensed")
    assert (part.verdict("150.05"), whole.verdict("150.05")) == ("unverified", "unlicensed")


def test_an_unconverted_note_is_reported_kept_and_leaves_its_branch_open(whole):
    assert {finding.at for finding in whole.found("unconverted")} == {"382.3-382.9", "780", "820.1-828"}
    assert "unconverted: Do not add by 0 or 1 more than twice" in whole.notes("780")
    assert (whole.verdict("781"), whole.verdict("151")) == ("unverified", "unlicensed")
    # What the note goes on to add may take these very digits.
    assert whole.verdict("382.4405") == "unverified"


def test_iso_2709_gives_the_same_schedule(xml, part, import_text):
    data = b"".join(record.as_marc() for record in pymarc.parse_xml_to_array(io.BytesIO(xml.read_bytes())))
    other = import_text(data, "records.mrc")
    assert {n: other.notes(n) for n in other.document.entries} == {n: part.notes(n) for n in part.document.entries}


def test_a_whole_export_is_recognised(marcxml, import_text):
    sections = "\n\n".join(f"153 ## $a{number:03}$jSection" for number in range(900))
    rest = "\n\n153 ## $z1$a05$jSerials\n\n153 ## $a616.001$c616.009$jStandardschlüssel"
    found = import_text(marcxml(sections + rest))
    assert [found.verdict(n) for n in ("615.05", "616.005", "616.05")] == ["licensed", "licensed", "unverified"]


def test_a_lone_record_lists_only_what_it_names(marcxml, import_text):
    found = import_text(
        marcxml("""
        008 200101aaaaaaba
        153 ## $a539.60113$e539.6
        765 0# $b539.6011$z1$a011$r003$s3$u539.60113
        765 0# $b539.6$z1$s011$u539.6011
        """)
    )
    assert set(found.document.entries) == {"539.60113", "539.6", "T1-011", "003.3"}
    assert found.parts("539.60113") == "539.6 + T1 011 + 003.3"
    assert found.verdict("539.60115") == "unverified"


@pytest.mark.parametrize(
    ("field", "rule"),
    [
        ("$b025.29$inotation$d1$c9$ifrom Table 2", "add T2-1-9"),
        ("$b025.29$z2$d1$c9$i; dann$f0$ioder$f1$iund$z6$d2$c9", "add T2-1-9, then 0 + T6-2-9 or 1 + T6-2-9"),
        ("$b025.29$z2$d1$c9$i, or add$f0$iand to the result add$z5$d1$c9", "add T2-1-9 or 0 + T5-1-9"),
        ("$b025.29$r63$d633$i,$d635", "add the numbers following 63 in 633 or the numbers following 63 in 635"),
        ("$b025.290$z2$d1$c9", "add to 025.290 T2-1-9"),
        ("$iAdd to each subdivision$z2$d1$c9", "throughout: add T2-1-9"),
        ("$b025.29$r63$d633$c638$iexcept$x025.2935", "add the numbers following 63 in 633-638 (except 633.5)"),
        ("$b026$z2$d1$c9", "unconverted: 026 T2-1-9"),
        ("$b025.29$r64$d633$c638", "unconverted: 025.29 64 633-638"),
        ("$b025.29$iafter 3 digits$z2$d1$c9", "unconverted: 025.29 after 3 digits T2-1-9"),
    ],
)
def test_add_note_wordings(marcxml, import_text, field, rule):
    notes = import_text(marcxml(f"153 ## $a025.29$jBuying\n761 #0 {field}")).notes("025.29")
    assert [note for note in notes if not note.startswith(("note", "standard"))] == [rule]


def test_a_status_gives_way_to_valid_classes_under_it(marcxml, import_text):
    found = import_text(marcxml("008 200101aadaaaaa\n153 ## $a376$jOld\n\n008 200101aaaaaaaa\n153 ## $a376.5$jNew"))
    assert found.verdict("376.5") == "licensed"
    assert [finding.at for finding in found.found("unconverted")] == ["376"]


def test_an_overlay_keeps_the_base_and_its_captions(marcxml, import_text, write_schedule):
    base = write_schedule("T1-05  Serials\n150  Mind\n[151]\n    unassigned", "scheme ddc\nlanguage en")
    records = "084 0# $addc$c23de$eger\n153 ## $a150$jGeist\n\n008 200101aaaaaaaa\n153 ## $a151$jNeu"
    found = import_text(marcxml(records), extends=str(base))
    assert found.verdict("150.5") == found.verdict("151") == "licensed"
    captions = [synth.load(found.folder, language=code).check("150").parts[0].caption for code in (None, "de", "en")]
    assert captions == ["Geist", "Geist", "Mind"]


@pytest.mark.parametrize(
    ("records", "message"),
    [("084 0# $alcc\n153 ## $aQA76", "its scheme is lcc"), ("245 00 $aA book", "not MARC 21 Classification")],
)
def test_other_marc_is_refused(marcxml, import_text, records, message):
    with pytest.raises(SynthError, match=message):
        import_text(marcxml(records))


def test_a_cut_file_is_refused_unless_damage_may_be_skipped(xml, import_text):
    cut = xml.read_bytes()[:-60]
    with pytest.raises(SynthError, match="ends inside it"):
        import_text(cut)
    assert len(import_text(cut, skip_damaged=True).found("skipped")) == 1


def test_real_records_license_their_own_examples(shared, import_files):
    found = import_files(shared / "data/schedules/marc-classification")
    assert not found.found("skipped") and not found.found("example")
    assert found.parts("003.3513") == "003.3 + 005.13"
    assert found.parts("002.09481") == "002 + T1 09 + T2 481"
    assert found.parts("330.01154") == "330 + T1 011 + 003.54"
    assert found.verdict("002.0216") == "unlicensed"
