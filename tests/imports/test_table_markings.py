"""What stands in and around a table of forces or a schedule, beside its figures."""

import io

import openpyxl
import pytest
import xlwt

from frpcalc.errors import InputError
from frpcalc.imports.changes import Held
from frpcalc.imports.forces.contradictions import Contradicted
from frpcalc.imports.schedule import plan_schedule
from frpcalc.tables import Ambiguous, read_grids
from tests.imports.tables import FAULTS, combinations, etabs, imported, line, read
from tests.imports.test_misread_forces import member, two_sides
from tests.imports.test_short_schedule import short

OWN = "Member,Combination,V (kN),M (kNm)"
ROBOT = "Bar/Node/Case;FX (kN);FZ (kN);MY (kNm)\n"
BEAM = etabs(line(M3=-40), line(M3=35, at=3))


def moments(source, **answers):
    return [row.forces["M"] for row in read(source, **answers).rows]


def caveats(source, **choices):
    return imported(source, **choices).case["member"]["loads"].get("caveats", "")


@pytest.mark.parametrize(
    "source",
    [
        BEAM + "Total,,,,,,3,0,0,0,0,0,-5\n",
        BEAM + ",B1 Total,,,,,,0,0,0,0,0,-5\n,,,,,,Max,0,0,0,0,0,35\n",
        etabs(line(M3="(40.0)", P=-1), line(M3=35, at=3)),
        f"{OWN}\n(1),(2),(3),(4)\nB1,U1,5,-40\nB1,U2,5,35\n",
        ROBOT + " 1/ 1/ 5 (C);0,0;45,2>>;-40,0<<\n 1/ 2/ 6 (K);0,0;-45,2 <<;35,0>>\n",
        "Beam\tLoad Case/Combo\tStation\nm\tV2\nkN\tM3\nkN-m\nB1\tU\t0\t0\t-40\nB1\tU\t3\t0\t35\n",
    ],
    ids=range(6),
)
def test_totals_marks_and_brackets_leave_the_forces_as_they_are(source):
    assert moments(source) == [-40, 35]


def test_a_loading_named_total_is_kept():
    assert moments(etabs(line(combination="Total", M3=9))) == [9]


def test_brackets_beside_minus_signs_are_asked_about():
    source = f"{OWN}\nB1,U1,5,-40\nB1,U2,5,(420)\n"
    with pytest.raises(Ambiguous, match="brackets"):
        read(source)
    assert moments(source, brackets="negative") == [-40, -420]


def struck_xlsx(rows):
    book, out = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.active["D2"].font = openpyxl.styles.Font(strike=True)
    book.save(out)
    return out.getvalue()


def struck_xls(rows):
    book, out = xlwt.Workbook(), io.BytesIO()
    sheet = book.add_sheet("Forces")
    for r, row in enumerate(rows):
        for c, value in enumerate(row):
            sheet.write(r, c, value, xlwt.easyxf("font: struck_out on" if (r, c) == (1, 3) else ""))
    book.save(out)
    return out.getvalue()


@pytest.mark.parametrize("write", [struck_xlsx, struck_xls])
def test_a_cell_that_is_struck_through_is_asked_about(write):
    source = write([OWN.split(","), ["B1", "U1", 5, 40], ["B1", "U2", 5, 35]])
    with pytest.raises(Ambiguous, match=r"row 2\. Delete"):
        read(source)
    assert moments(source, struck="read") == [40, 35]


@pytest.mark.parametrize(
    "states",
    [
        {"ULS": "uls"},
        {"Max ULS": "uls", "Min ULS": "uls"},
        {"Max ULS": "uls", "Min ULS": "none"},
        {"M*": "uls", "*": "none"},
    ],
    ids=range(4),
)
def test_an_envelope_is_named_by_its_own_name_or_by_its_sides(states):
    change = imported(two_sides("Load", "Max ULS", "Min ULS"), member("column"), states=states)
    found = {(row["N"], row["M"], row["limit_state"]) for row in combinations(change)}
    assert found >= {(N, M, "uls") for N in (300, 2000) for M in (20, -290)}


def test_the_sides_of_an_envelope_cannot_have_two_uses():
    with pytest.raises(InputError, match="sides of one envelope"):
        imported(two_sides("Load", "Max ULS", "Min ULS"), states={"Max ULS": "uls", "Min ULS": "characteristic"})


@pytest.mark.parametrize(
    ("source", "key"),
    [
        *((f"{OWN}\nB1,{name},5,40\n", "limit_states") for name in ("ELS:CAR", "QP", "SERV1", "标准组合", "Modal 1")),
        (f"{OWN}\nB1,HA(MV:max),5,40\nB1,HA(MV:min),5,4\n", "limit_states"),
        (f"{OWN},Case Type\nB1,PT,5,40,Hyperstatic\n", "limit_states"),
        (f"Forces at SLS\n{OWN}\nB1,C1,5,40\n", "limit_states"),
        (f"{OWN}\nB1,C1,5,40\n# All forces are unfactored\n", "limit_states"),
        (f"{OWN}\nB1,C1,5,40\n# Hogging positive\n", "moment"),
        (f"{OWN},Tension face\nB1,C1,5,40,Top\n", "moment"),
        (f"Positive moment: tension on top\n{OWN}\nB1,C1,5,40\n", "moment"),
        (f"{OWN},Sense\nB1,C1,5,40,H\n", "moment"),
        (f"All forces x 1000\n{OWN}\nB1,C1,5,40\n", "units"),
        (f"End forces (Global)\n{OWN}\nB1,C1,5,40\n", "axial"),
    ],
    ids=range(15),
)
def test_words_that_contradict_the_reading_refuse_it(source, key):
    with pytest.raises(Contradicted) as error:
        imported(source)
    assert [each.key for each in error.value.contradictions] == [key]


@pytest.mark.parametrize(("title", "keys"), [("Units: kip, ft", {"units"}), ("Forces in kN and kNm", set())])
def test_a_unit_that_is_answered_is_held_against_the_title(title, keys):
    forces = read(f"{title}\nMember,Combination,V,M\nB1,U,5,40\n", **{"unit.force": "kN", "unit.moment": "kN·m"})
    assert {each.key for each in forces.contradictions} == keys


@pytest.mark.parametrize(
    ("source", "words"),
    [
        *((f"{OWN}\nB1,{name},5,40\n", "no load factors") for name in ("EQ+X", "G+0.3Q", "1.0(D+L)", "1 LOAD CASE 1")),
        (f"{OWN}\nB1,ENVELOPE Max,5,40\n", "one side of an envelope"),
        ("Member,Combination,V (kN),|M| (kNm)\nB1,U,5,40\n", "magnitudes"),
        (ROBOT + " 1/ 1/ 5 (C);0,0;45,2>>;-40,0<<\n", "Another row may govern"),
    ],
    ids=range(7),
)
def test_a_doubt_qualifies_the_pass(source, words):
    assert words in caveats(source)


@pytest.mark.parametrize("name", ["1.5(DL+LL)", "0.9D+1.0E", "E1", "Crane in-service", "Max tide", "DCon2"])
def test_a_factored_combination_raises_no_doubt(name):
    assert not caveats(f"Service building, beam 500 x 1000\n{OWN}\nB1,{name},5,40\n")


def test_load_cases_that_are_mistyped_or_left_out_qualify_the_pass():
    source = f"{OWN}\nB1,Dead,5,40\nB1,SDL,5,4\nB1,Live,5,30\n"
    found = caveats(source, states={"SDL": "none", "*": "dead"})
    assert "taken as dead: Live." in found
    assert "not used: SDL." in found


def test_printed_tables_may_be_spaced_with_no_break_spaces():
    assert moments((FAULTS / "sap2000-printed.txt").read_text().replace(" ", "\xa0")) == [-40, 35]


def test_joined_exports_in_different_units_are_refused():
    part = 'TABLE:  "PROGRAM CONTROL"\n   CurrUnits="{}, m, C"\n\n'
    with pytest.raises(InputError, match="different units"):
        read(part.format("KN") + part.format("Tonf"))


@pytest.mark.parametrize("cells", [{"Legs": 1}, {"Type": "Cantilever"}, {"B2": "2T20"}, {"fcu (MPa)": 30}])
def test_a_schedules_unread_detail_is_asked_about(cells):
    with pytest.raises(Ambiguous, match="could change the members"):
        short("frp_beam")(cells)
    assert short("frp_beam", unread_details="leave")(cells).case == short("frp_beam")().case


@pytest.mark.parametrize("cells", [{"Links": "G10@20"}, {"Dead load with self-weight (kN/m)": "(5)"}])
def test_a_schedules_doubtful_figure_is_refused(cells):
    with pytest.raises(InputError, match=r"too close|brackets"):
        short("frp_beam")(cells)


def test_a_steel_grade_may_be_written_with_a_point():
    assert short("strengthened_beam")({"Steel": "460.0"}).case["member"]["steel"]["f_yk"] == 460


def test_a_schedules_total_is_no_member():
    plan = plan_schedule(read_grids("Mark,Kind\nTotal,3\nB1,frp_beam\n"), {"B1": Held(member("beam"))})
    assert [change.mark for change in plan.changes] == ["B1"]
