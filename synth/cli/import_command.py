"""``synth import``"""

import argparse
import sys
from collections import Counter
from pathlib import Path

from synth.cli.common import add_format_option, print_json
from synth.importing import Options, Outcome, import_schedule
from synth.importing.folder import REPORT_FILE

_MOST_SHOWN = 20
_COUNTED = {
    "unconverted": "notes not turned into rules",
    "conflict": "conflicts",
    "skipped": "records or rows skipped",
}


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "files",
        nargs="+",
        metavar="FILE",
        help="MARC 21 Classification, SKOS, a UDC master file export, a list, or a folder of them",
    )
    parser.add_argument(
        "-o", "--output", required=True, metavar="FOLDER", help="a new or empty folder, or an earlier import"
    )
    parser.add_argument("--extends", default="", metavar="NAME|PATH", help="lay the import over this schedule")
    parser.add_argument("--lang", default="", metavar="CODE", help="the main language of captions and notes")
    parser.add_argument(
        "--scheme", default="", choices=("ddc", "udc"), help="for a list whose numbers could be of either"
    )
    parser.add_argument("--encoding", metavar="NAME", help="for text that is not UTF-8 and does not say what it is")
    parser.add_argument("--rights", default="", metavar="TEXT", help="a rights statement to keep with the source's own")
    parser.add_argument(
        "--complete", action="store_true", help="the files hold every class and note: what they lack is unlicensed"
    )
    parser.add_argument("--skip-damaged", action="store_true", help="report a damaged MARC record and go on")
    add_format_option(parser)


def run(arguments: argparse.Namespace) -> int:
    options = Options(
        arguments.extends,
        arguments.scheme,
        arguments.lang,
        arguments.encoding,
        arguments.rights,
        arguments.complete,
        arguments.skip_damaged,
    )
    output = Path(arguments.output)
    outcome = import_schedule(arguments.files, output, options)
    counts: Counter[str] = Counter()
    for finding in outcome.findings:
        counts[finding.kind] += 1
        if arguments.format == "json":
            print_json(finding._asdict())
        elif counts[finding.kind] <= _MOST_SHOWN:
            print(": ".join(filter(None, [finding.kind, finding.at, finding.reason])))
            if finding.text:
                print(f"    {finding.text}")
    sys.stdout.flush()
    print(_summary(outcome, counts, output), file=sys.stderr)
    return int(bool(counts["skipped"]))


def _summary(outcome: Outcome, counts: Counter[str], output: Path) -> str:
    header = outcome.header
    lines = [
        f"{output}: {outcome.classes:,} {header.scheme.upper()} classes"
        + f", over {header.extends}" * bool(header.extends)
    ]
    if outcome.languages:
        lines.append(f"  captions: {', '.join(outcome.languages)}")
    if outcome.examples:
        lines.append(f"  examples that became tests: {outcome.tests:,} of {outcome.examples:,}")
    lines += [f"  {label}: {counts[kind]:,}" for kind, label in _COUNTED.items() if counts[kind]]
    if counts:
        lines.append(f"  the whole report: {output / REPORT_FILE}")
    return "\n".join(lines)
