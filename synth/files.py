"""Reading text as people save it, writing files atomically, and finding the bundled data."""

import codecs
import os
import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from synth.errors import SynthError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_LINE_END = re.compile(r"\r\n|\r|\n")


def bundled(folder: str) -> Path:
    """Where ``rules`` or ``schedules`` is: inside an installed package, or beside it in a checkout."""
    package = Path(__file__).resolve().parent
    installed = package / "data" / folder
    return installed if installed.is_dir() else package.parent / folder


def marked_encoding(start: bytes) -> str:
    """The encoding that a text's first bytes announce; UTF-8 if they announce none."""
    for mark, encoding in _MARKS:
        if start.startswith(mark):
            return encoding
    if len(start) >= 4 and start[1] == start[3] == 0 and start[0]:
        return "utf-16-le"
    if len(start) >= 4 and start[0] == start[2] == 0 and start[1]:
        return "utf-16-be"
    return "utf-8-sig"


def read_bytes(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise SynthError(f"cannot read {path}: {error.strerror}") from error


def read_text(path: Path) -> str:
    """A file in UTF-8, or in the UTF-16 or UTF-32 that it announces. A code page is refused, not guessed."""
    return decode(read_bytes(path), str(path))


def decode(data: bytes, name: str, encoding: str | None = None) -> str:
    """The text of a file's bytes. ``encoding`` is for a file that announces none."""
    marked = marked_encoding(data)
    announced = marked != "utf-8-sig" or data.startswith(codecs.BOM_UTF8)
    try:
        return data.decode(marked if announced else encoding or marked)
    except LookupError:
        raise SynthError(f"{encoding} is not a text encoding; try one such as cp1252 or latin2") from None
    except UnicodeError as error:
        line = data.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise SynthError(f"{name}:{line}: this is not {encoding or 'UTF-8'} text; save the file as UTF-8") from error


def split_lines(text: str) -> list[str]:
    """Split at Unix, Windows and old Mac line ends, and at nothing else."""
    lines = _LINE_END.split(text)
    return lines if lines[-1] else lines[:-1]


@contextmanager
def atomic_write(path: Path) -> Iterator[BinaryIO]:
    """A file that takes the place of ``path`` only if the block ends well."""
    draft = path.parent / f".{path.name}.{os.urandom(6).hex()}.tmp"
    try:
        file = draft.open("xb")
    except OSError as error:
        raise SynthError(f"cannot write {path}: {error.strerror}") from error
    try:
        with file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    except OSError as error:
        raise SynthError(f"cannot write {path}: {error.strerror}") from error
    finally:
        draft.unlink(missing_ok=True)


def write_text(path: Path, text: str) -> None:
    with atomic_write(path) as file:
        file.write(text.encode("utf-8"))
