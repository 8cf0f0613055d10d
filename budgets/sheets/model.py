"""Above and below the table: the model's equations, and the correlations."""

from budgets.forms.equations import MODEL_CELL
from budgets.models.draft import ROOT
from budgets.presentation.model import correlation_effect, correlation_figures, intermediate_figures
from budgets.presentation.typesetting import MathML
from budgets.sheets.sheet import Sheet


def add_model(sheet: Sheet) -> None:
    typed, typeset = sheet.region("model_cells"), sheet.region("model_typeset")
    model = sheet.result.situation.model
    if model is None:
        return
    if sheet.editable:
        typed.context = {
            "equations": typed.control(MODEL_CELL, "text"),
            "symbol": typed.control(f"{ROOT}:symbol", "line"),
            "unit": typed.control(f"{ROOT}:unit", "line"),
            "guess": model.is_implicit and typed.control(f"{ROOT}:value", "number"),
        }
    typesetter, values = MathML(sheet.notation), intermediate_figures(sheet.result, sheet.notation)
    typeset.context = {
        "lines": [(typesetter.equation(each), values.get(each.defines)) for each in model.equations]
    }


def add_correlations(sheet: Sheet) -> None:
    region, budget, result = sheet.region("correlations"), sheet.budget, sheet.result
    parts, lines = sheet.draft.parts("correlations"), []
    for part, figures in zip(
        parts, correlation_figures(budget, result, sheet.notation), strict=True
    ):
        key = part["id"]
        lines.append(
            {
                "id": key,
                "between": region.control(f"{key}:between", "line", labelled_by="column-between"),
                "r": region.control(f"{key}:r", "number", labelled_by="column-r"),
                "found": region.figure(
                    f"{key}:found", figures.coefficients if part["paired"] else ""
                ),
                "share": region.figure(f"{key}:share", figures.share),
            }
        )
    region.context = {"lines": lines, "can_add": sheet.editable and len(budget.quantities) > 1}
    if lines:
        effect = correlation_effect(budget, result, sheet.notation)
        region.context["effect"] = region.figure("correlations:effect", effect)
