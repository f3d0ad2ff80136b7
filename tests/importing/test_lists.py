import openpyxl
import pytest

from synth import SynthError


def captions(found):
    return {notation: entry.caption for notation, entry in found.document.entries.items()}


@pytest.mark.parametrize(
    "content",
    [
        "004,Computing\n150.1,Café theory\n500,Science",
        "My classes\n\nDewey;Caption\r\n004;Computing\r\n150,1;Café theory\r\n500;Science\r\n",
        '"id","caption","number"\n"1","Computing","004"\n"2","Café theory","150.1"\n"3","Science","500"\n',
        "# An outline\n004 Computing\n  150.1   Caf&eacute; theory\n500 Science\n",
        "4\tComputing\n150.1\tCafé theory\n500\tScience\n".encode("utf-16"),
        "004|Computing\n150.1|Café theory\n500|Science".encode("cp1252"),
    ],
)
def test_lists_as_people_save_them(import_text, content):
    assert captions(import_text(content)) == {"004": "Computing", "150.1": "Café theory", "500": "Science"}


def test_a_workbook(tmp_path, import_files):
    book = openpyxl.Workbook()
    for row in (["DDC", "Caption"], [4.6, "Networks"], [500, "Science"]):
        book.active.append(row)
    book.save(tmp_path / "list.xlsx")
    assert captions(import_files(tmp_path / "list.xlsx")) == {"004.6": "Networks", "500": "Science"}


def test_udc_signs_survive(samples, import_files):
    found = captions(import_files(samples / "udc.en.tsv"))
    assert (found['"32"'], found["32"], found["81'01"]) == ("Seasons", "Politics", "Old period")


def test_languages_come_from_headings_and_file_names(samples, tmp_path, import_files):
    (tmp_path / "list.ro.csv").write_text("150,Minte\n500,Știință\n", encoding="utf-8")
    found = import_files(samples / "dewey.csv", tmp_path / "list.ro.csv", language="pt")
    entry = found.document.entries["150"]
    assert [entry.caption_in(code) for code in (None, "en", "ro")] == ["Mente", "Mind", "Minte"]
    with pytest.raises(SynthError, match="--lang takes en, pt"):
        import_files(samples / "dewey.csv", language="es")


def test_zeros_are_inferred_only_from_listed_subdivisions(import_text):
    found = import_text(
        "T1-01,Philosophy\nT1-03,Dictionaries\nT1-05,Serials\nT1-07,Education\n150,Mind\n"
        "616,Diseases\n616.001,Philosophy\n616.003,Dictionaries of diseases\n616.07,Pathology\n"
    )
    assert (found.parts("616.003"), found.parts("616.005"), found.parts("616.07")) == (
        "616 + T1 03",
        "616 + T1 05",
        "616.07",
    )
    assert found.verdict("150.5") == "unverified"


def test_over_a_base_a_derivable_number_is_built(import_text, write_schedule):
    base = write_schedule("T1-09  History\nT1-092  Lives\n150  Mind")
    found = import_text("150.9,History of the mind\n151,Moods\n", extends=str(base))
    assert (found.parts("150.92"), found.parts("151")) == ("150 + T1 092", "151")


def test_bad_rows_and_second_captions_are_reported(import_text):
    found = import_text("100,Thought\n100,Ideas\n200,Faith\n300,Society\n3x1,Typo\n")
    assert [(each.at.rpartition(":")[2], each.text) for each in found.found("skipped")] == [("5", "3x1 Typo")]
    assert [each.text for each in found.found("conflict")] == ["Ideas"]


def test_a_list_of_either_scheme_says_how_it_was_read(import_text):
    assert "--scheme" in import_text("622.33,Coal\n").found("notice")[0].reason
    assert import_text("622.33,Coal\n", scheme="udc").document.header.scheme == "udc"


def test_two_schemes_do_not_merge(samples, import_files):
    with pytest.raises(SynthError, match="holds UDC classes"):
        import_files(samples / "dewey.csv", samples / "udc.en.tsv")


def test_a_catalogue_is_not_taken_for_a_schedule(import_text):
    with pytest.raises(SynthError, match="use synth audit"):
        import_text("".join(f"741.5,Comic number {count}\n" for count in range(30)))
