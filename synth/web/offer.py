"""The schedules named at start-up. A request chooses among them by name, and can reach no other."""

from collections.abc import Sequence
from dataclasses import dataclass

from synth.check import Options
from synth.errors import SynthError
from synth.notation.scheme import default_schedule, schedule_for_parts
from synth.schedule.locate import bundled_names
from synth.schedule.model import Header
from synth.schedule.store import Store
from synth.web.limits import Refusal

USUAL = {"ddc": "ddc23", "udc": "udc"}


@dataclass(frozen=True)
class Offered:
    source: str
    """The bundled name or the path, which no response gives away."""
    header: Header
    options: Options


class Offer:
    def __init__(self, sources: Sequence[str], options: Options) -> None:
        self.options = options
        self.schedules: dict[str, Offered] = {}
        for source in dict.fromkeys(sources or [USUAL["ddc"], *bundled_names()]):
            header = Store.open(source).header
            if other := self.schedules.get(header.name):
                raise SynthError(
                    f"{other.source} and {source} are both named {header.name}: give one another name in its header"
                )
            self.schedules[header.name] = Offered(source, header, options)

    def named(self, name: str) -> Offered:
        if name not in self.schedules:
            raise Refusal(404, f"no schedule {name} is served here: choose one of {', '.join(self.schedules)}")
        return self.schedules[name]

    def first(self, scheme: str) -> Offered:
        """The first schedule of a scheme; failing that, the first of all."""
        return min(self.schedules.values(), key=lambda each: each.header.scheme != scheme)

    def choose(self, name: str, given: str | Sequence[str] = "") -> Offered:
        """The schedule named, or else the first of the scheme that the signs in a number or its parts point to."""
        if name:
            return self.named(name)
        usual = default_schedule(given) if isinstance(given, str) else schedule_for_parts(given)
        return self.first("udc" if usual == USUAL["udc"] else "ddc")

    def for_audit(self, name: str) -> str | None:
        """What ``synth audit`` would be given as ``--schedule``; None lets each field choose a bundled one."""
        if name:
            return self.named(name).source
        firsts = [each for each in self.schedules.values() if each is self.first(each.header.scheme)]
        own = [each.source for each in firsts if each.source not in USUAL.values()]
        return own[0] if own else None if len(firsts) == len(USUAL) else firsts[0].source
