"""The public Python interface."""

import os
from collections.abc import Iterable, Iterator
from itertools import islice

from synth.check import BATCH, Options, checker_for
from synth.result import Result
from synth.schedule.store import Store


class Schedule:
    """A loaded schedule. Get one from ``synth.load``."""

    def __init__(self, store: Store, options: Options | None = None) -> None:
        self._store = store
        self._options = options or Options()
        self._checker = checker_for(store, self._options)

    def __repr__(self) -> str:
        return f"<Schedule {self.name}>"

    @property
    def name(self) -> str:
        return self._store.header.name

    @property
    def scheme(self) -> str:
        """``ddc`` or ``udc``."""
        return self._store.header.scheme

    @property
    def edition(self) -> str:
        return self._store.header.edition

    def check(self, number: str) -> Result:
        """The verdict on one number, with its parts, problems and repairs."""
        return self.check_many([number])[0]

    def check_many(self, numbers: Iterable[str]) -> list[Result]:
        """One result for each number, in order. Much faster than calling ``check`` on each."""
        if isinstance(numbers, str):
            raise TypeError("check_many takes a list of numbers; for one number, call check")
        return [result for batch in batches(numbers) for result in self._checker.check(batch)]

    def sort_key(self, number: str) -> str:
        """A plain string that sorts in filing order. Raises SynthError if the number is not readable."""
        return self._checker.sort_key(number)


def load(
    schedule: str | os.PathLike[str] = "ddc23", *, language: str | None = None, citation_order: str | None = None
) -> Schedule:
    """Open ``ddc23``, ``ddc21``, ``udc``, or the schedule at a path. Raises SynthError if it cannot be read.

    ``language`` chooses captions, where the schedule has them. ``citation_order`` is for UDC: ``standard``,
    ``practical``, ``any``, or a list of tables such as ``place,time,form``.
    """
    return Schedule(Store.open(schedule), Options(language, citation_order))


def batches(numbers: Iterable[str]) -> Iterator[list[str]]:
    remaining = iter(numbers)
    while batch := list(islice(remaining, BATCH)):
        for number in batch:
            if not isinstance(number, str):
                raise TypeError(f"a class number is text, not {type(number).__name__}: a number would lose its zeros")
        yield batch
