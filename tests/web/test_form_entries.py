"""The ways in which the member form saves typing: notation, pasting, the library and the project's defaults."""

import pytest
from django.template.loader import render_to_string

from apps.materials.models import Material
from apps.materials.services import create_material
from apps.members.defaults.services import suggestions_for
from apps.members.form.member import MemberForm, typed_from
from apps.members.models import Member
from apps.web.form import Form, flatten
from frpcalc import parse_case
from frpcalc.case.fields import Model, group, quantity, rows
from frpcalc.case.materials import BondedFrp
from frpcalc.case.members import KINDS
from frpcalc.case.reinforcement import BarLayer
from frpcalc.case.specs import specs_of
from frpcalc.codes import all_codes
from tests.properties.members import draw
from tests.support.cases import varied
from tests.support.forms import error_beside, form_values, page_of
from tests.support.office import GLASS_STRIP


class Editor:
    """The form of a new member, used as a browser would."""

    def __init__(self, office, **start):
        self.client, self.url = office.browser(), office.url("member-new")
        self.response = self.client.get(self.url, start)

    def __getitem__(self, name):
        return form_values(self.response)[f"member.{name}"]

    def send(self, entries=(), **asked):
        typed = {f"member.{name}": text for name, text in dict(entries).items()}
        self.response = self.client.post(self.url, form_values(self.response) | typed | asked)
        return self

    def pick(self, place, name):
        material = Material.objects.get(name=name)
        return self.send({f"{place}.library": material.pk}, changed=f"member.{place}.library")

    def saved(self, entries=()):
        assert self.send(entries, action="save").response.status_code == 302
        return Member.objects.get().case["member"]

    def refusal(self, entries, name):
        return error_beside(self.send(entries, action="save").response, f"member.{name}")

    def paste(self, cell, text, columns="name limit_state N M M_1 V"):
        return self.send(action=f"paste:member.loads.combinations.{cell}", pasted=text, pasted_columns=columns)


@pytest.mark.parametrize(("code", "kind"), [(c.id, kind) for c in all_codes().values() for kind in c.procedures])
def test_any_member_comes_through_the_form_unchanged(code, kind):
    for seed in range(8):
        case = draw(code, kind, seed)
        form = MemberForm(typed_from("M", case), (), case, is_as_stored=True)
        assert parse_case(form.case).member == parse_case(case).member


def test_bars_and_links_are_typed_as_on_the_drawing(office):
    editor = Editor(office, example="a2-beam-shear")
    assert (editor["bars.0.notation"], editor["links.notation"]) == ("3T40", "T12-400")
    assert "4T25" in editor.refusal({"bars.0.notation": "25"}, "bars.0.notation")
    assert "500 mm wide" in editor.refusal({"bars.0.notation": "30T25"}, "bars.0.notation")
    plain = {"bars.0.notation": "4t25", "links.notation": "R10-200 (4 legs)"}
    assert "mild steel" in editor.refusal(plain, "links.f_yk")
    member = editor.saved({"links.f_yk": "250"})
    assert member["bars"] == [{"depth": 693, "count": 4, "diameter": 25}]
    assert member["links"] == {"diameter": 10, "spacing": 200, "legs": 4, "ribbed": False, "f_yk": 250}


def test_a_circle_has_a_ring_and_must_be_said_to_sway_or_not(office):
    editor = Editor(office, example="a3-column-jacket").send({"section.shape": "circle"})
    labels = page_of(editor.response).xpath("//*[@role='group']/@aria-label")
    assert "Ring of bars" in labels and "Longitudinal bars" not in labels
    assert "M_minor" not in page_of(editor.response).text_content()
    ring = {"section.diameter": "600", "bar_ring.notation": "8T25", "bar_ring.radius": "225", "braced": ""}
    assert "Choose before saving" in editor.refusal(ring, "braced")
    member = editor.saved({"braced": "no"})
    assert (member["braced"], member["bar_ring"]["count"], "bars" in member) == (False, 8, False)


def test_a_stored_value_that_does_not_apply_is_never_dropped_unseen(office):
    client, member = office.browser(), office.add("S2", varied("a1-slab-flexure", {"loads.cases.0.psi_0": 0.6}))
    edit = office.url("member-edit", member.pk)
    again = client.post(edit, form_values(client.get(edit)) | {"member.loads.cases.1.type": "dead"})
    assert again.text.count("does not apply") == 1
    client.post(edit, form_values(again) | {"action": "save"})
    assert [case.get("psi_0") for case in Member.objects.get().case["member"]["loads"]["cases"]] == [0.6, None]


def test_a_table_is_pasted_by_position_or_by_its_headings(office):
    editor = Editor(office, example="b3-gfrp-column").paste("0.N", "400\t120\r\n250\t80\r\n")
    editor.paste("3.name", "V (kN)\tName\tM [kNm]\tLimit state\n30\tWave\t−75.5\tULS\n1,200\tBerth\t9\tSLS\n")
    assert "1,200" in editor.refusal({}, "loads.combinations.4.V")
    assert "SLS" in error_beside(editor.response, "member.loads.combinations.4.limit_state")
    given = editor.send(action="remove:member.loads.combinations.4").saved()["loads"]["combinations"]
    assert [(row.get("N"), row["M"]) for row in given] == [(400, 120), (250, 80), (200, 50), (None, -75.5)]
    assert given[3] == {"name": "Wave", "limit_state": "uls", "M": -75.5, "V": 30}


def test_a_pasted_load_of_another_type_does_not_keep_the_old_factors(office):
    asked = {"action": "paste:member.loads.cases.1.name", "pasted_columns": "name type udl point psi_0 psi_2"}
    editor = Editor(office, example="a1-slab-flexure").send(pasted="Crowd\tLive\t5", **asked)
    assert editor["loads.cases.1.psi_2"] == "0.5"
    assert editor.send(pasted="Gale\tWind\t5", **asked)["loads.cases.1.psi_2"] == ""


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("1\t2\t3\t4\t5\n", "room for 4"),
        ("M (Nmm)\tV\n1\t2\n", "must be in kN·m"),
        ("M\tP\n1\t2\n", "“P” is unknown"),
        ("1\t2\n" * 61, "holds 60"),
    ],
)
def test_a_table_that_does_not_fit_changes_nothing(office, text, words):
    editor = Editor(office, example="b3-gfrp-column").paste("0.N", text)
    assert words in editor.response.text
    assert (editor["loads.combinations"], editor["loads.combinations.0.N"]) == ("3", "435")


def test_an_edited_grade_loses_its_name(office):
    editor = Editor(office, example="a1-slab-flexure").pick("concrete", "C25/30").pick("steel", "Grade 500")
    member = editor.saved({"concrete.f_ck": "30"})
    assert (member["concrete"], member["steel"]) == ({"f_ck": 30}, {"f_yk": 500, "name": "Grade 500"})


def test_a_bar_product_fills_its_size_and_is_refused_on_another(office):
    editor = Editor(office, example="b2-gfrp-beam").pick("frp", "HK minimum GFRP bar, 16 mm")
    assert (editor["bars.0.notation"], editor["links.notation"]) == ("4T16-125", "T12-250")
    assert "is for 16 mm bars" in editor.refusal({"bars.0.notation": "4T25"}, "frp.library")
    member = editor.pick("frp", "HK minimum GFRP bar, 22 mm").saved()
    assert member["bars"] == [{"depth": 737.5, "count": 4, "diameter": 22, "bar_area": 387}]  # the guidelines' Table 6
    assert "bar_area" not in member["links"]


def test_a_strip_fills_its_width_and_loses_its_name_at_another(office):
    create_material(office.access(), "bonded_frp", "Strip 80", GLASS_STRIP, {"width": 80})
    editor = Editor(office, example="a1-slab-flexure").pick("flexure_frp.material", "Strip 80")
    assert (editor["flexure_frp.width"], editor["flexure_frp.material.name"]) == ("80", "Strip 80")
    assert editor.saved({"flexure_frp.width": "120"})["flexure_frp"]["material"] == GLASS_STRIP


def set_defaults_in_the_page(office, client, **more):
    url = office.url("member-defaults")
    typed = form_values(client.post(url, {"code": "fib14", "action": "add:load_types"}), "defaults-form") | {
        "exposure": "XS3", "cover": "60", "materials.flexure_frp": office.material.pk, "overrides.gamma_f": "1.6",
        "load_types.0.name": "Crowd", "load_types.0.type": "live", "load_types.0.psi_2": "0.3",
    }  # fmt: skip
    return client.post(url, typed | {"action": "save"} | more)


def test_a_blank_form_starts_from_the_defaults_and_a_stored_member_does_not(office):
    client = office.browser()
    assert set_defaults_in_the_page(office, client).status_code == 302
    editor = Editor(office, kind="strengthened_beam").send(action="show:member.loads.way=on_span")
    names = ("exposure", "bars.0.cover", "flexure_frp.material.E_f", "loads.cases.0.name", "loads.cases.0.psi_2")
    assert [editor[name] for name in names] == ["XS3", "60", "50000", "Crowd", "0.3"]
    assert {"code": "fib14", "overrides.gamma_f": "1.6"}.items() <= form_values(editor.response).items()
    assert form_values(Editor(office, kind="frp_beam").response)["code"] == "hk2025"

    edit = office.url("member-edit", office.member.pk)
    reshaped = client.post(edit, form_values(client.get(edit)) | {"changed": "member.element"})
    client.post(edit, form_values(reshaped) | {"action": "save"})
    assert office.member.revisions.count() == 1


def test_defaults_refuse_bad_and_stale_changes(office):
    client = office.browser()
    assert "from 0 to 1,000 mm" in error_beside(set_defaults_in_the_page(office, client, cover="-5"), "cover")
    seen = form_values(client.get(office.url("member-defaults")), "defaults-form")["based_on"]
    set_defaults_in_the_page(office, client)
    assert "Cover: 60 mm → 75 mm" in set_defaults_in_the_page(office, client, cover="75", based_on=seen).text
    assert suggestions_for(office.project).values["cover"] == 60


@pytest.mark.parametrize("has_defaults", [False, True])
def test_a_blank_beam_shows_at_most_20_fields(office, has_defaults):
    if has_defaults:
        set_defaults_in_the_page(office, office.browser(), **{"overrides.gamma_f": ""})
    shown = (
        "(//input[not(@type='hidden')] | //select)[not(ancestor::details[not(@open)] or ancestor::*[@class='folded'])]"
    )
    for kind in (kind for kind in KINDS if "beam" in kind):
        assert 10 < len(page_of(Editor(office, kind=kind).response).xpath(shown)) <= 20, kind


class Run(Model):
    start: float = quantity("Start", "x", "mm", 0, 1e5)
    material: BondedFrp = group("Product")
    bars: list[BarLayer] = rows("Bars", "layer", fewest=0, most=5)


class Pier(Model):
    spans: list[float] = rows("Spans", "span", most=5)
    runs: list[Run] = rows("Runs", "run", most=5)


def test_a_new_model_gets_its_grids_and_notation_unasked():
    bars = [{"cover": 50, "count": 4, "diameter": 25}]
    data = {"spans": [6000, 7000.5], "runs": [{"start": 300, "material": GLASS_STRIP, "bars": bars}]}
    shown, read = Form(flatten(data, "pier")).group("Pier", "pier", specs_of(Pier).values())
    html = render_to_string("form/group.html", {"group": shown})
    assert read == data
    assert html.count("<table") == 2 and all(f'value="{text}"' in html for text in ("6000 7000.5", "4T25", "50000"))
