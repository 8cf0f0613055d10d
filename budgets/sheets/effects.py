"""Proposed steps in words, and what they would do to the figures that a group argues about."""

from typing import NamedTuple

from django.utils.translation import gettext as _

from budgets.models.draft import Draft, Step
from budgets.models.overlay import Overlay
from budgets.models.subjects import StudySubject, Subject
from budgets.models.to_file import evaluated
from budgets.presentation.notation import Notation, labelled, with_unit
from budgets.presentation.study_words import rung_name
from budgets.sheets.history import HistoryWords, StepInWords


class Figure(NamedTuple):
    label: str
    value: float
    unit: str
    uncertainty: float | None = None
    """Only of an estimate, whose digits it sets."""


class Effect(NamedTuple):
    label: str
    before: str
    after: str
    change: str

    @property
    def moves(self) -> bool:
        return bool(self.change) or self.before != self.after


Figures = dict[str, Figure]


def figures(subject: Subject, draft: Draft) -> Figures:
    """U and each scenario's U; or a study's precision at each level."""
    if isinstance(subject, StudySubject):
        return _study_figures(subject, draft)
    budget, result = evaluated(draft)
    unit, expanded = budget.measurand.unit, result.expanded_uncertainty
    found = {
        "U": Figure("U", expanded, unit),
        "estimate": Figure(_("Result"), result.estimate, unit, expanded),
    }
    for part, each in zip(draft.parts("scenarios"), result.scenarios, strict=True):
        found[part["id"]] = Figure(part["name"], each.expanded_uncertainty, unit)
    return found


def _study_figures(subject: StudySubject, draft: Draft) -> Figures:
    study, found = subject.analysed(draft), []
    for level in study.result.levels:
        of_level = labelled(level.level, "") if level.level else ""
        for rung, step in enumerate(level.precision):
            label = f"{of_level}{rung_name(study.data.factors, rung)}, s"
            found.append(Figure(label, step.standard, study.unit))
        spread = level.precision[-1].standard
        found.append(Figure(of_level + _("Mean"), level.mean, study.unit, spread))
    return {figure.label: figure for figure in found}


def effects(before: Figures, after: Figures, notation: Notation) -> dict[str, Effect]:
    """An estimate is listed only if it moves."""
    found = {}
    for key, figure in (before | after).items():
        old, new = before.get(key), after.get(key)
        is_estimate = figure.uncertainty is not None
        digits_of = min((x.uncertainty for x in (old, new) if x and x.uncertainty), default=0.0)
        was, now = (_text(each, digits_of, notation) for each in (old, new))
        effect = Effect(figure.label, was, now, "" if is_estimate else _change(old, new, notation))
        if effect.moves or not is_estimate:
            found[key] = effect
    return found


def _text(figure: Figure | None, digits_of: float, notation: Notation) -> str:
    if figure is None:
        return "—"
    if figure.uncertainty is None:
        return with_unit(notation.significant(figure.value), figure.unit)
    return with_unit(notation.aligned_with(figure.value, digits_of), figure.unit)


def _change(old: Figure | None, new: Figure | None, notation: Notation) -> str:
    if not (old and new and old.value) or old.unit != new.unit:
        return ""
    if abs(ratio := new.value / old.value - 1) < 0.0005:
        return f"< {notation.percent(0.001)}" if abs(ratio) > 1e-9 else ""
    if ratio > 10:
        return f"> +{notation.percent(10)}"
    return ("+" if ratio > 0 else "−") + notation.percent(abs(ratio))


class ProposalWords:
    def __init__(self, subject: Subject, overlay: Overlay, labels: dict[str, str]) -> None:
        """`labels` name the rows that a study no longer has."""
        self.subject, self.overlay, self.labels = subject, overlay, labels
        self.notation = Notation.current()
        self.history = HistoryWords(Draft(overlay.added | subject.records), self.notation)

    def step(self, step: Step) -> StepInWords:
        if isinstance(self.subject, StudySubject):
            return self._of_study(step)
        words = self.history.step(step)
        if step.part in self.overlay.added and not step.after:
            return words._replace(after=self.history.contents(self.overlay.added[step.part]))
        return words

    def _of_study(self, step: Step) -> StepInWords:
        part = self.subject.label(step.part) or self.labels.get(step.part, "")
        match step.path:
            case ["value"]:
                before, after = map(self.notation.exact, (step.before, step.after))
                return StepInWords(part, _("Result"), before, after)
            case ["excluded"]:
                before, after = (
                    _("excluded: %(reason)s") % {"reason": reason} if reason else _("included")
                    for reason in (step.before, step.after)
                )
                return StepInWords(part, _("In the analysis"), before, after)
        return StepInWords(part, _("read differently, since the columns were chosen again"))
