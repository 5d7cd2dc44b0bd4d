"""Run on a server: the table of routes makes a real thing for every id in every path of the API."""

import copy
import json
import re

from django.test import override_settings
from django.urls import resolve, reverse

from apps.accounts.models import ApiToken
from apps.projects.services import create_project
from tests.support.office import ROLES, Office
from tests.support.routes import ROUTES, arguments_of


def print_real_ids():
    with override_settings(PASSWORD_HASHERS=["django.contrib.auth.hashers.MD5PasswordHasher"]):
        office, found = Office(), {}
    for route in {route.name: route for route in ROUTES[::-1] if route.name.startswith("api-")}.values():
        own = copy.copy(office)  # with a project of its own, which no other path can spoil
        own.project = create_project(office.people["owner"], name=route.name).project
        for role in ROLES[1:]:
            own.project.memberships.create(user=office.people[role], role=role)
        match = resolve(reverse(route.name, args=arguments_of(route, own)))
        found["/" + re.sub(r"<(?:\w+:)?(\w+)>", r"{\1}", match.route)] = match.kwargs
    ApiToken.objects.update(user=office.people["owner"])
    print(json.dumps([ApiToken.issue(office.people["owner"], "fuzz")[1], found]))
