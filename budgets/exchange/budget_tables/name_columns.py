"""Of the columns that name things, which holds the sources, their symbols and their groups."""

from budgets.exchange.budget_tables.columns import Column, having, is_symbolic
from budgets.exchange.budget_tables.figures import is_numeric
from budgets.exchange.budget_tables.roles import FIGURES, VAGUE


def settle_names(columns: list[Column], height: int) -> None:
    named = [column for column in having(columns, "name") if not column.chosen]
    settled = len(named) < len(having(columns, "name"))
    if not named and not settled:
        figures = [each.index for each in having(columns, *FIGURES, *VAGUE)]
        named = [
            each
            for each in having(columns, "")
            if each.cells and not each.mostly(is_numeric) and each.index < min(figures, default=0)
        ]
    for column in named[:]:
        if len(named) + settled < 2:
            break
        distinct = len(set(column.cells))
        if not column.cells:
            column.role = "note"
        elif column.mostly(is_symbolic) and not having(columns, "symbol"):
            column.role = "symbol"
        elif (
            column is not named[-1]
            and distinct <= 0.7 * min(height, len(set(named[-1].cells)))
            and not having(columns, "group")
        ):
            column.role = "group"
        else:
            continue
        named.remove(column)
    for place, column in enumerate(named):
        column.role = "note" if place or settled else "name"
    if not having(columns, "name"):
        spare = having(columns, "") + having(columns, "group") * (not having(columns, "symbol"))
        wordy = [c for c in spare if c.cells and not c.mostly(is_numeric) and not c.chosen]
        for column in wordy[:1]:
            column.role = "name"
    for column in having(columns, "")[:1]:
        names = having(columns, "name")
        before = names and column.index < names[0].index
        leads = before and not column.heading
        repeats = before and 0 < len(set(column.cells)) <= 0.7 * height
        if leads and len(set(column.cells)) == height and column.mostly(is_symbolic):
            column.role = "symbol"
        elif (leads or repeats) and not column.mostly(is_numeric) and not having(columns, "group"):
            column.role = "group"
