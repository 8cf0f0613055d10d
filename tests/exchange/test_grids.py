import io
import zipfile

import pytest
import xlsxwriter

from budgets.calculator import BudgetError
from budgets.exchange.grids import read_grids
from budgets.exchange.study_table import find_table, guess_layout, read_results

ROWS = [["opérateur", "result"], ["A", "71,2"], ["B", "70,9"]]


def workbook(fill):
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        fill(book)
    return content.getvalue()


def archive(parts):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as file:
        for name, text in parts.items():
            file.writestr(name, text)
    return content.getvalue()


def open_document(repeats):
    row = (
        f'<table:table-row table:number-rows-repeated="{repeats}"><table:table-cell '
        f'table:number-columns-repeated="{repeats}" office:value-type="float" office:value="1.5"/>'
        "</table:table-row>"
    )
    return archive(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest/>",
            "content.xml": f'<o><table:table table:name="Data">{row}</table:table></o>',
        }
    )


def refusal(content):
    with pytest.raises(BudgetError) as caught:
        read_grids(content)
    return caught.value.problems[0].code


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
@pytest.mark.parametrize("separator", [";", "\t", "|", " "])
@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
def test_text_is_read_in_any_usual_convention(encoding, separator, ending):
    text = ending.join(map(separator.join, ROWS))
    assert read_grids(text.encode(encoding))[0].rows == ROWS


def test_rows_keep_their_positions_and_share_one_width():
    rows = read_grids('Title\n\na,b\n"x, y",2\n')[0].rows
    assert rows == [["Title", ""], ["", ""], ["a", "b"], ["x, y", "2"]]


def test_a_declared_separator_is_obeyed():
    assert read_grids("sep=;\na,b;c\n")[0].rows == [["", ""], ["a,b", "c"]]


def test_a_workbook_keeps_positions_fills_merged_cells_and_drops_empty_sheets():
    def fill(book):
        book.add_worksheet("Empty")
        sheet = book.add_worksheet("Data")
        sheet.merge_range("B2:B3", "A")
        sheet.write_column("C2", [3, 0.1 + 0.2])

    (grid,) = read_grids(workbook(fill))
    assert (grid.name, grid.rows) == ("Data", [["", "", ""], ["", "A", "3"], ["", "A", "0.3"]])


def test_workbook_numbers_are_not_misread_among_decimal_commas_on_a_later_sheet():
    def fill(book):
        book.add_worksheet("Cover").write_row("A1", ["Year", 2024])
        sheet = book.add_worksheet("Data")
        sheet.write_column("A1", ["level", 1.125, 1.125, 2, 2])
        sheet.write_column("B1", ["result", 1.234, "1,25", "1,255", 1.5])

    table = find_table(read_grids(workbook(fill)))
    data = read_results(table, guess_layout(table)).data
    assert (data.values, data.labels[0][0]) == ([1.234, 1.25, 1.255, 1.5], "1.125")


def test_an_open_document_sheet_is_read():
    assert read_grids(open_document(2))[0].rows == [["1.5", "1.5"]] * 2


def test_sheets_that_span_enormously_are_refused_before_they_are_opened():
    far = workbook(lambda book: book.add_worksheet().write("XFD1048576", 1))
    assert refusal(far) == refusal(open_document(16_000)) == "table-too-large"
    assert refusal("," * 10_000 + "\n1,2" * 10_000) == "table-too-large"


def test_formatting_far_from_the_table_does_not_count():
    def fill(book):
        sheet = book.add_worksheet()
        sheet.write("A1", 1)
        sheet.write_blank("XFD1048576", None, book.add_format({"bold": True}))

    assert read_grids(workbook(fill))[0].rows == [["1"]]


def test_a_workbook_that_unpacks_enormously_is_refused(monkeypatch):
    monkeypatch.setattr("budgets.exchange.grids.workbook_size.UNPACKED_BYTES", 1000)
    assert refusal(archive({"xl/workbook.xml": " " * 1001})) == "workbook-too-large"


@pytest.mark.parametrize(
    ("content", "code"),
    [
        (b"", "table-empty"),
        (" ;;\n;;\n", "table-empty"),
        (b"%PDF-1.7\n", "not-a-table"),
        (b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR", "not-a-table"),
        (b"PK\x03\x04 cut short", "workbook-unreadable"),
        (b"\xd0\xcf\x11\xe0 cut short", "workbook-unreadable"),
        ('a,b\n"x,1\ny,2\n', "unclosed-quote"),
    ],
)
def test_what_is_not_a_table_is_refused(content, code):
    assert refusal(content) == code


def test_a_file_past_the_limit_is_refused():
    assert refusal(b"1" * (20 * 2**20 + 1)) == "file-too-large"


def study(change, header=("lab", "result")):
    def fill(book):
        book.add_worksheet("Cover").write_formula("A1", "=1/0", None, "#DIV/0!")
        sheet = book.add_worksheet("R&D")
        sheet.write_row("A1", header)
        for row, lab in enumerate("AABB" if len(header) == 2 else "ABCD", 1):
            sheet.write_row(row, 0, [lab, *(row + at / 4 for at in range(1, len(header)))])
        change(sheet)

    table = find_table(read_grids(workbook(fill)))
    return read_results(table, guess_layout(table))


def study_refusal(change, **options):
    with pytest.raises(BudgetError) as caught:
        study(change, **options)
    return str(caught.value)


def merge(sheet, span, value):
    sheet.merge_range(span, "", None)
    sheet.write(span.split(":")[0], value)


WIDE = ("lab", "Rep 1", "Rep 2")


def test_a_result_merged_over_rows_counts_once_while_a_merged_label_fills_down():
    results = study(lambda sheet: (merge(sheet, "A2:A3", "A"), merge(sheet, "B2:B3", 7.5)))
    assert (results.data.values, results.lines) == ([7.5, 3.25, 4.25], [2, 4, 5])
    assert results.missing == [(3, ("A",), None)]


def test_a_result_merged_over_repetitions_counts_once():
    results = study(lambda sheet: merge(sheet, "B3:C4", 7.5), WIDE)
    assert results.data.values == [1.25, 1.5, 7.5, 4.25, 4.5]
    assert [each.line for each in results.missing] == [3, 4, 4]


@pytest.mark.parametrize("error", ["#DIV/0!", "#REF!", "#VALUE!", "#NAME?", "#NUM!"])
@pytest.mark.parametrize("row", [2, 3, 5, 6])
def test_an_error_cell_is_refused_with_its_place(error, row):
    said = study_refusal(lambda sheet: sheet.write_formula(f"B{row}", "=X1", None, error))
    assert f"Row {row}, column “result”: “{error}”" in said


@pytest.mark.parametrize("stored", ["", 0])
@pytest.mark.parametrize("row", [2, 5, 6])
def test_a_formula_never_calculated_is_refused_with_its_place(stored, row):
    said = study_refusal(lambda sheet: sheet.write_formula(f"B{row}", "=1+1", None, stored))
    assert f"Row {row}, column “result”: the workbook holds a formula" in said


@pytest.mark.parametrize("cells", [["B2", "C2"], ["C2", "C3", "C4", "C5"], ["B5", "C5"]])
def test_a_whole_row_or_column_of_errors_is_not_passed_over(cells):
    def change(sheet):
        for cell in cells:
            sheet.write_formula(cell, "=X1", None, "#REF!")

    assert study_refusal(change, header=WIDE).count("“#REF!”") == len(cells)


@pytest.mark.parametrize("error", ["#REF!", "#N/A"])
def test_an_error_in_place_of_a_label_is_refused(error):
    said = study_refusal(lambda sheet: sheet.write_formula("A3", "=X1", None, error))
    assert f"Row 3, column “lab”: “{error}”" in said


def test_not_available_stays_a_missing_result_and_a_calculated_formula_is_read():
    def change(sheet):
        sheet.write_formula("B2", "=NA()", None, "#N/A")
        sheet.write_formula("B3", "=5/2", None, 2.5)

    results = study(change)
    assert (results.data.values, results.missing) == ([2.5, 3.25, 4.25], [(2, ("A",), None)])


def test_a_formula_calculated_to_zero_or_to_empty_text_is_no_fault():
    with zipfile.ZipFile(io.BytesIO(workbook(lambda book: book.add_worksheet()))) as file:
        parts = {name: file.read(name).decode() for name in file.namelist()}
    cells = '<c><f>1-1</f><v>0</v></c><c t="str"><f>""</f><v></v></c><c><f>1+1</f></c>'
    sheet, book = "xl/worksheets/sheet1.xml", "xl/workbook.xml"
    parts[sheet] = parts[sheet].replace(
        "<sheetData/>", f"<sheetData><row>{cells}</row></sheetData>"
    )
    parts[book] = parts[book].replace('fullCalcOnLoad="1"', "")
    assert read_grids(archive(parts))[0].rows == [["0", "", "#UNCALCULATED!"]]


def test_faults_in_an_open_document_are_seen():
    spaces = " ".join(f'xmlns:{name}="urn:{name}"' for name in ("table", "office", "text", "ext"))
    content = (
        f'<o {spaces}><table:table table:name="Data"><table:table-row>'
        '<table:table-cell office:value-type="float" office:value="1.5"/>'
        '<table:table-cell table:formula="of:=1/0" office:value-type="string" '
        'office:string-value="" ext:value-type="error"><text:p>#DIV/0!</text:p></table:table-cell>'
        '<table:table-cell table:formula="of:=1+1"/></table:table-row></table:table></o>'
    )
    parts = {
        "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
        "META-INF/manifest.xml": "<manifest/>",
        "content.xml": content,
    }
    assert read_grids(archive(parts))[0].rows == [["1.5", "#DIV/0!", "#UNCALCULATED!"]]
