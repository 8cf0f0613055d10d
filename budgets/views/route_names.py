from django.http import HttpRequest
from django.urls import reverse


def routes_of(request: HttpRequest) -> dict[str, object]:
    """For a template that serves budgets and studies alike: the names of this one's routes."""
    space = request.resolver_match.namespace if request.resolver_match else ""
    names = {
        "history": "history",
        "name": "name-revision",
        "restore": "restore-revision",
        "report": "revision-report",
        "approval": "approval",
        "approve": "approve",
        "issue": "issue-approval",
        "decline": "decline-approval",
        "withdraw": "withdraw-approval",
        "withdraw_issued": "withdraw-issued",
    }
    return {
        "of_study": space == "study",
        "compare": reverse("compare-studies" if space == "study" else "compare"),
        **{key: f"{space}:{name}" for key, name in names.items()},
    }
