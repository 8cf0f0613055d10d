"""Numbers as people type and print them: `0,5`, `±0.5 dB`, `−5e-1`, `1 234,5`."""

import re
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

_SPACES = " \u00a0\u202f\u2009"
_MINUS_SIGNS = str.maketrans("\u2212\u2013\u2012\u2010\u2011", "-----")
_WRITTEN = re.compile(
    rf"""(?:±|\+/?-)?\s*(?P<sign>[-+]?)\s*
    (?P<digits>
        [1-9]\d{{0,2}}(?:[{_SPACES}'’]\d{{3}})+(?:[.,]\d*)?(?!\d)
      | (?P<comma_groups>[1-9]\d{{0,2}}(?:(?:,\d{{3}})+\.\d*|(?:,\d{{3}}){{2,}}))(?!\d)
      | (?P<point_groups>[1-9]\d{{0,2}}(?:(?:\.\d{{3}})+,\d*|(?:\.\d{{3}}){{2,}}))(?!\d)
      | \d+(?:[.,]\d*)? | [.,]\d+
    )
    (?:[eE](?P<exponent>[-+]?\d{{1,4}}))?
    (?P<rest>.*)""",
    re.VERBOSE | re.ASCII | re.DOTALL,
)
_COULD_BE_THOUSANDS = re.compile(r"[1-9]\d{0,2},\d{3}")


class WrittenNumber(NamedTuple):
    value: Decimal
    """Keeps the digits that were written, so its exponent is the last printed place."""
    suffix: str
    """What follows the number, such as a unit or `%`. The caller decides if it may."""
    comma_is_ambiguous: bool
    """Read as 1.234, though `1,234` is over a thousand to an English reader."""


def read_number(text: str) -> WrittenNumber | None:
    plain = re.sub(f"[{_SPACES}]", " ", text.strip().translate(_MINUS_SIGNS))
    match = _WRITTEN.fullmatch(plain)
    if not match:
        return None
    digits = re.sub("[ '’]", "", match["digits"])
    if match["comma_groups"]:
        digits = digits.replace(",", "")
    elif match["point_groups"]:
        digits = digits.replace(".", "")
    return WrittenNumber(
        Decimal(f"{match['sign']}{digits.replace(',', '.')}e{match['exponent'] or 0}"),
        match["rest"].strip(),
        bool(_COULD_BE_THOUSANDS.fullmatch(match["digits"])) and not match["exponent"],
    )


@lru_cache(maxsize=8192)
def read_printed(text: str) -> Decimal | None:
    """A figure as a source table prints it, perhaps followed by its unit."""
    number = read_number(text)
    if number is None or re.match(r"[\d.,+\-/]", number.suffix):
        return None
    return number.value if abs(number.value.adjusted()) <= 100 else None


def same_unit(one: str, other: str) -> bool:
    return one == other or {one.lower(), other.lower()} <= {"db", "dba", "db(a)"}
