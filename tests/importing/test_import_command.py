import shutil

import pytest

from synth import SynthError
from synth.importing import Options, import_schedule
from synth.schedule.reader import read_texts
from synth.schedule.store import Store
from synth.schedule.writer import write


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_import_then_check(command, samples, tmp_path):
    done = command("import", samples / "summary.rdf", "-o", tmp_path / "new/out", "--format", "json")
    assert done.status == 0 and "10 UDC classes" in done.err
    assert {each["kind"] for each in done.objects()} == {"example", "unconverted"}
    assert "divided like 58" in (tmp_path / "new/out/import-report.tsv").read_text(encoding="utf-8")
    assert "Fósseis" in command("check", "56.01", "--schedule", tmp_path / "new/out", "--lang", "pt").out


def test_skipped_rows_give_status_1(command, tmp_path):
    (tmp_path / "list.csv").write_text("100,Thought\n200,Faith\n3x1,Typo\n")
    assert command("import", tmp_path / "list.csv", "-o", tmp_path / "out").status == 1


def test_a_folder_is_read_without_its_other_files_or_the_output(samples, tmp_path):
    shutil.copy(samples / "dewey.csv", tmp_path)
    (tmp_path / "README").write_text("These are our classes.\n")
    first, second = (import_schedule([str(tmp_path)], tmp_path / "out", Options()) for _ in range(2))
    assert first == second and first.classes == 5


def test_an_earlier_import_is_replaced_and_the_users_files_stay(samples, tmp_path):
    out = tmp_path / "out"
    import_schedule([str(samples / "dewey.csv")], out, Options())
    (out / "notes.txt").write_text("mine")
    import_schedule([str(samples / "udc.en.tsv")], out, Options())
    assert Store.open(out).header.scheme == "udc" and (out / "notes.txt").read_text() == "mine"


@pytest.mark.parametrize(
    ("change", "source", "message"),
    [
        (lambda old: "format 1\nscheme ddc\n", "dewey.csv", "not an earlier import"),
        (lambda old: old + "151  Mine\n", "dewey.csv", "has been edited"),
        (lambda old: old, "missing.csv", "cannot read"),
        (lambda old: old, "../conftest.py", "is not MARC, SKOS"),
    ],
)
def test_nothing_is_lost(samples, tmp_path, change, source, message):
    import_schedule([str(samples / "dewey.csv")], tmp_path, Options())
    file = tmp_path / "schedule.synth"
    file.write_text(change(file.read_text(encoding="utf-8")), encoding="utf-8")
    before = contents(tmp_path)
    with pytest.raises(SynthError, match=message):
        import_schedule([str(samples / source)], tmp_path, Options())
    assert contents(tmp_path) == before


def test_an_import_cannot_extend_itself(samples, tmp_path):
    import_schedule([str(samples / "dewey.csv")], tmp_path, Options())
    with pytest.raises(SynthError, match="cannot extend itself"):
        import_schedule([str(samples / "dewey.csv")], tmp_path, Options(extends=str(tmp_path)))


def test_a_caption_cannot_add_lines_to_the_schedule(import_text):
    found = import_text('100,"Thought\n    complete\n151 Smuggled"\n200,Faith\n')
    assert list(found.document.entries) == ["100", "200"] and "complete" not in found.notes("100")


def test_the_writer_and_the_reader_agree(samples):
    def said(document):
        return document.header, [(e.notation, e.caption, [n[:6] for n in e.notes]) for e in document.entries.values()]

    document = Store.open(samples.parents[1] / "ddc/small.synth").document
    assert said(read_texts({"copy": write(document)}, "copy")) == said(document)
