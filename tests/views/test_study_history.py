import re

import pytest
from django.db import connection
from django.test import Client
from django.utils.html import strip_tags
from pytest import approx

from budgets.models import ReadingLink, Revision, Study
from budgets.models.study_changes import change_study
from tests.making import document
from tests.views.test_studies import make_study, variances


@pytest.fixture
def url(signed_in):
    return make_study(signed_in)


def words(response):
    return " ".join(strip_tags(response.text).split())


def keep(client, url):
    client.post(f"{url}revisions/", {"name": "First"})
    return Revision.objects.first()


def test_the_history_says_who_changed_what_also_for_one_result(signed_in, url):
    signed_in.post(f"{url}correct/", {"result": 0, "was": "1", "text": "3"})
    signed_in.post(f"{url}correct/", {"result": 4, "was": "9", "text": "8"})
    signed_in.post(f"{url}exclude/", {"cell": "C", "reason": "Wrong range"})
    signed_in.post(f"{url}include/", {"cell": "C"})
    signed_in.post(f"{url}set-up/", {"title": "Round 2", "unit": "dB", "method": "reml"})
    of_result = ("Row 6 (C): Result 9 → 8 Test Engineer", "lab C: included again", "Wrong range")
    others = (
        "Row 2 (A): Result 1 → 3",
        "Method ANOVA → REML",
        "Columns — → lab: result",
        "Created",
    )
    whole, one = (words(signed_in.get(f"{url}history/{query}")) for query in ("", "?row=4"))
    assert [each for each in (*of_result, *others) if each not in whole] == []
    assert [each for each in (*of_result, *others) if each in one] == list(of_result)
    assert signed_in.get(f"{url}history/?row=6").status_code == 404


def test_a_correction_keeps_its_meaning_when_other_columns_are_chosen(signed_in):
    table = "lab\tleft\tright\nA\t1\t21\nA\t3\t23\nB\t5\t25\nB\t7\t27\n"
    url = make_study(signed_in, table, {"column0": "1", "column1": "value"})
    signed_in.post(f"{url}correct/", {"result": 0, "was": "1", "text": "2"})
    revision = keep(signed_in, url)
    signed_in.post(f"{url}columns/", {"column0": "1", "column2": "value"})
    whole = words(signed_in.get(f"{url}history/"))
    assert all(each in whole for each in ("Result 1 → 2", "Corrections 1 → 0", "left → lab: right"))
    assert "Result 1 → 2" not in words(signed_in.get(f"{url}history/?row=0"))
    signed_in.post(f"{url}revisions/{revision.pk}/")
    assert Study.objects.get().content().data.values == [2, 3, 5, 7]


def test_a_revision_is_linked_compared_and_restored_as_a_new_change(signed_in, url):
    revision = keep(signed_in, url)
    signed_in.post(f"{url}share/", {"revision": revision.pk})
    signed_in.post(f"{url}exclude/", {"cell": "C", "reason": "Wrong range"})
    linked = words(Client().get(ReadingLink.objects.get().get_absolute_url()))
    assert ("Revision 2, “First”" in linked, "Wrong range" in linked) == (True, False)

    key = Study.objects.get().pk
    shown = signed_in.get("/compare/studies/", {"from": f"{key}/{revision.pk}", "to": key})
    # The reproducibility's variance goes from 15 + 2 to 7 + 2.
    for each in ("from 4.12 dB to 3.00 dB", "lab C: excluded, because: Wrong range"):
        assert each in words(shown)
    assert shown.context["levels"][0]["components"][0][1:] == ("15.0", "7.00", "−8.00")

    signed_in.post(f"{url}revisions/{revision.pk}/")
    assert (variances(), Study.objects.get().revision) == (approx([15, 2]), 4)
    assert signed_in.get(f"{url}revision").text == "4"


def test_two_studies_compare_but_a_revision_is_reached_only_through_its_own(signed_in, url):
    revision, other = keep(signed_in, url), make_study(signed_in)
    key = other.split("/")[-2]
    assert signed_in.post(f"{other}revisions/{revision.pk}/").status_code == 404
    for choice, status in ((f"{key}/{revision.pk}", 404), ("stationary-noise", 200)):
        assert signed_in.get("/compare/studies/", {"from": choice, "to": key}).status_code == status


@pytest.mark.django_db(transaction=True)
def test_an_edit_is_analysed_without_the_lock_and_made_again_if_overtaken(url, user):
    key, locked = Study.objects.get().pk, []

    def edit(study):
        locked.append(connection.in_atomic_block)
        if len(locked) == 1:
            change_study(user, key, lambda other: other.corrections.update({"1": 4.0}))
        study.corrections["0"] = 2.0

    change_study(user, key, edit)
    assert locked == [False, True]
    assert Study.objects.get().corrections == {"0": 2, "1": 4}


def test_examples_compare_without_an_account(client, editing):
    budget = editing(document(title="Private"))
    page = client.get("/compare/", {"from": "r51-2021", "to": "r51-2022"}).text
    assert ("moves the variance most" in page, "Private" in page) == (True, False)
    assert client.get("/compare/", {"from": "r51-2021", "to": budget.id}).url.startswith(
        "/sign-in/"
    )


def test_the_history_links_to_a_result_until_other_columns_are_chosen(signed_in):
    table = "lab\tleft\tright\nA\t1\t21\nA\t3\t23\nB\t5\t25\nB\t7\t27\nC\t2\t22\nC\t4\t24\n"
    url = make_study(signed_in, table, {"column0": "1", "column1": "value"})
    signed_in.post(f"{url}correct/", {"result": 1, "was": "3", "text": "2"})
    signed_in.post(f"{url}exclude/", {"cell": "B", "reason": "Wrong range"})
    page = signed_in.get(f"{url}history/").text
    assert f'{url}data/?page=1#result-1">Row 3 (A)<' in page
    assert f'{url}data/?page=1#result-2">lab B<' in page
    signed_in.post(f"{url}columns/", {"column0": "1", "column2": "value"})
    assert "#result-" not in signed_in.get(f"{url}history/").text


def test_results_that_share_a_row_each_have_their_own_name(signed_in):
    table = "lab\tfirst\tsecond\nA\t1\t3\nB\t5\t7\nC\t\t2\n"
    url = make_study(signed_in, table, {"column0": "1", "column1": "value", "column2": "value"})
    names = re.findall(r'"Result in row ([^"]*)"', signed_in.get(f"{url}data/").text)
    assert names == ["2, no. 1", "2, no. 2", "3, no. 1", "3, no. 2", "4"]
    signed_in.post(f"{url}correct/", {"result": 3, "was": "7", "text": "6"})
    assert "Row 3, no. 2 (B): Result 7 → 6" in words(signed_in.get(f"{url}history/"))
    assert "from 7 to 6: row 3, no. 2 (B)" in words(signed_in.get(url))


def test_a_copy_keeps_corrections_and_exclusions_and_then_goes_its_own_way(signed_in, url):
    signed_in.post(f"{url}correct/", {"result": 0, "was": "1", "text": "3"})
    signed_in.post(f"{url}exclude/", {"cell": "C", "reason": "Wrong range"})
    original = Study.objects.get()
    copied = signed_in.post(f"{url}copy/").url
    signed_in.post(f"{copied}correct/", {"result": 0, "was": "3", "text": "4"})
    copy = Study.objects.exclude(pk=original.pk).get()
    assert (copy.title, copy.revision) == (f"Copy of {original.title}", 2)
    assert (bytes(copy.table), copy.exclusions) == (bytes(original.table), original.exclusions)
    original.refresh_from_db()
    assert (original.corrections, copy.corrections) == ({"0": 3}, {"0": 4})
