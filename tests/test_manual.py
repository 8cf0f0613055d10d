"""The manual names everything that a release promises."""

import re

import pytest
from django.conf import settings

from budgets import calculator
from budgets.api.result_schemas import Result
from tests.promises.offered import commands


def page(name):
    return (settings.BASE_DIR / "docs" / name).read_text(encoding="utf-8")


def words_in_code(text):
    return set(re.findall(r"[\w-]+", " ".join(re.findall(r"`([^`\n]+)`", text))))


@pytest.mark.parametrize("model", [calculator.Budget, Result])
def test_every_key_of_the_file_and_of_its_result_is_described(model):
    schema = model.model_json_schema()
    keys = {key for each in (schema, *schema["$defs"].values()) for key in each["properties"]}
    assert keys - words_in_code(page("file-format.md")) == set()


def test_every_command_is_listed_with_its_flags():
    for name, arguments in commands():
        flags = {flag for each in arguments for flag in each.option_strings}
        usage = re.search(rf"(?:^\||`,) (`{name}\b[^`]*`)", page("commands.md"), re.MULTILINE)
        assert usage, name
        assert flags - words_in_code(usage[1]) == set(), name


def test_the_python_interface_is_described():
    assert set(calculator.__all__) - words_in_code(page("api.md")) == set()
