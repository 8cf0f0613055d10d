"""Telling the rows of results from notes, summaries and repeated headers."""

import re
from collections.abc import Iterator, Sequence

from budgets.exchange.grids.cells import is_figure, is_missing, label
from budgets.exchange.study_table.layout import Layout
from budgets.exchange.study_table.table import Table

_SUMMARY = re.compile(
    r"\b(?:means?|averages?|avg|moyennes?|(?:sub|sous-)?totals?|totaux|sum|somme|variance"
    r"|std\.? ?dev|stdev|standard deviation|[ée]cart.type|m[ée]diane?)\b",
    re.IGNORECASE,
)
_QUALIFIERS = frozenset(
    {"grand", "overall", "general", "arithmetic", "pooled", "cell", "value", "values", "results"}
    | {"of", "for", "the", "all", "sub", "db", "a", "générale", "général", "globale", "de", "des"}
)
_WORD = re.compile(r"[^\W_]+")
# These are also names and initials, so they count only beside a plainer summary or a gap.
_PERHAPS_SUMMARY = re.compile(
    r"(?:min|max|minimum|maximum|r?sd|std|cv|s|n|count|range|étendue|overall|all)\W*", re.IGNORECASE
)


def sort_rows(
    table: Table, layout: Layout, labels: Sequence[Sequence[str]]
) -> tuple[list[int], list[int]]:
    """The indexes of the rows of data, and of the others that are not blank."""
    values = [table.column(name) for name in layout.values]
    height = len(values[0])
    # Nearly every result ends in a digit, and its row needs no closer look.
    unusual = [at for at, cell in enumerate(values[0]) if not cell[-1:].isdigit()]
    blank = {at for at in unusual if not any(label(column[at]) for column in table.cells)}
    without = {
        at
        for at in unusual
        if not any(_is_number(column[at]) for column in values) and at not in blank
    }
    headers = _repeated_headers(table, layout) - blank
    skipped = headers | _summaries(table, layout, labels, blank)

    gone = skipped | blank | without
    last = next((at for at in reversed(range(height)) if at not in gone), -1)
    if without - skipped:
        known = [{cell for at, cell in enumerate(column) if at not in gone} for column in labels]
        skipped.update(_notes(sorted(without - skipped), last, labels, values, known, blank))
    skipped.update(_footer(last, labels, blank, gone))
    gone = skipped | blank
    return [at for at in range(height) if at not in gone], sorted(skipped)


def _is_number(cell: str) -> bool:
    return bool(cell) and is_figure(label(cell))


def _repeated_headers(table: Table, layout: Layout) -> set[int]:
    used = [table.columns.index(name) for name in (*layout.values, *layout.factors)]
    headings = {at: {text.casefold() for text in table.headings[at]} for at in used}
    factor = used[-1]
    cells = {
        cell for cell in set(table.cells[factor]) if label(cell).casefold() in headings[factor]
    }
    if not cells:
        return set()
    return {
        row
        for row, cell in enumerate(table.cells[factor])
        if cell in cells
        and all(label(table.cells[at][row]).casefold() in headings[at] for at in used)
    }


def _summaries(
    table: Table, layout: Layout, labels: Sequence[Sequence[str]], blank: set[int]
) -> set[int]:
    # A word in a column of remarks, to the right of the results, makes no summary.
    beside = table.cells[: table.columns.index(layout.values[0])]
    named = {table.columns.index(name) for name in (*layout.factors, layout.level) if name}
    results = table.column(layout.values[0])
    sure: set[int] = set()
    perhaps: set[int] = set()
    for index, column in enumerate(table.cells):
        if index >= len(beside) and index not in named:
            continue
        for pattern, found in ((_SUMMARY.search, sure), (_PERHAPS_SUMMARY.fullmatch, perhaps)):
            words = {cell for cell in set(column) if len(cell) <= 40 and pattern(cell.strip())}
            rows = [at for at, cell in enumerate(column) if cell in words] if words else []
            # A group with repetitions is a group, even if it is called Average.
            groups = {
                column[at]
                for at in rows
                if at + 1 < len(column)
                and results[at + 1]
                and column[at + 1] in (column[at], "")
                and all(each[at + 1] in (each[at], "") for each in labels)
            }
            rows = [at for at in rows if column[at] not in groups]
            if rows and found is sure:
                rows = _without_names(rows, column, labels, table.columns)
            found.update(rows)
    if len(layout.values) == 1 and not sure:
        sure = {at for at in perhaps if at - 1 in blank}
    for step, order in ((-1, sorted(perhaps)), (1, sorted(perhaps, reverse=True))):
        for at in order:
            if at + step in sure:
                sure.add(at)
    return sure


def _without_names(
    rows: list[int], column: Sequence[str], labels: Sequence[Sequence[str]], names: Sequence[str]
) -> list[int]:
    """`Mean of Lab 1` is a summary, but `Total nitrogen` with all its labels is a result."""
    texts = {text for each in (*labels, names) for text in set(each) if not _SUMMARY.search(text)}
    known = _QUALIFIERS.union(*(_WORD.findall(text.casefold()) for text in texts))
    plain = {
        cell
        for cell in {column[at] for at in rows}
        if known.issuperset(_WORD.findall(_SUMMARY.sub("", cell).casefold()))
    }
    spanned = len(labels) > 1
    return [
        at
        for at in rows
        if column[at] in plain
        or not labels[-1][at]
        or (spanned and labels[-1][at] == labels[0][at])
    ]


def _notes(
    rows: list[int],
    last: int,
    labels: Sequence[Sequence[str]],
    values: Sequence[Sequence[str]],
    known: list[set[str]],
    blank: set[int],
) -> Iterator[int]:
    """Of the rows without a number, those that are not missing or mistyped results."""
    longest = [max(map(len, each), default=0) for each in known]
    words = [max((cell.count(" ") for cell in each), default=0) for each in known]
    gap = min((at for at in blank if at > last), default=len(values[0]))
    for at in rows:
        written = [(index, column[at]) for index, column in enumerate(labels) if column[at]]
        new = [(index, cell) for index, cell in written if cell not in known[index]]
        texts = [text for column in values if not is_missing(text := label(column[at]))]
        if any(text[0].isdigit() for text in texts) and at < gap:
            continue
        prose = any(
            cell.startswith(("#", "*", "`"))
            or ":" in cell
            or (cell.count(" ") > words[index] and len(cell) > longest[index] + 4)
            for index, cell in new
        )
        stray = at > last and new and len(written) < len(labels)
        if prose or stray or (at > gap and (new or not written)):
            yield at


def _footer(
    last: int, labels: Sequence[Sequence[str]], blank: set[int], gone: set[int]
) -> Iterator[int]:
    """Figures under the table: `Temperature:, 23`, or a total with no label after a gap."""
    for at in range(last, 0, -1):
        if at in gone:
            continue
        written = [column[at] for column in labels if column[at]]
        fact = any(cell.endswith(":") for cell in written)
        if not fact and (written or at - 1 not in blank):
            return
        yield at
