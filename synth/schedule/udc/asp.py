"""A whole UDC schedule as facts, from which stock clingo can enumerate with the rules."""

from synth.notation.udc.path import spell
from synth.schedule.store import Store
from synth.schedule.udc.facts.classes import Classes
from synth.schedule.udc.facts.notes import Notes
from synth.schedule.udc.facts.statements import Statements, quoted
from synth.schedule.udc.facts.stock import Stock
from synth.schedule.udc.facts.suffixes import Suffixes
from synth.schedule.udc.inventory import Inventory
from synth.schedule.udc.load import index_of

_USAGE = """\
% The UDC schedule {name} as facts. rules/udc/input.lp and rules/search/udc/input.lp say what each means.
% Each answer of this command is one licensed number that adds to 622, or narrows it:
%
%     clingo rules/udc/*.lp rules/search/udc/*.lp THIS-FILE -c base='"622"' 0
"""


def whole(store: Store) -> str:
    """Every class, listed or made by parallel division, with its notation and the notes that bear on it."""
    inventory = Inventory(index_of(store))
    notes = Notes(inventory.index, Statements())
    classes = Classes(notes, listed_copies=True)
    stock = Stock(inventory, notes, classes, Suffixes(notes, classes))
    for items in (*inventory.by_owner.values(), *map(inventory.made_by, inventory.in_use)):
        for item in items:
            stock.offer(item)
    stock.close(stock.paths, every=True)
    notations = [f"notation({id},{quoted(spell(path))})." for id, path in stock.paths.items()]
    return "\n".join([_USAGE.format(name=store.header.name), *notations, *dict.fromkeys(notes.facts + stock.facts), ""])
