import io
import subprocess
from math import sqrt

import pytest
import xlsxwriter
from pytest import approx

from budgets.calculator import BudgetError
from tests.exchange.budget_tables.tabling import contributions, mismatches, read, refused, said


def workbook(fill):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        book.add_worksheet("Cover").write_column(0, 0, ["Uncertainty budget", "Source: the lab"])
        fill(book, book.add_worksheet("Budget"))
    return file.getvalue()


def laboratory(book, sheet):
    percent, thousandths = (book.add_format({"num_format": each}) for each in ("0.0%", "0.000"))
    sheet.write_row(1, 1, ["Source", "Estimate", "Half-width", "Distribution", "u"])
    sheet.write_row(2, 1, ["Reading", 60, None, "rectangular", 0.173])
    sheet.write(2, 3, 0.005, percent)
    sheet.write_row(3, 1, ["Offset", 0, 1.234, "normal", 0.617])
    sheet.set_row(3, options={"hidden": True})
    sheet.write_row(4, 1, ["Drift", 0, 0.3, "normal"])
    sheet.write(4, 5, 0.2, thousandths)
    book.add_worksheet("Draft").write_row(0, 0, ["Source", "u"])
    book.get_worksheet_by_name("Draft").write_formula(1, 1, "=1/0", None, "#DIV/0!")


def saved_as(kind, content, folder):
    (folder / "lab.xlsx").write_bytes(content)
    if kind != "xlsx":
        profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
        command = ["soffice", profile, "--headless", "--convert-to", kind, "lab.xlsx"]
        subprocess.run(command, cwd=folder, check=True, capture_output=True)
    return (folder / f"lab.{kind}").read_bytes()


@pytest.mark.parametrize("kind", ["xlsx", "ods", "xls"])
def test_a_workbook_is_read_as_it_shows_on_whichever_sheet_holds_the_table(kind, tmp_path):
    reading = read(content := saved_as(kind, workbook(laboratory), tmp_path))
    assert contributions(reading) == approx([0.3 / sqrt(3), 0.617, 0.15])
    assert mismatches(reading.result) == ["drift"]
    assert "Budget!B4: “Offset” is hidden" in said(reading)
    assert "Draft!B2: The spreadsheet shows the error #DIV/0!" in refused(read(content, sheet=2))


def test_an_xls_file_whose_sectors_lead_in_a_circle_is_refused(tmp_path):
    content = bytearray(saved_as("xls", workbook(laboratory), tmp_path))
    # Bytes 60 to 63 name the sector that gives each small sector's successor (MS-CFB, 2.2).
    start = 512 * (1 + int.from_bytes(content[60:64], "little"))
    content[start : start + 512] = bytes(512)
    with pytest.raises(BudgetError, match="it is damaged"):
        read(bytes(content))


def test_a_formula_with_no_stored_value_is_named_with_its_place():
    def fill(book, sheet):
        sheet.write_row(0, 0, ["Source", "u"])
        sheet.write_row(1, 0, ["Wind", "=0.3/SQRT(3)"])

    assert "Budget!B2: This formula has no stored value" in refused(read(workbook(fill)))


def test_a_figure_merged_over_two_rows_counts_once():
    def fill(book, sheet):
        sheet.write_column(0, 0, ["Source", "Meter", "Microphone"])
        sheet.write(0, 1, "u")
        sheet.merge_range(1, 1, 2, 1, 0.3)

    reading = read(workbook(fill))
    assert contributions(reading) == [0.3]
    assert "counts once" in said(reading)


def test_a_table_is_read_up_to_the_limit_and_refused_past_it():
    rows = [f"Row|{number % 7}" for number in range(5001)]
    assert len(read("Source|u", *rows[1:]).budget.quantities) == 5000
    with pytest.raises(BudgetError, match="5001 rows, and a budget may have 5000"):
        read("Source|u", *rows)
