"""Options, input and output that several commands share."""

import argparse
import io
import json
import sys
from collections.abc import Iterable, Iterator
from typing import Any, BinaryIO

from synth.check import Checker, Options, checker_for
from synth.files import marked_encoding
from synth.notation.scheme import default_schedule
from synth.result import plain
from synth.schedule.store import Store


def add_schedule_options(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--schedule",
        metavar="NAME|PATH",
        help="ddc23, ddc21, udc or your own (default: udc for a number with UDC signs, otherwise ddc23)",
    )
    parser.add_argument("--lang", metavar="CODE", help="the language of captions, where the schedule has it")
    parser.add_argument(
        "--citation-order",
        metavar="ORDER",
        help="for UDC: standard (the default), practical, any, or a list such as place,time,form",
    )


def add_format_option(parser: argparse.ArgumentParser, *more: str) -> None:
    parser.add_argument("--format", choices=("text", "json", *more), default="text", help="json is one object a line")


def add_strict_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--strict", action="store_true", help="also exit with 1 on an unverified number or a warning")


class Schedules:
    """The schedule that ``--schedule`` names, or else the bundled one that suits each number."""

    def __init__(self, arguments: argparse.Namespace) -> None:
        self.options = Options(arguments.lang, arguments.citation_order)
        self._named: str | None = arguments.schedule
        self._stores: dict[str, Store] = {}
        self._checkers: dict[str, Checker] = {}
        if self._named is not None:
            self.checker(self._named)  # A bad schedule is an error even if no number follows.

    def name_for(self, text: str) -> str:
        return self._named or default_schedule(text)

    def store(self, name: str) -> Store:
        if name not in self._stores:
            self._stores[name] = Store.open(name)
        return self._stores[name]

    def checker(self, name: str) -> Checker:
        if name not in self._checkers:
            self._checkers[name] = checker_for(self.store(name), self.options)
        return self._checkers[name]


def read_lines(stream: BinaryIO) -> Iterator[str]:
    """The lines of a stream, in the encoding that it announces. A byte that does not decode becomes U+FFFD."""
    buffered = stream if isinstance(stream, io.BufferedReader) else io.BufferedReader(stream)  # type: ignore[type-var]
    text = io.TextIOWrapper(buffered, marked_encoding(buffered.peek(4)[:4]), errors="replace")
    for line in text:
        yield line.removesuffix("\n")


def operands(words: Iterable[str]) -> Iterator[str]:
    """The operands, with the lines of standard input that are not blank in place of ``-``."""
    for word in words:
        if word == "-":
            yield from (line for line in read_lines(sys.stdin.buffer) if line.strip())
        else:
            yield word


def print_json(value: Any) -> None:
    line = json.dumps(plain(value), ensure_ascii=False)
    # Readers that split at every Unicode line end must still see one object a line.
    print(line.replace("\u2028", "\\u2028").replace("\u2029", "\\u2029").replace("\x85", "\\u0085"))
