"""What about a table as a whole could make its budget wrong without anyone noticing."""

from collections import Counter

from budgets.calculator import Result
from budgets.calculator.messages import gettext_noop
from budgets.exchange.budget_tables.columns import Column, having
from budgets.exchange.budget_tables.figures import is_numeric
from budgets.exchange.budget_tables.lines import GROUP, SOURCE, Line
from budgets.exchange.budget_tables.remarks import NOT_FOLLOWING, UNCLEAR, Remarks
from budgets.exchange.budget_tables.roles import FIGURES, IGNORED
from budgets.exchange.budget_tables.table import Table
from budgets.exchange.budget_tables.words import fold


def check_columns(table: Table, lines: list[Line], remarks: Remarks) -> None:
    top = table.header.rows[0]
    if not table.has(*FIGURES):
        template = gettext_noop(
            "No column of uncertainties was recognised among: %(headings)s. Head one “Standard "
            "uncertainty”, “Half-width”, “Expanded uncertainty” or “Peak-to-peak”."
        )
        headings = ", ".join(filter(None, (column.heading for column in table.columns)))
        remarks.refuse((top, 0), template, "no-figures", headings=headings)
        return
    sources = [line.row for line in lines if line.kind == SOURCE]
    if not sources:
        remarks.refuse((top, 0), gettext_noop("No source stands under this header."), "no-rows")
    for column in table.columns:
        cell, same = (top, column.index), table.by_role[column.role]
        if any(map(column.repeats, same[: same.index(column)])):
            template = gettext_noop("Two columns have this role. Set one of them to “Not used”.")
            remarks.refuse(cell, template, "repeated-role")
        elif column.role == "indicator" and [c.indicator for c in same].count(column.indicator) > 1:
            template = gettext_noop("Two indicators are called “%(name)s”. Give each its own name.")
            remarks.refuse(cell, template, "repeated-role", name=column.indicator)
        elif column.unexplained and (table.grid.is_turned or _stands_alone(table, lines, column)):
            remarks.ask(top, column, UNCLEAR)
        elif column.unexplained and column.heading and not column.asked:
            template = gettext_noop("The figures under “%(heading)s” were not used.")
            remarks.doubt(cell, template, heading=column.heading)
        elif not column.heading and column.role == IGNORED and not column.chosen:
            _check_strays(table, sources, column.index, remarks)


def _stands_alone(table: Table, lines: list[Line], column: Column) -> bool:
    """Its figures are mostly in rows that have no other, so they would go uncounted."""
    rows = [line.row for line in lines if line.reason in ("", "note")]
    rows = [row for row in rows if is_numeric(table.rows[row][column.index])]
    alone = sum(not table.filled(row, *FIGURES) for row in rows)
    return column.index > table.cell(0, "name")[1] and 2 * alone > len(rows)


def _check_strays(table: Table, sources: list[int], column: int, remarks: Remarks) -> None:
    last_heading = max((each.index for each in table.columns if each.heading), default=column)
    for row in (row for row in sources if table.rows[row][column]):
        text = table.rows[row][column]
        if column > last_heading and table.grid.separator == ",":
            template = gettext_noop(
                "“%(text)s” stands past the last heading. A comma in a number or a name may have "
                "split a cell: put quotation marks around it."
            )
            remarks.refuse((row, column), template, "cell", text=text)
        elif is_numeric(text) and column > table.columns[0].index:
            template = gettext_noop("“%(text)s” stands under no heading, and was not used.")
            remarks.doubt((row, column), template, text=text)


def check_agreement(table: Table, result: Result, remarks: Remarks) -> None:
    """A few wrong rows are the table's. If most are, it is likelier to have been misread."""
    rows = (row for row in result.quantities if row.input.standard_uncertainty)
    printed = sum(bool(row.input.quantity.printed) for row in rows)
    wrong = [each for each in result.first_order_findings if each.code == "printed-mismatch"]
    if len(wrong) < 2 or 2 * len(wrong) <= printed:
        return
    derived = having(table.columns, "standard", "contribution", "averaged")
    if derived and not table.has("indicator") and not any(each.chosen for each in derived):
        remarks.ask(table.header.rows[0], derived[-1], NOT_FOLLOWING)
    else:
        template = gettext_noop(
            "Most printed figures do not follow from their rows. A column may have been taken "
            "for the wrong thing, or the weights may differ from the table’s."
        )
        remarks.doubt(None, template)


def check_rows(table: Table, lines: list[Line], remarks: Remarks) -> None:
    seen: Counter[tuple[str, str]] = Counter()
    for line in lines:
        cell = table.cell(line.row, "name", "symbol")
        if line.kind == GROUP and table.rows[line.row].count(line.label) == 1:
            template = gettext_noop("“%(label)s” was taken for the heading of a group.")
            remarks.tell(cell, template, label=line.label)
        if line.kind != SOURCE:
            continue
        seen[key := (line.group, fold(f"{line.label} {table.text(line.row, 'symbol')}"))] += 1
        if seen[key] == 2 and line.label:
            template = gettext_noop("“%(label)s” is listed again. Each of its rows counts.")
            remarks.doubt(cell, template, label=line.label)
        if line.row in table.grid.hidden_rows:
            template = gettext_noop("“%(label)s” is hidden in the workbook, but it counts.")
            remarks.doubt(cell, template, label=line.label)
    if skipped := [table.grid.row_name(line.row) for line in lines if line.reason]:
        template = gettext_noop("Rows skipped as totals, notes or headers: %(rows)s.")
        remarks.tell(None, template, rows=", ".join(skipped))
