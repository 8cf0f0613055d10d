"""Tables written as text, with | between cells."""

from pathlib import Path

from budgets.calculator import evaluate
from budgets.exchange.any_file import read_any
from budgets.exchange.budget_tables.choices import Choices
from budgets.exchange.budget_tables.reading import read_table
from budgets.exchange.budget_tables.sheets import read_sheets

SAMPLES = Path(__file__).parent / "samples"
R51_2022 = (SAMPLES / "r51-2022-semicolons.csv").read_text("cp1252").replace(";", "\t")


def pasted(*lines):
    return "\n".join(lines).replace("|", "\t")


def read(*lines, **choices):
    content = lines[0] if isinstance(lines[0], bytes) else pasted(*lines).encode()
    return read_table(read_sheets(content), "Table", Choices(**choices))


def result_of(content, weights=None):
    return evaluate(read_any(content, weights=weights).budget)


def contributions(reading):
    assert not reading.remarks.problems
    return [row.contribution for row in reading.result.quantities]


def said(reading, code="doubt"):
    return "\n".join(str(note) for note in reading.remarks.notes if note.code == code)


def refused(reading):
    assert reading.budget is None
    return "\n".join(map(str, reading.remarks.problems))


def mismatches(result):
    return [each.subject for each in result.findings if each.code == "printed-mismatch"]
