"""Upgrade the database that the environment names, and print as JSON what it gives its owner.

It uses only addresses, so the release and today's code both run it. Standard input has the addresses to ask.
"""

import hashlib
import json
import os
import sys
from unittest.mock import patch

import django
from django.conf import settings
from django.core.management import call_command
from django.test import Client

PASSWORD = "a long test password"
TOKEN = "frp_a-token-for-the-frozen-database"


def start():
    os.environ["DJANGO_SETTINGS_MODULE"] = "config.settings"
    django.setup()
    settings.JOB_DISPATCH = "inline"
    call_command("migrate", verbosity=0)


def api():
    return Client(headers={"Authorization": f"Bearer {TOKEN}", "Host": "localhost"})


def answers(addresses):
    """JSON as it is, a PDF as its SHA-256, and a page as its status."""
    browser, found = Client(headers={"Host": "localhost"}), {}
    browser.post("/login/", {"username": "owner", "password": PASSWORD})
    for address in addresses:
        response = (api() if address.startswith("/api/") else browser).get(address)
        if response.status_code == 200 and response["Content-Type"] == "application/json":
            found[address] = response.json()
        elif response.status_code == 200 and "/submissions/" in address and address.endswith("/pdf/"):
            found[address] = hashlib.sha256(response.getvalue()).hexdigest()
        else:
            found[address] = response.status_code
    return found


def _carry_on(given):
    """New rows beside the old ones, and the issued PDF recognised."""
    members = "/api/v1/projects/1/members/"
    added = api().post(members, {"mark": "New", "case": given["case"]}, content_type="application/json")
    with open(given["pdf"], "rb") as file:  # noqa: PTH123
        verified = api().post("/api/v1/verify/", {"file": file})
    return {"added": added.status_code, "verified": verified.json(), "export": api().get(given["export"]).status_code}


if __name__ == "__main__":
    given = json.load(sys.stdin)
    start()
    if blank := given.get("in_place_of_rendering"):  # opening a run's page queues its PDF, which nothing here reads
        patch("frpcalc.sheet.pdf._first_within", return_value=bytes.fromhex(blank)).start()
    json.dump({"answers": answers(given["addresses"]), **_carry_on(given)}, sys.stdout)
