"""All that the routes share for as long as the server runs."""

import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from synth.web.audits import Audits
from synth.web.comparisons import Comparisons
from synth.web.jobs import numbers
from synth.web.limits import Limits
from synth.web.offer import Offer
from synth.web.workers import Lane, Pool


@dataclass(frozen=True)
class Service:
    offer: Offer
    limits: Limits
    pool: Pool
    audits: Audits
    reports: Lane
    comparisons: Comparisons


@contextmanager
def running(offer: Offer, limits: Limits, workers: int) -> Iterator[Service]:
    """Start the workers and wait until they can answer. At the end, stop them and delete all that was uploaded."""
    prepare = partial(numbers.prepare, list(offer.schedules.values()))
    with (
        tempfile.TemporaryDirectory(prefix="synth-serve-", ignore_cleanup_errors=True) as folder,
        closing(Pool(workers, prepare, limits.solve_seconds)) as pool,
    ):
        pool.wait_until_ready()
        audits, comparisons = Audits(Path(folder), limits), Comparisons(Path(folder), limits)
        yield Service(offer, limits, pool, audits, Lane(limits.job_seconds), comparisons)
