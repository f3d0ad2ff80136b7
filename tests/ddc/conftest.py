from pathlib import Path

import pytest

import synth


@pytest.fixture(scope="session")
def small_path():
    return Path(__file__).with_name("small.synth")


@pytest.fixture(scope="session")
def small(small_path):
    return synth.load(small_path)
