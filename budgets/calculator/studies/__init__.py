"""Precision studies (ISO 5725)."""

from budgets.calculator.studies.analysis import analyse
from budgets.calculator.studies.data import StudyData
from budgets.calculator.studies.result import StudyResult

__all__ = ["StudyData", "StudyResult", "analyse"]
