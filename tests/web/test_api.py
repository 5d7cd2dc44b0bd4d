import json
import re

import pytest
from django.core.management import call_command
from django.urls import reverse

from apps.members.models import Member
from frpcalc.case import case_hash
from frpcalc.examples import example
from tests.support.bad_input import BAD_INPUT, UNKNOWN_KEY
from tests.support.cases import EXPECTED, REMOVE, assert_as_expected, varied
from tests.support.office import GLASS_STRIP
from tests.support.pdfs import pages_of

A1 = "a1-slab-flexure"
PRODUCT = "member.flexure_frp.material"


@pytest.fixture
def api(office):
    return office.api()


@pytest.mark.parametrize("name", sorted(path.name.split(".")[0] for path in EXPECTED.glob("*.json")))
def test_calculate_gives_the_expected_file_and_stores_nothing(api, name):
    assert_as_expected(name, api.post("/api/v1/calculate/", example(name)).json())
    assert not Member.objects.exists()


@pytest.mark.parametrize(("change", "field", "words"), [*BAD_INPUT.values(), UNKNOWN_KEY])
def test_bad_input_is_400_and_names_the_field(office, api, change, field, words):
    case = varied(A1, change)
    for url, body in (("/api/v1/calculate/", case), (office.url("api-members"), {"mark": "S1", "case": case})):
        response = api.post(url, json.dumps(body), content_type="application/json")
        [error] = response.json()["errors"]
        assert (response.status_code, error["field"]) == (400, field) and words in error["message"]


def test_a_mistyped_key_of_the_api_itself_is_refused(api):
    [error] = api.post("/api/v1/projects/", {"name": "P", "job_numbr": "1"}).json()["errors"]
    assert error["field"] == "job_numbr" and "job_number" in error["message"]


def test_from_a_new_project_to_its_pdf(api, working, short_pdfs):
    project = (
        f"/api/v1/projects/{api.post('/api/v1/projects/', {'name': '中環碼頭', 'job_number': 'J-9'}).json()['id']}"
    )
    material = api.post(
        f"{project}/materials/", {"kind": "bonded_frp", "name": "G50", "properties": GLASS_STRIP}
    ).json()
    body = {"mark": "S1", "case": varied(A1, {"flexure_frp.material": REMOVE}), "materials": {PRODUCT: material["id"]}}
    member = api.post(f"{project}/members/", body).json()
    assert (member["status"], member["materials"]) == ("not_run", body["materials"])

    started = api.post(f"{project}/members/{member['id']}/runs/")
    run = api.get(f"{project}/runs/{started.json()['id']}/").json()
    assert (started.status_code, run["state"], run["case_hash"]) == (202, "done", case_hash(run["case"]))
    assert_as_expected(A1, run["result"])
    pdf = api.get(f"{project}/runs/{run['id']}/pdf/", headers={"Accept": "application/pdf"})
    assert pdf["Content-Disposition"] == 'attachment; filename="S1-rev1-draft.pdf"'
    assert all("中環碼頭" in page and "J-9" in page and "DRAFT" in page for page in pages_of(pdf.content))


def test_a_pdf_that_is_not_ready_is_202(office, api):
    response = api.get(office.url("api-run-pdf", office.run.pk))
    assert (response.status_code, response.json()["state"], response["Retry-After"]) == (202, "queued", "1")


def test_a_stale_change_is_412_by_etag_or_by_revision(office, api):
    url = office.url("api-member", office.member.pk)
    read = api.get(url)
    mine = read.json() | {"case": varied(A1, {"section.h": 300})}
    assert api.put(url, mine).json()["revision"] == 2
    assert api.put(url, mine | {"mark": "Late"}).status_code == 412
    assert api.patch(url, {"mark": "Late"}, headers={"If-Match": read["ETag"]}).status_code == 412
    assert api.delete(url, headers={"If-Match": read["ETag"]}).status_code == 412
    assert api.patch(url, {"mark": "S9"}, headers={"If-Match": api.get(url)["ETag"]}).json()["revision"] == 3
    changes = api.get(office.url("api-changes", office.member.pk, 1, 3)).json()
    assert [(item["what"], item["after"]) for item in changes["inputs"]] == [
        ("Mark", "S9"),
        ("Section: Depth", "300 mm"),
    ]


def test_a_material_of_another_project_cannot_be_linked(office):
    body = {"mark": "S1", "case": example(A1), "materials": {PRODUCT: office.material.pk}}
    response = office.api("outsider").post(reverse("api-members", args=[office.elsewhere.project.pk]), body)
    assert response.json()["errors"][0]["field"] == f"materials.{PRODUCT}"


def test_the_list_of_projects_holds_only_ones_own(office):
    assert [item["name"] for item in office.api("outsider").get("/api/v1/projects/").json()["results"]] == [
        "Another pier"
    ]


def test_the_schema_is_valid_and_describes_the_case(client, tmp_path, db):
    call_command("spectacular", "--validate", "--fail-on-warn", "--file", tmp_path / "schema.yml")
    schemas = client.get("/api/v1/schema/", {"format": "json"}).json()["components"]["schemas"]
    assert (
        schemas["Concrete"]["properties"]["f_ck"] | {"maximum": 150, "x-unit": "MPa"}
        == schemas["Concrete"]["properties"]["f_ck"]
    )


def test_the_docs_page_loads_nothing_from_another_host(client, db):
    addresses = re.findall(r'<(?!a )\w+ [^>]*?(?:src|href)="([^"]+)"', client.get("/api/v1/docs/").text)
    assert len(addresses) >= 3
    assert all(address.startswith("/") and client.get(address).status_code == 200 for address in addresses)


def test_codes_are_compared_in_the_page_the_api_and_a_pdf(office, working, api):
    member = office.add("H1", "tenthill-aci")
    compared = api.get(office.url("api-member-compare", member.pk)).json()
    assert compared == api.post("/api/v1/compare/", example("tenthill-aci")).json()
    page = office.browser("viewer").get(office.url("member-compare", member.pk)).text
    first = pages_of(api.get(office.url("api-compare-pdf", member.pk)).content)[0]
    for item in compared["codes"]:
        assert all(
            item["name"] in text and (item["failure_mode"] or "").split(" ")[0] in text for text in (page, first)
        )
