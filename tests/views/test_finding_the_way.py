import re

import pytest
from django.urls import reverse_lazy

from budgets.models import Budget
from tests.making import document, row

TABS = [
    "Table",
    "Scenarios",
    "Distribution",
    "Questions",
    "Set-up",
    "Review",
    "History",
    "Approval",
]


def tabs_of(response):
    """The address, whether it is the current one, and the name of each."""
    first = re.search(r'<nav class="tabs".*?</nav>', response.text, re.DOTALL)[0]
    return re.findall(r'<a href="([^"]+)"( aria-current="page")?>([^<]+)', first)


@pytest.mark.parametrize(
    ("start", "names"),
    [
        ("/new/", TABS),
        (reverse_lazy("example-study:copy"), ["Analysis", "Data", "Use in a budget", *TABS[4:]]),
    ],
)
def test_every_tab_leads_to_a_page_with_all_the_tabs_and_itself_marked(signed_in, start, names):
    for address, _, name in tabs_of(signed_in.post(start, follow=True)):
        there = tabs_of(signed_in.get(address))
        assert [each for _, _, each in there] == names
        assert [each for _, current, each in there if current] == [name]


def test_the_list_gives_no_u_for_a_budget_without_a_figure(signed_in, editing):
    signed_in.post("/new/")
    editing(document(row("a", 3), row("b", 4)))
    listed = re.findall(r'<td class="figure">(.+?)</td>', signed_in.get("/").text)
    assert len(listed) == Budget.objects.count()
    assert "not assessed" in listed[1]
    assert listed[0].startswith("10")


def test_each_entry_of_the_list_has_a_menu_whose_actions_work(signed_in):
    signed_in.post("/new/")
    signed_in.post("/examples/studies/stationary-noise/copy/")
    menus = re.findall(r'hx-get="([^"]+/actions/)"', signed_in.get("/").text)
    assert [menu.split("/")[1] for menu in menus] == ["budgets", "studies"]

    def forms(menu):
        return re.findall(r'<form method="post" action="[^"]+/(\w+)/"', signed_in.get(menu).text)

    assert [forms(menu) for menu in menus] == [["copy", "archive", "rename"], ["copy", "archive"]]
    for menu in menus:
        signed_in.post(menu.replace("actions", "archive"))
        assert forms(menu) == ["copy", "restore"]
        assert menu in signed_in.get("/?archived").text
