"""Importing a workbook in the working group's layout, whose weights have to be inferred."""

import io
import random
import statistics
import tempfile
from functools import partial
from pathlib import Path

import xlsxwriter

from benchmarks.live_site import signed_in
from benchmarks.measuring import heading, report, run_command, seconds
from budgets.exchange.any_file import read_any

_HEADER = ("Situation", "Input quantity", "Peak-to-peak Lwot", "Peak-to-peak Lcrs", "Impact")


def _workbook(rows: int) -> bytes:
    file, drawn = io.BytesIO(), random.Random(1)
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        sheet, hundredths = book.add_worksheet(), book.add_format({"num_format": "0.00"})
        sheet.write_row(0, 0, (*_HEADER, "Standard uncertainty", "Distribution"))
        for row in range(rows):
            sizes = [round(drawn.uniform(0, 5), 1) for _ in range(2)]
            impact = 0.66 * sizes[0] + 0.34 * sizes[1]
            sheet.write_row(row + 1, 0, (f"Group {4 * row // rows}", f"Source {row}"))
            sheet.write_row(row + 1, 2, (*sizes, round(impact, 2), impact / 4), hundredths)
            sheet.write(row + 1, 6, "gaussian")
    return file.getvalue()


def _in_the_browser(files: dict[int, Path]) -> None:
    with signed_in() as (site, page):

        def press(name: str, shown: str) -> None:
            page.get_by_role("button", name=name).click()
            page.locator(shown).wait_for()

        for rows, file in files.items():
            times = []
            for _ in range(3):
                page.goto(f"{site.url}/upload/")
                page.locator("#file").set_input_files(file)
                times.append(seconds(partial(press, "Read the table", "#recomputed")))
            most = 1 if rows == 450 else None
            report(
                f"{rows} rows, from the button to the preview", statistics.median(times), "s", most
            )


def _measure(folder: Path) -> None:
    heading("Importing a workbook")
    files = {rows: folder / f"{rows}.xlsx" for rows in (450, 5000)}
    for rows, file in files.items():
        file.write_bytes(content := _workbook(rows))
        times = [seconds(partial(read_any, content)) for _ in range(5)]
        most = 1 if rows == 450 else None
        report(f"{rows} rows, read and audited", statistics.median(times), "s", most)
    times = [run_command("evaluate", files[450], "--json")[0] for _ in range(5)]
    report("450 rows, evaluate as a whole process", statistics.median(times), "s", 1)
    _in_the_browser(files)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        _measure(Path(scratch))
