import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client

from budgets.models import Approval, Budget
from tests.approval.conftest import PASSWORD
from tests.reports.reading import pages_of


def withdraw(group, role, approval, password=PASSWORD, reason="Wrong track"):
    fields = {"withdrawal-reason": reason, "withdrawal-password": password}
    return group.post(role, f"approval/{approval.pk}/withdraw-issued/", **fields)


def test_a_withdrawn_approval_is_told_to_whoever_verifies_its_code_or_its_file(
    group, short_reports
):
    approval = group.approve()
    report = group.get("report.pdf").content
    page = withdraw(group, "reviewer", approval).text
    assert f"Test reviewer withdrew the approval {approval.printed_code}" in page
    assert "Wrong track" in page
    assert group.get("report.pdf").content != report
    assert Approval.objects.get().closed_at == approval.closed_at

    by_code = Client().get(approval.verify_path)
    by_file = Client().post("/verify/", {"file": SimpleUploadedFile("report.pdf", report)})
    for answer in (by_code, by_file):
        assert "Approval withdrawn" in answer.text
        for words in ("Approved and current", "Superseded", "callout success", "Wrong track"):
            assert words not in answer.text


@pytest.mark.parametrize("group", [Budget], indirect=True)
def test_only_an_approver_or_an_owner_withdraws_with_a_reason_and_their_password(
    group, short_reports
):
    approval = group.approve()
    assert "Withdraw the approval" not in group.get("approval/", "editor").text
    assert withdraw(group, "editor", approval).status_code == 403
    assert "The approval stands" in withdraw(group, "owner", approval, password="guess").text
    assert withdraw(group, "owner", approval, reason=" ").status_code == 422
    # The button of a page from when it was still a request.
    assert "no longer in review" in group.step("editor", "withdraw").text
    assert Approval.objects.get().status == "approved"

    withdraw(group, "owner", approval)
    assert "not the current approval" in withdraw(group, "reviewer", approval).text
    assert Approval.objects.get().closed_by.username != "reviewer"


@pytest.mark.parametrize("group", [Budget], indirect=True)
def test_the_next_report_lists_its_changes_against_an_approval_that_was_not_withdrawn(group):
    first = group.approve()
    group.change("2")
    withdraw(group, "owner", group.approve())
    assert "Superseded" in Client().get(first.verify_path).text
    text = " ".join(pages_of(bytes(group.approve().report)))
    assert f"Changes since the last approved revision, {first.number}" in text
    assert "Wind Figure 1 2" in text
