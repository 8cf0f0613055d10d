import math

import pytest

from budgets.calculator.messages import BudgetError
from budgets.calculator.studies import StudyData, analyse
from tests.calculator.studies.designs import BY_HAND, study

TWO_FACTORS = {"A/1": [1, 2], "A/2": [3], "B/1": [4]}


@pytest.mark.parametrize(
    ("data", "code", "words"),
    [
        (StudyData(("lab",), ([],), []), "no-results", "no results"),
        (StudyData((), (), [1, 2]), "no-factor", "needs a factor"),
        (study({"A": [1, 2]}), "one-group", "“lab” has only one group"),
        (study({"A/1": [1, 2], "B/2": [3, 4]}), "inseparable", "“lab” and “day”"),
        (study({"A": [1], "B": [2]}), "no-repetitions", "each group of “lab”"),
        (study(TWO_FACTORS, ("lab", "residual")), "reserved-factor", "Rename"),
        (study(TWO_FACTORS, ("lab", "lab")), "repeated-factor", "“lab”"),
        (study({"A": [1, math.nan], "B": [2]}), "bad-result", "number 2"),
        (study({"A": [1, 2], "B": [1e200]}), "bad-result", "number 3"),
        (StudyData(("lab",), ("AABAA",), [1, 2, 3, 4, 5], "xxxyy"), "one-group", "Level “y”"),
    ],
)
def test_what_cannot_be_analysed_is_refused_by_name(data, code, words):
    with pytest.raises(BudgetError, match=words) as refusal:
        analyse(data)
    assert [each.code for each in refusal.value.problems] == [code]


def test_a_reference_must_be_a_number():
    with pytest.raises(BudgetError, match="reference value"):
        analyse(study(BY_HAND), reference=math.nan)
