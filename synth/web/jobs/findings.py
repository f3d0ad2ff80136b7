"""An audit's findings on disk, so that a million of them can be filtered and paged in little memory."""

import json
import sqlite3
from collections.abc import Iterator
from contextlib import closing
from functools import lru_cache
from io import TextIOWrapper
from pathlib import Path
from typing import NamedTuple

from synth.audit import Finding, listing
from synth.files import atomic_write
from synth.formats.sheets import Cells, CsvSheet, Workbook
from synth.result import Result
from synth.web.jobs.numbers import encoded

_FILE = "findings.sqlite"
_PLACE = Finding._fields[:-1]
_TABLES = """
    PRAGMA journal_mode = OFF;
    PRAGMA synchronous = OFF;
    CREATE TABLE result (id INTEGER PRIMARY KEY, verdict TEXT, codes TEXT, attention INTEGER, json BLOB, cells BLOB);
    CREATE TABLE finding (id INTEGER PRIMARY KEY, result INTEGER, words BLOB, place BLOB);
"""
_MATCHING = """
    FROM finding CROSS JOIN result ON result.id = finding.result
    WHERE (:all OR attention) AND :verdict IN ('', verdict)
        AND (:problem = '' OR instr(codes, ' ' || :problem || ' ')) AND (length(:text) = 0 OR instr(words, :text))
"""


class Filter(NamedTuple):
    all: bool = False
    verdict: str = ""
    problem: str = ""
    text: str = ""

    def values(self) -> dict[str, object]:
        return self._asdict() | {"text": _searchable(self.text.strip())}


class Recorder:
    def __init__(self, folder: Path) -> None:
        self._database = sqlite3.connect(folder / _FILE)
        self._database.executescript(_TABLES)
        self._result_id = lru_cache(20_000)(self._add_result)

    def add(self, finding: Finding) -> None:
        result = finding.result
        words = _searchable("\n".join([finding.record, finding.title, result.input, result.number or ""]))
        row = (self._result_id(result), words, encoded(finding[:-1]))
        self._database.execute("INSERT INTO finding VALUES (NULL, ?, ?, ?)", row)

    def close(self) -> None:
        with closing(self._database):
            self._database.commit()

    def _add_result(self, result: Result) -> int | None:
        alone = Finding("", "", 0, "", "", "", result)
        codes = "".join(f" {problem.code} " for problem in result.problems)
        cells = listing.row(alone)[len(_PLACE) :]
        row = (result.verdict, codes, alone.needs_attention(), encoded(result), encoded(cells))
        return self._database.execute("INSERT INTO result VALUES (NULL, ?, ?, ?, ?, ?)", row).lastrowid


def page(folder: Path, wanted: Filter, offset: int, limit: int) -> bytes:
    """How many findings match, and some of them, each as ``synth audit --format json`` writes it."""
    values = wanted.values() | {"offset": offset, "limit": limit}
    with closing(sqlite3.connect(folder / _FILE)) as database:
        (total,) = database.execute(f"SELECT count(*) {_MATCHING}", values).fetchone()
        rows = database.execute(f"SELECT json, place {_MATCHING} ORDER BY finding.id LIMIT :offset, :limit", values)
        found = [json.loads(result) | dict(zip(_PLACE, json.loads(place), strict=True)) for result, place in rows]
    return encoded({"total": total, "findings": found})


def write_sheet(path: Path) -> None:
    """The findings that need attention, as CSV or xlsx by the ending of a path in the audit's folder."""
    with atomic_write(path) as file:
        if path.suffix == ".xlsx":
            with closing(Workbook()) as book:
                book.start("Findings", listing.COLUMNS)
                for row in _rows(path.parent):
                    book.add("Findings", row)
                book.save(file)
            return
        text = TextIOWrapper(file, "utf-8-sig", "backslashreplace", newline="")
        sheet = CsvSheet(text, list(listing.COLUMNS))
        for row in _rows(path.parent):
            sheet.add(row)
        text.detach()


def _rows(folder: Path) -> Iterator[Cells]:
    with closing(sqlite3.connect(folder / _FILE)) as database:
        for place, cells in database.execute(f"SELECT place, cells {_MATCHING} ORDER BY finding.id", Filter().values()):
            yield [*json.loads(place), *json.loads(cells)]


def _searchable(text: str) -> bytes:
    return text.casefold().encode(errors="replace")
