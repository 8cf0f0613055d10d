"""The API as a whole, and its OpenAPI description."""

import json
import re
from functools import cache
from typing import Any

from ninja import NinjaAPI
from ninja.operation import Operation

from budgets.api import evaluating, revisions, stored_budgets, studies
from budgets.api.errors import answer_errors_as_json
from budgets.api.requests import Token, refusing_ignored_parameters
from budgets.calculator import Budget

ROUTERS = (evaluating.router, stored_budgets.router, studies.router, revisions.router)


class _Api(NinjaAPI):
    def get_openapi_operation_id(self, operation: Operation) -> str:
        return operation.view_func.__name__


api = _Api(title="MU Budgets", version="1", urls_namespace="api", auth=Token(), openapi_url=None)
api.add_decorator(refusing_ignored_parameters)
answer_errors_as_json(api)
for router in ROUTERS:
    api.add_router("", router)


@cache
def openapi() -> dict[str, Any]:
    schema = dict(api.get_openapi_schema())
    # The file as it is read: django-ninja describes it as it is written, which says less.
    file = Budget.model_json_schema(ref_template="#/components/schemas/{model}")
    schema["components"]["schemas"] |= file.pop("$defs")
    schema["components"]["schemas"]["Budget"] = file | {"description": "The budget file."}
    for methods in schema["paths"].values():
        for operation in methods.values():
            # Every refusal has the same form, whatever its status.
            refusal = operation["responses"].pop(422) | {"description": "Refused"}
            operation["responses"]["default"] = refusal
    # django-ninja also lists the classes that group a query's parameters, which are our own affair.
    used = set(re.findall(r'"#/components/schemas/(\w+)"', json.dumps(schema)))
    schemas = schema["components"]["schemas"]
    schema["components"]["schemas"] = {name: x for name, x in schemas.items() if name in used}
    return schema
