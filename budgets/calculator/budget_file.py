"""Reading and writing the budget file."""

import json
from collections import Counter
from typing import Any

from pydantic import ValidationError

from budgets.calculator import limits
from budgets.calculator.messages import BudgetError, Problem, excerpt, gettext_noop, problem
from budgets.calculator.schema import FORMAT, Budget
from budgets.calculator.schema_errors import schema_problem
from budgets.calculator.text_encoding import decode_text

_MOST_PROBLEMS = 5000


def read_budget(content: bytes | str) -> Budget:
    """Read the text of a budget file. Raises BudgetError."""
    if len(content) > limits.FILE_BYTES:
        template = gettext_noop("The file is larger than the limit of %(megabytes)s MB.")
        raise _unreadable(template, megabytes=limits.FILE_BYTES // 2**20)
    try:
        text = content if isinstance(content, str) else decode_text(content)
    except UnicodeDecodeError as error:
        template = gettext_noop("Byte %(position)s is not text. Save the file as UTF-8 JSON.")
        raise _unreadable(template, position=error.start + 1) from None
    if not text.strip():
        raise _unreadable(gettext_noop("The file is empty."))
    try:
        document = json.loads(text, object_pairs_hook=_without_repeated_keys, parse_int=_integer)
    except json.JSONDecodeError as error:
        raise _syntax_error(error) from None
    except RecursionError:
        raise _unreadable(gettext_noop("The file is nested too deeply to be a budget.")) from None
    return parse_budget(document)


def parse_budget(document: object) -> Budget:
    """Validate a budget file that is already lists and dicts. Raises BudgetError."""
    version = document.get("format") if isinstance(document, dict) else None
    problems: tuple[Problem, ...]
    if version is not None and (version != FORMAT or version is True):
        template = gettext_noop(
            "This version of MU Budgets reads format %(known)s, and the file has format "
            "%(version)s. A newer file needs a newer version."
        )
        if isinstance(version, str | bool):
            template = gettext_noop("Expected the number %(known)s, not %(version)s.")
        shown = excerpt(json.dumps(version, default=str))
        problems = (problem("format", ("format",), template, known=FORMAT, version=shown),)
    else:
        try:
            return Budget.model_validate(document)
        except ValidationError as error:
            details = error.errors(include_url=False)[:_MOST_PROBLEMS]
            problems = tuple(map(schema_problem, details))
        except BudgetError as error:
            problems = error.problems[:_MOST_PROBLEMS]
    raise BudgetError(*problems).located_in(document)


def budget_document(budget: Budget) -> dict[str, Any]:
    """The budget as lists and dicts, without the keys that hold their default."""
    document = budget.model_dump(mode="json", exclude_defaults=True)
    document["measurand"] = {"symbol": budget.measurand.symbol, **document["measurand"]}
    document["quantities"] = [
        {"symbol": row["symbol"], **row, "uncertainty": row.get("uncertainty")}
        for row in document["quantities"]
    ]
    return document


def budget_text(budget: Budget) -> str:
    """The budget file, with one row a line so that two versions compare well."""
    entries = []
    for key, value in budget_document(budget).items():
        if isinstance(value, list) and value:
            items = ",\n".join(f"    {_json(item)}" for item in value)
            entries.append(f'  "{key}": [\n{items}\n  ]')
        else:
            entries.append(f'  "{key}": {_json(value)}')
    return "{\n" + ",\n".join(entries) + "\n}\n"


def _json(value: object) -> str:
    return json.dumps(value, ensure_ascii=False, allow_nan=False)


def _integer(digits: str) -> int | float:
    """Python refuses to read a huge integer; as a float it gets the usual message."""
    return int(digits) if len(digits) < 30 else float(digits)


def _without_repeated_keys(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    section = dict(pairs)
    if len(section) < len(pairs):
        key = Counter(key for key, _ in pairs).most_common(1)[0][0]
        template = gettext_noop(
            "The key “%(key)s” is given twice in the section that starts with %(start)s, "
            "so one would be ignored."
        )
        start = excerpt(json.dumps(dict(pairs[:1]), ensure_ascii=False))
        raise _unreadable(template, key=excerpt(key), start=start)
    return section


def _syntax_error(error: json.JSONDecodeError) -> BudgetError:
    rest = error.doc[error.pos :].strip()
    if not rest or error.msg.startswith("Unterminated"):
        template = gettext_noop("The file ends too early, at line %(line)s: it was cut short.")
        return _unreadable(template, line=error.lineno)
    template = gettext_noop(
        "The file is not valid JSON at line %(line)s, column %(column)s, before “%(text)s”. "
        "Look there for a comma or quotation mark that is missing or too many."
    )
    text = excerpt(rest[:30].splitlines()[0])
    return _unreadable(template, line=error.lineno, column=error.colno, text=text)


def _unreadable(template: str, **values: object) -> BudgetError:
    return BudgetError(problem("unreadable", (), template, **values))
