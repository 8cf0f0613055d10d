"""The rows that hold a correlation, a covariance term or a matrix, and so no source."""

import re

from budgets.exchange.budget_tables.figures import is_numeric
from budgets.exchange.budget_tables.lines import label_of
from budgets.exchange.budget_tables.table import Table
from budgets.exchange.budget_tables.words import fold

COEFFICIENT = r"[-−+]?\d+(?:[.,]\d+)?(?:e[-+]?\d+)?"
STATED = re.compile(
    rf"(?<!\w)(?:r|ρ|corr\w*) ?\(([^(),;]{{1,100}})[,;]([^()]{{1,100}})\)"
    rf"(?: ?[=:] ?({COEFFICIENT}))?",
    re.IGNORECASE,
)
HINT = re.compile(r"(?i)orr[eé]l|ovarian|cov ?\(")
_TERM = re.compile(r"(?:termes? de )?(?:[ck]orrelation|[ck]ovarian|cov )")


def correlation_rows(table: Table, rows: list[int]) -> set[int]:
    found, named, heads = set(), dict[str, int](), set[str]()
    for row in rows:
        texts, label = list(filter(None, table.rows[row])), label_of(table, row)
        if texts[0] not in heads:
            heads = _matrix_heads(table, row, texts, named)
        if heads or STATED.match(label) or _is_term(label):
            found.add(row)
        else:
            named |= dict.fromkeys(names_of(table, row), row)
    return found


def _matrix_heads(table: Table, row: int, texts: list[str], named: dict[str, int]) -> set[str]:
    """The sources that the row lists, if one of them begins the next row."""
    listed = {text for text in texts if text in named}
    if len({named[text] for text in listed}) < 2 or any(map(is_numeric, texts)):
        return set()
    following = table.rows[row + 1] if row + 1 < len(table.rows) else []
    begins = next(filter(None, following), "") in listed
    return listed if begins and listed.issuperset(texts[1:]) else set()


def _is_term(label: str) -> bool:
    return bool(HINT.search(label) and _TERM.match(fold(label)))


def names_of(table: Table, row: int) -> list[str]:
    return [text for role in ("name", "symbol") if (text := table.text(row, role))]
