"""Systematic and random figures, or those of type A and B, in columns side by side."""

import re

from budgets.exchange.budget_tables.columns import Column, having
from budgets.exchange.budget_tables.figures import is_numeric
from budgets.exchange.budget_tables.roles import FIGURES, IGNORED, VAGUE, role_of

SCATTER = ("random", "A")
"""The parts that readings and degrees of freedom belong to."""

_OF_OLD = r"(?= (?:limit|error|unc))"
_WORDS = {
    part: re.compile(rf"(?:(?<![^\W_])|(?<=\bu)|(?<=\bui))(?:{pattern})(?![^\W_])", re.IGNORECASE)
    for part, pattern in {
        "systematic": rf"sys(?:t|t[eé]mati\w+)?|bias{_OF_OLD}",
        "random": rf"rand(?:om)?|al[eé]a(?:t|toires?)?|stat(?:isti\w+)?|zufällig\w*"
        rf"|precision{_OF_OLD}",
        "A": r"type?[ -]?A|(?:(?<=u)|(?<=u[ _i]))(?-i:A)",
        "B": r"type?[ -]?B|(?:(?<=u)|(?<=u[ _i]))(?-i:B)",
    }.items()
}


def mark_parts(columns: list[Column]) -> None:
    """Each takes the role that the rest of its heading tells."""
    found: dict[str, list[tuple[Column, re.Match[str]]]] = {part: [] for part in _WORDS}
    for column in columns:
        words = {p: word for p, each in _WORDS.items() if (word := each.search(column.heading))}
        if len(words) == 1 and (column.mostly(is_numeric) or not column.cells):
            part, word = words.popitem()
            found[part].append((column, word))
    is_divided = bool(having(columns, "divisor"))
    for pair in (("systematic", "random"), ("A", "B")):
        if all(found[part] for part in pair) and any(c.cells for p in pair for c, _ in found[p]):
            for part in pair:
                for column, word in found[part]:
                    column.part, column.part_name = part, word[0]
                    column.role = column.role if column.chosen else _role(column, word, is_divided)
            return


def _role(column: Column, word: re.Match[str], is_divided: bool) -> str:
    rest = f"{column.heading[: word.start()]} {column.heading[word.end() :]}"
    rest = rest.lower() if column.heading.isupper() and len(word[0]) > 1 else rest
    role = role_of(" ".join(rest.replace("()", "").split()).strip(" .,_"))
    if role in (None, "name") or (role == "share" and "%" in rest and len(rest) < 9):
        return "standard" if column.part in ("A", "B") and not is_divided else "uncertainty"
    return role if role in (*FIGURES, *VAGUE) else IGNORED


def twins(columns: list[Column]) -> list[tuple[Column, Column]]:
    """Pairs that hold the same kind of figure. The second is to follow the first one's role."""
    pairs: list[tuple[Column, Column]] = []
    left = [each for each in columns if each.part and not each.chosen]
    while left:
        first = left.pop(0)
        others = (each for each in left if each.part != first.part)
        if twin := next((each for each in others if each.role == first.role), None):
            left.remove(twin)
            pairs.append((first, twin))
    return pairs
