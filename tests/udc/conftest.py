from pathlib import Path

import pytest

import synth


@pytest.fixture(scope="session")
def small_path():
    return Path(__file__).with_name("small.synth")


@pytest.fixture(scope="session")
def small(small_path):
    return synth.load(small_path)


@pytest.fixture(scope="session")
def digest():
    """A result as (verdict, parts, problem codes, suggestions), each a short string."""

    def of(result):
        parts = " + ".join(f"{part.table} {part.notation}{'' if part.known else '?'}" for part in result.parts)
        return result.verdict, parts, " ".join(p.code for p in result.problems), " ".join(result.suggestions)

    return of
