from math import log, sqrt

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from pytest import approx

from budgets.calculator import BudgetError, evaluate
from budgets.examples import example
from tests.making import refusal_of, result_of, row, subjects


def modelled(*equations, guess=0, **estimates):
    rows = (row(name, 0.1, estimate=value) for name, value in estimates.items())
    return result_of(*rows, model=list(equations), measurand={"symbol": "Y", "value": guess})


def slopes(result):
    return [each.sensitivity for each in result.quantities]


def test_the_end_gauge_of_gum_h1():
    result = evaluate(example("gum-h1-end-gauge"))
    assert result.rounded.estimate == "50000838"
    assert result.standard_uncertainty == approx(32, abs=0.5)
    assert (result.dof, result.coverage_factor) == (approx(16.7, abs=0.1), approx(2.92, abs=0.005))
    d, θ = result.intermediates
    assert (d.standard_uncertainty, θ.standard_uncertainty) == approx((9.7, 0.41), rel=0.01)


def test_the_three_densities_of_jcgm_101_9_3_have_no_slope():
    result = evaluate(example("jcgm-101-mass"))
    assert slopes(result) == [1, 1, 0, 0, 0]  # Its table 7.
    assert subjects(result, "zero-sensitivity") == ["ρa", "ρW", "ρR"]


@pytest.mark.parametrize(
    ("formula", "value"),
    [
        ("-x^2 + 2^3^2 + 2**-1", 503.5),
        ("12/x/2 - 1 - 1", 0),
        ("2×x − 6÷x", 4),
        ("dbsum(x, x) - 10*log10(2)", 3),
        ("dbmean(4000, 4000) + min(x, 2, 5)", 4002),
        ("if(x >= 3, 1, sqrt(-1))", 1),
        ("cos(pi)", -1),
    ],
)
def test_a_formula_has_its_value(formula, value):
    assert modelled(f"Y = {formula}", x=3).estimate == approx(value)


def test_names_that_other_tools_reserve_are_ordinary_symbols():
    estimates = {"lambda": 2, "E": 3, "I": 4, "pi": 5, "min": 6}
    assert modelled("Y = lambda*E + I*pi + min(min, 9)", **estimates).estimate == 32


def test_equations_come_in_any_order_and_a_shared_input_cancels():
    result = modelled("Y = b - a + z", "a = 2*x", "b = x + x", x=5, z=1)
    assert (result.estimate, slopes(result)) == (1, [0, 1])
    assert [each[1:] for each in result.intermediates] == [(10, 0.2)] * 2


@pytest.mark.parametrize("formula", ["sin(x*pi/2)", "(0.1 + 0.2 - 0.3)*x", "0.1*x + 0.2*x - 0.3*x"])
def test_a_slope_that_is_zero_but_for_rounding_is_found_to_be_zero(formula):
    assert subjects(modelled(f"Y = {formula}", x=1), "zero-sensitivity") == ["x"]


@pytest.mark.parametrize("formula", ["abs(x)", "max(x, 0)", "if(x > 0, 1, 2)", "sqrt(x^2)"])
def test_a_corner_at_the_estimates_is_pointed_out(formula):
    assert len(subjects(modelled(f"Y = {formula}", x=0), "not-smooth")) == 1


@pytest.mark.parametrize("sign", ["+", "*"])
def test_a_formula_of_a_thousand_terms_works(sign):
    names = [f"x{n}" for n in range(1000)]
    result = modelled("Y = " + sign.join(names), **dict.fromkeys(names, 1))
    assert result.standard_uncertainty == approx(0.1 * sqrt(1000))


def test_a_chain_of_a_thousand_equations_works():
    chain = [f"e{n} = e{n + 1} + 1" for n in range(1000)]
    assert modelled("Y = e0", *chain, "e1000 = x", x=5).estimate == 1005


@pytest.mark.parametrize(
    ("equation", "guess", "root", "slope"),
    [
        ("Y^2 - x", 1, 2, 1 / 4),
        ("Y^2 - x", -1, -2, -1 / 4),
        ("Y^2 - x", 0, 2, 1 / 4),
        ("exp(Y) - x", 50, log(4), 1 / 4),
        ("ln(Y) - ln(x)", 0, 4, 1),
        ("atan(Y - x)", 100, 4, 1),
        ("1/Y - x", 0, 1 / 4, -1 / 16),
        ("1e30*Y - x", 0, 4e-30, 1e-30),
        ("Y + Y^3 - (x - 4)", 3, 0, 1),
    ],
)
def test_an_implicit_model_is_solved_and_differentiated(equation, guess, root, slope):
    result = modelled(f"0 = {equation}", guess=guess, x=4)
    assert (result.estimate, *slopes(result)) == approx((root, slope), rel=1e-9, abs=1e-40)


def test_an_intermediate_that_depends_on_the_solution_carries_its_uncertainty():
    (half,) = modelled("0 = half - x", "half = Y/2", x=4).intermediates
    assert half[1:] == approx((4, 0.1))


@pytest.mark.parametrize(
    ("equations", "words"),
    [
        (["Y = x + trak"], "x + ▸trak◂"),
        (["Y = a", "a = b + x", "b = a"], "circle: a → b → a"),
        (["Y = 10*log(x)"], "Write log10 for base 10"),
        (["Y = 1 + sqrt(1 - x)"], "sqrt(1 - x) is not defined for -3.00. At character 9"),
        (["Y = (-x)^0.5"], "is not defined"),
        (["Y = 1/(x - 4)"], "divides by zero"),
        (["Y = x + 9^9^9^9"], "▸9^9^9◂"),
        (["Y = sqrt(x - 4)"], "no finite slope"),
        (["Y = 2 x"], "missing before “x”"),
        (["Y = 0,5*x"], "Write decimals with a point"),
        (["Y = (x + 1"], "“)” is missing"),
        (["Y = sqr(x)"], "Did you mean “sqrt”"),
        (["Y = x.__class__"], "has no meaning"),
        (["Y = __import__(x)"], "no function"),
        (["Y = " + "(" * 500 + "x" + ")" * 500], "at most 60 deep"),
        (["Y = " + "x+" * 30_000 + "x"], "the limit is 50000"),
        (["x + 1"], "Write an equation as"),
        ([""], "Write an equation as"),
        (["Z = x"], "No equation defines the measurand"),
        (["Y = x", "Y = 2*x"], "defined by two"),
        (["Y = x", "0 = Y - x"], "defined by two"),
        (["Y = x", "x = 1"], "is a row or a constant"),
        (["0 = x - 4"], "does not hold the measurand"),
        (["0 = Y^2 + x"], "No solution for Y"),
        (["0 = exp(Y)*x"], "No solution for Y"),
        (["0 = x/(Y - 1)"], "No solution for Y"),
        (["0 = if(Y > 1, x, -x)"], "No solution for Y"),
        (["0 = (Y - x)^2"], "for Y|is flat"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_a_wrong_model_is_refused_with_a_message_that_points_into_it(equations, words):
    refusal = refusal_of(row("x", 0.1, estimate=4), model=equations)
    assert any(each in refusal for each in words.split("|"))
    assert refusal.startswith("model")


def test_keys_that_a_model_would_ignore_are_refused():
    assert "“sensitivity”" in refusal_of(row("x", 1, sensitivity=2), model=["Y = x"])
    assert "“value”" in refusal_of(row("x", 1), model=["Y = x"], measurand={"value": 3})


def test_a_scenario_moves_the_point_at_which_the_model_is_differentiated():
    scenarios = [{"name": "S", "constants": {"c": 2}, "overrides": {"x": {"estimate": 5}}}]
    keys = {"model": ["Y = c*x^2"], "constants": {"c": 1}, "scenarios": scenarios}
    (scenario,) = result_of(row("x", 0.1, estimate=3), **keys).scenarios
    assert (scenario.estimate, scenario.standard_uncertainty) == approx((50, 2))


def test_a_model_that_fails_only_in_a_scenario_names_it():
    scenarios = [{"name": "Cold", "overrides": {"x": {"estimate": -1}}}]
    refusal = refusal_of(row("x", 1, estimate=1), model=["Y = ln(x)"], scenarios=scenarios)
    assert refusal.startswith("scenarios[Cold]: ln(x)")


ONE = [
    "sqrt",
    "exp",
    "ln",
    "log10",
    "sin",
    "cos",
    "tan",
    "atan",
    "sinh",
    "cosh",
    "tanh",
    "abs",
    "-",
]
TWO = [*(f"({{}} {sign} {{}})" for sign in "+-*/^"), "if(a > 1, {}, {})"]
TWO += [f"{name}({{}}, {{}})" for name in ("atan2", "min", "max", "dbsum", "dbmean")]
FORMULAS = st.recursive(
    st.sampled_from(["a", "b", "c", "1.5", "asin(a/3)", "acos(b/3)"]),
    lambda inner: st.one_of(
        st.builds("({}({}))".format, st.sampled_from(ONE), inner),
        st.builds(str.format, st.sampled_from(TWO), inner, inner),
    ),
    max_leaves=7,
)


@settings(max_examples=500)
@given(FORMULAS, st.permutations([0.37, 1.29, 2.11]))
def test_derivatives_agree_with_finite_differences(formula, point):
    estimates, step = dict(zip("abc", point, strict=True)), 1e-6

    def value(name, shift):
        return modelled(f"Y = {formula}", **estimates | {name: estimates[name] + shift}).estimate

    try:
        result = modelled(f"Y = {formula}", **estimates)
        differences = [(value(name, step) - value(name, -step)) / (2 * step) for name in "abc"]
    except BudgetError:
        assume(False)
    assume(abs(result.estimate) < 1e3 and max(map(abs, differences)) < 1e3)
    assert slopes(result) == approx(differences, rel=1e-4, abs=1e-6)
