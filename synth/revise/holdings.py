"""What a revision does to the numbers that a library has."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache

from synth.api import batches
from synth.errors import SynthError
from synth.formats.catalogue import entries
from synth.formats.source import Input, open_source
from synth.revise.change import Change
from synth.revise.compare import Revision
from synth.revise.difference import described
from synth.revise.side import Side


@dataclass
class Holdings:
    """The records under each number, which is written in canonical form."""

    records: dict[str, list[int]] = field(default_factory=dict)
    """Positions in ``names``."""
    names: list[str] = field(default_factory=list)
    notices: list[str] = field(default_factory=list)

    def count(self, changes: Sequence[Change]) -> int:
        """How many records have any of these numbers."""
        return len({record for change in changes for record in self.records[change.number]})


def read(files: Sequence[Input], side: Side, columns: Sequence[str] = (), encoding: str | None = None) -> Holdings:
    """The numbers of a schedule's scheme in lists, spreadsheets or MARC files."""
    holdings, scheme = Holdings(), side.store.header.scheme
    canonical = lru_cache(maxsize=1 << 16)(side.canonical)
    for file in files:
        passed: Counter[str] = Counter()
        with open_source(file, encoding) as source:
            before = len(holdings.names)
            for entry in entries(source, columns, scheme):
                if entry.damage:
                    holdings.notices.append(f"{source.name}: {entry.where}: {entry.damage}")
                own = [n for n in entry.numbers if n.context.scheme in ("", scheme) and not n.context.group]
                found = [canonical(number.text) for number in own if not number.context.table]
                passed["not readable as class numbers"] += found.count(None)
                passed["of another scheme, or not whole numbers"] += len(entry.numbers) - len(found)
                for number in dict.fromkeys(filter(None, found)):
                    holdings.records.setdefault(number, []).append(len(holdings.names))
                if any(found):
                    holdings.names.append(entry.id)
            remarks = [*source.notices, *(f"passed over {n:,} that are {why}" for why, n in passed.items() if n)]
            if len(holdings.names) == before:
                raise SynthError("; ".join([f"{source.name} has no {scheme.upper()} numbers", *remarks]))
            holdings.notices += [f"{source.name}: {remark}" for remark in remarks]
    return holdings


def affected(revision: Revision, holdings: Holdings) -> Iterator[Change]:
    """The library's numbers that the revision changes. Every one is judged; none is sampled."""
    for batch in batches(sorted(holdings.records)):
        outcomes = [outcome for outcome in revision.outcomes(batch) if outcome.effect]
        for change in described(revision, outcomes):
            yield replace(change, records=len(holdings.records[change.number]))
