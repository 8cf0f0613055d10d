"""From grids to the data of a precision study: find the table, settle its layout, read it."""

from budgets.exchange.study_table.layout import Layout, choose_layout, guess_layout
from budgets.exchange.study_table.results import Missing, Results, read_results
from budgets.exchange.study_table.table import Table, find_table

__all__ = [
    "Layout",
    "Missing",
    "Results",
    "Table",
    "choose_layout",
    "find_table",
    "guess_layout",
    "read_results",
]
