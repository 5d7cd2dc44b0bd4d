"""Requests made up from the API's schema, valid and not, against a real server. None may give a 500.

SCHEMATHESIS_EXAMPLES asks for a longer search, with a new seed each time, and with workers that run the jobs.
"""

import json
import os
import re
from collections import defaultdict
from contextlib import nullcontext, suppress

import pytest
import schemathesis
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis.errors import Unsatisfiable
from schemathesis import GenerationMode

from tests.support.server import environment, postgres_database, serving

pytestmark = pytest.mark.system
LONGER = int(os.environ.get("SCHEMATHESIS_EXAMPLES", "0"))


def try_out(operation, mode, ids, token, seen):
    @given(operation.as_strategy(generation_mode=mode))
    @settings(
        max_examples=LONGER or 3,
        derandomize=not LONGER,
        database=None,
        deadline=None,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
    def call(case):
        case.path_parameters = {name: ids[name] for name in re.findall(r"{(\w+)}", operation.path)}
        response = case.call(headers={"Authorization": f"Bearer {token}"}, timeout=120)
        assert response.status_code < 500, case.as_curl_command()
        seen.add(response.status_code)

    call()


def test_no_operation_gives_a_server_error(tmp_path):
    with postgres_database() if os.environ.get("TEST_DATABASE_URL") else nullcontext("") as database:
        env = environment(tmp_path, DATABASE_URL=database)
        if not LONGER:
            env["DJANGO_SETTINGS_MODULE"] = "tests.system.faults.unattended"
        with serving(env, "--no-demo") as server:
            token, ids = json.loads(server.django("from tests.system.real_ids import print_real_ids; print_real_ids()"))
            schema = schemathesis.openapi.from_url(f"{server.url}api/v1/schema/?format=json", timeout=120)
            schema.config.generation.update(with_security_parameters=False)
            statuses = defaultdict(set)
            operations = [result.ok() for result in schema.get_all_operations()]
            for operation in sorted(operations, key=lambda operation: operation.method.upper() == "DELETE"):
                seen = statuses[operation.path]
                try_out(operation, GenerationMode.POSITIVE, ids[operation.path], token, seen)
                if operation.body or operation.query:
                    with suppress(Unsatisfiable):  # nothing can be wrong with a query of free text
                        try_out(operation, GenerationMode.NEGATIVE, ids[operation.path], token, seen)

    assert len(operations) > 40
    assert [path for path, seen in statuses.items() if not seen - {401, 403, 404}] == []  # the ids were real
