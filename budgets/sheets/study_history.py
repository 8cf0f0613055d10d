"""What differs between two states of a study, in words."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any

from django.utils.translation import gettext as _

from budgets.calculator.messages import excerpt
from budgets.models import Study, StudyChange
from budgets.models.study_changes import layout_from, read_in, table_of
from budgets.presentation.notation import Notation, labelled
from budgets.presentation.study_words import place_of_result
from budgets.sheets.history import StepInWords

Target = tuple[int | None, str | None, str | None]
"""What a correction or an exclusion is of: a result's index, or else a level and a cell."""


def study_steps(
    old: Study, new: Study, notation: Notation, only: int | None = None
) -> list[StepInWords]:
    """`only` keeps those that concern the result with this index."""
    steps = list(_of_settings(old, new, notation)) if only is None else []
    if old.layout == new.layout:
        return [*steps, *_of_results(old, new, notation, only)]
    # Other columns give other results, so the interventions of the two cannot be matched.
    for field, name in (("corrections", _("Corrections")), ("exclusions", _("Exclusions"))):
        before, after = (len(getattr(each, field)) for each in (old, new))
        if before or after:
            steps.append(StepInWords(_("The study"), name, str(before), str(after)))
    return steps


def _columns(layout: dict[str, Any]) -> str:
    if not layout:
        return ""
    factors = " › ".join(filter(None, [layout["level"], *layout["factors"]]))
    return labelled(factors, ", ".join(layout["values"]))


def _of_settings(old: Study, new: Study, notation: Notation) -> Iterator[StepInWords]:
    levels = sorted({*old.references, *new.references})

    def settings(study: Study) -> Iterator[tuple[str, str]]:
        yield _("Title"), study.title
        yield _("Description"), study.description
        yield _("Unit"), study.unit
        yield _("Method"), study.method.upper()
        yield _("Columns"), _columns(study.layout)
        for level in levels:
            name = _("Reference value of level %(level)s") % {"level": level}
            value = notation.exact(study.references.get(level))
            yield name if level else _("Reference value"), value

    for (name, before), (_name, after) in zip(settings(old), settings(new), strict=True):
        if before != after:
            was, now = (excerpt(text, 200) or "—" for text in (before, after))
            yield StepInWords(_("The study"), name, was, now)


def _exclusions(study: Study) -> dict[Target, str]:
    return {(x["result"], x["level"], x["cell"]): x["reason"] for x in study.exclusions}


def _of_results(
    old: Study, new: Study, notation: Notation, only: int | None
) -> Iterator[StepInWords]:
    read = new.results

    def name(index: int | None, level: str | None, cell: str | None) -> str:
        if index is None:
            what = f"{read['factors'][0]} {cell}"
        else:
            labels = " › ".join(column[index] for column in read["labels"])
            place = place_of_result(read["lines"], index)
            what = _("Row %(row)s (%(labels)s)") % {"row": place, "labels": labels}
        return _("%(what)s, level %(level)s") % {"what": what, "level": level} if level else what

    def level_of(index: int) -> str | None:
        return str(read["levels"][index]) if read["levels"] else None

    def first_result(index: int | None, level: str | None, cell: str | None) -> int | None:
        cells = enumerate(read["labels"][0])
        within = (at for at, each in cells if each == cell and level_of(at) == level)
        return next(within, None) if index is None else index

    for key in sorted(
        {key for key, _x in old.corrections.items() ^ new.corrections.items()}, key=int
    ):
        if only in (None, index := int(key)):
            values = (each.corrections.get(key, read["values"][index]) for each in (old, new))
            was, now = map(notation.exact, values)
            what = name(index, level_of(index), None)
            yield StepInWords(what, _("Result"), was, now, index)

    before, after = _exclusions(old), _exclusions(new)
    for target in before | after:
        if before.get(target) == after.get(target):
            continue
        if only is None or target in (
            (only, level_of(only), None),
            (None, level_of(only), read["labels"][0][only]),
        ):
            excluded = _("excluded, because: %(reason)s") % {"reason": after.get(target)}
            done = excluded if target in after else _("included again")
            yield StepInWords(name(*target), done, result=first_result(*target))


class StudyHistory:
    """A change names results by their place in the layout of its time, which this looks up."""

    def __init__(self, study: Study, notation: Notation) -> None:
        self.study, self.notation = study, notation
        self._results = {layout_from(study.layout): study.results}

    @cached_property
    def _layouts(self) -> list[tuple[int, dict[str, Any]]]:
        """For each change of the columns, its revision and the layout until then."""
        changes = self.study.changes.filter(revision__lte=self.study.revision)
        return [
            (change.revision, before)
            for change in changes.filter(steps__icontains="layout").order_by("revision")
            for field, before, _after in change.steps
            if field == "layout"
        ]

    @property
    def laid_out_in(self) -> int:
        """The revision since which the results are the present ones."""
        return self._layouts[-1][0] if self._layouts else 0

    def steps(self, change: StudyChange, only: int | None = None) -> list[StepInWords]:
        before = {field: value for field, value, _after in change.steps}
        after = {field: value for field, _before, value in change.steps}
        old, new = Study(id="", **before), Study(id="", **after)
        if "layout" not in after and after.keys() & {"corrections", "exclusions"}:
            new.results = self._results_in(change.revision)
        if "archived" in after and only is None:
            return [StepInWords(_("The study"), _("archived") if new.archived else _("restored"))]
        return study_steps(old, new, self.notation, only)

    def _results_in(self, revision: int) -> Any:
        later = (layout for number, layout in self._layouts if number > revision)
        layout = layout_from(next(later, self.study.layout))
        if layout not in self._results:
            read_in(then := Study(), table_of(self.study), layout)
            self._results[layout] = then.results
        return self._results[layout]
