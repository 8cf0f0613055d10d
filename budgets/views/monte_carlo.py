"""Starting and cancelling a budget's Monte Carlo run."""

from urllib.parse import urlencode

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST

from budgets.calculator import BudgetError
from budgets.forms.monte_carlo import MonteCarloForm
from budgets.models.to_file import evaluated
from budgets.presentation.notation import Notation
from budgets.tasks import cancel_monte_carlo, start_monte_carlo
from budgets.views.access import open_budget
from mu_site.accounts.views import SignedInRequest


@require_POST
def start(request: SignedInRequest, key: str) -> HttpResponse:
    opened, form = open_budget(request.user, key), MonteCarloForm(request.POST)
    budget = opened.for_writing()
    errors = [f"{field.label}: {field.errors[0]}" for field in form if field.errors]
    if not errors:
        try:
            start_monte_carlo(request.user, budget, evaluated(opened.draft), **form.cleaned_data)
        except BudgetError as error:
            errors.append(Notation.current().reason(error))
    for message in errors:
        messages.error(request, message)
    chosen = urlencode({name: request.POST.get(name, "") for name in form.fields})
    return redirect(f"{opened.url('distribution')}?{chosen}{'' if errors else '#monte-carlo'}")


@require_POST
def cancel(request: SignedInRequest, key: str) -> HttpResponse:
    opened = open_budget(request.user, key)
    cancel_monte_carlo(opened.for_writing())
    return redirect(opened.url("distribution"))
