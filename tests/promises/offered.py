"""The names that outside programs can use today. `names.txt` has those that were promised."""

import inspect
import re
from argparse import SUPPRESS, ArgumentParser

from django.conf import settings
from django.core.management import get_commands, load_command_class

from budgets import calculator
from budgets.api.site import openapi


def _python():
    yield "python", calculator.__all__
    for name in calculator.__all__:
        if inspect.isfunction(function := getattr(calculator, name)):
            parameters = enumerate(inspect.signature(function).parameters.values(), 1)
            yield f"python {name}", [_parameter(*each) for each in parameters]


def _parameter(position, parameter):
    word = f"{parameter.name}{'!' * (parameter.default is parameter.empty)}"
    return word if parameter.kind == parameter.KEYWORD_ONLY else f"{position}:{word}"


def commands():
    """Each with its arguments, but for those that its help hides."""
    for name in sorted(name for name, app in get_commands().items() if app == "budgets"):
        load_command_class("budgets", name).add_arguments(parser := ArgumentParser(add_help=False))
        yield name, [each for each in parser._actions if each.help != SUPPRESS]


def _commands():
    yield "command", [name for name, _arguments in commands()]
    for name, arguments in commands():
        positional = (each for each in arguments if not each.option_strings)
        words = [f"{position}:{each.metavar}!" for position, each in enumerate(positional, 1)]
        for each in arguments:
            for flag in each.option_strings:
                words += [flag + "!" * each.required, *(f"{flag}={x}" for x in each.choices or ())]
        yield f"command {name}", words


def _settings():
    source = "".join(file.read_text() for file in (settings.BASE_DIR / "mu_site").glob("*.py"))
    yield "setting", sorted(set(re.findall(r'"(MU_\w+|DATABASE_URL)"', source)))


def _key(name, schema, required):
    yield name + "!" * required
    for each in (schema, *schema.get("anyOf", ())):
        choices = each.get("enum", [each["const"]] if "const" in each else [])
        yield from (f"{name}={choice}" for choice in choices)


def _api():
    for route, methods in openapi()["paths"].items():
        for method, operation in methods.items():
            words = [f"{operation['operationId']}()", str(next(iter(operation["responses"])))]
            for each in operation["parameters"]:
                if each["in"] != "path":
                    words += _key(each["name"], each["schema"], each["required"])
            yield f"{method.upper()} {route}", words


def _keys():
    """Of the budget file, and of the API's requests and answers."""
    for name, schema in sorted(openapi()["components"]["schemas"].items()):
        keys, required = schema["properties"].items(), schema.get("required", ())
        yield f"keys {name}", [x for key, each in keys for x in _key(key, each, key in required)]


def offered():
    return dict(each for kind in (_python, _commands, _settings, _api, _keys) for each in kind())
