"""Which columns of a study hold its results, its factors and its levels."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from budgets.calculator.messages import BudgetError, excerpt, gettext_noop, problem, suggestion
from budgets.exchange.grids.cells import is_missing, tidy
from budgets.exchange.study_table.table import Table

_LEVEL = re.compile(r"(?:test )?(?:levels?|niveaux?|materials?|matériaux?)(?: (?:no|n°|id)\.?)?")
_COUNTER = re.compile(
    r"(?:rep|repl|replicate|replication|repeat|r[ée]p[ée]tition|rép|row|ligne|index|obs"
    r"|observation)s?\.?(?:[ _]?(?:no|n°|nr|number|id|#)\.?)?|#|n°|no\.?|nr\.?|id"
)
_RESULT = re.compile(r"r[ée]sult|value|valeur|measure|mesure|reading|response|(?<![a-z])db")
_REMARK = re.compile(r"(?:comment|commentaire|remark|remarque|note|unit|unité)s?")
_EXCLUDED = re.compile(r"excluded (?:result|value)s?|reasons?")
_EXPORTED = ("result", "excluded result", "reason")
_DERIVED = re.compile(
    r"(?:mean|average|avg|moyenne|total|sum|sd|std|stdev|range|écart.type)\b.*|s|n"
)
_NUMBERED = re.compile(r"(\D*)(\d{1,4})(\D*)")
_SAMPLE = 2000


@dataclass(frozen=True)
class Layout:
    values: tuple[str, ...]
    """Several, where repetitions stand side by side."""
    factors: tuple[str, ...]
    """Outermost first."""
    level: str | None = None


def guess_layout(table: Table) -> Layout:
    """A first offer, for someone to confirm."""
    if table.columns[-3:] == _EXPORTED and (labels := table.columns[:-3]):
        # A study's own download holds nothing else, whatever its factors are called.
        if labels[0] == "level" and labels[1:]:
            return Layout(("result",), labels[1:], "level")
        return Layout(("result",), labels)
    numeric = _numeric(table, ())
    measured = [name for name in numeric if not _DERIVED.fullmatch(name.casefold())] or numeric
    values = _repetitions(measured)
    if not values:
        likeliest = sorted(measured, key=lambda name: _likeness_to_results(table, name))
        values = tuple(likeliest[-1:]) or table.columns[-1:]
    left = [name for name in table.columns if name not in values and _groups(table, name, values)]
    level = next((name for name in left if _LEVEL.fullmatch(name.casefold())), None)
    factors = [name for name in left if name != level]
    if level and not factors:
        return Layout(values, (level,))
    while len(values) == 1 and len(factors) > 1 and _leaves_no_repetition(table, factors, level):
        factors.pop()
    return Layout(values, tuple(factors), level)


def choose_layout(
    table: Table, factors: Sequence[str], values: Sequence[str] = (), level: str | None = None
) -> Layout:
    """The layout that someone asked for, in the table's own spelling."""
    nested = tuple(_column(table, name, "factors") for name in factors)
    results = tuple(_column(table, name, "value") for name in values)
    level = _column(table, level, "level") if level else None
    used = [*nested, *results, *([level] if level else [])]
    if twice := next((name for name in used if used.count(name) > 1), None):
        text = gettext_noop("Column “%(name)s” is chosen twice. Give each column one role.")
        raise BudgetError(problem("column-twice", (), text, name=excerpt(twice)))
    if not nested:
        text = gettext_noop("No factor is chosen. Choose at least one among %(columns)s.")
        raise BudgetError(problem("no-factor", (), text, columns=_listed(table.columns)))
    return Layout(results or _values_left(table, used), nested, level)


def _column(table: Table, name: str, role: str) -> str:
    wanted = tidy(name).casefold()
    # A name may be given without the unit that follows it in brackets.
    for spell in (str, lambda column: re.sub(r" ?[(\[].*[)\]]$", "", column)):
        found = [column for column in table.columns if spell(column).casefold() == wanted]
        if len(found) == 1:
            return found[0]
    text = gettext_noop("There is no column “%(name)s”. The columns are %(columns)s.%(hint)s")
    columns, hint = _listed(table.columns), suggestion(name, table.columns)
    raise BudgetError(
        problem("unknown-column", (role,), text, name=excerpt(name), columns=columns, hint=hint)
    )


def _values_left(table: Table, used: Sequence[str]) -> tuple[str, ...]:
    left = _numeric(table, used)
    left = [name for name in left if not _only_counts(table, name)] or left
    if len(left) == 1:
        return (left[0],)
    measured = tuple(name for name in left if not _DERIVED.fullmatch(name.casefold()))
    if measured and _repetitions(measured) == measured:
        return measured
    if left:
        text = gettext_noop(
            "The results could be in any of the columns %(columns)s. Name the value column."
        )
    else:
        text = gettext_noop(
            "No column of numbers is left for the results. Name the value column among %(columns)s."
        )
    raise BudgetError(problem("value-column", (), text, columns=_listed(left or table.columns)))


def _numeric(table: Table, used: Sequence[str]) -> list[str]:
    pairs = zip(table.columns, table.numeric, strict=True)
    names = (name for name, numeric in pairs if numeric and name not in used)
    return [name for name in names if not _EXCLUDED.fullmatch(name.casefold())]


def _repetitions(names: Sequence[str]) -> tuple[str, ...]:
    """Columns named alike and numbered from 1, or all given the same name."""
    families: dict[tuple[str, str], dict[int, str]] = {}
    for name in names:
        if f"{name} (2)" in names:
            return tuple(each for each in names if each == name or each.startswith(f"{name} ("))
        if parts := _NUMBERED.fullmatch(name.casefold()):
            families.setdefault((parts[1].strip(), parts[3]), {})[int(parts[2])] = name
    for (stem, _), family in reversed(families.items()):
        counted = len(family) > 1 and sorted(family) == list(range(1, len(family) + 1))
        if counted and not _LEVEL.fullmatch(stem) and not stem.startswith(("lab", "fact")):
            return tuple(family.values())
    return ()


def _texts(table: Table, name: str) -> list[str]:
    return [text for text in map(tidy, table.column(name)[:_SAMPLE]) if not is_missing(text)]


def _has_decimals(texts: list[str]) -> bool:
    return any(re.search(r"\d[.,]\d", text) for text in texts)


def _likeness_to_results(table: Table, name: str) -> tuple[bool, bool, bool]:
    return (
        not _only_counts(table, name),
        bool(_RESULT.search(name.casefold())),
        _has_decimals(_texts(table, name)),
    )


def _only_counts(table: Table, name: str) -> bool:
    texts = _texts(table, name)
    if _COUNTER.fullmatch(name.casefold()):
        return not _has_decimals(texts)
    runs_on = any(texts == [str(n) for n in range(at, at + len(texts))] for at in (0, 1))
    return runs_on and len(texts) > 2 and 2 * len(texts) > min(len(table.cells[0]), _SAMPLE)


def _groups(table: Table, name: str, values: tuple[str, ...]) -> bool:
    """Whether the column looks like a factor or a level."""
    folded, texts = name.casefold(), _texts(table, name)
    if any(kind.fullmatch(folded) for kind in (_REMARK, _DERIVED, _EXCLUDED)):
        return False
    if not texts or (len(set(texts)) < 2 and len(set(table.column(name)) - {""}) < 2):
        return False
    if len(values) == 1 and _only_counts(table, name):
        return False
    measured = table.numeric[table.columns.index(name)] and _has_decimals(texts)
    return not measured or bool(_LEVEL.fullmatch(folded)) or 4 * len(set(texts)) <= len(texts)


def _leaves_no_repetition(table: Table, factors: list[str], level: str | None) -> bool:
    """Then the innermost only numbers the results, whatever it is called."""
    names = [*([level] if level else []), *factors]
    seen, above = set(), [""] * len(names)
    for row in zip(*map(table.column, names), strict=True):
        if any(row):
            above = [cell.strip() or earlier for cell, earlier in zip(row, above, strict=True)]
            if tuple(above) in seen:
                return False
            seen.add(tuple(above))
    # Written once for several results, it is a factor all the same.
    innermost, results = table.column(factors[-1]), max(sum(map(bool, c)) for c in table.cells)
    return sum(map(bool, innermost)) >= 0.9 * results


def _listed(names: Iterable[str]) -> str:
    quoted = [f"“{excerpt(name)}”" for name in names]
    return ", ".join(quoted[:30]) + (", …" if quoted[30:] else "")
