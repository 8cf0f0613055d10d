import subprocess
from io import BytesIO

import pytest
from pypdf import PdfReader

from budgets.calculator import evaluate, parse_budget, read_budget
from budgets.examples import example
from budgets.reports.budget_report import signed_report
from tests.making import EVERY_KEY, document, row
from tests.reports.reading import pages_of


def report_of(budget):
    return signed_report(budget, evaluate(budget), "Test Engineer, Test House", "17")


@pytest.fixture(scope="module")
def steer():
    return report_of(example("steer-c1"))


def test_the_report_has_all_that_an_assessor_looks_for(steer):
    text = " ".join(pages_of(steer))
    for wanted in (
        *("Tyre noise label, class C1", "Test Engineer, Test House", "Date", "Revision 17"),
        *("L = (−0.7 ± 3.2) dB, k = 2", "bias of −0.69 dB", "mean of 16 runs", "Findings"),
        *("7 rows are not assessed", "Microtexture", "Cumulative u", "Lowest estimates"),
        *("Contributions, ranked", "Scenarios by group", "Class 1, IEC 61672-1."),
        "Signed digitally by MU Budgets installation",
    ):
        assert wanted in text


def test_pages_are_numbered_and_the_table_repeats_its_header(steer):
    pages = pages_of(steer)
    assert all(f"Page {n} of {len(pages)}" in page for n, page in enumerate(pages, 1))
    (first,) = (page for page in pages if "Anemometer" in page and "systematic" in page)
    (last,) = (page for page in pages if "Fixed deduction" in page and "systematic" in page)
    assert first != last
    assert all("Distribution Nature" in page for page in (first, last))


def test_it_is_a_pdf_a_with_its_fonts_and_its_budget_inside(steer):
    reader = PdfReader(BytesIO(steer))
    assert b'pdfaid:part="3"' in reader.root_object["/Metadata"].get_data()
    assert reader.root_object["/OutputIntents"]
    assert {each["/AFRelationship"] for each in reader.root_object["/AF"]} == {"/Source"}
    assert read_budget(reader.attachments["budget.json"][0]) == example("steer-c1")
    fonts = subprocess.check_output(["pdffonts", "-"], input=steer).decode().splitlines()[2:]
    assert {line.split()[-5] for line in fonts} == {"yes"}


def test_an_independent_reader_accepts_the_signature(steer, tmp_path):
    (tmp_path / "report.pdf").write_bytes(steer)
    said = subprocess.run(
        ["pdfsig", "-nocert", tmp_path / "report.pdf"], capture_output=True, text=True
    )
    for wanted in ("ETSI.CAdES.detached", "Total document signed", "Signature is Valid"):
        assert wanted in said.stdout


def test_a_table_with_every_column_turns_its_page_and_loses_nothing():
    pdf = report_of(parse_budget(EVERY_KEY))
    assert any(page.mediabox.width > page.mediabox.height for page in PdfReader(BytesIO(pdf)).pages)
    text = " ".join(pages_of(pdf))
    for wanted in ("3 readings", "σ = 0.2", "U = 0.5 (95 %)", "−0.9 to 0", "β = 0.5", "Day × 0.5"):
        assert wanted in text


def test_users_text_stays_text_in_the_report():
    name = '<b>"=1+1"</b><img src="x">'
    budget = parse_budget(document(row("a", 1, name=name, note=name), title=name))
    pdf = report_of(budget)
    assert " ".join(pages_of(pdf)).count(name) >= 5
    assert PdfReader(BytesIO(pdf)).metadata.title == name


def test_a_models_report_shows_its_equations_correlations_and_monte_carlo():
    budget = example("gum-h2-resistance")
    pdf = signed_report(budget, evaluate(budget, trials=10_000, seed=4), "", "")
    text = " ".join(pages_of(pdf))
    for wanted in ("cos(φ)", "r(V, I) = −0.36", "it would be 0.195", "seed 4", "Shortest interval"):
        assert wanted in text


def test_a_long_fraction_wraps_and_keeps_every_term():
    names = [f"temperature{n}" for n in range(12)]
    model = [f"Y = sqrt({' + '.join(names)})/2"]
    budget = parse_budget(document(*(row(name, 1, estimate=1) for name in names), model=model))
    assert f"{names[-1]}))" in pages_of(report_of(budget))[0]
