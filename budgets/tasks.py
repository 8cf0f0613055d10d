"""Long work, which the worker takes from the queue in the database."""

import time

from django.db import transaction
from django.utils import timezone
from django_tasks import task

from budgets import calculator
from budgets.calculator.monte_carlo import check_request, new_seed
from budgets.calculator.monte_carlo.runs import Trials
from budgets.models import Budget, MonteCarloRun
from budgets.models.monte_carlo import fingerprint, stored_message, stored_results
from budgets.models.to_file import Evaluated
from mu_site.accounts.models import User

_SECONDS_BETWEEN_REPORTS = 0.25
Status = MonteCarloRun.Status


class _CancelledError(Exception):
    pass


@transaction.atomic
def start_monte_carlo(
    user: User, budget: Budget, content: Evaluated, trials: Trials, seed: int | None
) -> None:
    """Queue a run in place of any that is under way. Raises BudgetError."""
    check_request(content.result, trials, seed)
    cancel_monte_carlo(budget)
    run = budget.runs.create(
        author=user,
        budget_file=calculator.budget_text(content.budget),
        fingerprint=fingerprint(content.budget),
        trials=None if trials == "adaptive" else trials,
        seed=new_seed() if seed is None else seed,
    )
    run_monte_carlo.enqueue(run.pk)


def cancel_monte_carlo(budget: Budget) -> None:
    budget.runs.filter(status__in=MonteCarloRun.ACTIVE).update(status=Status.CANCELLED)


@task()
def run_monte_carlo(run_id: int) -> None:
    this = MonteCarloRun.objects.filter(pk=run_id)
    if not this.filter(status=Status.WAITING).update(
        status=Status.RUNNING, heard_at=timezone.now()
    ):
        return
    run, running, due = this.get(), this.filter(status=Status.RUNNING), 0.0

    def report(fraction: float) -> None:
        nonlocal due
        if time.monotonic() >= due:
            due = time.monotonic() + _SECONDS_BETWEEN_REPORTS
            if not running.update(progress=fraction, heard_at=timezone.now()):
                raise _CancelledError

    try:
        budget = calculator.read_budget(run.budget_file)
        trials: Trials = run.trials or "adaptive"
        result = calculator.evaluate(budget, trials=trials, seed=run.seed, progress=report)
        runs = (each.monte_carlo for each in (result, *result.scenarios))
        results = [stored_results(each) for each in runs if each]
        if running.update(status=Status.DONE, results=results, heard_at=timezone.now()):
            run.budget.runs.filter(pk__lt=run.pk).delete()
    except _CancelledError:
        pass
    except calculator.BudgetError as error:
        running.update(status=Status.FAILED, failure=stored_message(error.problems[0].message))
    finally:
        running.update(status=Status.FAILED)
