import re
from io import BytesIO, StringIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.management import call_command
from django.test import Client
from pypdf import PdfReader

from budgets.models import Approval, Budget, ReadingLink, Revision, approving
from budgets.models.approvals import code_from
from tests.api.conftest import Caller
from tests.approval.conftest import PASSWORD
from tests.views.markup import HOSTILE, tags_and_attributes

pytestmark = pytest.mark.usefixtures("short_reports")
of_a_budget = pytest.mark.parametrize("group", [Budget], indirect=True)


def standing(response):
    return re.search(r"Status: </span>([^<]+)", response.text)[1]


def statuses():
    return [each.status for each in Approval.objects.order_by("pk")]


def test_it_is_approved_once_every_approver_has_given_their_password(group):
    assert standing(group.get()) == "Draft"
    group.ask("reviewer", "editor")
    assert "not your password" in group.confirm("reviewer", "a guess").text
    group.confirm("editor")
    assert "Not every approver" in group.step("owner", "issue").text
    assert standing(group.get()) == "In review"
    assert group.whose_home_says("to approve") == ["reviewer"]

    group.confirm("reviewer")
    assert standing(group.get()) == "Approved"
    assert group.whose_home_says("Waiting for you") == []
    assert "Nothing has changed" in group.ask("reviewer").text


def test_every_way_to_the_approved_report_gives_the_same_bytes_for_good(group):
    approval = group.approve()
    report, pinned = bytes(approval.report), f"revisions/{approval.revision_id}/report.pdf"
    group.post("owner", "share/")
    group.post("owner", "share/", revision=approval.revision_id)
    live, fixed = (each.get_absolute_url() for each in ReadingLink.objects.order_by("pk"))
    assert group.get("report.pdf", "viewer").content == report
    assert Client().get(f"{live}report.pdf").content == report
    assert Caller(group.members["viewer"].user).get(f"{group.url[1:]}report.pdf").content == report

    group.change("2")
    assert standing(group.get()) == "Draft"
    assert Client().get(f"{live}report.pdf").content != report
    group.approve()
    assert statuses() == ["superseded", "approved"]
    assert standing(Client().get(fixed)) == "Superseded"
    assert group.get(pinned).content == Client().get(f"{fixed}report.pdf").content == report


def test_taking_a_slip_back_or_archiving_loses_no_approval(group):
    report = bytes(group.approve().report)
    group.change("2")
    group.change("1")
    group.post("owner", "archive/")
    assert group.get("report.pdf").content == report


def test_the_request_is_of_the_revision_that_was_on_the_page(group):
    seen = group.kind.objects.get().revision
    group.change("2")
    assert "changed after you opened" in group.ask("reviewer", revision=seen).text
    assert not Revision.objects.exists()

    group.ask("reviewer")
    group.change("3")
    assert "in review already" in group.ask("editor").text
    assert "no part of this request" in group.get("approval/", "reviewer").text
    group.confirm("reviewer")
    assert (Approval.objects.get().number, standing(group.get())) == (seen + 1, "Draft")


@of_a_budget
def test_only_a_named_member_who_may_approve_does(group):
    assert group.ask("reviewer", by="reviewer").status_code == 403
    assert group.ask("viewer").status_code == group.ask().status_code == 422
    group.ask("reviewer")
    assert group.confirm("owner").status_code == 403
    assert group.step("reviewer", "withdraw").status_code == 403
    group.workspace.memberships.filter(role="reviewer").update(role="viewer")
    assert group.confirm("reviewer").status_code == 403
    assert "May no longer approve" in group.get("approval/").text
    assert statuses() == ["in-review"]


def test_a_workspace_can_keep_authors_from_approving(group):
    rule = f"/workspaces/{group.workspace.pk}/approval-rule/"
    group.ask("owner")
    assert group.members["editor"].client.post(rule, {"independent": "on"}).status_code == 403
    group.client.post(rule, {"independent": "on"})
    assert "cannot approve" in group.confirm("owner").text
    group.step("owner", "withdraw")
    # The owner made the last change, and the editor asks.
    for author in ("owner", "editor"):
        assert group.ask(author, by="editor").status_code == 422
    group.approve(by="editor")
    assert statuses() == ["withdrawn", "approved"]


@of_a_budget
def test_a_declined_request_says_why_and_cannot_be_approved(group):
    group.ask("reviewer", "editor", note=HOSTILE)
    assert "onclick" not in tags_and_attributes(group.get("approval/").text)
    assert group.step("editor", "decline", reason=" ").status_code == 422
    page = group.step("editor", "decline", reason=f"Wind is too low. {HOSTILE}").text
    assert "Wind is too low." in page
    assert "onclick" not in tags_and_attributes(page)
    assert "no longer in review" in group.confirm("reviewer").text
    assert (statuses(), standing(group.get())) == (["declined"], "Draft")
    assert group.whose_home_says("Revision 1 was declined") == ["owner"]
    group.change("2")
    assert group.whose_home_says("Waiting for you") == []


@of_a_budget
def test_guessing_the_password_here_is_throttled_like_signing_in(group, settings):
    group.ask("reviewer")
    for _ in range(settings.AXES_FAILURE_LIMIT):
        group.confirm("reviewer", "a guess")
    assert group.confirm("reviewer").status_code == 429
    assert statuses() == ["in-review"]


@of_a_budget
def test_confirmations_outlast_a_report_that_cannot_be_made(group, settings, tmp_path):
    group.ask("reviewer")
    settings.SIGNING_PKCS12 = str(tmp_path / "missing.p12")
    page = group.confirm("reviewer").text
    assert all(words in page for words in ("confirmations are kept", "Make the approved report"))
    assert group.whose_home_says("still to be made") == ["owner"]
    settings.SIGNING_PKCS12 = ""
    assert group.step("viewer", "issue").status_code == 403
    group.step("owner", "issue")
    first = bytes(Approval.objects.get().report)
    approving.issue(
        group.members["owner"].user, Budget.objects.get(), Approval.objects.get().pk, b"late"
    )
    assert bytes(Approval.objects.get().report) == first != b""


def test_a_code_says_whether_its_revision_is_current_and_nothing_private(group, client):
    def look_up(code):
        return client.get("/verify/", {"code": code})

    group.ask("reviewer")
    first = Approval.objects.get()
    assert look_up(first.code).status_code == look_up("\0").status_code == 404
    group.confirm("reviewer")
    assert "Approved and current" in look_up(f" {first.printed_code.lower()} ").text

    group.change("2")
    draft = group.get("report.pdf").content
    group.approve()
    page = client.get(first.verify_path).text
    assert "Superseded on" in page
    assert not any(words in page for words in ("Secret", "Test ", group.url))
    for report, words in ((bytes(first.report), "Superseded on"), (draft, "Treat it as a draft")):
        assert words in client.post("/verify/", {"file": SimpleUploadedFile("r", report)}).text


@of_a_budget
def test_the_verify_command_says_whether_a_report_is_current(group, tmp_path):
    def status_of(report):
        (tmp_path / "report.pdf").write_bytes(report)
        call_command("verify", tmp_path / "report.pdf", stdout=(printed := StringIO()))
        return printed.getvalue().partition("Status:")[2].strip()

    assert status_of(group.get("report.pdf").content).startswith("a draft")
    first = bytes(group.approve().report)
    Approval.objects.update(closed_at="2020-02-03T12:00Z")
    assert status_of(first) == "current (revision 1, approved on 2020-02-03)"
    group.change("2")
    assert status_of(bytes(group.approve().report)).startswith("current (revision 2")
    Approval.objects.filter(number=1).update(superseded_at="2021-04-05T12:00Z")
    assert status_of(first) == "SUPERSEDED on 2021-04-05 (revision 1, approved on 2020-02-03)"
    current = Approval.objects.get(number=2)
    reason = {"withdrawal-reason": "Wrong track", "withdrawal-password": PASSWORD}
    group.step("owner", "withdraw-issued", **reason)
    assert status_of(bytes(current.report)).startswith("WITHDRAWN on 20")


@of_a_budget
def test_the_report_is_in_the_requests_language_whatever_the_approvers(group, settings):
    settings.LANGUAGES = [("en", "English"), ("fr", "Français")]
    assert group.ask("reviewer", language="xx").status_code == 422
    report = bytes(group.approve(language="fr").report)
    assert PdfReader(BytesIO(report)).root_object["/Lang"] == "fr"


def test_letters_that_are_misread_on_paper_count_as_digits():
    assert code_from("oO-Il 7x") == "00117X"


def test_a_removed_member_stays_in_the_history_and_in_the_approval(group):
    group.approve()
    group.change("2")
    owner, editor, reviewer = (
        group.workspace.memberships.get(role=role) for role in ("owner", "editor", "reviewer")
    )

    def change(by, membership, **fields):
        route = f"/workspaces/{group.workspace.pk}/members/{membership.pk}/"
        return group.members[by].client.post(route, fields, follow=True).text

    assert "needs an owner" in change("owner", owner, remove="")
    change("owner", editor, role="owner")
    for membership in (owner, reviewer):
        change("editor", membership, remove="")
    assert group.get().status_code == 404
    assert "Test Engineer" in group.get("history/", "editor").text
    assert "Test reviewer" in group.get("approval/", "editor").text


@of_a_budget
def test_nothing_is_approved_while_it_is_archived(group):
    group.ask("reviewer")
    group.post("owner", "archive/")
    assert "Restore it to go on" in group.confirm("reviewer").text
    assert statuses() == ["in-review"]


@of_a_budget
def test_no_report_is_stored_before_every_approver_has_confirmed(group, user):
    group.ask("reviewer", "editor")
    group.confirm("editor")
    with pytest.raises(approving.ApprovalError, match="Not every approver"):
        approving.issue(user, Budget.objects.get(), Approval.objects.get().pk, b"early")
    assert statuses() == ["in-review"]
