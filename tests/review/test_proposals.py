import pytest
from pytest import approx

from budgets.models import Approval, Budget, Proposal
from budgets.models.approving import possible_approvers
from budgets.models.draft import Draft
from budgets.models.overlay import Overlay
from budgets.models.what_if import open_working_copy, retried
from mu_site.accounts.models import Role, User
from tests.making import EVERY_KEY
from tests.review.conftest import Group


def expanded(group):
    return group.editor.result.expanded_uncertainty


def test_a_what_if_shows_its_effect_to_its_author_alone_and_is_kept(group):
    group.reviewer.what_if.type("{a}:figure", "0")
    assert "U 8.00 was 10.0, −20.0 % One track 0 was 6.00, −100.0 %" in group.reviewer.read(
        "what-if/"
    )
    assert "U 10.0 same" in group.editor.read("what-if/")
    assert (expanded(group), Budget.objects.get().revision) == (approx(10), 1)


def test_an_accepted_proposal_is_one_change_whose_history_names_its_author(group):
    proposal = group.reviewer.propose("{a}:figure", "0")
    assert "U 10.0 same" in group.reviewer.read("what-if/")
    assert group.editor.marks()[group.editor.part("a")]["title"] == "1 proposal"
    assert group.reviewer.decide(proposal, "accept").status_code == 403

    assert group.editor.decide(proposal, "accept").status_code == 204
    assert expanded(group) == approx(8)
    history = group.editor.read("history/")
    assert "Wind : Figure 3 → 0 Proposed by First Reviewer: Measured again." in history
    assert "closed meanwhile" in group.editor.decide(proposal, "decline").text
    group.editor.send("undo")
    assert expanded(group) == approx(10)


def test_a_declined_or_withdrawn_proposal_changes_nothing_and_stays_on_record(group):
    first, second = (group.reviewer.propose("{a}:figure", text) for text in ("1", "2"))
    assert group.reviewer.decide(first, "decline").status_code == 403
    group.editor.decide(first, "decline", text="No data.")
    assert group.editor.decide(second, "withdraw").status_code == 403
    group.reviewer.decide(second, "withdraw")
    closed = group.reviewer.read(closed="")
    assert all(each in closed for each in ("Figure 3 → 1", "No data. ✕ Declined", "Withdrew it."))
    assert expanded(group) == approx(10)


def test_competing_proposals_stand_side_by_side_and_accepting_one_outdates_the_other(group):
    first = group.reviewer.propose("{b}:figure", "0")
    rival = group.invite("Second Reviewer", Role.REVIEWER)
    second = rival.propose("{b}:figure", "1.25")
    assert (
        "Track 2 competing proposals Now First Reviewer Second Reviewer Figure 4 0 1.25 "
        "U 10.0 6.00 −40.0 % 6.50 −35.0 % One track 6.00 same same"
    ) in group.editor.read()

    group.editor.decide(first, "accept")
    assert "Out of date. It cannot be accepted" in group.editor.read()
    assert group.editor.decide(second, "accept").status_code == 422
    rival.post(f"review/proposals/{second.pk}/try/")
    group.editor.decide(rival.submit(), "accept")
    assert expanded(group) == approx(6.5)


def test_a_proposal_whose_row_changed_in_another_field_is_accepted_only_knowingly(group):
    proposal = group.reviewer.propose("{b}:figure", "2")
    group.editor.type("{b}:sensitivity", "3")
    assert group.editor.decide(proposal, "accept").status_code == 422
    assert "Track : Sensitivity — → 3" in group.editor.read().replace("Track:", "Track :")
    seen = group.editor.seen("review/")
    group.editor.type("{b}:sensitivity", "2")
    assert group.editor.decide(proposal, "accept", seen=seen).status_code == 422
    group.editor.decide(proposal, "accept", seen=group.editor.seen("review/"))
    assert expanded(group) == approx(10)
    assert group.editor.row("b").uncertainty.standard == 2


def test_changes_to_other_rows_and_moving_its_row_leave_a_proposal_as_it_is(group):
    proposal = group.reviewer.propose("{a}:figure", "0")
    group.editor.type("{b}:figure", "1")
    group.editor.send("down", part=group.editor.part("a"))
    assert "Out of date" not in group.editor.read()
    group.editor.decide(proposal, "accept")
    assert expanded(group) == approx(2)


@pytest.mark.parametrize("cell", ["{a}:figure", "{One track}:factors.{a}"])
def test_a_proposal_for_a_deleted_row_cannot_be_accepted(group, cell):
    proposal = group.reviewer.propose(cell, "0.5")
    group.editor.send("delete", part=group.editor.part("a"))
    assert "Wind: deleted" in group.editor.read()
    seen = Overlay.from_json(proposal.overlay).fingerprint(group.editor.draft.records)
    assert group.editor.decide(proposal, "accept", seen=seen).status_code == 422


def test_a_proposal_that_would_make_the_budget_invalid_says_why(group):
    proposal = group.reviewer.propose("{a}:symbol", "w")
    group.editor.type("{b}:symbol", "w")
    assert "“w”" in group.editor.read()
    assert group.editor.decide(proposal, "accept").status_code == 422


def test_a_new_row_is_proposed_with_its_figures(group):
    row = group.reviewer.what_if.send("add")["focus"].partition(":")[0]
    group.reviewer.what_if.type(f"{row}:name", "Driver")
    proposal = group.reviewer.propose(f"{row}:figure", "12")
    assert "Figure 12" in group.editor.read()
    group.editor.decide(proposal, "accept")
    assert expanded(group) == approx(26)


def test_an_accepted_what_if_gives_the_same_budget_as_making_its_edits_directly(user, editing):
    def edit(editor, ids):
        editor.send("duplicate", part=ids.part("box"))
        editor.send("delete", part=ids.part("box"))
        for section in ("groups", "constants", "scenarios", "quantities", "correlations"):
            editor.send("add", section=section)
        editor.type("budget:coverage", "99 %")

    direct, proposed_for = editing(EVERY_KEY), editing(EVERY_KEY)
    edit(direct, direct)
    group = Group(user, Budget.objects.get(pk=proposed_for.id))
    edit(group.reviewer.what_if, group.editor)
    group.editor.decide(group.reviewer.submit(), "accept")
    assert group.editor.budget == direct.budget != editing(EVERY_KEY).budget


def test_a_what_if_has_its_own_undo_and_a_repeated_request_does_nothing(group):
    what_if = group.reviewer.what_if
    for _again in range(2):
        state = what_if.send("add", id="once")
    assert state["repeated"]
    what_if.type("{a}:figure", "0")
    figure = what_if.key("{a}:figure")
    assert what_if.send("undo")["texts"][figure] == "3"
    assert what_if.send("redo")["texts"][figure] == "0"
    group.reviewer.post("what-if/discard/")
    assert "U 10.0 same" in group.reviewer.read("what-if/")
    what_if.send("undo")
    assert "2 changes" in group.reviewer.read("what-if/")


def test_a_what_if_follows_the_budget_and_keeps_its_own_figures_with_a_warning(group):
    group.reviewer.what_if.type("{a}:figure", "0")
    seen = group.reviewer.seen("what-if/submit/")
    group.editor.type("{b}:figure", "12")
    group.editor.type("{a}:figure", "5")
    group.reviewer.what_if.type("{b}:note", "As before.")
    page = group.reviewer.read("what-if/")
    assert "U 24.0 was 26.0" in page
    assert "still hold. Wind: Figure 3 → 5" in page
    refused = group.reviewer.post("what-if/submit/", reason="My long reason", seen=seen)
    assert (refused.status_code, "My long reason" in refused.text) == (422, True)
    assert not Proposal.objects.exists()


def test_the_part_of_a_what_if_that_no_longer_fits_is_named_and_the_rest_is_kept(group):
    group.reviewer.what_if.type("{a}:symbol", "w")
    group.reviewer.what_if.type("budget:coverage", "3")
    group.editor.type("{b}:symbol", "w")
    page = group.reviewer.read("what-if/")
    assert "U 15.0 was 10.0" in page
    assert "left out. Wind: Symbol a → w" in page


def test_a_proposal_needs_a_change_and_a_reason(group):
    assert "nothing to propose" in group.reviewer.post("what-if/submit/", reason="Why").text
    group.reviewer.what_if.type("{a}:figure", "0")
    seen = group.reviewer.seen("what-if/submit/")
    assert "Give the reason" in group.reviewer.post("what-if/submit/", reason=" ", seen=seen).text


def test_a_change_to_a_new_row_that_was_taken_up_outlasts_the_acceptance_of_that_row(group):
    row = group.reviewer.what_if.send("add")["focus"].partition(":")[0]
    proposal = group.reviewer.propose(f"{row}:figure", "1")
    group.reviewer.post(f"review/proposals/{proposal.pk}/try/")
    group.reviewer.what_if.type(f"{row}:figure", "12")
    group.editor.decide(proposal, "accept")
    group.editor.decide(group.reviewer.submit(), "accept")
    assert expanded(group) == approx(26)


def test_a_moved_estimate_is_shown_with_the_same_digits_before_and_after(group):
    group.reviewer.what_if.type("{a}:estimate", "2")
    assert "U 10.0 same Result 2.0 was 0.0" in group.reviewer.read("what-if/")


def test_of_two_requests_at_once_to_one_what_if_neither_is_lost(group):
    user, key, overtaken = group.reviewer.user, group.reviewed.pk, []

    @retried
    def set_coverage():
        working_copy = open_working_copy(user, Budget, key)
        if not overtaken:
            overtaken.append(group.reviewer.what_if.type("{a}:figure", "0"))
        draft = Draft(dict(working_copy.draft.records))
        draft.edit("budget")["coverage"] = {"k": 3.0}
        working_copy.keep(draft)

    set_coverage()
    assert "U 12.0 was 10.0" in group.reviewer.read("what-if/")


def test_earlier_editors_and_proposers_are_authors_until_their_work_is_approved(group):
    def able():
        budget = Budget.objects.get()
        return [each.name for each in possible_approvers(budget, budget.revision, preparer)]

    group.workspace.independent_approval = True
    group.workspace.save()
    preparer, earlier = group.editor.user, group.invite("Earlier Editor", Role.EDITOR)
    group.invite("Commenter", Role.REVIEWER).comment("Too high?")
    earlier.type("{a}:figure", "2")
    proposal = group.reviewer.propose("{b}:figure", "1")
    assert able() == ["Commenter", "First Reviewer"]
    group.editor.decide(proposal, "accept")
    group.editor.type("{a}:note", "A comma.")
    assert able() == ["Commenter"]

    asked = {"revision": 4, "approvers": User.objects.get(name="Commenter").pk}
    assert group.editor.post("approval/", **asked).status_code == 302
    Approval.objects.update(status=Approval.Status.APPROVED)
    earlier.type("{a}:figure", "3")
    assert able() == ["Commenter", "First Reviewer"]
