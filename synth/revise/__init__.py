"""Regression tests for schedules: what a revision does to numbers, and what is wrong with a schedule.

>>> from synth.schedule.store import Store
>>> revision = Revision(Store.open("udc"), Store.open("udc"))
>>> found = diff(revision, limit=20)
>>> found.changes, reach(revision, found).svg()[:4]
((), '<svg')
"""

from synth.revise.change import Change, Diff
from synth.revise.compare import Revision
from synth.revise.difference import diff
from synth.revise.pictures import reach

__all__ = ["Change", "Diff", "Revision", "diff", "reach"]
