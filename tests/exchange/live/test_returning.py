import pytest
from hypothesis import HealthCheck, given, settings

from budgets.calculator import BudgetError, budget_text, evaluate, parse_budget, read_budget
from budgets.examples import EXAMPLES, example
from budgets.exchange.live import workbook
from budgets.exchange.live.plan import Wording
from budgets.presentation.exports import _wording
from tests.exchange.live.spreadsheet import Book, exported, returned
from tests.generating import budgets
from tests.making import document, groups, row

SMALL = document(
    row("wind", 0.1 + 0.2, name="Wind", group="day"),
    row("track", {"half_width": 1}, name="Track", group="run", distribution="rectangular"),
    row("meter", {"expanded": 0.4, "k": 2}, name="Meter", group="day"),
    measurand={"symbol": "L", "unit": "dB"},
    groups=groups("run", "day"),
    correlations=[{"between": ["wind", "track", "meter"], "r": 0.2}],
    scenarios=[
        {"name": "CoP", "groups": {"day": 0.5}, "factors": {"wind": 2}, "conformity": {"upper": 1}}
    ],
    conformity={"upper": 72},
    questions={"target": {"scenario": "CoP", "expanded": 1}, "curve": {"row": "wind"}},
    measures=[{"name": "Screen", "rows": ["wind"], "factor": 0.5}],
)
MODEL = document(
    row("a", 0.1, estimate=2),
    row("b", 0.2, estimate=3),
    constants={"K": 2},
    model=["Y = K * a * b"],
)


@pytest.fixture
def book():
    return Book(exported(SMALL))


def refusal(book):
    with pytest.raises(BudgetError) as caught:
        returned(book.saved())
    return str(caught.value)


@settings(max_examples=25, suppress_health_check=list(HealthCheck))
@given(budgets())
def test_any_budget_comes_back_whole_from_json_and_from_xlsx(budget):
    assert read_budget(budget_text(budget)) == budget
    assert returned(exported(budget)) == (budget, [])


@pytest.mark.parametrize("slug", EXAMPLES)
def test_an_example_comes_back_to_the_byte(slug):
    budget, notices = returned(exported(example(slug)))
    assert (budget_text(budget), notices) == (budget_text(example(slug)), [])


def test_changed_cells_come_back_and_the_others_keep_every_digit(book):
    book.type("Budget", "track", Figure="1,5 dB", Distribution="Triangular", Note="Measured")
    book.type("Budget", "meter", Stated_divisor_or_k=None, Coverage_probability=0.95)
    book["Budget"]["B1"] = "New title"
    book.beside("Set-up", "Description").value = "Described"
    budget, notices = returned(book.saved())
    wind, track, meter = budget.quantities
    assert (budget.title, budget.description, notices) == ("New title", "Described", [])
    assert (track.uncertainty.half_width, track.distribution, track.note) == (
        1.5,
        "triangular",
        "Measured",
    )
    assert (meter.uncertainty.k, meter.uncertainty.probability) == (None, 0.95)
    assert wind.uncertainty.standard == 0.1 + 0.2


def test_rows_can_be_typed_in_and_copied(book):
    page, at = book["Budget"], book.find("Budget", "meter").row + 1
    page.insert_rows(at, 2)
    book.copy_row("Budget", at - 1, at)
    book.type("Budget", at, Source_of_uncertainty="Second meter")
    book.type(
        "Budget",
        at + 1,
        Source_of_uncertainty="Tyre wear",
        Group="Site",
        Figure=0.7,
        Stated_as="standard u",
    )
    budget, notices = returned(book.saved())
    assert [each.symbol for each in budget.quantities] == [
        "wind",
        "track",
        "meter",
        "meter_2",
        "tyre_wear",
    ]
    copy, typed = budget.quantities[3:]
    assert (copy.name, copy.uncertainty.expanded, copy.group) == ("Second meter", 0.4, "day")
    assert (typed.uncertainty.standard, typed.group) == (0.7, budget.groups[2].key)
    assert [notice.split(":")[0] for notice in notices] == ["Budget!D9", "Budget!D10", "Budget!B10"]


def test_a_deleted_row_takes_what_referred_to_it_along_and_says_so(book):
    book["Budget"].delete_rows(book.find("Budget", "wind").row)
    budget, notices = returned(book.saved())
    assert [each.between for each in budget.correlations] == [("track", "meter")]
    assert budget.scenarios[0].factors == {}
    assert (budget.questions.curve.row, budget.measures[0].rows) == (None, ("wind",))
    assert all("“wind” was deleted" in notice for notice in notices)
    assert len(notices) == 5
    cells = sorted(notice.split(":")[0] for notice in notices[:3])
    assert cells == ["Correlations!B4", "Correlations!B5", "Rows in scenarios!C4"]


def test_new_names_reach_the_keys_that_no_sheet_shows(book):
    book.type("Budget", "wind", Symbol="gust").type("Scenarios", "CoP", Scenario="Factory")
    book.type("Set-up", "Day", Name="Between days")
    budget, notices = returned(book.saved())
    assert (budget.questions.target.scenario, notices) == ("Factory", [])
    assert (budget.questions.curve.row, budget.measures[0].rows) == ("gust", ("gust",))
    assert budget.correlations[0].between == ("gust", "track", "meter")
    assert (budget.scenarios[0].factors, budget.scenarios[0].conformity.upper) == ({"gust": 2}, 1)
    assert (budget.groups[1].name, budget.quantities[0].group) == ("Between days", "day")


def test_a_question_outlives_its_scenario(book):
    book["Scenarios"].delete_rows(book.find("Scenarios", "CoP").row)
    budget, notices = returned(book.saved())
    assert (budget.questions.target.scenario, budget.questions.target.expanded) == (None, 1)
    assert "“CoP” was deleted, but “questions.target.scenario” named it" in notices[-1]


def test_one_changed_pair_splits_a_joint_correlation(book):
    book["Correlations"]["D6"] = 0.3
    found = [(each.between, each.r) for each in returned(book.saved())[0].correlations]
    assert found == [(("wind", "track"), 0.2), (("wind", "meter"), 0.2), (("track", "meter"), 0.3)]


def test_equations_follow_new_names_and_can_be_retyped():
    book = (
        Book(exported(MODEL)).type("Budget", "a", Symbol="length").type("Set-up", "K", Name="scale")
    )
    assert returned(book.saved())[0].model == ("Y = scale * length * b",)
    book["Model"]["B4"] = "Y = scale + length + b"
    assert evaluate(returned(book.saved())[0]).estimate == 7
    book["Budget"].delete_rows(book.find("Budget", "b").row)
    assert refusal(book).startswith("Model!B4: The name “b” is not known")


@pytest.mark.parametrize(
    ("heading", "value", "words"),
    [
        ("Figure", "about 1", "not a number"),
        ("Figure", "1,234", "two ways"),
        ("Figure", "2 mm", "not a number"),
        ("Figure", -1, "must be 0 or more"),
        ("Figure", "=1/3", "no stored value"),
        ("Figure", "#DIV/0!", "#DIV/0!"),
        ("Distribution", "round", "is not one of: normal, rectangular"),
        ("Distribution", "trapezoidal", "needs “beta”"),
        ("Stated as", "not assessed", "Choose how it is stated"),
        ("Symbol", "two words", "two words"),
    ],
)
def test_a_wrong_cell_is_refused_by_its_address(book, heading, value, words):
    cell = book.at("Budget", "track", heading)
    cell.value = value
    place, _, cause = refusal(book).partition(": ")
    assert place == f"Budget!{cell.coordinate}"
    assert words in cause


def test_what_cannot_be_taken_in_is_named(book):
    over = book.at("Budget", "track", "Standard uncertainty")
    unused = book.at("Budget", "wind", "Stated divisor or k")
    over.value, unused.value, book["Budget"]["C30"] = 0.9, 3, "Ask the laboratory"
    book.book.create_sheet("Mine")["A1"] = 1
    budget, notices = returned(book.saved())
    assert budget == parse_budget(SMALL)
    assert notices == [
        "Budget!C30: “Ask the laboratory” stands outside the budget’s cells, and is left out.",
        "The sheet “Mine” is not part of the budget.",
        f"Budget!{unused.coordinate}: “3” has no effect on a row that is stated like this, "
        "and is left out.",
        f"Budget!{over.coordinate}: This cell is worked out from others, "
        "so its 0.9000 is not taken in. They give 0.5774.",
    ]


def test_inserted_columns_and_deleted_sheets_lose_nothing(book):
    for sheet in ("Budget", "Set-up"):
        book[sheet].insert_cols(3)
    book["Budget"]["C6"] = "mine"
    del book.book["Correlations"]
    budget, notices = returned(book.saved())
    assert budget == parse_budget(SMALL)
    assert [notice[:24] for notice in notices] == [
        "Budget!C6: “mine” stands",
        "“Correlations” is no lon",
    ]


def test_a_workbook_without_its_original_is_not_read_as_a_strangers_table(book):
    book["MU Budgets"]["A2"] = book["MU Budgets"]["A2"].value[:-40]
    assert "hidden parts are missing or damaged" in refusal(book)
    del book.book["MU Budgets"]
    assert "hidden parts are missing or damaged" in refusal(book)


def test_a_workbook_in_another_language_comes_back():
    budget = parse_budget(SMALL)
    result = evaluate(budget)
    english = _wording(budget, result)
    choices = {key: {k: w[::-1] for k, w in each.items()} for key, each in english.choices.items()}
    terms = {key: text[::-1] for key, text in english.terms.items()}
    book = Book(workbook.live_workbook(budget, result, Wording(terms, choices, "l'{}".format, "")))
    book.type("l Budget", "track", noitubirtsiD="ralugnairt")
    assert returned(book.saved())[0].quantities[1].distribution == "triangular"


def test_a_budget_that_takes_too_many_cells_is_refused_with_a_way_out(monkeypatch):
    monkeypatch.setattr(workbook, "MOST_CELLS", 100)
    with pytest.raises(BudgetError, match="take the CSV or the budget file"):
        exported(SMALL)
