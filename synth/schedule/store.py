"""A schedule ready for use: its header, its document, and whatever jobs compile from it, each made on demand."""

import os
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

from synth.schedule.cache import cached, fingerprint
from synth.schedule.locate import locate
from synth.schedule.model import Document, Header

T = TypeVar("T")


class Store:
    """``Store.open`` reads files and uses the cache; ``Store.of`` wraps a document made in memory."""

    def __init__(self, read: Callable[[], Document], stamp: str | None = None, path: Path | None = None) -> None:
        self.path = path
        self._read = read
        self._stamp = stamp
        self._made: dict[str, Any] = {}

    @classmethod
    def open(cls, name: str | os.PathLike[str]) -> "Store":
        path = locate(name).absolute()

        def read() -> Document:
            from synth.schedule import reader  # Lark is not needed when the cache is warm.

            return reader.read(path)

        return cls(read, fingerprint(path), path)

    @classmethod
    def of(cls, document: Document) -> "Store":
        return cls(lambda: document)

    @property
    def document(self) -> Document:
        return self._get("document", self._read)

    @property
    def header(self) -> Header:
        return self.compiled("header", lambda document: document.header)

    def compiled(self, kind: str, build: Callable[[Document], T]) -> T:
        """What ``build`` makes of the document. ``kind`` names it in the cache, with any option that shapes it."""
        return self._get(kind, lambda: build(self.document))

    def _get(self, kind: str, build: Callable[[], T]) -> T:
        if kind not in self._made:
            self._made[kind] = cached(self._stamp, kind, build) if self._stamp else build()
        found: T = self._made[kind]
        return found
