import gc
import json
import os
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings
from hypothesis import strategies as st

import synth

ROOT = Path(__file__).resolve().parent.parent

settings.register_profile(
    "seeded", derandomize=True, max_examples=60, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")

# The tests keep several whole schedules, and each pass of the collector would go through them all.
gc.set_threshold(100_000)


@pytest.fixture(scope="session")
def ddc23():
    return synth.load("ddc23")


@pytest.fixture(scope="session")
def ddc21():
    return synth.load("ddc21")


@pytest.fixture(scope="session")
def udc():
    return synth.load("udc")


@pytest.fixture(scope="session")
def shared():
    """Other people's data, which lies beside the checkout or nowhere."""
    folder = ROOT.parent / "shared"
    if not folder.is_dir():
        pytest.skip("the measuring data in ../shared is absent")
    return folder


@pytest.fixture
def write_schedule(tmp_path):
    """Write a small schedule under a header, and give its path."""

    def write(body, header="scheme ddc", name="small"):
        path = tmp_path / f"{name}.synth"
        path.write_text(f"format 1\n{header}\n\n{textwrap.dedent(body)}", encoding="utf-8")
        return path

    return write


@pytest.fixture(scope="session")
def command():
    """Run ``synth`` as a user would. The outcome has ``status``, ``out``, ``err`` and ``objects()``."""

    class Outcome:
        def __init__(self, done):
            self.status, self.out, self.err = done.returncode, done.stdout.decode(), done.stderr.decode()
            assert "Traceback" not in self.err, self.err

        def objects(self):
            return [json.loads(line) for line in self.out.splitlines()]

    def run(*words, stdin=b"", cwd=None, **environment):
        return Outcome(
            subprocess.run(
                [sys.executable, "-m", "synth", *map(str, words)],
                input=stdin.encode() if isinstance(stdin, str) else stdin,
                capture_output=True,
                cwd=cwd,
                env={**os.environ, "PYTHONPATH": str(ROOT), "SYNTH_DEBUG": "1", **environment},
            )
        )

    return run


@pytest.fixture(scope="session")
def udc_numbers():
    """A strategy for UDC numbers in canonical form. It has few digits, so that numbers often start alike."""
    digits = st.sampled_from(["6", "62", "622", "622.3", "622.34", "622.341.1", "669", "5", "51"])
    enclosed = st.sampled_from(
        ["(05)", "(0.035.22)", "(0:82-3)", "(4)", "(44)", "(44+460)", "(44-2)", "(4/9)", "(=1.410)", "(=141)"]
        + ['"18"', '"-0054"', '"1939/1945"', '"1995.05.03"', '"321"']
    )
    suffix = enclosed | st.sampled_from(["=111", "=112.2", ".002.67", "-057.2", "-78", "-1/-9", ".03", "'17"])
    name = st.sampled_from(["", "", "", "GOE", "Goe", "Göe", "NAP1", "Толстой", "*Fe2O3"])
    head = digits | enclosed | st.sampled_from(["622/669", "622.3/.5", "622(44).3", "62(4)2", "(44)622", "=111"])

    def compounds(heads):
        term = st.builds(lambda a, b, c: a + "".join(b) + c, heads, st.lists(suffix, max_size=2), name)
        more = st.lists(st.builds(str.__add__, st.sampled_from(["+", ":", "::"]), term), max_size=2)
        return st.builds(lambda first, rest: first + "".join(rest), term, more)

    return compounds(head | compounds(head).map("[{}]".format))
