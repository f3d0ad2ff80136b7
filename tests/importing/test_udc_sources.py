import pytest

import synth
from synth import SynthError


@pytest.fixture(scope="module")
def summary(samples, import_files):
    return import_files(samples / "summary.rdf")


@pytest.fixture(scope="module")
def master(samples, import_files):
    return import_files(samples / "master.txt")


def test_scope_notes_become_rules(summary):
    assert [summary.verdict(n) for n in ("56.01", "57.01", "58.01", "59.01")] == ["licensed"] * 3 + ["unverified"]


def test_derived_from_becomes_parallel_division(summary):
    assert summary.schedule.check("811.111").parts[0].source == "=111"


def test_only_licensed_examples_become_tests_and_the_rest_are_reported(summary):
    assert [note for note in summary.notes("56") if note.startswith("example")] == ["example 56.01"]
    assert [finding.text for finding in summary.found("example")] == ["56:599"]
    assert "note: 56:599 Fossil mammals" in summary.notes("56")


def test_a_sentence_that_gives_no_rule_is_unconverted(summary):
    assert summary.notes("59") == ["unconverted: Some of it is divided like 58 or like 57", "note: Class here beasts."]


def test_words_languages_and_rights_are_kept(summary):
    assert summary.notes("57") == ["including Cells; Seeds"]
    assert "terms palaeontology" in summary.notes("56")
    assert synth.load(summary.folder, language="pt").check("56").parts[0].caption == "Fósseis"
    assert summary.document.header.rights == "Share and share alike."


def test_turtle(import_text):
    found = import_text("""@prefix s: <http://www.w3.org/2004/02/skos/core#> .
        <http://example.org/a> s:notation "6--98" ; s:prefLabel "Språk"@nb .""")
    assert (found.document.header.scheme, found.document.entries["T6-98"].caption) == ("ddc", "Språk")


@pytest.mark.parametrize(
    "declaration", ['<!ENTITY x "Life">', '<!ENTITY x SYSTEM "secret.txt">', '<!-- <!ENTITY x "a"> -->']
)
def test_entities_are_refused(samples, import_text, declaration):
    text = (samples / "summary.rdf").read_text(encoding="utf-8").replace(">Life<", ">&x;<")
    with pytest.raises(SynthError, match="entities are never expanded"):
        import_text(text.replace("<rdf:RDF", f"<!DOCTYPE rdf:RDF [{declaration}]><rdf:RDF"))


def test_cut_rdf_is_refused(samples, import_text):
    with pytest.raises(SynthError, match="not well-formed"):
        import_text((samples / "summary.rdf").read_bytes()[:-20])


def test_master_file_fields(master):
    assert {"applies to 62/69", "not in 654"} <= set(master.notes("62-1/-9"))
    assert (master.verdict("66-5"), master.verdict("654-5")) == ("licensed", "unlicensed")
    assert master.schedule.check("611.31").parts[0].source == "616.31"
    assert master.notes("669.05") == ["main number"]
    assert "cancelled; class in 004" in master.notes("681.3")
    assert {"example 66-5", "example 66:62", "including Dyes; Soaps"} <= set(master.notes("66"))
    assert "caption de: Technik" in master.notes("62")
    assert [finding.at for finding in master.found("unconverted")] == ["004"]
    assert master.document.header.rights == "Copyright 2020 A Made-up Consortium"


def test_a_complete_import_is_closed_except_under_unconverted_notes(samples, import_files):
    found = import_files(samples / "master.txt", complete=True)
    assert (found.verdict("654.1"), found.verdict("004.1")) == ("unlicensed", "unverified")


def test_simple_export_in_code_page_850(import_text):
    text = "<01>616.3\n<02>Café\ndiseases\n<01>616.31\n<02>Mouth\n<01>611.3\n<02>Gut\n<05>611.3 ≅ 616.3\n"
    assert import_text(text).verdict("611.31") == "licensed"
    found = import_text(text.replace("≅", "divided like").encode("cp850"))
    assert found.document.entries["616.3"].caption == "Café diseases"


def test_a_circle_of_parallel_divisions_is_withdrawn(import_text):
    found = import_text("001 51\n100 A\n011 ^a52\n001 52\n100 B\n011 ^a51\n")
    assert "circle" in found.found("unconverted")[0].reason


def test_the_real_summary(shared, import_files):
    folder = shared / "data/schedules"
    found = import_files(folder / "udc-summary.rdf")
    examples = (shared / "data/numbers/udc-summary-examples.tsv").read_text(encoding="utf-8").splitlines()[1:]
    results = found.schedule.check_many(examples)
    assert [each.input for each in results if any(problem.severity == "error" for problem in each.problems)] == []
    assert not found.found("skipped") and "Creative Commons" in found.document.header.rights
    later = import_files(*folder.glob("udc-summary-2018.*.tsv"))
    assert later.outcome.languages == ("en", "es", "pt", "ro")
    assert len(found.document.entries.keys() - later.document.entries.keys()) == 22
