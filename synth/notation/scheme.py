"""Which scheme a number belongs to, when nobody has said."""

import re

_UDC_SIGNS = re.compile(
    r"""
      ^\s*(УДК|CDU|UDC|UDK|CZU|MDT|ETO|UKD)\b     # the scheme's name
    | ^\s*(=\s*[0-9]|\(\s*=|["“«„]\s*[-+.]?[0-9.]+["”»“]|\([0-9]{1,3}(\.[0-9]+)*\))   # an auxiliary cited first
    | ^[\[\s0-9./]*[0-9\]]\s*(:{1,2}|\+)\s*[\[(]?[0-9]   # a relation or an addition
    | ^[\[\s0-9./]*[0-9\]](\(=?[0-9]|=[0-9]|-[0-9]|\*\w|\s*["“«„<][-+.]?[0-9])  # an auxiliary
    | ^\s*[0-9]{1,3}\.[0-9]{1,3}\.[0-9]           # a second point
    | ^\s*[0-9]{3}\.[0-9]+/\.[0-9]                # a shortened span
    | ^\s*([0-9]{3})/(?=[0-9]{3}(\.|\s*$))        # a span of sections
    | ^\s*[0-9]{1,2}['`´’][0-9]                   # an apostrophe before three digits are full
    | ^\s*(-0[2-5][0-9]\.|\*\w)                   # a dependent auxiliary, alone
    """,
    re.VERBOSE,
)


def default_schedule(text: str) -> str:
    """``udc`` for a number with unmistakable UDC signs, and ``ddc23`` for anything else.

    >>> default_schedule("622.33(410)"), default_schedule("629.8'312"), default_schedule("823/.914")
    ('udc', 'ddc23', 'ddc23')
    """
    return "udc" if _UDC_SIGNS.match(text[:200]) else "ddc23"
