"""Comparing two schedules. The changes and their picture go into one folder, where the server looks for them."""

from dataclasses import replace
from pathlib import Path, PurePath
from typing import NamedTuple

from synth.files import write_text
from synth.revise import Revision, diff, reach
from synth.schedule.store import Store
from synth.web.jobs.numbers import encoded
from synth.web.offer import Offered

CHANGES, PICTURE = "changes.json", "reach.svg"


class Comparison(NamedTuple):
    old: Offered
    new: Offered
    depth: int
    witnesses: int


def compare(folder: Path, wanted: Comparison) -> None:
    revision = Revision(Store.open(wanted.old.source), Store.open(wanted.new.source))
    found = diff(revision, depth=wanted.depth, witnesses=wanted.witnesses)
    # A cause names its file, but not where on the server that is.
    changes = [replace(each, cause=replace(each.cause, file=PurePath(each.cause.file).name)) for each in found.changes]
    folder.mkdir(parents=True, exist_ok=True)
    write_text(folder / PICTURE, reach(revision, found).svg())
    write_text(folder / CHANGES, encoded(replace(found, changes=tuple(changes))).decode())
