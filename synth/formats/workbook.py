"""The rows of an xlsx workbook."""

import tempfile
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from typing import IO, Any

from synth.errors import SynthError
from synth.formats.delimited import Row
from synth.formats.source import Source, refuse_runaway

_MOST_PART_BYTES = 256 << 20
"""For the parts that are read whole, which are all but the sheets."""
_MOST_ROWS = 1 << 20


def read(source: Source) -> Iterator[tuple[str, Iterator[Row]]]:
    """The sheets one after another, each with its name."""
    with open_sheets(source) as sheets:
        yield from sheets.items()


@contextmanager
def open_sheets(source: Source) -> Iterator[dict[str, Iterator[Row]]]:
    """The rows of each sheet that is not hidden, by its name. Every cell is given as text."""
    import openpyxl  # It parses with defusedxml, which refuses entities.

    with tempfile.TemporaryFile() as file:
        file.writelines(source.blocks)
        with _reading(source):
            _inspect(source, file)
            with warnings.catch_warnings(action="ignore"):
                book = openpyxl.load_workbook(file, read_only=True, data_only=True, keep_links=False)
        with closing(book):
            hidden = [sheet.title for sheet in book.worksheets if sheet.sheet_state != "visible"]
            source.notices += [f"the hidden sheet {name} was not read" for name in hidden]
            yield {sheet.title: _rows(source, sheet) for sheet in book.worksheets if sheet.title not in hidden}


def _inspect(source: Source, file: IO[bytes]) -> None:
    with zipfile.ZipFile(file) as archive:
        parts = archive.infolist()
    names = {part.filename for part in parts}
    if "content.xml" in names:
        raise SynthError(f"{source.name} is an OpenDocument file; save it as xlsx or CSV")
    if not any(name.startswith("xl/") for name in names):
        raise SynthError(f"{source.name} is a zip archive, but not an xlsx workbook; unpack it first")
    for part in parts:
        refuse_runaway(source.name, part.compress_size, part.file_size)
        if part.file_size > _MOST_PART_BYTES and "worksheets/" not in part.filename:
            limit = f"the limit of {_MOST_PART_BYTES >> 20} MiB"
            raise SynthError(f"{source.name} is refused: {part.filename} is over {limit}; save the sheet as CSV")


@contextmanager
def _reading(source: Source) -> Iterator[None]:
    try:
        yield
    except SynthError:
        raise
    except Exception as error:  # openpyxl lets through whatever its parsers raise.
        cause = error.__cause__ or error
        reason = "it declares XML entities, which are never expanded" if "Entities" in type(cause).__name__ else cause
        raise SynthError(f"{source.name} is not a readable xlsx workbook: {reason}") from error


def _rows(source: Source, sheet: Any) -> Iterator[Row]:
    sheet.reset_dimensions()  # Some programs state a wrong size.
    with _reading(source):
        for number, values in enumerate(sheet.iter_rows(values_only=True), 1):
            if number > _MOST_ROWS:
                raise SynthError(f"{source.name} is refused: a sheet has more than the limit of {_MOST_ROWS:,} rows")
            cells = [_text(value) for value in values]
            if any(map(str.strip, cells)):
                yield Row(number, cells)


def _text(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.15g}"  # What a spreadsheet itself keeps and shows.
    return "" if value is None else str(value).replace("_x000D_", "")
