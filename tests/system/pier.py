"""What the browser tests start from. It runs inside their server's environment."""

from functools import cache
from unittest.mock import patch

from django.contrib.auth.hashers import make_password
from django.test import Client

from apps.accounts.models import ApiToken, User
from apps.materials.models import Material
from apps.members.defaults.services import set_defaults
from tests.sizing.members import strict
from tests.support.cases import varied
from tests.support.office import Office

MATERIALS = {
    "concrete": "C35/45", "steel": "Grade 460", "flexure_frp": "SikaWrap 230C", "shear_frp": "SikaWrap 230C",
    "jacket": "SikaWrap 230C", "frp": "HK minimum GFRP bar, 25 mm", "links": "HK minimum GFRP bar, 13 mm",
}  # fmt: skip
LOAD_TYPES = [{"name": "Dead", "type": "dead"}, {"name": "Live", "type": "live", "psi_0": 0.7, "psi_2": 0.3}]


def session_of(user):
    client = Client()
    client.force_login(user)
    return client.session.session_key


def set_up():
    """A project with defaults and two members; a session for each user; and a token of the first login."""
    with patch("django.contrib.auth.models.make_password", cache(make_password)):  # they all have one password
        first, office = User.objects.get(), Office()
    values = {"code": "hk2025", "exposure": "XS3", "cover": 50, "load_types": LOAD_TYPES}
    materials = {place: Material.objects.get(name=name) for place, name in MATERIALS.items()}
    set_defaults(office.access(), values, materials)
    forces = [
        {"name": state, "limit_state": state, "M": M, "V": M} for state, M in (("uls", 40), ("characteristic", 25))
    ]
    office.calculated(office.add("U-wrap", strict("a2-beam-shear")))
    office.calculated(office.add("Forces", varied("a1-slab-flexure", {"loads": {"combinations": forces}})))
    return {
        "project": office.project.get_absolute_url(),
        "members": {member.mark: member.get_absolute_url() for member in office.project.members.all()},
        "sessions": {
            user.username: session_of(user) for user in (first, office.people["designer"], office.people["owner"])
        },
        "token": ApiToken.issue(first, "test")[1],
    }
