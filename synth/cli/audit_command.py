"""``synth audit``."""

import argparse
import gc
import os
import shutil
import signal
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path
from typing import BinaryIO

from synth.audit import Audit, Finding, Settings, Stream, listing
from synth.audit.rewrite import Repair, Rewriter, rewriting
from synth.check import Options
from synth.cli import audit_output, common
from synth.cli.render import printable
from synth.errors import SynthError
from synth.formats.sheets import CsvSheet
from synth.formats.source import Input


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", nargs="+", metavar="FILE", help="MARC, a spreadsheet or a list; - for standard input")
    common.add_schedule_options(parser)
    parser.add_argument(
        "--column", action="append", default=[], help="a table's column, by heading, letter or number; may be repeated"
    )
    parser.add_argument("--encoding", metavar="NAME", help="of a file that is not Unicode or MARC-8, such as cp1251")
    parser.add_argument("--all", action="store_true", help="list every number, not only those with a problem")
    parser.add_argument("--format", choices=audit_output.FORMATS, help="default: by the ending of --output, or text")
    parser.add_argument("-o", "--output", type=Path, metavar="FILE", help="list the findings here")
    parser.add_argument("--html", type=Path, metavar="FILE", help="also write a report with charts and a table")
    parser.add_argument("--write", type=Path, metavar="OUT", help="copy a MARC file, adding 085 for built numbers")
    parser.add_argument("--repair", action="store_true", help="with --write: make the unambiguous repairs")
    parser.add_argument("--log", type=Path, metavar="FILE", help="where repairs are logged (default: OUT.repairs.csv)")
    parser.add_argument("--jobs", type=int, metavar="N", help="processes that check numbers (default: one a core)")
    common.add_strict_option(parser)


def run(arguments: argparse.Namespace) -> int:
    _settle(arguments)
    options = Options(arguments.lang, arguments.citation_order)
    settings = Settings(arguments.schedule, options, arguments.column, arguments.encoding, arguments.jobs)
    with ExitStack() as stack:
        stack.enter_context(_long_run())
        files: list[Input] = arguments.files
        if arguments.write:
            original, again = stack.enter_context(_twice(arguments.files[0]))
            files = [original]
        terminal = stack.enter_context(closing(audit_output.Terminal()))
        audit = Audit(files, settings, terminal.progress, terminal.damage)
        several = len(files) > 1
        targets = [(arguments.format, arguments.output), *([("html", arguments.html)] if arguments.html else [])]
        sinks = [stack.enter_context(audit_output.sink(*each, audit.summary, terminal, several)) for each in targets]
        rewriter = None
        if arguments.write:
            log = stack.enter_context(_log(arguments.log)) if arguments.repair else None
            rewriter = stack.enter_context(rewriting(again, arguments.write, audit.shelf, log))
        for checked in stack.enter_context(closing(audit.records())):
            for finding in checked.findings:
                if arguments.all or finding.needs_attention(arguments.strict):
                    _hand_out(finding, sinks, files_pending=bool(arguments.html or rewriter))
            if rewriter:
                rewriter.add(checked)
        summary = audit.summary
        if summary.unreadable and (rewriter or not summary.records):
            raise SynthError("\nsynth: ".join(map(printable, summary.unreadable)))  # No output takes a file's place.
    sys.stdout.flush()
    lines = [*listing.summary_lines(summary), *(_written(rewriter, arguments) if rewriter else ())]
    lines += [f"synth: {reason}" for reason in summary.unreadable]
    print("\n".join(map(printable, lines)), file=sys.stderr)
    return 2 if summary.unreadable else int(summary.fails(arguments.strict))


def _hand_out(finding: Finding, sinks: list[audit_output.Sink], files_pending: bool) -> None:
    for add in sinks:
        try:
            add(finding)
        except BrokenPipeError:
            if not files_pending:
                raise
            # Whoever read the listing has seen enough, but the files are still wanted.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _settle(arguments: argparse.Namespace) -> None:
    """Fill in the defaults that depend on other options, and refuse what could lose a file."""
    ending = arguments.output.suffix.lower().lstrip(".") if arguments.output else ""
    ending = {"jsonl": "json", "ndjson": "json", "htm": "html"}.get(ending, ending)
    arguments.format = arguments.format or (ending if ending in audit_output.FORMATS else "text")
    if arguments.format == "xlsx" and not arguments.output and sys.stdout.isatty():
        raise SynthError("a workbook cannot go to the terminal: add --output FILE.xlsx")
    if arguments.jobs is not None and not 1 <= arguments.jobs <= 61:
        raise SynthError("--jobs takes a number from 1 to 61")
    if arguments.repair and not arguments.write:
        raise SynthError("--repair changes a copy, never the input: add --write OUT")
    if arguments.log and not arguments.repair:
        raise SynthError("--log records the changes made by --repair")
    if arguments.write and len(arguments.files) > 1:
        raise SynthError("--write copies one file at a time")
    if arguments.repair and not arguments.log:
        arguments.log = Path(f"{arguments.write}.repairs.csv")
    targets = [path for path in (arguments.output, arguments.html, arguments.write, arguments.log) if path]
    for place, target in enumerate(targets):
        if target.exists() and not target.is_file():
            raise SynthError(f"cannot write {target}: it is not an ordinary file")
        if any(_is_same(target, name) for name in arguments.files):
            raise SynthError(f"{target} is an input, and is never overwritten: choose another name")
        if any(target.resolve() == other.resolve() for other in targets[:place]):
            raise SynthError(f"{target} is named for two outputs")


def _is_same(target: Path, name: str) -> bool:
    try:
        return os.path.samestat(target.stat(), os.fstat(sys.stdin.fileno()) if name == "-" else Path(name).stat())
    except OSError:
        return False


@contextmanager
def _long_run() -> Iterator[None]:
    """Tidy up when told to stop, as after Ctrl-C; and collect garbage rarely, as the audit makes almost none."""
    stops = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]
    stops = [stop for stop in stops if signal.getsignal(stop) == signal.SIG_DFL]
    thresholds = gc.get_threshold()
    gc.set_threshold(100_000, 50)
    for stop in stops:
        signal.signal(stop, lambda number, _: sys.exit(128 + number))
    try:
        yield
    finally:
        gc.set_threshold(*thresholds)
        for stop in stops:
            signal.signal(stop, signal.SIG_DFL)


@contextmanager
def _twice(name: str) -> Iterator[tuple[Input, Input]]:
    """Two readings of one file. What can be read only once, such as a pipe, is saved first."""
    if name != "-" and (Path(name).is_file() or not Path(name).exists() or Path(name).is_dir()):
        yield name, name
        return
    with tempfile.TemporaryDirectory() as folder, ExitStack() as stack:
        saved = Path(folder) / "input"
        pipe: BinaryIO = sys.stdin.buffer if name == "-" else stack.enter_context(Path(name).open("rb"))
        with saved.open("wb") as file:
            shutil.copyfileobj(pipe, file)
        yield Stream(name, stack.enter_context(saved.open("rb"))), Stream(name, stack.enter_context(saved.open("rb")))


@contextmanager
def _log(path: Path) -> Iterator[Callable[[Repair], None]]:
    with audit_output.text_file(path, "utf-8-sig") as out:
        yield CsvSheet(out, Repair._fields).add


def _written(rewriter: Rewriter, arguments: argparse.Namespace) -> list[str]:
    line = f"Wrote {arguments.write}: 085 added for {listing.counted(rewriter.analysed, 'number')}"
    if arguments.repair:
        line += f"; {listing.counted(rewriter.repaired, 'repair')}, logged in {arguments.log}"
    return ["", *(f"note: {refusal}" for refusal in rewriter.refusals), line]
