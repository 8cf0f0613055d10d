"""Between a draft and the database, in a number of queries that the rows do not affect."""

from django.db import transaction
from django.utils import timezone

from budgets.models.budget import Budget, searchable
from budgets.models.draft import ROOT, ROOT_FIELDS, Draft, Record, stored_fields
from budgets.models.parts import PART_MODELS, Part
from budgets.models.recent import RECENT
from budgets.models.to_file import evaluated


def load_draft(budget: Budget) -> Draft:
    """Read under the budget's lock, or use `load_settled`."""
    if recent := RECENT.get(budget):
        return recent
    root = {name: getattr(budget, name) for name in ROOT_FIELDS}
    records = {ROOT: root | {"id": ROOT, "section": ROOT}}
    for section, model in PART_MODELS.items():
        stored = model._default_manager.filter(budget=budget).values("id", *stored_fields(section))
        records |= {record["id"]: {**record, "section": section} for record in stored}
    return Draft(records)


def load_settled(budget: Budget) -> Draft:
    """Read without a lock, and never half before and half after someone's change."""
    draft = load_draft(budget)
    if Budget.objects.filter(pk=budget.pk, revision=budget.revision).exists():
        return draft
    with transaction.atomic():
        budget.refresh_from_db(from_queryset=Budget.objects.select_for_update())
        return load_draft(budget)


def save_draft(budget: Budget, draft: Draft) -> None:
    """Store the draft's edits as the budget's next revision. Raises BudgetError."""
    content, result = evaluated(draft)
    fields = {name: draft.root[name] for name in ROOT_FIELDS}
    fields |= {"revision": budget.revision + 1, "changed_at": timezone.now()}
    fields["headline"] = {
        "expanded": result.expanded_uncertainty,
        "assessed": any(row.assessed for row in result.quantities),
        "rows": len(content.quantities),
        "findings": len(result.findings),
    }
    words = [content.title, content.description, content.source, content.measurand.name]
    fields["search_text"] = searchable(" ".join([*words, *(q.label for q in content.quantities)]))
    changed = [name for name, value in fields.items() if value != getattr(budget, name)]
    for name, value in fields.items():
        setattr(budget, name, value)
    budget.save(update_fields=None if budget._state.adding else changed)
    transaction.on_commit(lambda: RECENT.keep(budget, draft))

    edited = [draft.records[part_id] for part_id in draft.originals]
    for section, model in PART_MODELS.items():
        if parts := [_part(model, budget, each) for each in edited if each["section"] == section]:
            model._default_manager.bulk_create(
                parts,
                update_conflicts=True,
                unique_fields=["id"],
                update_fields=stored_fields(section),
            )


def _part(model: type[Part], budget: Budget, record: Record) -> Part:
    fields = (field for field in model._meta.fields if field.name != "budget")
    return model(budget=budget, **{field.attname: record[field.name] for field in fields})
