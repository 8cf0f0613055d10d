"""A change's steps in words: which part, which field, from what to what."""

from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from budgets.calculator.messages import excerpt
from budgets.models.draft import ROOT, Draft, Record, Step, blank_record
from budgets.presentation.decisions.words import CONFORMITY_TERMS, RULES
from budgets.presentation.key_words import KEY_TERMS
from budgets.presentation.notation import Notation
from budgets.presentation.question_words import setting_at
from budgets.presentation.reduction.words import KINDS, MEASURE_TERMS
from budgets.presentation.vocabulary import (
    BASES,
    BUDGET_TERMS,
    DISTRIBUTIONS,
    FORMS,
    NATURES,
    ROW_TERMS,
    SIDES,
)
from budgets.sheets.questions.registry import QUESTIONS

_UNSAID = ("uncertainty", "origin")
_CHOICES = {
    "form": FORMS,
    "distribution": DISTRIBUTIONS,
    "nature": NATURES,
    "side": SIDES,
    "basis": BASES,
    "rule": RULES,
    "kind": KINDS,
}


class StepInWords(NamedTuple):
    part: str
    field: str
    before: str = ""
    after: str = ""
    result: int | None = None
    """The index of the study's result that it names, or of the first in the cell."""


class HistoryWords:
    """Parts go by their present names, deleted ones too."""

    def __init__(self, draft: Draft, notation: Notation) -> None:
        self.records, self.notation = draft.records, notation

    def name_of(self, part_id: str) -> str:
        if part_id == ROOT:
            return _("The budget")
        part = self.records[part_id]
        between = ", ".join(map(self.name_of, part.get("between", ())))
        return str(part["name"] or part.get("symbol") or part.get("key") or between)

    def step(self, step: Step) -> StepInWords:
        part = self.name_of(step.part)
        if step.path == ["removed"]:
            return StepInWords(part, _("deleted") if step.after else _("added"))
        if step.path == ["position"]:
            return StepInWords(part, _("moved"))
        if step.path[0] == "questions":
            return self._setting(step)
        if step.path[0] == "conformity":
            return self._conformity(part, step)
        keys = [key for key in step.path if key not in _UNSAID] or step.path
        words = (self._key(key, self.records[step.part]["section"]) for key in keys)
        before, after = (excerpt(self._value(x, keys[-1]), 200) for x in (step.before, step.after))
        return StepInWords(part, " › ".join(words), before or "—", after or "—")

    def contents(self, part: Record) -> str:
        """What a new part holds, which its one step does not say."""
        blank = blank_record(part["section"]) | {"name": part["name"]}
        filled = {
            k: part[k] for k in blank if part[k] != blank[k] and k not in ("position", "removed")
        }
        return excerpt(self._value(filled.pop("uncertainty", {}) | filled, ""), 400)

    def _key(self, key: str, section: str = "") -> str:
        own = {ROOT: BUDGET_TERMS, "quantities": ROW_TERMS, "measures": MEASURE_TERMS}.get(
            section, {}
        )
        term = own.get(key) or KEY_TERMS.get(key) or ROW_TERMS.get(key) or CONFORMITY_TERMS.get(key)
        return str(term.label) if term else self._word(key, True)

    def _conformity(self, part: str, step: Step) -> StepInWords:
        """A production's mean and spread come or go as one value, and change one by one."""
        path, values = ".".join(step.path[1:]), [step.before, step.after]
        if path == "process":
            values = [x and {f"{path}.{key}": x[key] for key in sorted(x)} for x in values]
        before, after = (self._value(value, path) or "—" for value in values)
        return StepInWords(part, str(CONFORMITY_TERMS[path].label), before, after)

    def _setting(self, step: Step) -> StepInWords:
        setting = setting_at(step.path[1])

        def words(value: Any) -> str:
            if setting.kind == "parts":
                return excerpt(", ".join(map(self.name_of, value or ())), 200) or "—"
            if term := setting.choices.get(value or ""):
                return str(term.label)
            if value and setting.kind == "percent":
                return self.notation.probability(value)
            text = self.name_of(value) if value and setting.kind == "part" else value
            return excerpt(self._value(text, ""), 200) or "—"

        question = QUESTIONS[step.path[1].partition(".")[0]].words.label
        before, after = words(step.before), words(step.after)
        return StepInWords(str(question), str(setting.term.label), before, after)

    def _word(self, text: str, may_be_id: bool) -> str:
        return self.name_of(text) if may_be_id and text != ROOT and text in self.records else text

    def _value(self, value: Any, key: str) -> str:
        if value is None:
            return ""
        if isinstance(value, bool):
            return _("yes") if value else _("no")
        if isinstance(value, int | float):
            return self.notation.exact(value)
        if isinstance(value, list):
            return "; ".join(self._value(each, key) for each in value)
        if isinstance(value, dict):
            return ", ".join(f"{self._key(k)} {self._value(v, k)}" for k, v in value.items())
        if term := _CHOICES.get(key, {}).get(value):
            return str(term.label)
        return self._word(value, key in ("group", "between", "rows", "groups"))
