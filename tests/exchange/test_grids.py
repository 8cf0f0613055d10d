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
    monkeypatch.setattr("budgets.exchange.workbook_size.UNPACKED_BYTES", 1000)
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
