from budgets.calculator import evaluate
from budgets.models import Approval, MonteCarloRun, Revision
from budgets.models.monte_carlo import fingerprint, stored_results
from budgets.reports.verifying import verify_report
from budgets.sheets.changes_since import changes_since
from budgets.views.access import open_budget
from tests.making import document, row
from tests.reports.reading import pages_of

# U is twice the one row's figure. The study's cell A goes from (1, 3) to (3, 3), so that
# s_r² = 4/3, and s_R² = 37/3 + 2/3 = 13 in place of 17.
CHANGES = {
    "Budget": ("Wind Figure 1 3", "U goes from 2.00 to 6.00"),
    "Study": ("Row 2 (A) Result 1 3", "from 4.12 dB to 3.61 dB"),
}


def test_the_report_names_its_people_and_lists_the_changes_since_the_last(group, settings):
    settings.SITE_URL = "https://budgets.example"
    first = group.approve()
    group.change("2")
    group.change("3")
    assert all("DRAFT, NOT APPROVED" in page for page in pages_of(group.get("report.pdf").content))

    group.ask("reviewer", "owner", by="editor", note="For the spring session.")
    group.change("9")
    for role in ("reviewer", "owner"):
        group.confirm(role)
    approval = Approval.objects.first()
    report = bytes(approval.report)
    assert verify_report(report).author == "Test editor"
    pages = pages_of(report)
    assert all(approval.printed_code in page and "DRAFT" not in page for page in pages)
    for words in (
        *("Prepared by Test editor", "Approved by Test reviewer", "Approved by Test Engineer"),
        *("For the spring session.", "https://budgets.example/verify/"),
        f"Changes since the last approved revision, {first.number}",
        *CHANGES[group.kind.__name__],
    ):
        assert words in " ".join(pages)


def test_changes_since_a_revision_are_net_and_cover_more_than_rows(editing, user):
    editor = editing(document(row("a", 1), row("b", 2), row("c", 3), title="Old"))
    editor.client.post(f"{editor.url}revisions/", {"name": "First"})
    editor.type("{b}:figure", "5")
    editor.send("delete", part=editor.part("b"))
    editor.type("{a}:figure", "7")
    editor.type("{a}:figure", "1")
    editor.type("{c}:note", "Measured")
    editor.type("budget:title", "New")
    editor.send("add")
    steps = changes_since(Revision.objects.get(), open_budget(user, editor.id)).steps
    assert sorted((x.part, x.field, x.before, x.after) for x in steps) == [
        ("The budget", "Title", "Old", "New"),
        ("b", "deleted", "", ""),
        ("c", "Note", "—", "Measured"),
        ("x1", "added", "—", "Stated as standard u, Symbol x1"),
    ]


def test_a_revision_keeps_the_monte_carlo_run_that_it_had(editing, user):
    editor = editing(document(row("a", 1)))
    run = evaluate(editor.budget, trials=10_000, seed=3).monte_carlo
    MonteCarloRun.objects.create(
        budget_id=editor.id,
        author=user,
        fingerprint=fingerprint(editor.budget),
        seed=3,
        status=MonteCarloRun.Status.DONE,
        results=[stored_results(run)],
    )
    editor.client.post(f"{editor.url}revisions/", {"name": "First"})
    MonteCarloRun.objects.all().delete()
    report = editor.client.get(f"{editor.url}revisions/{Revision.objects.get().pk}/report.pdf")
    assert "with the seed 3" in " ".join(pages_of(report.content))
