"""A study's data as CSV, which gives the same analysis when it is read again."""

import csv
from io import StringIO

from budgets.calculator.studies.study import Study
from budgets.exchange.grids.cells import as_text


def study_csv(study: Study) -> bytes:
    """An excluded result stands in a column of its own, and so is missing from the others."""
    data, file = study.data, StringIO()
    labels = [*([data.levels] if data.levels else []), *data.labels]
    names = [*(["level"] if data.levels else []), *data.factors]
    extra = ["excluded result", "reason"] if study.reasons else []
    writer = csv.writer(file)
    writer.writerow([*map(as_text, names), "result", *extra])
    for index, value in enumerate(data.values):
        figures = [repr(value), *("" for _name in extra)]
        if index in study.reasons:
            figures = ["", repr(value), as_text(study.reasons[index])]
        writer.writerow([*(as_text(column[index]) for column in labels), *figures])
    return file.getvalue().encode("utf-8-sig")
