"""``synth build``."""

import argparse
import re

from synth.cli import common


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("parts", nargs="+", metavar="PART", help="a base and what to add, in any order: 372.4 T2-94")
    common.add_schedule_options(parser)
    common.add_format_option(parser)
    common.add_strict_option(parser)
    parser.add_argument("--intercalate", action="store_true", help="UDC: put the place inside the main number")


def run(arguments: argparse.Namespace) -> int:
    schedules = common.Schedules(arguments)
    parts = [part for word in arguments.parts for part in re.split(r"(?:^|\s+)\+(?:\s+|$)", word) if part]
    # An add table's name, such as 616.1-616.9:06, has what look like UDC signs.
    names = {schedules.name_for("" if re.fullmatch(r"[T0-9][\w.]*-[\w.-]+:[0-9]+", part) else part) for part in parts}
    name = "udc" if "udc" in names else schedules.name_for("")
    result = schedules.schedule(name).build(parts, intercalate=arguments.intercalate)
    common.print_results([result], arguments.format)
    return int(result.fails(arguments.strict))
