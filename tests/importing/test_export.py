import json
import re

import pymarc
import pyoxigraph
import pytest

import synth
from synth import SynthError
from synth.exporting import export_schedule
from synth.importing import Options, import_schedule
from synth.schedule.store import Store

DEWEY = """\
format 1
scheme ddc
edition 23
language en
author A library
rights Ours & <nobody else's>

T1-05  Serials
T2-4  Europe
T2-43  Germany
    caption pt: Alemanha
T2-44  France
001.1  =Learning, "so called"
    terms scholarship; erudition
    including salons
    note: Add nothing here
327  International relations
    no subdivisions start with 0
    no other subdivisions
327.3-327.9  Foreign relations of places
    add T2-3-9, then 0 + T2-1-9
    example 327.43044 = 327 + T2-43 + T2-44
616  Diseases
    standard subdivisions take 2 zeros
    complete
616.12  Heart
    add as instructed under ills
    topic "Valves" relocated to 616.14 in 2014-03-01
ills:06  Therapy
[616.13]  Vessels
    relocated to 616.14 in edition 22
616.14  Veins
    reused in 2016; formerly "Lymph"; now at 616.12
759.3-759.8  Painting of places
    add the numbers following T2-4 in T2-43-48 (except T2-44; at most 2 digits)
"""
UDC = """\
format 1
scheme udc
edition current
citation order time, place

=111  English
"18"  The 1800s
(430)  Germany
-057  Occupations
004  Computing
62  Engineering
62-1/-9  Machines
    applies to 62/69
622  Mining
623  Mines
    cancelled; class in 622 in 1999
"""
FORMS = {"marcxml": ".xml", "skos": ".ttl", "skos ": ".rdf", "skos  ": ".jsonld", "jskos": ".ndjson", "csv": ".csv"}


@pytest.fixture
def export(tmp_path):
    def run(text, form, ending="", **options):
        (tmp_path / "ours.synth").write_text(text, encoding="utf-8")
        return "".join(export_schedule(Store.open(tmp_path / "ours.synth"), form, ending=ending, **options))

    return run


def said(document):
    return {key: (e.caption, sorted(note.text for note in e.notes)) for key, e in document.entries.items()}


@pytest.mark.parametrize("text", [DEWEY, UDC], ids=["ddc", "udc"])
@pytest.mark.parametrize(("form", "ending"), FORMS.items())
def test_an_export_comes_back_whole(export, import_text, tmp_path, text, form, ending):
    back = import_text(export(text, form.strip(), ending), "export" + ending)
    ours = Store.open(tmp_path / "ours.synth").document
    assert said(back.document) == said(ours)
    assert back.outcome.findings == ()
    for key in ("scheme", "edition", "language", "author", "citation_order"):
        assert getattr(back.document.header, key) == getattr(ours.header, key)
    assert ours.header.rights in back.document.header.rights


def test_marc_codes_its_rules_for_other_tools(export, import_text, tmp_path):
    (tmp_path / "x.xml").write_text(export(DEWEY, "marcxml"), encoding="utf-8")
    records = {r["153"]["a"]: r for r in pymarc.parse_xml_to_array(str(tmp_path / "x.xml"))}
    assert records["616.13"]["685"]["a"] == "616.14" and records["616.13"]["008"].data[8] == "e"
    assert (records["616.12"]["153"]["e"], records["759.3"]["761"]["r"]) == ("616", "4")
    plain = import_text(re.sub(r'<subfield code="9">[^<]*</subfield>', "", export(DEWEY, "marcxml")), "plain.xml")
    assert plain.parts("327.43044") == "327 + T2 43 + T2 44"
    assert "relocated to 616.14 in edition 22" in plain.notes("616.13")
    assert 'reused in 2016; formerly "Lymph"; now at 616.12' in plain.notes("616.14")


def test_a_marc_field_changed_elsewhere_is_read_afresh(export, import_text):
    text = export(DEWEY, "marcxml")
    old = 'relocated to</subfield><subfield code="a">616.14</subfield><subfield code="2">'
    back = import_text(text.replace(old, old.replace("616.14", "616.12")).replace(">Heart<", ">Hearts<"), "x.xml")
    assert [note for note in back.notes("616.13") if "note:" not in note] == ["relocated to 616.12 in edition 22"]
    assert back.document.entries["616.12"].caption == "Hearts"
    assert any("changed after the export" in finding.reason for finding in back.found("notice"))
    assert back.verdict("616.05") == "unlicensed"


def test_skos_has_a_hierarchy_and_successors(export):
    text = export(DEWEY, "skos", base="https://example.org/c/")
    triples = {
        (s.value[22:], p.value.rpartition("/")[2], o.value.removeprefix("https://example.org/c/"))
        for s, p, o, _ in pyoxigraph.parse(text, pyoxigraph.RdfFormat.TURTLE)
    }
    assert {("616.12", "core#broader", "616"), ("616.13", "isReplacedBy", "616.14")} <= triples


def test_a_class_added_to_jskos_is_imported_with_the_rest(export, import_text):
    added = {"uri": "x:1", "notation": ["617"], "prefLabel": {"en": "Surgery"}}
    back = import_text(export(DEWEY, "jskos") + json.dumps(added), "x.ndjson")
    assert [back.verdict(n) for n in ("617", "617.05", "616.005")] == ["licensed", "unverified", "licensed"]


def test_a_faulty_rule_in_a_table_is_reported(export, import_text):
    back = import_text(export(DEWEY, "csv").replace("take 2 zeros", "take two zeros"), "x.csv")
    assert [(finding.at, finding.text) for finding in back.found("unconverted")] == [
        ("616", "standard subdivisions take two zeros")
    ]


def test_no_cell_is_a_formula(export):
    assert "\n'=111," in export(UDC, "csv") and "\n'-057," in export(UDC, "csv")


@pytest.mark.parametrize("form", ["marcxml", "skos", "jskos", "csv"])
def test_house_rules_go_out_alone(export, import_text, tmp_path, form):
    (tmp_path / "base.synth").write_text(DEWEY, encoding="utf-8")
    house = (
        "format 1\nextends base.synth\n\n616\n    standard subdivisions take 3 zeros\nT2-4\n    remove\n617  Surgery\n"
    )
    back = import_text(export(house, form, own=True), "own.txt", extends=str(tmp_path / "base.synth"))
    assert back.outcome.classes == 3
    assert said(back.document) == said(Store.open(tmp_path / "ours.synth").document)


@pytest.mark.parametrize(
    ("form", "options", "message"),
    [("csv", {"own": True}, "extends no other"), ("skos", {"base": "no address"}, "--base takes an address")],
)
def test_options_that_cannot_be_met(export, form, options, message):
    with pytest.raises(SynthError, match=message):
        export(DEWEY, form, **options)


def test_the_command_never_writes_over_its_schedule(command, write_schedule):
    path = write_schedule("150  Psychology")
    before = path.read_bytes()
    assert command("export", path, "--format", "csv", "-o", path).status == 2
    assert path.read_bytes() == before


def test_an_import_never_writes_over_its_source(export, tmp_path):
    (tmp_path / "x.csv").write_text(export(DEWEY, "csv"), encoding="utf-8")
    import_schedule([str(tmp_path / "x.csv")], tmp_path / "s", Options())
    with pytest.raises(SynthError, match="never overwritten"):
        import_schedule([str(tmp_path / "s" / "import-report.tsv")], tmp_path / "s", Options())
    assert synth.load(tmp_path / "s").check("616.1206").verdict == "licensed"
