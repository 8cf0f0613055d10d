"""The OpenAPI description, and the manual, say what the API does."""

import json
import re
import subprocess
import sys

from django.conf import settings

from budgets.api.result_schemas import Result
from budgets.api.study_schemas import StudyResult
from budgets.calculator import budget_text
from budgets.calculator.questions import Questions
from budgets.examples import EXAMPLES, example
from budgets.examples.study import FILE
from tests.making import EVERY_KEY, document, row

MANUAL = (settings.BASE_DIR / "docs" / "api.md").read_text(encoding="utf-8")


def keys_in(node):
    inner = node.values() if isinstance(node, dict) else node if isinstance(node, list) else ()
    return set(node if isinstance(node, dict) else ()).union(*map(keys_in, inner))


def assert_described(schema, answers):
    """The schema knows every key of the answers, and has none that no answer holds."""
    for answer in answers:
        assert schema.model_validate(answer).model_dump(exclude_unset=True) == answer
    whole = schema.model_json_schema()
    described = {key for each in (whole, *whole["$defs"].values()) for key in each["properties"]}
    assert described - keys_in(answers) == set()


def asking_everything(target, low):
    questions = {
        "target": {"expanded": target},
        "runs": {"reported": True},
        "curve": {"reported": True, "row": "a", "low": low},
        "compensation": {"reported": True},
        "label": {"range": 7},
        "results": {"text": "First 3\nunreadable"},
        "risks": {"consumer_risk": 0.001, "producer_risk": 0.01},
        "margin": {"probability": 0.9},
        "agreement": {"first": 1, "second": 2},
    }
    return document(
        row("a", 3),
        row("b", 4),
        measures=[{"name": "Without a", "rows": ["a"], "factor": 0, "cost": 2}],
        conformity={"upper": 20, "process": {"mean": 10, "standard": 6}},
        questions=questions,
    )


def test_the_schema_of_a_result_has_the_calculators_keys(api):
    bodies = (
        *(asking_everything(9, 0), asking_everything(1, 99)),
        EVERY_KEY | {"conformity": {"upper": 72, "process": {"mean": 70, "standard": 1}}},
        document(
            row("a", 1, dof=4),
            model=["Y = 2*z", "z = a + 1"],
            conformity={"upper": 9},
            coverage={"probability": 0.95},
        ),
        json.dumps(document(row("a", 1))).replace("Test", "Été").encode("cp1252"),  # A notice.
        *(budget_text(example(name)) for name in EXAMPLES),
    )
    answers = [api.post("evaluate?trials=1000&seed=1", body).json() for body in bodies]
    for answer in answers[:2]:
        assert answer["questions"].keys() == Questions.model_fields.keys()
        assert answer["questions"]["measures"]["alone"][0]["gain"] == 2  # From 2·5 to 2·4.
    assert_described(Result, answers)


def test_the_schema_of_an_analysis_has_the_calculators_keys(api, signed_in):
    answers = [
        api.post(f"analyse?factors={design}&reference=80", FILE.read_bytes()).json()
        for design in ("vehicle,atmosphere", "vehicle,operator&level=surface")
    ]
    stored = api.post("studies?title=Test&factors=vehicle", FILE.read_bytes()).json()["id"]
    signed_in.post(f"/studies/{stored}/exclude/", {"result": 0, "reason": "Slip"})
    assert_described(StudyResult, [*answers, api.get(f"studies/{stored}/result").json()])


def test_every_route_has_a_schema_for_its_answer_and_is_in_the_manual(client):
    response = client.get("/api/v1/openapi.json")
    schema = response.json()
    for route, methods in schema["paths"].items():
        assert f"{route.removeprefix('/api/v1')}`" in MANUAL
        for operation in methods.values():
            assert all(each["content"] for each in operation["responses"].values())
            assert operation["security"]
    named = set(re.findall(r'"#/components/schemas/(\w+)"', response.text))
    assert named == schema["components"]["schemas"].keys()
    assert "quantities" in schema["components"]["schemas"]["Budget"]["required"]


def test_the_page_lists_every_route_and_its_links_lead_somewhere(client):
    page = client.get("/api/v1/docs").text
    assert all(route in page for route in client.get("/api/v1/openapi.json").json()["paths"])
    assert set(re.findall(r'href="#(\w+)"', page)) <= set(re.findall(r'id="(\w+)"', page))
    assert not re.search(r'(src|href)="(https?:)?//|style=', page)


def test_the_manuals_notebook_runs_without_django_and_prints_what_it_says():
    code = re.search(r"## From a notebook.*?```python\n(.*?)```", MANUAL, re.DOTALL)[1]
    assert len([line for line in code.splitlines() if line]) <= 10
    without_django = "import sys; sys.modules['django'] = None\n"
    run = subprocess.run(
        [sys.executable, "-c", without_django + code],
        cwd=settings.BASE_DIR,
        capture_output=True,
        text=True,
    )
    assert run.stdout.splitlines() == re.findall(r"print.*  # (.*)", code), run.stderr
