from io import BytesIO
from math import sqrt

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from pypdf import PdfReader
from pytest import approx

from budgets.calculator import evaluate
from budgets.calculator.studies import analyse
from budgets.examples import example
from budgets.examples.study import PUBLISHED_LADDER, example_study
from budgets.exchange.grids import read_grids
from budgets.exchange.study_table import choose_layout, find_table, read_results
from budgets.models import Budget, Study
from budgets.reports.verifying import verify_report
from mu_site.accounts.membership import create_workspace
from mu_site.accounts.models import Role, User
from tests.conftest import Editor
from tests.making import document, groups, row
from tests.reports.reading import pages_of
from tests.views.markup import HOSTILE, tags_and_attributes

# The cells' means are 2, 6 and 10, and each has a variance of 2. So s_r² = 2, and s_L² = 16 − 1.
# Without C, the means have a variance of 8, and s_L² = 7.
TABLE = "lab\tresult\nA\t1\nA\t3\nB\t5\nB\t7\nC\t9\nC\t11\n"
ROLES = {"column0": "1", "column1": "value"}


def make_study(client, table=TABLE, roles=ROLES, **fields):
    columns = client.post("/studies/new/", {"pasted": table, "unit": "dB", **fields}).url
    return client.post(columns, roles).url


def variances():
    return [each.variance for each in Study.objects.get().content().result.levels[0].components]


@pytest.fixture
def url(signed_in):
    return make_study(signed_in)


@pytest.mark.usefixtures("url")
def test_a_pasted_table_is_analysed():
    assert variances() == approx([15, 2])


def test_the_preview_shows_the_design_and_the_gaps_and_stores_nothing(signed_in):
    file = SimpleUploadedFile("round.csv", (TABLE + "C\tNA\n").encode("utf-16"))
    columns = signed_in.post("/studies/new/", {"file": file}).url
    preview = signed_in.post(columns, ROLES, headers={"HX-Request": "true"}).text
    assert all(words in preview for words in ("6 results", "lab (3)", "missing, in row 8"))
    assert (Study.objects.get().title, Study.objects.get().results) == ("round", {})


@pytest.mark.parametrize(
    ("table", "roles", "words"),
    [
        (TABLE.replace("7", "7O"), ROLES, "“7O”"),
        ("lab\tresult\nA\t1\nB\t2\nC\t4\n", ROLES, "repe"),
        (TABLE, {"column1": "value"}, "at least one factor"),
    ],
)
def test_what_cannot_be_analysed_says_why_and_keeps_the_table(signed_in, table, roles, words):
    columns = signed_in.post("/studies/new/", {"pasted": table}).url
    answer = signed_in.post(columns, roles).text
    assert words in answer
    assert ">Analyse<" not in answer
    assert Study.objects.get().table


def test_a_correction_is_kept_beside_the_original_and_a_stale_one_is_told(signed_in, url):
    def correct(text, was):
        return signed_in.post(f"{url}correct/", {"result": "0", "text": text, "was": was})

    assert "The table had 1." in correct("3,0 dB", "1").text
    assert variances()[1] == approx(4 / 3)
    assert "changed to “3” elsewhere" in correct("2", "1").text
    assert "not a number" in correct("x", "3").text
    assert correct("1", "3").status_code == 200
    assert Study.objects.get().corrections == {}


def test_an_exclusion_needs_a_reason_and_can_be_undone(signed_in, url):
    assert "Give the reason" in signed_in.post(f"{url}exclude/", {"cell": "C"}, follow=True).text
    signed_in.post(f"{url}exclude/", {"cell": "C", "reason": "Wrong microphone"})
    assert variances() == approx([7, 2])
    signed_in.post(f"{url}include/", {"cell": "C"})
    assert variances() == approx([15, 2])


def test_an_exclusion_that_leaves_nothing_to_analyse_is_refused(signed_in, url):
    signed_in.post(f"{url}exclude/", {"cell": "C", "reason": "One"})
    answer = signed_in.post(f"{url}exclude/", {"cell": "B", "reason": "Two"}, follow=True)
    assert "Nothing was excluded" in answer.text
    assert variances() == approx([7, 2])


def test_a_cell_is_excluded_at_its_own_level_only(signed_in):
    lines = TABLE.splitlines()
    table = "\n".join([f"{lines[0]}\tlevel", *(f"{x}\t{at}" for at in "PQ" for x in lines[1:])])
    url = make_study(signed_in, table, ROLES | {"column2": "level"})
    signed_in.post(f"{url}exclude/", {"cell": "C", "level": "Q", "reason": "Late"})
    assert [level.n for level in Study.objects.get().content().result.levels] == [6, 4]
    assert "Precision against level" in signed_in.get(url, {"level": "Q"}).text


def test_a_reference_value_gives_the_bias(signed_in, url):
    settings = {"title": "T", "unit": "dB", "method": "reml", "reference0": "5,5"}
    text = signed_in.post(f"{url}set-up/", settings, follow=True).text
    assert "the bias is 0.500" in text
    assert "analysed by REML" in text


def test_the_report_lists_what_was_done_and_its_data_gives_the_same_analysis(signed_in, url):
    signed_in.post(f"{url}exclude/", {"cell": "C", "reason": "=1+1 is no microphone"})
    signed_in.post(f"{url}correct/", {"result": "0", "text": "2", "was": "1"})
    pdf = signed_in.get(f"{url}report.pdf").content
    text = " ".join(pages_of(pdf))
    assert all(words in text for words in ("=1+1 is no microphone", "Corrected from 1 to 2"))
    assert verify_report(pdf).author == "Test Engineer"

    attached = PdfReader(BytesIO(pdf)).attachments["data.csv"][0]
    assert b",'=1+1" in attached
    table = find_table(read_grids(attached))
    again = analyse(read_results(table, choose_layout(table, ["lab"], ["result"])).data)
    assert [each.variance for each in again.levels[0].components] == approx(variances())


def test_a_budget_from_a_study_is_marked_when_the_study_changes_and_refreshed(signed_in, url, user):
    signed_in.post(f"{url}budgets/", {"all": "1"})
    editor = Editor(user, Budget.objects.get().pk)
    assert [g.cumulative for g in editor.result.groups] == approx([sqrt(2), sqrt(17)], rel=1e-4)
    # The laboratories' variance is (32 − 2) / 2, from mean squares of 2 and 3 degrees of freedom.
    assert [each.dof for each in editor.budget.quantities] == approx(
        [3, 225 / (128 + 1 / 3)], rel=0.01
    )
    assert f'href="{url}"' in signed_in.get(editor.url).text
    assert "study changed" not in signed_in.get(editor.url).text

    signed_in.post(f"{url}exclude/", {"cell": "C", "reason": "Late"})
    assert signed_in.get(editor.url).text.count(">study changed<") == 2
    assert editor.result.standard_uncertainty == approx(sqrt(17), rel=1e-4)
    editor.send("refresh-rows", part=Study.objects.get().pk)
    assert editor.result.standard_uncertainty == approx(3, rel=1e-4)
    assert "study changed" not in signed_in.get(editor.url).text


def test_chosen_components_join_an_existing_budget_of_the_same_unit(signed_in, url, editing):
    editor = editing(document(row("lab", 1), groups=groups("lab"), measurand={"unit": "g"}))
    request = {"factor": ["lab"], "budget": editor.id}
    assert "is in dB, and the budget in g" in signed_in.post(f"{url}budgets/", request).text
    editor.type("budget:unit", "dB")
    signed_in.post(f"{url}budgets/", request)
    assert (editor.row("lab_2").group, editor.result.standard_uncertainty) == (
        "lab",
        approx(4, rel=1e-4),
    )


def test_a_study_is_compared_with_a_budget_group_by_group(signed_in, url, editing):
    rows = (row("a", sqrt(8), group="run"), row("b", sqrt(15), group="site"))
    editor = editing(document(*rows, groups=groups("run", "site")))

    def ratios(**mapping):
        shown = signed_in.get(f"{url}budgets/", {"compare": editor.id, **mapping}).context
        return [line["ratio"] for line in shown["comparison"]["lines"]]

    assert ratios() == ["0.50", "1.00"]
    assert ratios(mapped=editor.id, group0="site", group1="site") == ["—", "1.06"]


def test_users_text_stays_text_on_a_studys_pages(signed_in):
    table = TABLE.replace("lab", f"{HOSTILE} f").replace("A", HOSTILE)
    url = make_study(signed_in, table, title=HOSTILE, unit="<b>")
    signed_in.post(f"{url}exclude/", {"result": "5", "reason": HOSTILE})
    for path in ("/", *(url + page for page in ("", "data/", "columns/", "budgets/", "set-up/"))):
        html = signed_in.get(path).text
        assert "&lt;b onclick=" in html
        assert not {"b", "onclick"} & tags_and_attributes(html)


@pytest.mark.parametrize(
    "values", ["5 5 5 5 5 5", "1 1 2 2 4 4", "1e-30 2e-30 0 4e-30 1e-30 3e-30"]
)
def test_odd_results_give_no_nan_on_a_page_or_in_the_report(signed_in, values):
    lines = (f"{lab}\t{value}" for lab, value in zip("AABBCC", values.split(), strict=True))
    url = make_study(signed_in, "\n".join(["lab\tresult", *lines]))
    for text in (signed_in.get(url).text, *pages_of(signed_in.get(f"{url}report.pdf").content)):
        assert not {"nan", "inf"} & set(text.lower().replace('"', " ").replace(",", " ").split())


def test_the_simulated_example_rounds_to_the_published_ladder_that_stands_beside_it(client):
    ladder = [step[1:4] for step in example_study().result.levels[0].precision]
    assert [tuple(round(figure, 1) for figure in rung) for rung in ladder] == list(PUBLISHED_LADDER)
    text = client.get("/examples/studies/stationary-noise/").text
    assert all(words in text for words in ("Simulated, not measured", "0.5 / 1.5 / 1.1", "UTAC"))


def test_the_budget_from_utacs_figures_gives_its_ladder():
    cumulative = [group.cumulative for group in evaluate(example("utac-stationary")).groups]
    assert cumulative == approx([rung[0] for rung in PUBLISHED_LADDER], abs=0.001)


def test_a_study_reaches_no_budget_that_its_user_cannot(client, editing):
    foreign = editing(document(row("a", 1)))
    client.force_login(User.objects.create_user("other"))
    url = make_study(client)
    assert client.post(f"{url}budgets/", {"all": "1", "budget": foreign.id}).status_code == 404
    assert client.get(f"{url}budgets/", {"compare": foreign.id}).status_code == 404


def test_components_leave_a_budgets_own_groups_alone_and_are_not_added_twice(
    signed_in, url, editing
):
    editor = editing(document(groups=groups("run", "site")))
    request = {"all": "1", "budget": editor.id}
    assert "Give each its group" in signed_in.post(f"{url}budgets/", request, follow=True).text
    assert "from this study already" in signed_in.post(f"{url}budgets/", request).text
    assert (len(editor.budget.groups), len(editor.budget.quantities)) == (2, 2)


def test_a_viewers_budget_from_a_study_is_not_put_in_its_workspace(signed_in, url, user):
    theirs = create_workspace(User.objects.create_user("other"), "Theirs")
    theirs.memberships.create(user=user, role=Role.VIEWER)
    Study.objects.update(workspace=theirs)
    signed_in.post(f"{url}budgets/", {"all": "on"})
    assert Budget.objects.get().workspace == user.own_workspace()


@pytest.mark.parametrize(("mean", "offered"), [(90, True), (20, False)])
def test_the_findings_offer_to_exclude_an_outlier_but_not_a_straggler(signed_in, mean, offered):
    # Beside the means 2, 6, 10 and 6, this one has an h of 1.78 or 1.63. For five cells, the
    # critical values are 1.57 and 1.72.
    table = TABLE + f"D\t5\nD\t7\nE\t{mean - 1}\nE\t{mean + 1}\n"
    page = signed_in.get(make_study(signed_in, table)).text
    assert ("“E” is a" in page, "Exclude “E”" in page) == (True, offered)


def test_a_sound_laboratory_next_to_an_outlier_is_not_offered_for_exclusion(signed_in):
    means = dict(zip("ABCDEFG", (70.2, 70.3, 69.9, 69.8, 75.1, 70.4, 70.0), strict=True))
    lines = (f"{lab}\t{mean + step:.1f}" for lab, mean in means.items() for step in (-0.1, 0.1))
    table = "\n".join(["lab\tresult", *lines])
    page = signed_in.get(make_study(signed_in, table, {"column0": "1", "column1": "value"})).text
    assert [lab for lab in means if f"Exclude “{lab}”" in page] == ["E"]
