"""CSV, TSV and pasted text, in whatever encoding and with whatever separator."""

import csv
import io
import re
from collections import Counter
from contextlib import suppress

from budgets.calculator.messages import BudgetError, gettext_noop, problem
from budgets.calculator.text_encoding import decode_text
from budgets.exchange.grids.grid import MOST_CELLS, MOST_ROWS, Grid, check_span

# Commas come late because they also stand in numbers, and spaces last because they are anywhere.
_SEPARATORS = "\t;|,"
_DECLARED = re.compile(r'"?sep=(.)"?[ \t]*(?=[\r\n])', re.IGNORECASE)
_BINARY = re.compile(r"[\x00-\x08\x0e-\x19]")
_TERMINAL_COLOUR = re.compile(r"\x1b\[[\d;]*m")
_OTHER_FORMAT = re.compile(r'\s*(%PDF-|<\?xml|<!doctype|<html|\{\\rtf|\{\s*")', re.IGNORECASE)
_SAMPLE = 50_000


def read_delimited(content: bytes | str) -> Grid:
    text = _text(content)
    if declared := _DECLARED.match(text):
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = _separator(text[:_SAMPLE])
    height = max(text.count("\n"), text.count("\r"))
    if height > MOST_ROWS or (separator != " " and text.count(separator) > MOST_CELLS):
        check_span(height, text.count(separator) // max(height, 1) + 1)
    if separator == " ":
        text = re.sub(r"(?m)(?<! ) +(?=\r?$)", "", text)
    rows = _rows(text, separator)
    widths = set(map(len, rows))
    width = max(widths, default=0)
    check_span(len(rows), width)
    if len(widths) > 1:
        for row in rows:
            row.extend([""] * (width - len(row)))
    return Grid("", rows, separator)


def _text(content: bytes | str) -> str:
    text = None
    with suppress(UnicodeDecodeError):
        text = content if isinstance(content, str) else decode_text(content)
    if text is not None:
        text = _TERMINAL_COLOUR.sub("", text).replace("\ufeff", "").rstrip("\x00\x1a")
    if text is None or _BINARY.search(text[:_SAMPLE]) or _OTHER_FORMAT.match(text):
        message = gettext_noop(
            "The file is not a table that can be read, or its text is damaged. "
            "Save it as xlsx, or as CSV in UTF-8."
        )
        raise BudgetError(problem("not-a-table", (), message))
    return text


def _separator(sample: str) -> str:
    """The one that cuts most lines into the same number of cells."""

    def regularity(separator: str) -> int:
        lines = csv.reader(
            io.StringIO(sample, newline=""), delimiter=separator, skipinitialspace=True
        )
        widths = Counter(len(cells) for cells in lines if len(cells) > 1)
        return max(widths.values(), default=0)

    scores = {separator: regularity(separator) for separator in _SEPARATORS}
    best, spaces = max(scores.values()), regularity(" ")
    # A comma that is only ever between digits is a decimal mark.
    only_decimal_commas = best == scores[","] and not re.search(r"\D,|,\D", sample)
    for separator in _SEPARATORS:
        if best and scores[separator] >= 0.6 * best:
            if separator == "," and only_decimal_commas and spaces >= best:
                break
            if best >= 0.3 * spaces:
                return separator
    return " " if spaces > 1 else "\t"


def _rows(text: str, separator: str, strict: bool = True) -> list[list[str]]:
    lines = io.StringIO(text, newline="")
    rows: list[list[str]] = []
    try:
        rows.extend(csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=strict))
    except csv.Error as error:
        if strict and "expected after" in str(error):
            # Text after a closing quote, such as a space, does no harm.
            return _rows(text, separator, strict=False)
        message = gettext_noop(
            "Row %(row)s opens a quotation mark that is never closed, or has an enormous cell. "
            "Close or remove the quotation mark."
        )
        raise BudgetError(problem("unclosed-quote", (), message, row=len(rows) + 1)) from None
    return rows
