"""Keeps the tests and doctests out of the user's own cache."""

import os
from pathlib import Path

os.environ["SYNTH_CACHE"] = str(Path(__file__).resolve().parent / ".synth_cache")
