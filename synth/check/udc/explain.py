"""The rules' findings, in words, with the characters that each concerns."""

from synth.check.udc.confusions import owners_of, with_date
from synth.check.udc.findings import Finding, Findings
from synth.check.udc.propose import Leaf, Number
from synth.check.udc.repair import reordered, successors
from synth.i18n import later, tr
from synth.notation import udc
from synth.notation.udc import Element, Term
from synth.notation.udc.path import kind_of, spell
from synth.result import Licence, Problem
from synth.schedule.sentences import Sentences
from synth.schedule.udc.facts.classes import Class
from synth.schedule.udc.facts.suffixes import Suffix
from synth.schedule.udc.index import Index, Node, Status

_CODES = {
    **dict.fromkeys(("unlisted", "nonexistent", "unreached", "unlisted_end"), "not-in-schedule"),
    **dict.fromkeys(("barred", "no_table", "strayed"), "scope"),
    **dict.fromkeys(("wrong_sign", "bare_date"), "wrong-sign"),
    **dict.fromkeys(("two_tables", "downward"), "span"),
    **dict.fromkeys(("dependent_alone", "quoted_auxiliary", "perhaps_quoted"), "dependent-alone"),
    "no_such_date": "date",
    "one_sided": "intercalation",
    "out_of_order": "citation-order",
    "do_not_use": "do-not-use",
}
_WORDS = {
    "two_tables": later("the ends of {notation} are from different tables"),
    "downward": later("a span runs upward, from its first number to its last, and {notation} does not"),
    "dependent_alone": later("{notation} is only ever a suffix: it needs a number before it"),
    "quoted_auxiliary": later("{notation} is an auxiliary as its table shows it; in use it follows a number"),
    "perhaps_quoted": later(
        "{notation} needs a number before it, unless it is quoted from its table; no example shows it so"
    ),
    "one_sided": later(
        "{notation} cannot stand inside a number: only an auxiliary in parentheses or quotation marks can"
    ),
    "no_such_date": later("{notation} is not in the calendar"),
    "unassigned": later("{notation} has no meaning"),
    "do_not_use": later("{notation} is not to be used"),
    "optional": later("{notation} is optional"),
}
_OUT_OF_USE = later("{notation} is no longer in use")
_NONE_OF_KIND = {
    "hyphen": later("{notation} takes no hyphen auxiliaries"),
    "point": later("{notation} takes no point-nought auxiliaries"),
    "apostrophe": later("{notation} takes no apostrophe auxiliaries"),
}
_SIGNED = {
    "general": later("{meant} follows a hyphen, without parentheses"),
    "form": later("{meant} is a form, and stands in parentheses"),
    "place": later("{meant} is a place, and stands in parentheses"),
}
_ORDERS = {
    "own": later("the library's citation order"),
    "standard": later("standard citation order"),
    "practical": later("practical citation order"),
    "any": later("any citation order"),
}
_STATUS = ("cancelled", "relocated", "discontinued", "unassigned", "do_not_use", "optional")


class Explainer:
    def __init__(self, index: Index, findings: Findings, order: str, sentences: Sentences) -> None:
        self._index = index
        self._findings = findings
        self._order = tr(_ORDERS[order])
        self._sentences = sentences
        self._said: dict[tuple[int, str, str], tuple[str, str]] = {}

    def problems(self, position: int) -> tuple[Problem, ...]:
        """Errors first, and otherwise in the order written."""
        number, stated = self._findings.numbers[position], self._findings.problems
        found: list[Problem] = []
        for term, item in number.terms:
            for finding in stated.get(item, ()):
                found.append(self._of_term(number, term, finding))
        if found and any(problem.code == "dependent-alone" and problem.severity == "error" for problem in found):
            return tuple(problem for problem in found if problem.severity == "error")
        for element, item in number.spans:
            for finding in stated.get(item, ()):
                found.append(_problem(finding, tr(_WORDS[finding.reason], notation=udc.notation(element)), element))
        for term, item in number.resumed:
            for finding in stated.get(item, ()):
                message = tr(
                    "a time stands in quotation marks: this is probably {number}",
                    number=udc.write_term(with_date(term)),
                )
                found.append(_problem(finding, message, term[0]))
        if reused := self._findings.reused.get(position):
            found += self._of_reuse(number, reused)
        for leaf in number.leaves:
            if leaf.found and leaf.found.id in stated:
                found += self._of_class(leaf.element, leaf.found)
            elif leaf.suffixes:
                found += self._of_suffix(leaf)
        if len(found) > 1:
            found.sort(key=lambda problem: (problem.severity != "error", problem.span))
        return tuple(found)

    def _of_term(self, number: Number, term: Term, finding: Finding) -> Problem:
        element = term[finding.position]
        if finding.reason != "out_of_order":
            return _problem(finding, tr(_WORDS[finding.reason], notation=udc.notation(element)), element)
        if element.inside:
            message = later("{notation} is cited inside the number; in {order} this is {better}")
        else:
            message = later("{notation} is cited early; in {order} this is {better}")
        better = udc.write(reordered(self._findings, number))
        return _problem(finding, tr(message, notation=udc.notation(element), order=self._order, better=better), element)

    def _of_reuse(self, number: Number, reused: dict[Class, Node]) -> list[Problem]:
        problems = []
        for leaf in number.leaves:
            offer = self._findings.chosen(leaf.suffixes[0]) if leaf.suffixes else None
            if (found := offer.found if offer else leaf.found) in reused and found:
                problems.append(_reused(leaf.element, (*found.ends, found)[0], reused[found]))
        return problems

    def _of_suffix(self, leaf: Leaf) -> list[Problem]:
        """The problems on the first class that has any, since the others' would mostly repeat them."""
        stated = self._findings.problems
        found: dict[tuple[str, str], Problem] = {}
        for suffix, host in zip(leaf.suffixes, leaf.hosts, strict=True):
            offer = self._findings.chosen(suffix)
            if offer and offer.found.id not in stated:
                continue
            if offer:
                problems = self._of_class(leaf.element, offer.found)
            else:
                problems = [self._out_of_scope(leaf.element, suffix, host, each) for each in stated[suffix.id]]
            for problem in problems:
                found.setdefault((problem.code, problem.severity), problem)
        return list(found.values())

    def _out_of_scope(self, element: Element, suffix: Suffix, host: str, finding: Finding) -> Problem:
        notation, number = udc.notation(element), spell(host)
        for offer in suffix.offers if finding.reason == "barred" else ():
            node = offer.table and offer.table.barred
            if offer.id == finding.position and node and node.barred:
                note = self._note(node, node.barred.note)
                return _problem(
                    finding,
                    tr("{notation} is barred in {number}: {note}", notation=notation, number=number, note=note),
                    element,
                )
        if finding.reason == "unreached":
            message = tr(
                "the schedule has no table of special auxiliaries that gives {number} a {notation}",
                number=number,
                notation=notation,
            )
            return _problem(finding, message, element)
        message = tr("{notation} probably does not apply to {number}", notation=notation, number=number)
        if finding.reason == "no_table":
            stated = self._findings.entries[finding.position]
            message = tr(
                "no table of special auxiliaries gives {number} a {notation}", number=number, notation=notation
            )
            if stated.tables and element.kind not in dict(stated.tables.kinds):
                message += ": " + tr(_NONE_OF_KIND[element.kind], notation=stated.notation)
        elsewhere = [self._home(node) for node in owners_of(self._index, element)[:2]]
        return _problem(finding, "; ".join([message, *elsewhere]), element)

    def _home(self, node: Node) -> str:
        """A special auxiliary with its table, and the scope of that."""
        table = [each for each in self._index.above(node.range.first) if each.owner == node.owner]
        scoped = next((each for each in table if each.applies), None)
        if scoped and scoped.applies:
            scope = self._note(scoped, scoped.applies.note)
        else:
            scope = tr("only under {owner}", owner="/".join(map(spell, node.owner.split("/"))))
        return tr("{notation} is {caption} ({scope})", notation=node.notation, caption=node.caption, scope=scope)

    def _note(self, node: Node, text: str) -> str:
        return self._sentences.worded(Licence(node.notation, text)).sentence

    def _of_class(self, element: Element, found: Class) -> list[Problem]:
        problems = []
        for finding in self._findings.problems[found.id]:
            if finding.reason == "wrong_sign":
                problems.append(_wrong_sign(finding, element, self._findings.classes[finding.position]))
                continue
            key = found.id, finding.reason, element.text
            if key not in self._said:
                self._said[key] = self._class_in_words(element, found, finding.reason)
            code, message = self._said[key]
            status = _noted(self._at_fault(found, finding.reason)).status if finding.reason in _STATUS else None
            problems.append(_problem(finding, message, element, code, status))
        return problems

    def _at_fault(self, found: Class, reason: str) -> Class:
        """A class, or the end of a span that has this problem."""
        if not found.ends:
            return found
        reason = "unlisted" if reason == "unlisted_end" else reason
        return next((end for end in found.ends if self._has(end, reason)), found.ends[0])

    def _class_in_words(self, element: Element, found: Class, reason: str) -> tuple[str, str]:
        """The code and the message."""
        if reason == "no_such_date":
            return "", tr(_WORDS[reason], notation=udc.notation(element))
        found = self._at_fault(found, reason)
        notation = found.node.notation if found.node else spell(found.path)
        if reason in _STATUS:
            return self._status_in_words(notation, found, reason)
        message = tr("the schedule does not list {number}", number=notation)
        above = found.above.notation if found.above else ""
        if reason == "unlisted_end" and above:
            return "", tr("{problem}, which is taken as the end of a span under {above}", problem=message, above=above)
        if found.source:
            source = spell(found.source.path)
            message = tr("the schedule does not list {number} or its source, {source}", number=notation, source=source)
        if above and reason == "nonexistent":
            return "", tr("{problem}; it is complete, and stops at {above}", problem=message, above=above)
        return "", tr("{problem}; it stops at {above}", problem=message, above=above) if above else message

    def _status_in_words(self, notation: str, found: Class, reason: str) -> tuple[str, str]:
        """The note says it all, unless it stands on another class."""
        noted = _noted(found)
        assert noted.status
        message = self._note(noted, noted.status.note)
        if noted.notation != notation:
            message = tr(_WORDS.get(reason, _OUT_OF_USE), notation=notation) + f": {message}"
        if reason == "cancelled":
            moved = successors(found)
            narrowed = not moved or all(notation.startswith(each.rstrip(')"')) for each in moved)
            return "discontinued" if narrowed else "relocated", message
        return "", message

    def _has(self, found: Class, reason: str) -> bool:
        return any(finding.reason == reason for finding in self._findings.problems.get(found.id, ()))


def _noted(found: Class) -> Node:
    """The entry whose note withdraws a class, or the class that it copies."""
    while not found.status and found.source:
        found = found.source
    assert found.status
    return found.status


def _wrong_sign(finding: Finding, element: Element, other: Class) -> Problem:
    caption = f", {other.node.caption}," if other.node and other.node.caption else ""
    meant = tr(_SIGNED[kind_of(other.path)], meant=spell(other.path) + caption)
    return _problem(
        finding,
        tr("{element} probably has the wrong signs: {meant}", element=udc.notation(element), meant=meant),
        element,
    )


def _reused(element: Element, found: Class, node: Node) -> Problem:
    assert node.reused
    formerly, now, date, edition = node.reused
    when = (
        tr("until {date}", date=date)
        if date
        else tr("before edition {edition}", edition=edition)
        if edition
        else tr("once")
    )
    number = spell(found.path)
    if found.node == node:
        message = tr('{when}, {number} meant "{topic}"', when=when, number=number, topic=formerly)
    else:
        message = tr(
            '{when}, {number} came under {above}, "{topic}"',
            when=when,
            number=number,
            above=node.notation,
            topic=formerly,
        )
    if now:
        message = tr("{change}, which is now at {to}", change=message, to=", ".join(now))
    return Problem("reused", "info", message, (element.start, element.stop), edition=edition, date=date)


def _problem(finding: Finding, message: str, element: Element, code: str = "", status: Status | None = None) -> Problem:
    is_error = finding.verdict in ("unlicensed", "malformed")
    return Problem(
        code or _CODES.get(finding.reason, finding.reason),
        "error" if is_error else "info" if finding.reason == "unlisted_end" else "warning",
        message,
        (element.start, element.stop),
        status.edition if status else "",
        status.date if status else "",
    )
