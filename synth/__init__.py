"""Check, build and regression-test Dewey and UDC class numbers.

>>> import synth
>>> result = synth.load("ddc23").check("372.4/0994")
>>> result.verdict, [(part.table, part.notation) for part in result.parts]
('licensed', [('main', '372.4'), ('T1', '09'), ('T2', '94')])
"""

from synth.api import Schedule, load
from synth.errors import SynthError
from synth.result import Licence, Part, Problem, Result, Suggestion

__version__ = "0.1.0"
__all__ = ["Licence", "Part", "Problem", "Result", "Schedule", "Suggestion", "SynthError", "load"]
