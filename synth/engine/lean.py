"""Leaving out the rules that some facts give nothing to do. Preparing the rules is most of the cost of a small solve.

A rule is idle if it needs a predicate that nothing can give, or gives one that nothing reads. That is found from the
text of the rules, by name alone, and whatever is not plainly idle is kept.
"""

import re
from collections.abc import Callable
from functools import lru_cache
from operator import attrgetter
from typing import NamedTuple

_STRING = r'"(?:\\.|[^"\\])*"'
_REMARK = re.compile(rf"({_STRING})|%.*")
_STATEMENT = re.compile(rf'[^."]*(?:(?:\.\.|{_STRING})[^."]*)*\.')
_NAME = re.compile(r"\b_*[a-z]\w*")
_INNERMOST = re.compile(rf'{_STRING}|\([^(){{}}"]*\)|{{[^(){{}}"]*}}')
_BEYOND_READING = ("%*", ":~", "#script", "#include", "#program", "#external", "#heuristic", "'")
_MOST_FACTS = 50_000
"""In characters. With more, few rules are idle, and to look through the facts costs more than it saves."""


_Names = frozenset[str]


class _Rule(NamedTuple):
    text: str
    gives: _Names
    needs: _Names
    """The predicates without which its body cannot hold."""
    reads: _Names
    defines: _Names
    """Its head's predicate, unless it is a choice, a constraint or a directive."""


def lean(rules: str, facts: str) -> str:
    """The rules, less their remarks and those that are idle on these facts.

    >>> print(lean("b(X) :- a(X), not c(X). c(X) :- d(X). e(X) :- a(X). #show b/1.", "a(1)."))
    b(X) :- a(X), not c(X).
    #show b/1.
    """
    if len(facts) > _MOST_FACTS:
        return rules
    read, needed = _read(rules)
    return _busy(rules, needed.intersection(_NAME.findall(facts))) if read else rules


@lru_cache(maxsize=512)
def _busy(rules: str, given: _Names) -> str:
    read, _ = _read(rules)
    able = _reached(read, set(given), attrgetter("needs", "gives"))
    return "\n".join(rule.text for rule in _reached(able[::-1], set(), attrgetter("defines", "reads"))[::-1])


def _reached(rules: list[_Rule], known: set[str], sides: Callable[[_Rule], tuple[_Names, _Names]]) -> list[_Rule]:
    """The rules whose one side comes to be known, as each makes its other side known."""
    waiting, count = list(map(sides, rules)), -1
    while len(known) > count:
        count, tried, waiting = len(known), waiting, []
        for pair in tried:
            if pair[0] <= known:
                known |= pair[1]
            else:
                waiting.append(pair)
    return [rule for rule in rules if sides(rule)[0] <= known]


@lru_cache(maxsize=32)
def _read(rules: str) -> tuple[list[_Rule], _Names]:
    """The rules, and all that any needs. There are none if a library's own rules go beyond plain statements."""
    text = _REMARK.sub(lambda found: found[1] or ("%*" if found[0].startswith("%*") else ""), rules)
    statements = _STATEMENT.findall(text := text.rstrip())
    if any(sign in text for sign in _BEYOND_READING) or "".join(statements) != text:
        return [], frozenset()
    read = [_rule(each) for each in map(str.strip, statements) if not each.startswith("#defined")]
    return read, frozenset().union(*(rule.needs for rule in read))


def _rule(text: str) -> _Rule:
    outline, count = text[:-1], 1
    while count:
        outline, count = _INNERMOST.subn("", outline)
    is_shown = text.startswith("#show")
    head, _, body = outline.partition(":" if is_shown else ":-")
    needs = [] if ":" in body else [each for each in map(str.strip, body.split(",")) if _NAME.fullmatch(each)]
    defines = [head.strip()] if _NAME.fullmatch(head.strip()) else []
    gives = [] if is_shown else defines or _NAME.findall(text.partition(":-")[0])
    return _Rule(text, *map(frozenset, (gives, needs, _NAME.findall(text), defines)))
