"""Numbers that may mend a judged one. They are only proposals: each goes to the rules before it is offered."""

from collections.abc import Callable

from synth.check.udc.findings import Findings
from synth.check.udc.order import in_order
from synth.check.udc.propose import Leaf, Number
from synth.notation import udc
from synth.notation.udc import Compound, Element, Term
from synth.notation.udc.parser import parse
from synth.notation.udc.path import path_of, spell
from synth.schedule.udc.facts.classes import Class

_Changes = dict[int, Term]
"""What takes the place of each element, by where the element starts."""
_MOST_SUCCESSORS = 3


def repairs(findings: Findings, number: Number) -> list[str]:
    """The number with all its faults mended, once for each successor of a withdrawn class; then only reordered."""
    stated = findings.problems
    ranks = {term[0].start: findings.ranks[item] for term, item in number.terms if item in findings.ranks}
    changes: _Changes = {}
    for element, item in number.spans:
        end = element.end
        if end and _is_reversed(element, end) and any(each.reason == "downward" for each in stated.get(item, ())):
            turned = None if end.text == element.text else element._replace(end=None)
            changes[element.start] = (element._replace(text=end.text, end=turned),)
    for term, item in number.terms:
        for finding in stated.get(item, ()):
            if finding.reason == "one_sided":
                ranks.setdefault(term[0].start, {})
    choices = [options for leaf in number.leaves if (options := _replacements(findings, number, leaf))]
    found = []
    for choice in range(min(max(map(len, choices), default=0), _MOST_SUCCESSORS)):
        chosen = {start: term for options in choices for start, term in options[min(choice, len(options) - 1)].items()}
        found.append(rewritten(number.compound, {**chosen, **changes}, ranks))
    if ranks or changes:
        found.append(rewritten(number.compound, changes, ranks))
    return list(map(udc.write, found))


def _is_reversed(start: Element, end: Element) -> bool:
    """Whether a downward span can only be back to front. Otherwise one end is as likely to be mistyped.

    >>> spans = [parse(text).terms[0][0] for text in ("622.5/.3", "634/365", "820/29", "796/769")]
    >>> [_is_reversed(span, span.end) for span in spans]
    [True, False, False, False]
    """
    if start.kind == end.kind == "time":
        return len(start.text) == len(end.text)
    return start.kind == end.kind and start.text[:-1] == end.text[:-1]


def reordered(findings: Findings, number: Number) -> Compound:
    """The number in citation order."""
    ranks = {term[0].start: findings.ranks[item] for term, item in number.terms if item in findings.ranks}
    return rewritten(number.compound, {}, ranks)


def successors(found: Class) -> list[str]:
    """Where a withdrawn class has gone. Its last digits go with it only if it is divided like its successor."""
    if found.status and found.status.status:
        if found.source and found.parallel == found.status:
            return [spell(found.source.path)]
        return list(found.status.status.successors)
    parallel = found.parallel and found.parallel.parallel
    if found.source is None or parallel is None:
        return []
    leaves = [list(udc.leaves(parse(each))) for each in successors(found.source)]
    paths = [parallel.target_of("".join(map(path_of, each))) for each in leaves]
    return [spell(path) for path in paths if path]


def _replacements(findings: Findings, number: Number, leaf: Leaf) -> list[_Changes]:
    element = leaf.element
    offer = findings.chosen(leaf.suffixes[0]) if leaf.suffixes else None
    found = offer.found if offer else leaf.found
    if found is None or found.id not in findings.problems:
        return []
    if found.ends:
        return _span_replacements(element, found)
    options: list[_Changes] = []
    for successor in map(_term_of, successors(found)):
        owner = offer.table.owner if offer and offer.table else ""
        if not owner:
            options.append({element.start: successor})
        elif len(successor) > 1 and not successor[0].inner and path_of(successor[0]) == owner:
            options.append({element.start: successor[1:]})
        elif leaf.hosts == (owner,):  # The auxiliary and its owner have moved together.
            hosts = [each for each in number.leaves if each.found and each.element.start < element.start]
            host = next(each for each in reversed(hosts) if each.found and each.found.path == owner)
            options.append({host.element.start: successor, element.start: ()})
    return options


def _span_replacements(element: Element, found: Class) -> list[_Changes]:
    """A span moves only if each end goes to one simple number."""
    ends = [[_bare(_term_of(each)) for each in successors(end)] for end in found.ends]
    if any(len(end) != 1 or len(end[0]) != 1 or end[0][0].end or end[0][0].kind != element.kind for end in ends):
        return []
    first, last = (end[0][0] for end in ends)
    return [{element.start: (first if first.text == last.text else first._replace(end=last),)}]


def _term_of(notation: str) -> Term:
    """A successor as one term, in brackets if it is a compound."""
    compound = parse(notation)
    return (Element("group", "", 0, 0, inner=compound),) if compound.signs else compound.terms[0]


def _bare(term: Term) -> Term:
    """A lone auxiliary without its parentheses or quotation marks."""
    inner = term[0].inner
    if len(term) > 1 or inner is None or term[0].kind == "group":
        return term
    return (term[0]._replace(kind="group"),) if inner.signs else inner.terms[0]


def rewritten(
    compound: Compound,
    changes: _Changes,
    ranks: dict[int, dict[int, int]],
    fit: Callable[[Term], Term] = lambda term: term,
) -> Compound:
    """A number with some elements replaced, and the terms that have ``ranks`` put in that order."""
    terms = []
    for term in compound.terms:
        order = ranks.get(term[0].start)
        settle = order is not None or any(element.start in changes for element in term)
        elements: list[Element] = []
        for element in term if order is None else [term[position] for position in in_order(term, order)]:
            if settle and element.inside:
                element = element._replace(inside=0)
            if (new := changes.get(element.start)) is not None:
                elements += fit(new) if new else ()
            elif element.inner:
                inner = rewritten(element.inner, changes, ranks, fit if element.kind == "group" else _bare)
                elements.append(element._replace(inner=inner))
            else:
                elements.append(element)
        terms.append(tuple(elements))
    return Compound(tuple(terms), compound.signs)
