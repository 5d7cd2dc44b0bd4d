import io
import json
import re
from html import unescape

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from openpyxl import load_workbook

from apps.materials.services import create_material
from apps.members import services
from apps.members.models import Member, Revision
from frpcalc.examples import example, example_names
from frpcalc.imports.forecast import Forecast
from tests.imports.tables import MAPPED, MAPPING, etabs, line
from tests.support.office import GLASS_STRIP

LAYERS = "Mark,FRP for flexure: Layers\nS1,2\n"
FORCES = etabs(line("S1", P=2, V2=70, M3=-35), line("S1", "Dead", M3=-20))
CHOICES = {"moment": "sagging", "limit_states": {"ULS": "uls", "*": "none"}, "members": {"S1": {"elements": ["S1"]}}}


def hidden(page):
    """What a page's last form carries, with the token if it has one."""
    form = page.content.decode().rpartition("<form")[2]
    pairs = re.findall(r'<(?:input type="hidden"|button(?=\s+name="token"))\s+name="([^"]+)"\s+value="([^"]*)"', form)
    return {unescape(name): unescape(value) for name, value in pairs}


def post(office, name, **data):
    return office.api().post(office.url(name), data, format="json")


def retitle(office, member):
    case = Member.objects.get(pk=member.pk).case | {"title": "By someone else"}
    services.update_member(office.access("owner"), member, member.mark, case, based_on=None)


def test_the_projects_own_export_imports_as_no_change(office):
    for name in example_names():
        office.add(name, name)
    book = SimpleUploadedFile("all.xlsx", office.browser("viewer").get(office.url("schedule", "xlsx")).content)
    answer = office.api().post(office.url("api-import-schedule"), {"file": book}, format="multipart").json()
    assert answer["summary"] == f"0 new, 0 changed, {len(example_names())} with no change"
    assert not Revision.objects.filter(number=2).exists()


def test_a_schedule_is_previewed_and_a_change_made_meanwhile_is_shown_first(office):
    member, browser, url = office.member, office.browser(), office.url("import-schedule")
    preview = browser.post(url, {"text": LAYERS})
    assert "FRP for flexure: Layers" in preview.text
    assert Revision.objects.count() == 1
    retitle(office, member)
    again = browser.post(url, hidden(preview))
    assert "changed since the preview" in again.text
    assert Revision.objects.count() == 2
    assert browser.post(url, hidden(again)).status_code == 302
    latest = member.revisions.first()
    assert (latest.case["title"], latest.case["member"]["flexure_frp"]["layers"]) == ("By someone else", 2)
    assert latest.reason == "Schedule from pasted text"


@pytest.mark.parametrize(("name", "data"), [("schedule", {"text": LAYERS}), ("forces", {"text": FORCES, **CHOICES})])
def test_the_api_refuses_a_stale_token(office, name, data):
    member = office.member
    token = post(office, f"api-import-{name}-preview", **data).json()["token"]
    retitle(office, member)
    assert post(office, f"api-import-{name}", **data, token=token).status_code == 412
    assert (Revision.objects.count(), office.project.force_mappings.count()) == (2, 0)
    token = post(office, f"api-import-{name}-preview", **data).json()["token"]
    assert post(office, f"api-import-{name}", **data, token=token).json()["members"][0]["action"] == "change"


def test_a_change_while_storing_undoes_the_whole_import(office, monkeypatch):
    _, second, update = office.member, office.add("S2"), services.update_member

    def overtaken(access, member, *arguments, **named):
        if member.mark == "S2":
            update(access, second, "S2", second.case | {"title": "By someone else"}, based_on=None)
        return update(access, member, *arguments, **named)

    monkeypatch.setattr(services, "update_member", overtaken)
    assert post(office, "api-import-schedule", text=LAYERS + "S2,2\n").status_code == 412
    assert set(Member.objects.values_list("revision", flat=True)) == {1}


def test_one_bad_row_stores_nothing(office):
    office.add("S1"), office.add("S2")
    page = office.browser().post(office.url("import-schedule"), {"text": LAYERS + "S2,-1\n", "token": "any"})
    assert "Row 3, column B" in page.text
    assert Revision.objects.count() == 2


def test_an_update_still_follows_its_material(office):
    material = create_material(office.access(), "bonded_frp", "Strip", GLASS_STRIP)
    case, path = example("a1-slab-flexure"), "member.flexure_frp.material"
    case["member"]["flexure_frp"]["material"] = material.for_case()
    member = services.create_member(office.access(), "S1", case, {path: material})
    assert post(office, "api-import-schedule", text=LAYERS).status_code == 200
    assert member.links == {path: material.pk}


def test_forces_through_the_pages_record_what_was_left_out(office):
    member, browser, url = office.member, office.browser(), office.url("import-forces")
    form = browser.post(url, {"file": SimpleUploadedFile("model.csv", FORCES.encode())})
    assert 'name="elements.S1" value="S1"' in form.text
    chosen = hidden(form) | {"state.ULS": "uls", "elements.S1": "Deck/S1", "leave_out": "N"}
    assert "Confirm which moment" in browser.post(url, chosen).text
    chosen |= {"answer.moment": "sagging"}
    assert "not used, for: Dead" in browser.post(url, chosen).text
    preview = browser.post(url, chosen | {"state.*": "none"})
    assert "Left out, as you stated: N up to 2 kN" in preview.text
    assert 'value="Deck/S1"' in browser.post(url, hidden(preview) | {"back": "yes"}).text
    assert Revision.objects.count() == 1
    assert browser.post(url, hidden(preview)).status_code == 302
    member.refresh_from_db()
    assert member.revisions.first().reason == "Forces from model.csv; left out: N up to 2 kN; M reversed"
    assert "ULS: Deck/S1 at 0 m (row 4), without N" in office.calculated(member).sheet


def test_a_mapping_is_remembered_for_its_project_and_headings_only(office):
    office.add("S1", "b2-gfrp-beam")
    assert "column.member" in [
        q["key"] for q in post(office, "api-import-forces-read", text=MAPPED).json()["questions"]
    ]
    assert "holds &quot;Moment&quot;" in office.browser().post(office.url("import-forces"), {"text": MAPPED}).text
    data = CHOICES | {"members": {"S1": {"elements": ["B1"]}}, "answers": MAPPING | {"axial": "tension"}}
    form = {key: json.dumps(value) if isinstance(value, dict) else value for key, value in data.items()}
    for _ in range(2):
        file = SimpleUploadedFile("f.csv", MAPPED.encode())
        assert (
            office.api().post(office.url("api-import-forces"), form | {"file": file}, format="multipart").status_code
            == 200
        )
    assert office.project.force_mappings.count() == 1

    reordered = "Bend (kN.m),Ref,Loading,Push (kN),Cut (kN)\n7,B1,ULS,-8,9\n"
    answer = post(office, "api-import-forces-read", text=reordered).json()
    assert [answer["rows"][0][key] for key in "NVM"] == [8, 9, 7]
    assert answer["suggested"]["limit_states"] == {"ULS": "uls"}
    assert answer["suggested"]["members"]["S1"]["elements"] == ["B1"]
    assert "Map the columns again" in office.browser().post(office.url("import-forces"), {"text": reordered}).text
    assert "questions" in post(office, "api-import-forces-read", text=reordered, afresh=True).json()
    elsewhere = f"/api/v1/projects/{office.elsewhere.project.pk}/imports/forces/read/"
    assert "questions" in office.api("outsider").post(elsewhere, {"text": MAPPED}, format="json").json()


def test_a_damaged_mapping_is_set_aside(office):
    office.project.force_mappings.create(
        headings=MAPPED.split("\n")[0].split(","), answers=[1], limit_states=0, members={}
    )
    assert "questions" in post(office, "api-import-forces-read", text=MAPPED).json()


def test_results_hold_every_check_and_no_figure_that_is_out_of_date(office):
    run, old = office.run, office.add("=S2")
    office.calculated(old)
    retitle(office, old)
    book = load_workbook(io.BytesIO(office.api("viewer").get(office.url("api-results")).content))
    summary = {row[0]: row[5:7] for row in book["Summary"].values}
    assert summary["S1"] == (run.status, pytest.approx(run.utilisation))
    assert summary["=S2"] == ("out of date", None)
    assert book["Summary"]["A2"].data_type == "s"
    assert [(row[0], row[3]) for row in book["Checks"].values][1:] == [("S1", c["id"]) for c in run.result["checks"]]


def test_only_real_kinds_and_formats_can_be_downloaded(office):
    browser = office.browser()
    assert "Bottom cover (mm)" in browser.get(office.url("schedule-template", "deck_slab", "csv")).text
    for url in (
        office.url("schedule", "csv"),
        office.url("schedule-template", "arch", "csv"),
        office.url("schedule", "pdf"),
    ):
        assert browser.get(url).status_code == 404


def test_a_preview_shows_a_qualified_pass_with_the_badge_of_other_pages(office, monkeypatch):
    qualified = Forecast("pass", "QUALIFIED PASS", "Bending, 0.50", ["Left out: T."])
    mark = office.member.mark
    monkeypatch.setattr("apps.members.imports.pages.forecasts", lambda _: {mark: qualified})
    page = office.browser().post(office.url("import-schedule"), {"text": LAYERS})
    assert '<span class="badge qualified_pass">qualified pass</span>' in page.text
