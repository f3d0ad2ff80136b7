"""The folder that an import is written to.

The whole schedule is one file, so replacing it is atomic. Its first line carries a checksum of the rest, by which an
earlier import is told from someone's own work. No other file in the folder is ever touched, apart from the report.
"""

import hashlib
import os
import shutil
from pathlib import Path

from synth.errors import SynthError
from synth.files import read_bytes, read_text, write_text
from synth.schedule.locate import HEADER_FILE, files_of

REPORT_FILE = "import-report.tsv"
_MARK = "# Written by synth import. Put changes in a schedule that extends this one. Checksum "


def _first_line(body: bytes) -> str:
    return _MARK + hashlib.sha256(b"\n".join(body.splitlines())).hexdigest()[:16]


def stamped(text: str) -> str:
    return f"{_first_line(text.encode())}\n{text}"


def is_import(folder: Path) -> bool:
    return (folder / HEADER_FILE).is_file() and _MARK.encode() in read_bytes(folder / HEADER_FILE)[:200]


def other_texts(folder: Path) -> dict[str, str]:
    """The schedule files that the user has added to an earlier import. Raises SynthError if the folder is not free."""
    if not folder.exists() or (folder.is_dir() and not any(folder.iterdir())):
        return {}
    if not is_import(folder):
        raise SynthError(f"{folder} exists and is not an earlier import; choose another folder, or an empty one")
    first, _, body = read_bytes(folder / HEADER_FILE).partition(b"\n")
    if first.strip() != _first_line(body).encode():
        raise SynthError(
            f"{folder / HEADER_FILE} has been edited since it was imported; move it, or choose another folder"
        )
    return {str(file): read_text(file) for file in files_of(folder)[1:]}


def write(folder: Path, schedule: str, report: str) -> None:
    if folder.is_dir():
        write_text(folder / HEADER_FILE, schedule)
        write_text(folder / REPORT_FILE, report)
        return
    folder = folder.resolve()
    draft = folder.parent / f".{folder.name}.{os.urandom(6).hex()}.tmp"
    try:
        draft.mkdir(parents=True)
        write(draft, schedule, report)
        draft.rename(folder)
    except OSError as error:
        raise SynthError(f"cannot write {folder}: {error.strerror}") from error
    finally:
        shutil.rmtree(draft, ignore_errors=True)
