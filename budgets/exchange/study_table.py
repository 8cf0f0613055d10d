"""From grids to the data of a precision study: find the table, settle its layout, read it."""

from budgets.exchange.study_columns import Table, find_table
from budgets.exchange.study_layout import Layout, choose_layout, guess_layout
from budgets.exchange.study_results import Missing, Results, read_results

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
