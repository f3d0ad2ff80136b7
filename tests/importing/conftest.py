import re
from pathlib import Path
from xml.sax.saxutils import escape

import pytest

import synth
from synth.importing import Options, import_schedule
from synth.schedule.store import Store


class Imported:
    """An import, read back from its folder."""

    def __init__(self, paths, folder, **options):
        self.outcome = import_schedule([str(path) for path in paths], folder, Options(**options))
        self.folder = folder
        self.document = Store.open(folder).document
        self.schedule = synth.load(folder)

    def notes(self, notation):
        return [note.text for note in self.document.entries[notation].notes]

    def verdict(self, number):
        return self.schedule.check(number).verdict

    def parts(self, number):
        result = self.schedule.check(number)
        assert result.verdict == "licensed", result
        return " + ".join(
            part.notation if part.table == "main" else f"{part.table} {part.notation}" for part in result.parts
        )

    def found(self, kind):
        return [finding for finding in self.outcome.findings if finding.kind == kind]


@pytest.fixture(scope="session")
def samples():
    """Made-up sources: their classes and captions are not real ones."""
    return Path(__file__).parent / "samples"


@pytest.fixture(scope="session")
def import_files(tmp_path_factory):
    return lambda *paths, **options: Imported(paths, tmp_path_factory.mktemp("import") / "out", **options)


@pytest.fixture
def import_text(tmp_path, import_files):
    def run(content, name="source.txt", **options):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return import_files(tmp_path / name, **options)

    return run


@pytest.fixture(scope="session")
def marcxml():
    """MARCXML from lines such as ``761 #0 $b338.17``, with a blank line between records."""

    def field(line):
        tag, rest = line.strip().split(" ", 1)
        if tag == "008":
            return f'<controlfield tag="008">{rest}</controlfield>'
        values = "".join(f'<subfield code="{each[0]}">{escape(each[1:])}</subfield>' for each in rest.split("$")[1:])
        return f'<datafield tag="{tag}" ind1="{rest[0]}" ind2="{rest[1]}">{values}</datafield>'

    def write(text):
        leader = "<leader>00000nw  a2200000n  4500</leader>"
        records = ["".join(map(field, block.splitlines())) for block in re.split(r"\n\s*\n", text.strip())]
        body = "".join(f"<record>{leader}{record}</record>\n" for record in records)
        return f'<collection xmlns="http://www.loc.gov/MARC21/slim">\n{body}</collection>\n'

    return write
