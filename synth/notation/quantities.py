"""What becomes of a class number that a spreadsheet or a database holds as a quantity."""

import re

_NOISE = re.compile(r"(?:0{6,}[0-9]{1,3}|9{6,}[0-9]{0,3})$")


def without_noise(whole: str, decimals: str) -> tuple[str, str]:
    """The digits before and after the point, less the long tail that comes of storing them in binary.

    >>> without_noise("813", "5400000001"), without_noise("004", "5399999999"), without_noise("599", "9999")
    (('813', '54'), ('004', '54'), ('599', '9999'))
    """
    if len(decimals) < 9 or not (noise := _NOISE.search(decimals)):
        return whole, decimals
    kept = whole + decimals[: noise.start()]
    digits = str(int(kept) + noise[0].startswith("9")).zfill(len(kept))
    point = len(digits) - noise.start()
    return digits[:point], digits[point:].rstrip("0")
