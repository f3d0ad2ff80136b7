"""Compiled schedules, kept between runs.

A file is found by what it was made from, so a changed schedule or release never reads a stale one. It is written
atomically and carries a checksum, so a damaged one is rebuilt. With nowhere private to write, nothing is kept.
"""

import hashlib
import os
import pickle
import sys
import zlib
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import cache
from itertools import accumulate
from pathlib import Path
from typing import TypeVar

from synth.errors import SynthError
from synth.files import atomic_write, bundled, read_bytes
from synth.memory import paused_collection
from synth.schedule.locate import files_of, lineage

T = TypeVar("T")
_MOST_BYTES = 500_000_000
_LEAST_BYTES = 100_000
"""A smaller file counts as this much, which bounds their number too."""


def fingerprint(path: Path) -> str:
    """A digest of a schedule's text, the text of those that it extends, and the code that compiles them."""
    digest = hashlib.sha256(_code_stamp())
    for layer in lineage(path):
        for file in files_of(layer):
            digest.update(os.fsencode(file.absolute()) + b"\0" + read_bytes(file) + b"\0")
    return digest.hexdigest()[:32]


def with_files(stamp: str, files: Iterable[Path]) -> str:
    """The fingerprint of a schedule together with some further files."""
    digest = hashlib.sha256(stamp.encode())
    for file in files:
        digest.update(os.fsencode(file.absolute()) + b"\0" + read_bytes(file) + b"\0")
    return digest.hexdigest()[:32]


def cached(stamp: str, kind: str, build: Callable[[], T]) -> T:
    """What ``build`` makes of the schedule with this fingerprint, from the cache if it is there."""
    if (home := folder()) is None:
        return build()
    file = home / f"{stamp}-{zlib.crc32(kind.encode()):08x}.pickle"
    # Collection passes over a growing heap would double the time, and there is no garbage to find.
    with paused_collection():
        with suppress(Exception):  # Whatever is wrong with the file, the cure is to build it again.
            data = memoryview(file.read_bytes())
            if data[:4] == _checksum(data[4:]):
                found: T = pickle.loads(data[4:])
                with suppress(OSError):
                    os.utime(file)  # The files that have gone longest unused are the ones to be cleared out.
                return found
        built = build()
        with suppress(SynthError, OSError):
            _store(file, pickle.dumps(built, pickle.HIGHEST_PROTOCOL))
        return built


def _store(file: Path, data: bytes) -> None:
    with atomic_write(file) as out:
        out.write(_checksum(data) + data)
    # To look through the folder takes longer than to compile a small schedule, so one small file in 256 does it.
    if len(data) >= _LEAST_BYTES or file.name.startswith("00"):
        _clear_out(file.parent)


def _clear_out(home: Path) -> None:
    files = sorted(((each.stat(), each) for each in home.glob("*-????????.pickle")), key=lambda f: -f[0].st_mtime)
    totals = accumulate(max(stat.st_size, _LEAST_BYTES) for stat, _ in files)
    for total, (_, old) in zip(totals, files, strict=True):
        if total > _MOST_BYTES:
            old.unlink()


def _checksum(data: bytes | memoryview) -> bytes:
    return zlib.crc32(data).to_bytes(4)


@cache
def _code_stamp() -> bytes:
    package = str(Path(__file__).resolve().parent.parent)
    files = sorted(
        os.path.join(place, name)  # noqa: PTH118 - every command waits for this, and pathlib takes three times as long
        for root in (package, bundled("rules"))
        for place, _, names in os.walk(root)
        for name in names
        if name.endswith((".py", ".lark", ".lp")) and place != package
    )
    stats = zip(files, map(os.stat, files), strict=True)
    return repr([sys.version, *((file, stat.st_size, stat.st_mtime_ns) for file, stat in stats)]).encode()


def folder() -> Path | None:
    """The first usable cache folder. Loading a pickle runs code, so one that others can write to is passed over."""
    user = os.getuid() if hasattr(os, "getuid") else None
    home = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or os.path.expanduser("~/.cache")  # noqa: PTH111
    spare = Path(os.environ.get("TMPDIR") or "/tmp") / f"classmark-synth-{user}"
    chosen = os.environ.get("SYNTH_CACHE")
    for each in [Path(chosen).absolute()] if chosen else [Path(home) / "classmark-synth", spare]:
        with suppress(OSError):
            if each.is_absolute():
                each.mkdir(mode=0o700, parents=True, exist_ok=True)
                status = each.stat()
                private = user is None or (status.st_uid == user and not status.st_mode & 0o022)
                if private and os.access(each, os.W_OK):
                    return each
    return None
