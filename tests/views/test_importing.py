import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.test import Client
from pytest import approx

from budgets.calculator import budget_text
from budgets.examples import example
from budgets.models import Budget, Upload
from mu_site.accounts.models import User
from tests.conftest import Editor
from tests.exchange.budget_tables.tabling import R51_2022, pasted
from tests.making import document, row

SHOWN = {"shown-sheet": "0"}


def paste(client, *lines, to="/upload/"):
    return client.post(to, {"pasted": pasted(*lines)}).url


def update(editor, *lines, **fields):
    url = paste(editor.client, *lines, to=f"{editor.url}update/")
    revision = Budget.objects.get(pk=editor.id).revision
    return editor.client.post(url, {"confirm": "", "revision": revision, **fields})


def test_a_table_becomes_a_budget_only_with_its_corrections_and_only_once(signed_in, user):
    url = paste(signed_in, "What|How much", "<b>A</b>|0.3", "B|about 0.4", "C|9")
    assert "&lt;b&gt;A" in signed_in.get(url).text
    answers = SHOWN | {"role-1": "standard", "kind-3": "skipped", "confirm": "", "unit": "dB"}
    response = signed_in.post(url, answers)
    assert response.status_code == 422
    assert "“about 0.4” is not a number" in response.text
    assert not Budget.objects.exists()
    for _ in range(2):
        assert signed_in.post(url, answers | {"cell-2-1": "0,4"}).status_code == 302
    added = Editor(user, Budget.objects.get().pk)
    assert (added.result.standard_uncertainty, added.budget.measurand.unit) == (approx(0.5), "dB")


def test_a_long_table_is_shown_by_the_page_and_keeps_corrections_on_other_pages(signed_in):
    url = paste(signed_in, "Source|u", *(f"Row {number}|1" for number in range(250)))
    page = signed_in.post(url, SHOWN | {"page": "2", "kind-1": "skipped"}).text
    assert "249 sources" in page
    assert page.count('<select id="kind-') == 50
    assert '<input type="hidden" name="kind-1" value="skipped">' in page


@pytest.mark.parametrize(
    "fields",
    [
        {"sheet": "7", "header": "99", "page": "9"},
        {"header": "2", "shown-header": "2", "cell-9-9": "1", "kind-0": "source", "role-9": "k"},
        {"role-0": "standard", "role-1": "indicator", "weight-u": "much", "title": "\x00"},
    ],
)
def test_corrections_that_make_no_sense_still_get_a_preview(signed_in, fields):
    url = paste(signed_in, "Source|u", "A|1", "B|2")
    assert "How the table was read" in signed_in.post(url, SHOWN | fields).text


def test_nobody_else_sees_a_waiting_table_and_abandoned_ones_go(signed_in):
    urls = [paste(signed_in, "Source|u", "A|1") for _ in range(11)]
    other = Client()
    other.force_login(User.objects.create_user("other"))
    assert (other.get(urls[-1]).status_code, Upload.objects.count()) == (404, 10)


def test_what_is_no_table_is_refused_at_once_and_what_was_pasted_stays(signed_in):
    response = signed_in.post("/upload/", {"pasted": 'Source\tu\n"Wind\t0.3'})
    assert "never closed" in response.text
    assert "&quot;Wind\t0.3</textarea>" in response.text
    assert not Upload.objects.exists()


def test_an_update_shows_its_differences_first_and_keeps_what_the_table_does_not_say(editing):
    editor = editing(example("r51-2022"))
    before, ids = editor.budget, set(editor.draft.records)
    table = R51_2022.replace("3,40\t5,50", "3,40\t0,50")
    page = editor.client.get(paste(editor.client, table, to=f"{editor.url}update/")).text
    # The track's u becomes 2.414 / √12, so u_c² = 3.003 − 1.410 + 0.486 = 2.078.
    assert "U goes from 3.47\xa0dB to 2.88\xa0dB" in page
    assert page.count("<td>changed") == 1
    assert editor.budget == before

    assert update(editor, table).status_code == 302
    after = editor.budget
    assert editor.row("surface").uncertainty.peak_to_peak == {"Lwot": 3.4, "Lcrs": 0.5}
    assert set(editor.draft.records) == ids
    assert after.model_dump(exclude={"quantities"}) == before.model_dump(exclude={"quantities"})
    editor.send("undo")
    assert editor.budget == before


@pytest.mark.parametrize(
    ("fields", "symbols"), [({}, "wind rain"), ({"keep": "on"}, "wind rain b")]
)
def test_an_update_adds_and_removes_rows(editing, fields, symbols):
    rows = row("wind", 1, note="Gusts", sensitivity=2), row("b", 1)
    editor = editing(document(*rows, scenarios=[{"name": "Half", "factors": {"b": 0.5}}]))
    update(editor, "Source|u", "Wind|0.3", "Rain|0.4", **fields)
    assert [each.symbol for each in editor.budget.quantities] == symbols.split()
    assert (editor.row("wind").note, editor.result.quantities[0].contribution) == ("Gusts", 0.6)


def test_an_update_is_not_applied_over_a_change_that_its_preview_did_not_show(editing):
    editor = editing(document(row("wind", 1)))
    assert "changed in the meantime" in update(editor, "Source|u", "wind|3", revision=99).text
    assert editor.result.standard_uncertainty == 1


def test_an_update_brings_the_tables_correlations_to_the_budgets_own_rows(editing):
    editor = editing(document(row("w", 1, name="Wind"), row("r", 1, name="Rain")))
    update(editor, "Source|u", "Wind|0.3", "Rain|0.4", "r(Wind, Rain) = 1")
    assert editor.result.standard_uncertainty == approx(0.7)


def test_a_column_in_question_has_no_role_until_one_is_chosen(signed_in, user):
    url = paste(signed_in, "Source|u|Influence", "Air|5|0.06", "Wind|2|0.2")
    response = signed_in.post(url, SHOWN | {"confirm": "", "role-2": ""})
    assert '<option value="" selected>Choose…' in response.text
    assert '<option value="contribution">' in response.text
    signed_in.post(url, SHOWN | {"confirm": "", "role-2": "sensitivity"})
    assert Editor(user, Budget.objects.get().pk).result.standard_uncertainty == approx(0.5)


def test_a_turned_table_is_mended_at_the_cells_own_address(signed_in):
    url = paste(signed_in, "Source|Wind|Rain|Air", "Half-width|0.6|some|0", "Divisor|2|2|2")
    assert '<label for="cell-2-1-on-0">C2</label>' in signed_in.get(url).text
    assert "= 0.50" in signed_in.post(url, SHOWN | {"cell-2-1": "0.8"}).text


def test_an_update_converts_to_the_budgets_unit_or_is_refused(editing):
    editor = editing(document(row("drift", 1), measurand={"unit": "g"}))
    assert "is in V, and this budget in g" in update(editor, "Source|u (V)", "drift|3").text
    update(editor, "Source|u (mg)", "drift|3")
    assert editor.result.standard_uncertainty == approx(0.003)


def test_a_budget_file_replaces_a_budget_whole(editing):
    editor = editing(example("r51-2021"))
    file = SimpleUploadedFile("new.json", budget_text(example("r51-2022")).encode())
    url = editor.client.post(f"{editor.url}update/", {"file": file}).url
    assert "to 3.47\xa0dB" in editor.client.get(url).text
    editor.client.post(url, {"confirm": "", "revision": Budget.objects.get().revision})
    assert editor.budget == example("r51-2022")
