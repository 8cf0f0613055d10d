"""A column of a table, and what its heading and its cells say."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from budgets.exchange.budget_tables.roles import PEAK_TO_PEAK, REPEATABLE, SQUARED_DIVISOR
from budgets.exchange.budget_tables.units import split_unit
from budgets.exchange.budget_tables.words import fold

SAMPLE_ROWS = 300
_AROUND_AN_INDICATOR = re.compile(
    PEAK_TO_PEAK.replace("crete", "cr[eê]te").replace(r"a\W?c", r"[aà]\W?c")
    + r"|\b(?:estim\w+|d[eé]viations?|[eé]carts?|variations?|range|[eé]tendue|of|on|de|sur"
    r"|impact|eff?ec?t|incidence|influence)\b"
    r"|(?:half|semi|demi)\W?\w+|±|[(\[][^()]*\d(?:[.,]\d+| ?%)[)\]]|[()\[\]:]",
    re.IGNORECASE,
)


@dataclass(eq=False)
class Column:
    index: int
    heading: str
    own_heading: str
    unit: str
    role: str
    cells: list[str]
    """A sample of those that hold something."""
    chosen: bool = False
    was_vague: bool = False
    unexplained: bool = False
    """It holds figures that are not used, and that might matter."""
    asked: bool = False
    """A person has to choose its role."""
    squared: bool = False
    """Of divisors: they divide variances, as 3 does where √3 divides a width."""
    part: str = ""
    """`systematic`, `random`, `A` or `B`, where these stand side by side."""
    part_name: str = ""
    """The heading's own word for that."""

    def mostly(self, test: Callable[[str], object]) -> bool:
        return 2 * sum(bool(test(text)) for text in self.cells) > len(self.cells)

    @property
    def choice(self) -> str:
        """Its role, as a person would choose it."""
        return SQUARED_DIVISOR if self.squared else self.role

    def repeats(self, other: "Column") -> bool:
        are_parts = self.part and other.part and self.part != other.part
        return self.role == other.role and self.role not in REPEATABLE and not are_parts

    @property
    def is_halved(self) -> bool:
        """Of an indicator: it holds half-widths, and not peak-to-peak deviations."""
        words = fold(self.heading)
        return bool(re.search(r"±|\b(?:half|semi|demi)", words)) and not re.search(
            PEAK_TO_PEAK, words
        )

    @property
    def indicator(self) -> str:
        own = self.own_heading
        words = _AROUND_AN_INDICATOR.sub(" ", split_unit(own)[0] if len(own) > 1 else own)
        return " ".join(words.split()).strip(" ,-–")[:100] or f"#{self.index + 1}"


def having(columns: list[Column], *roles: str) -> list[Column]:
    return [column for column in columns if column.role in roles]


def is_symbolic(text: str) -> bool:
    return len(text) < 12 and " " not in text and not re.fullmatch(r"[A-ZÉa-z][a-zéè-]{3,}", text)
