"""Finding a table's header among titles and sheets, and joining its rows into headings."""

import re
from itertools import islice
from typing import NamedTuple

from budgets.exchange.budget_tables.figures import is_absent, is_blank, is_numeric
from budgets.exchange.budget_tables.roles import FIGURES, IGNORED, VAGUE, role_of
from budgets.exchange.budget_tables.units import LONGEST_HEADING, is_unit, split_unit
from budgets.exchange.budget_tables.words import distribution_of
from budgets.exchange.grids.cells import tidy
from budgets.exchange.grids.grid import Grid

MOST_COLUMNS = 200
_SEARCHED_ROWS = 200
_MOST_ROWS = 5


class Heading(NamedTuple):
    text: str
    role: str | None
    unit: str
    own: str
    """Without what it shares with its neighbours."""


class Header(NamedTuple):
    rows: range
    headings: list[Heading]


def tidied(row: list[str]) -> list[str]:
    return [tidy(cell) if cell else "" for cell in row[:MOST_COLUMNS]]


def likeness(cells: list[str]) -> int:
    """How much a row looks like the header of a budget: 0 if not at all."""
    texts = set(filter(None, cells))
    if len(texts) < 2 or 3 * sum(map(is_numeric, texts)) >= len(texts):
        return 0
    roles = {role_of(text) for text in texts if not is_numeric(text)} - {None, IGNORED}
    return len(roles) + 2 * any(role in FIGURES or role in VAGUE for role in roles)


def best_row(grid: Grid) -> tuple[int, int]:
    """The likeness and the index of the row that is most like a header."""
    filled = ((at, row) for at, row in enumerate(grid.rows) if any(row))
    scores = [(likeness(tidied(row)), at) for at, row in islice(filled, _SEARCHED_ROWS)]
    best = max((score for score, _at in scores), default=0)
    # The first of several tables, even if a later one has a column more.
    enough = best if best < 6 else best - 1
    return next(((best, at) for score, at in scores if score >= enough), (0, 0))


def read_header(grid: Grid, first: int | None) -> Header:
    def row(at: int) -> list[str]:
        return tidied(grid.rows[at])

    if first is None:
        first = best_row(grid)[1]
        if first and _leads(row(first - 1), row(first)):
            first -= 1
    rows, stop = [row(first)], first + 1
    for at in range(stop, min(first + _MOST_ROWS, len(grid.rows))):
        if all(map(is_blank, row(at))):
            continue
        if not _continues(rows[0], row(at)):
            break
        rows.append(row(at))
        stop = at + 1
    if len(rows) > 1 and grid.separator == "\t":
        rows[0] = _unshifted(rows[0], rows[1], row(min(stop, len(grid.rows) - 1)))
    return Header(range(first, stop), _headings(rows))


def _leads(above: list[str], row: list[str]) -> bool:
    """Whether the row above is part of the header, and not a title or a line of details."""
    texts = set(filter(None, above))
    if any(is_numeric(text) or text.endswith(":") for text in texts) or not _continues(above, row):
        return False
    if len(texts) == 1:
        return not above[0] and role_of(*texts) in ("peak_to_peak", "range")
    # It must say what the row under it leaves unsaid.
    unsaid = (role_of(text) for text, under in zip(above, row, strict=True) if not role_of(under))
    return any(role not in (None, "note", "value") for role in unsaid)


def _continues(top: list[str], row: list[str]) -> bool:
    """Whether a row holds units, symbols or lower headings, and not the first source."""
    texts = [text for text in row if text]
    counted = [text.strip("()") for text in texts]
    if len(texts) > 3 and counted == [str(number + 1) for number in range(len(texts))]:
        return True
    if any(is_numeric(text) and text != "1" for text in texts) or texts == top:
        return False
    own = [(above, text) for above, text in zip(top, row, strict=True) if text not in ("", above)]
    for above, text in own:
        role = role_of(above)
        if role == "distribution" and distribution_of(text):
            return False
        if role == "name" and not (role_of(text) or is_absent(text) or _unit_in(text)):
            return False
    if len(set(texts)) == 1 and not _unit_in(texts[0]):
        return bool(own) and all(role_of(above) in FIGURES and role_of(t) for above, t in own)
    names = [text for above, text in zip(top, row, strict=True) if role_of(above) == "name"]
    if names and not any(names) and any(role_of(above) in FIGURES for above, _text in own):
        return not any(map(is_absent, texts))
    return any(
        not is_absent(text)
        and (_unit_in(text) or role_of(text) or not above or top.count(above) > 1)
        for above, text in own
        if role_of(above) not in ("name", "group", "note", "clause", "nature", "unit", "type")
    )


def _unit_in(text: str) -> str:
    """The unit, if the cell holds nothing else."""
    bare = re.sub(r"^(?:± ?|in |en |/ ?)", "", text[1:-1] if text[:1] in "([" else text)
    return bare if is_unit(bare) else ""


def _unshifted(top: list[str], below: list[str], body: list[str]) -> list[str]:
    """Word writes one tab for a heading that spans columns, which moves the rest to the left."""
    lower = [at for at, text in enumerate(below) if text]
    ends = [max((at for at, text in enumerate(row) if text), default=0) for row in (top, body)]
    short = ends[1] - ends[0]
    if short < 1 or len(lower) != short + 1 or not all(top[lower[0] : lower[0] + 2]):
        return top
    return [*top[: lower[0] + 1], *[""] * short, *top[lower[0] + 1 :]][: len(top)]


def _is_lettered(rows: list[list[str]], at: int, text: str) -> bool:
    """Beside a B, an A is not the ampere."""
    return any(row[at : at + 2] == [text, "B"] for row in rows) and text == "A"


def _headings(rows: list[list[str]]) -> list[Heading]:
    tops, lowers, units = list(rows[0]), [], []
    for at, top in enumerate(tops):
        parts = [row[at] for row in rows[1:] if row[at] != top and not is_absent(row[at])]
        parts = [part for part in dict.fromkeys(parts) if not is_numeric(part.strip("()"))]
        named = [part for part in parts if not _unit_in(part) or _is_lettered(rows, at, part)]
        units.append(next((_unit_in(part) for part in parts if part not in named), ""))
        lowers.append(" ".join(named))
        if at and not top and lowers[at] and lowers[at - 1]:
            tops[at] = tops[at - 1]
    headings = []
    for top, lower, unit in zip(tops, lowers, units, strict=True):
        text = f"{top} {lower}".strip()
        role = role_of(text) or role_of(top) or role_of(lower)
        shared = bool(lower) and tops.count(top) > 1
        if (own_role := role_of(lower)) and own_role not in VAGUE and (shared or role in VAGUE):
            role = own_role
        unit = unit or split_unit(lower)[1] * (len(lower) > 1) or split_unit(top)[1]
        if unit == "s" and role == "deviation":
            unit = ""
        headings.append(
            Heading(text or unit, role, unit, (lower if shared else text)[:LONGEST_HEADING])
        )
    return headings
