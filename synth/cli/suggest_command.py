"""``synth suggest``."""

import argparse
import sys
from collections.abc import Iterable, Sequence
from itertools import groupby, islice

from synth.api import Schedule
from synth.cli import common
from synth.cli.render import part_label, printable
from synth.compose.describe import is_subject
from synth.errors import SynthError
from synth.result import Part, Result

_FOR_A_SUBJECT = 5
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
        help=f"how many; 0 for all (default: {_FOR_A_SUBJECT} for words, {_FOR_EACH_NOTE} a note,"
        f" {_COMPOSITIONS} with --depth)",
    )
    common.add_schedule_options(parser)
    common.add_format_option(parser)


def run(arguments: argparse.Namespace) -> int:
    schedules = common.Schedules(arguments)
    query = " ".join(arguments.query)
    if is_subject(query):
        return _numbers(schedules.schedule(schedules.name_for("")), query, arguments)
    if arguments.depth is None and arguments.digits is not None:
        raise SynthError("--digits goes with --depth")
    if arguments.depth is not None and arguments.word:
        raise SynthError("--word narrows what may be added next, and does not go with --depth")
    schedule = schedules.schedule(schedules.name_for(query))
    base = schedule.check(query)
    if base.verdict != "licensed":
        common.print_results([base], arguments.format)
        print("synth: only a licensed number can be added to", file=sys.stderr)
        return 1
    if arguments.depth is not None:
        _compositions(schedule, query, arguments)
    else:
        _additions(schedule, base, arguments)
    return 0


def _numbers(schedule: Schedule, subject: str, arguments: argparse.Namespace) -> int:
    if arguments.depth is not None or arguments.digits is not None:
        raise SynthError("--depth and --digits go with a number, and this is a subject in words")
    limit = (_FOR_A_SUBJECT if arguments.limit is None else arguments.limit) or None
    found = schedule.suggest(subject, word=arguments.word, limit=limit)
    width = max((len(each.number or "") for each in found), default=0)
    for each in found:
        if arguments.format == "json":
            common.print_json(each)
            continue
        remarks = [" + ".join(map(part_label, each.parts))] if len(each.parts) > 1 else []
        remarks += ["not covered: " + ", ".join(each.uncovered)] if each.uncovered else []
        remarks += [problem.message for problem in each.problems]
        print(printable(f"{each.number:{width}}  " + " / ".join(part.caption for part in each.parts)))
        for remark in remarks:
            print(printable(f"{'':{width}}    {remark}"))
    if not found:
        print(f"synth: no class of {schedule.name} has any of these words; try broader ones", file=sys.stderr)
    return 0


def _compositions(schedule: Schedule, number: str, arguments: argparse.Namespace) -> None:
    limit = (_COMPOSITIONS if arguments.limit is None else arguments.limit) or None
    found = schedule.compositions(number, arguments.depth, digits=arguments.digits)
    _print(islice(found, limit), arguments.format)
    if next(found, None):
        print(f"stopped after {limit}; --limit 0 gives all", file=sys.stderr)


def _additions(schedule: Schedule, base: Result, arguments: argparse.Namespace) -> None:
    limit = (_FOR_EACH_NOTE if arguments.limit is None else arguments.limit) or None
    found = schedule.suggest(base.input, word=arguments.word, limit=limit)
    full = False
    for via, group in groupby(found, lambda each: each.via):
        members = list(group)
        full = full or len(members) == limit
        if via and arguments.format == "text":
            print(printable(f"{via.at}: {via.note}"))
        _print(members, arguments.format, base)
    sys.stdout.flush()
    if full:
        print(f"at most {limit} for each note are shown; narrow with --word, or give --limit 0", file=sys.stderr)
    elif not found:
        print("the schedule licenses no such addition", file=sys.stderr)


def _print(results: Iterable[Result], form: str, base: Result | None = None) -> None:
    """With a base, each number is indented and has only the caption of what it adds."""
    for result in results:
        if form == "json":
            common.print_json(result)
        else:
            shown: Sequence[Part] = result.parts
            if base:
                old = {(part.table, part.notation) for part in base.parts}
                shown = ([part for part in shown if (part.table, part.notation) not in old] or shown)[-1:]
            print(printable(f"{'  ' * bool(base)}{result.number:14}  " + " / ".join(part.caption for part in shown)))
