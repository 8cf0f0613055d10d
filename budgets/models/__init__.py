"""Stored budgets. They change only through `changes.change_budget`."""

from budgets.models.budget import Budget
from budgets.models.history import Change
from budgets.models.monte_carlo import MonteCarloRun
from budgets.models.parts import Constant, Correlation, Group, Indicator, Quantity, Scenario

__all__ = [
    "Budget",
    "Change",
    "Constant",
    "Correlation",
    "Group",
    "Indicator",
    "MonteCarloRun",
    "Quantity",
    "Scenario",
]
