"""``synth suggest``."""

import argparse
import sys
from collections.abc import Iterable
from itertools import groupby, islice

from synth.api import Schedule
from synth.cli import common
from synth.cli.render import printable
from synth.result import Result

_FOR_EACH_NOTE = 12
_COMPOSITIONS = 1000


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("query", nargs="+", metavar="WORDS|NUMBER", help="a subject in words, or a number to add to")
    parser.add_argument("--word", default="", help="with a number: only additions that this word describes")
    parser.add_argument("--depth", type=common.count, metavar="N", help="with a number: all up to N additions from it")
    parser.add_argument("--digits", type=common.count, metavar="N", help="with --depth: none longer than N digits")
    parser.add_argument(
        "--limit",
        type=common.count,
        metavar="N",
        help=f"how many; 0 for all (default: 5 for words, {_FOR_EACH_NOTE} a note, {_COMPOSITIONS} with --depth)",
    )
    common.add_schedule_options(parser)
    common.add_format_option(parser)


def run(arguments: argparse.Namespace) -> int:
    schedules = common.Schedules(arguments)
    query = " ".join(arguments.query)
    schedule = schedules.schedule(schedules.name_for(query))
    base = schedule.check(query)
    if base.verdict != "licensed":
        common.print_results([base], arguments.format)
        print("synth: only a licensed number can be added to", file=sys.stderr)
        return 1
    if arguments.depth is not None:
        _compositions(schedule, query, arguments)
    else:
        _additions(schedule, query, arguments)
    return 0


def _compositions(schedule: Schedule, number: str, arguments: argparse.Namespace) -> None:
    limit = (_COMPOSITIONS if arguments.limit is None else arguments.limit) or None
    found = schedule.compositions(number, arguments.depth, digits=arguments.digits)
    _print(islice(found, limit), arguments.format, "")
    if next(found, None):
        print(f"stopped after {limit}; --limit 0 gives all", file=sys.stderr)


def _additions(schedule: Schedule, number: str, arguments: argparse.Namespace) -> None:
    limit = (_FOR_EACH_NOTE if arguments.limit is None else arguments.limit) or None
    found = schedule.suggest(number, word=arguments.word, limit=limit)
    full = False
    for via, group in groupby(found, lambda each: each.via):
        members = list(group)
        full = full or len(members) == limit
        if via and arguments.format == "text":
            print(printable(f"{via.at}: {via.note}"))
        _print(members, arguments.format, "  ")
    sys.stdout.flush()
    if full:
        print(f"at most {limit} for each note are shown; narrow with --word, or give --limit 0", file=sys.stderr)
    elif not found:
        print("the schedule licenses no such addition", file=sys.stderr)


def _print(results: Iterable[Result], form: str, indent: str) -> None:
    for result in results:
        if form == "json":
            common.print_json(result)
        else:
            shown = result.parts[-1:] if indent else result.parts
            print(printable(f"{indent}{result.number:14}  " + " / ".join(part.caption for part in shown)))
