"""Small catalogues in every format. The MARC ones are written by pymarc where it can, not by the code under test."""

import io
import json
from types import SimpleNamespace

import pymarc
import pytest

from synth.audit import Audit, Settings, Stream
from synth.formats.catalogue import entries
from synth.formats.source import Source


def record(identifier, *lines, title="Título", leader="00000nam a2200000 a 4500"):
    """Fields are written as in ``082 04$a150.5$223``."""
    made = pymarc.Record(leader=leader, force_utf8=True)
    made.add_field(pymarc.Field("001", data=identifier))
    for line in (*lines, *([f"245 10$a{title}"] if title else [])):
        subfields = [pymarc.Subfield(piece[0], piece[1:]) for piece in line[7:].split("$")]
        made.add_field(pymarc.Field(line[:3], pymarc.Indicators(*line[4:6]), subfields))
    return made


def _aleph(made):
    number = made["001"].data.strip("r").zfill(9)
    lines = ["FMT   L BK", f"LDR   L {str(made.leader).replace(' ', '^')}"]
    for field in made.fields:
        content = field.data or "".join(f"$${code}{value}" for code, value in field.subfields)
        lines.append(f"{field.tag}{''.join(field.indicators or '  ')} L {content}")
    return "".join(f"{number} {line}\n" for line in lines).encode()


# What stands before the records, how one is written, what stands between two, and what follows.
FORMS = {
    "iso2709": (b"", lambda made: made.as_marc(), b"", b""),
    "iso2709 with line breaks": (b"", lambda made: made.as_marc(), b"\r\n", b"\r\n\x1a"),
    "marcxml": (
        b'<?xml version="1.0"?>\n<collection xmlns="http://www.loc.gov/MARC21/slim">\n',
        pymarc.record_to_xml,
        b"\n",
        b"\n</collection>",
    ),
    "ndjson": (b"", lambda made: json.dumps(made.as_dict(), ensure_ascii=False).encode(), b"\n", b"\n"),
    "json array": (b"[\n", lambda made: made.as_json(indent=2).encode(), b",\n", b"\n]"),
    "mrk": (b"", lambda made: str(made).replace("\n", "\r\n").encode(), b"\r\n", b""),
    "aleph": (b"", _aleph, b"", b""),
}


class Form:
    def __init__(self, name):
        self.name = name
        self._before, self.one, self._between, self._after = FORMS[name]

    def join(self, pieces):
        return self._before + self._between.join(pieces) + self._after

    def file(self, *records):
        return self.join(map(self.one, records))


@pytest.fixture(params=FORMS, scope="session")
def form(request):
    return Form(request.param)


@pytest.fixture(scope="session")
def marc():
    return SimpleNamespace(record=record, iso=Form("iso2709").file, xml=Form("marcxml").file)


@pytest.fixture(scope="session")
def read():
    """The entries of a file's bytes."""

    def read(data, *columns, scheme="", encoding=None):
        data = data.encode() if isinstance(data, str) else data
        return list(entries(Source("test", io.BytesIO(data), encoding), columns, scheme))

    return read


@pytest.fixture(scope="session")
def texts(read):
    return lambda *given, **options: [number.text for entry in read(*given, **options) for number in entry.numbers]


@pytest.fixture(scope="session")
def audit():
    """The findings and the summary for a file's bytes."""

    def audit(data, **settings):
        run = Audit(
            [Stream("test", io.BytesIO(data.encode() if isinstance(data, str) else data))], Settings(**settings)
        )
        return list(run), run.summary

    return audit


@pytest.fixture
def run_audit(capsys, tmp_path, monkeypatch):
    """Run the command in this process, which is much quicker than starting another, in an empty folder."""
    from synth.cli import main

    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("SYNTH_DEBUG", "1")

    def run(*words):
        status = main(["audit", *map(str, words)])
        out, err = capsys.readouterr()
        return SimpleNamespace(status=status, out=out, err=err)

    return run
