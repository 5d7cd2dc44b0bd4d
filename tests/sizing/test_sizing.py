import json
import math

import pytest

import frpcalc
from frpcalc.cli import main
from frpcalc.cli.size import summary
from frpcalc.examples import example
from frpcalc.materials.products import Product
from frpcalc.sizing import size
from frpcalc.sizing.outcome import space_of
from frpcalc.sizing.space import as_data, case_with
from frpcalc.sizing.trials import Bench, OneByOne
from tests.sizing.members import BOTH, SHEET, STRIP, forces, strict
from tests.support.cases import REMOVE, varied
from tests.support.sweeps import sweep

BAR = {"form": "bar", "fibre": "glass", "f_fuk": 900, "E_f": 60000}


def members_offered(case, products=()):
    """Those that the input model takes."""
    for option in space_of(Bench(frpcalc.parse_case(case)), products).groups[0].options:
        try:
            yield frpcalc.parse_case(case_with(case, as_data(option.changes))).member
        except frpcalc.InputError:
            continue


@pytest.mark.parametrize(
    "name", ["a1-slab-flexure", "a3-column-jacket", "b1-gfrp-slab", "b2-gfrp-beam", *sweep([], ["b3-gfrp-column"])]
)
def test_each_worked_example_gets_layouts_that_pass_the_strict_readings(name):
    found = size(strict(name), few=2, seconds=600)
    first, second = found.candidates
    assert found.is_exhaustive
    assert [frpcalc.check(each.result.case.to_dict()).status for each in (first, second)] == ["pass", "pass"]
    assert first.quantity <= second.quantity


def best_of(found):
    """Unlike `to_dict`, this does not search the other schemes and readings too."""
    return found.candidates[0].result.case.to_dict()


def test_no_u_wrap_is_enough_for_the_shear_example_and_a_closed_wrap_is():
    found = size(strict("a2-beam-shear"), seconds=600).to_dict()
    assert (found["best"], found["exhaustive"]) == (None, True)
    assert [(item["id"], item["in_every_layout"]) for item in found["blockers"]] == [("shear", True)]
    assert "Shear resistance" in found["reason"]
    assert "45°" in found["reason"]
    reading, closed, sides = found["alternatives"]
    assert [each["verdict"] for each in found["alternatives"]] == ["Qualified pass", "Pass", "Fail"]
    assert reading["case"]["options"] == {"annex_readings": ["strut_angle"]} and "strut" in reading["qualifications"][0]
    assert [each["case"]["member"]["shear_frp"]["scheme"] for each in (closed, sides)] == ["closed", "side"]
    assert frpcalc.check(closed["case"]).status == "pass"
    assert all(words in summary(found) for words in ("Qualified pass", "relies on", "Closed wrap"))


def test_a_strip_that_is_made_in_one_width_is_tried_in_no_other():
    strip = Product(name="S90", form="strip", fibre="glass", f_fuk=1000, E_f=50_000, thickness=0.5, width=90)
    assert {
        each.result.case.member.flexure_frp.width for each in size(strict("a1-slab-flexure"), [strip]).candidates
    } == {90}


def test_the_slab_gets_the_least_length_of_the_clause():
    # 1.11.1(3): a quarter of the 1000 mm span, and 200 mm more.
    found = size(strict("a1-slab-flexure")).to_dict()
    assert found["best"] == found["candidates"][0]["case"]
    assert found["best"]["member"]["flexure_frp"]["bond_length"] == 450


def test_flexure_and_shear_are_sized_together():
    case = varied(BOTH, {"links": REMOVE})
    found = size(case, seconds=600)
    assert (frpcalc.check(case).status, found.is_exhaustive, found.notes) == ("fail", True, [])
    assert frpcalc.check(best_of(found)).status == "pass"
    assert set(found.candidates[0].changes) == {"flexure_frp", "shear_frp"}


def test_the_strengthening_limit_is_named_when_it_stands_in_the_way():
    found = size(strict("a1-slab-flexure", {"loads.cases.0.udl": 60})).to_dict()
    assert found["best"] is None
    assert "Strengthening limit" in found["reason"]
    assert found["blockers"][0]["in_every_layout"]


def test_a_check_that_cannot_be_made_stands_in_the_way():
    case = strict("a1-slab-flexure", {"bars": [{"depth": 172, "area": 452}], "flexure_frp.width": 250})
    case["member"]["loads"] = {"combinations": forces({"M": 38, "V": 60, "N": 50})}
    found = size(case).to_dict()
    assert found["best"] is None
    assert {item["status"] for item in found["blockers"] if item["in_every_layout"]} == {"not_checked"}
    assert "cannot be checked with any of them" in found["reason"]


def test_a_member_that_needs_no_frp_is_told_so():
    assert "no FRP at all" in size(strict("a1-slab-flexure", {"loads.cases.0.udl": 25})).notes[0]


def test_a_part_that_is_not_needed_is_named():
    assert size(BOTH, few=1, seconds=600).notes == ["The lightest layout also passes without its FRP for shear."]


def test_frp_is_not_cut_short_where_the_code_has_no_check_of_its_length():
    assert {member.jacket.length for member in members_offered(example("seismic-column"))} == {None}


def test_a_search_that_is_cut_short_says_so(monkeypatch):
    assert not size(strict("a1-slab-flexure"), seconds=0).is_exhaustive
    monkeypatch.setattr(OneByOne, "most", 5)
    found = size(strict("b1-gfrp-slab"))
    assert found.candidates and not found.is_exhaustive


def test_bars_keep_their_cover():
    for member in members_offered(strict("b2-gfrp-beam")):
        (row,) = member.bars
        assert 800 - row.depth - row.diameter / 2 == 50
        assert (500 - (row.count - 1) * row.spacing - row.diameter) / 2 == pytest.approx(50.5, abs=0.5)
    ring = {"section": {"shape": "circle", "diameter": 600}, "bar_ring": {"count": 8, "diameter": 25, "radius": 230}}
    piles = members_offered(strict("b3-gfrp-column", {"bars": REMOVE, **ring}))
    assert {pile.bar_ring.radius + pile.bar_ring.diameter / 2 for pile in piles} == {242.5}


def test_a_columns_bars_are_the_same_in_both_directions():
    case = strict("b3-gfrp-column")
    case["member"]["bars_minor"] = case["member"]["bars"]
    for member in members_offered(case):
        assert len(member.bars_minor) == member.bars[0].count
        assert sum(layer.area for layer in member.minor_layers) == pytest.approx(member.bar_area)


def test_bars_that_no_load_stretches_are_never_made_lighter():
    bars = [{"cover": 30, "face": "compression", "diameter": 16, "spacing": 100}, {"depth": 83, "area": 800}]
    areas = [member.layers[0].area for member in members_offered(strict("b1-gfrp-slab", {"bars": bars}))]
    assert min(areas) == pytest.approx(10 * math.pi * 64)


def test_links_change_where_they_stand_in_the_way(monkeypatch):
    monkeypatch.setattr(OneByOne, "most", 20)  # the descent finds a pass, and the scan would only seek a lighter one
    best = best_of(size(strict("b2-gfrp-beam", {"links.spacing": 600}), few=1, seconds=600))
    assert best["member"]["links"]["spacing"] < 600


def test_library_products_take_the_place_of_the_members_own():
    products = [Product(name="Sheet", **SHEET), Product(name="Strip", **STRIP)]
    found = size(strict("a1-slab-flexure"), products).to_dict({"Sheet, 0.167 mm": 200.0})
    frp = found["best"]["member"]["flexure_frp"]
    area = frp["layers"] * frp["count"] * frp["width"] * frp["bond_length"] / 1e6
    assert (frp["material"]["name"], found["candidates"][0]["cost"]) == ("Sheet", pytest.approx(200 * area))


def test_a_bar_product_is_used_in_its_own_size_and_the_links_keep_theirs():
    product = Product(name="Bar", diameter=19, bar_area=284, **BAR)
    member = best_of(size(strict("b2-gfrp-beam"), [product], few=1))["member"]
    assert (member["frp"]["name"], member["bars"][0]["diameter"], member["bars"][0]["bar_area"]) == ("Bar", 19, 284)
    assert member["links"]["material"]["E_f"] == 50000


@pytest.mark.parametrize(
    ("changes", "products", "words"),
    [
        ({"flexure_frp": REMOVE}, [], "no FRP to size"),
        ({}, [Product(name="Rod", **BAR)], "takes strips or sheets"),
        ({}, [Product(name="Cloth", **SHEET | {"thickness": None})], "no thickness"),
        ({}, [Product(name="Sheet", **SHEET)] * 9, "at most 8"),
    ],
)
def test_what_cannot_be_sized_is_refused(changes, products, words):
    with pytest.raises(frpcalc.InputError, match=words):
        size(varied("a1-slab-flexure", changes), products)


@pytest.mark.parametrize(("name", "status", "words"), [("a1-slab-flexure", 0, "1 layer"), ("a2-beam-shear", 1, "None")])
def test_the_command(tmp_path, capsys, name, status, words):
    (path := tmp_path / "case.json").write_text(json.dumps(strict(name)))
    assert main(["size", str(path), "--json"]) == status
    found = json.loads(capsys.readouterr().out)
    assert (found["best"] is None, found["candidates"] == [], bool(found["reason"])) == (bool(status),) * 3
    assert main(["size", str(path)]) == status
    assert words in capsys.readouterr().out
