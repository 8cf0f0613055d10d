"""The budget file and its mathematics. Needs neither Django nor a database."""

from budgets.calculator.budget_file import budget_text, parse_budget, read_budget
from budgets.calculator.evaluation import evaluate
from budgets.calculator.messages import BudgetError
from budgets.calculator.result import Result
from budgets.calculator.schema import Budget

__all__ = [
    "Budget",
    "BudgetError",
    "Result",
    "budget_text",
    "evaluate",
    "parse_budget",
    "read_budget",
]
