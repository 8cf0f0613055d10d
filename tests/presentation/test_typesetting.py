import re

import pytest

from budgets.calculator.formulas.parser import parse_equation
from budgets.presentation.notation import Notation
from budgets.presentation.typesetting import MathML


def outline(formula):
    """The MathML as text, with only the tags that arrange it."""
    markup = MathML(Notation()).equation(parse_equation(f"Y = {formula}"))
    return re.sub(r"</?(math|mrow|mi|mn|mo|mtext)\b[^>]*>| ", "", markup).removeprefix("Y=")


@pytest.mark.parametrize(
    ("formula", "typeset"),
    [
        ("a - (b - c)", "a−(b−c)"),
        ("(a + b)*c", "(a+b)⋅c"),
        ("a*-b", "a⋅(−b)"),
        ("(a + b)/c*d", "<mfrac>(a+b)⋅dc</mfrac>"),
        ("(-a)^2", "<msup>(−a)2</msup>"),
        ("-a^2", "−<msup>a2</msup>"),
        ("10^(a/(b*c))", "<msup>10a/(b⋅c)</msup>"),
        ("sqrt(L_wot)", "<msqrt><msub>Lwot</msub></msqrt>"),
    ],
)
def test_typesetting_keeps_the_brackets_that_the_meaning_needs(formula, typeset):
    assert outline(formula) == typeset
