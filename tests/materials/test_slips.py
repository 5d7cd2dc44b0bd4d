"""Figures and words which show that a laboratory's table, or a table of products, is not as it seems."""

import pytest

from frpcalc.errors import InputError
from frpcalc.materials.acceptance import judge, read_results
from frpcalc.materials.product_table import read_products
from frpcalc.tables import Ambiguous
from tests.materials.results import BAR_BATCH, passing, table
from tests.materials.test_misread_results import asked, judged, with_column

SOUND = "".join(BAR_BATCH.read_text(encoding="utf-8").splitlines(keepends=True)[:6])
LAYUP = table("layup_purchaser", passing("layup_purchaser")).decode("utf-8-sig")


@pytest.mark.parametrize(
    ("text", "query"),
    [
        (SOUND.replace(",1034,", ",1491,"), "row4.strength"),
        (SOUND.replace(",1034,", ",655,"), "row4.strength"),
        (SOUND.replace(",50.4,", ",64.5,"), "row3.modulus"),
        (SOUND + "Note: specimen 6 is excluded\n", "row2.note"),
        ("Number of specimens: 6\n" + SOUND, "row3.count"),
        ("Tests of 10 mm GFRP bars\n" + SOUND, "row3.size"),
        ("Resin: unsaturated polyester\n" + SOUND, "row3.resin"),
        ("GFRP stirrups\n" + SOUND, "row3.shape"),
        ("Stresses are based on the core diameter\n" + SOUND, "row3.basis"),
        (SOUND.replace("G16-041", "BFRP-16"), "row2.fibre"),
        ("Laminate of 2 x 300 g/m2\n" + LAYUP, "row3.plies"),
        ("E-glass fabric\n" + LAYUP, "row3.fibre"),
        ("Fabric of 600 g/m2\n" + LAYUP, "row3.weight"),
    ],
    ids=lambda each: each if len(each) < 20 else "",
)
def test_a_query_holds_the_batch_until_it_is_confirmed(text, query):
    assert [each.id for each in read_results(text).queries] == [query]
    assert judged(text).status == "incomplete"
    assert judge(read_results(text, {f"confirm.{query}": "yes"}).batches[0]).status == "pass"


@pytest.mark.parametrize(
    "text",
    [
        SOUND.replace(",1034,", ",1105,").replace(",987,", ",912,"),
        "16 mm GFRP bars; glass transition by DSC\n" + SOUND + "No slippage was seen in the grips\n",
        with_column(SOUND, "Test temperature (°C)", 23),
        with_column(SOUND, "Result", "Pass"),
    ],
    ids=range(4),
)
def test_a_sound_batch_passes(text):
    assert judged(text).status == "pass"


@pytest.mark.parametrize(
    ("heading", "cell"),
    [("Complies", "No"), ("Mode", "Anchor pull-out"), ("Tensile strength 2 (MPa)", 610), ("Temperature (°C)", -40)],
)
def test_a_column_that_casts_doubt_is_asked_about(heading, cell):
    assert asked(with_column(SOUND, heading, cell)) == ["meaning.L"]


def test_declared_values_above_the_specimens_are_no_specimen():
    declared = "G16-041,Declared,16,75,100,95,199,900,46,1.7,0.2\nG16-041,1,"
    assert asked(SOUND.replace("G16-041,1,", declared)) == ["row.2"]


def test_a_skipped_number_and_a_strength_beyond_the_elastic_one_are_printed():
    text = SOUND.replace("041,5,", "041,6,").replace(",1.9", ",1.3")
    remarks = " ".join(read_results(text).batches[0].remarks)
    assert "numbers skip 5." in remarks
    assert "1.4 times the modulus times the strain" in remarks  # 1012 / (51,200 × 0.0138)


def test_a_total_is_no_product():
    assert [each.name for each in read_products(products() + "Total,,,1000,50\n")[0]] == ["G16"]


def products(more="", values="", row="G16,bar,glass,1000,50", title=""):
    return f"{title}Product,Form,Fibre,Tensile strength (MPa),Modulus (GPa){more}\n{row}{values}\n"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (products(",Diameter (mm),Area (mm2)", ",16,2010"), "about 201 mm², not 2010"),
        (products(title="Typical test values\n"), "mean strengths"),
        (products(",Guaranteed strength (MPa)", ",850"), "strength for design"),
    ],
    ids=range(3),
)
def test_a_product_that_cannot_be_right_is_refused(text, words):
    with pytest.raises(InputError, match=words):
        read_products(text)


@pytest.mark.parametrize(
    ("text", "key"),
    [
        (products(",Diameter (mm),Area (mm2)", ",16,2.01"), "bar_area"),
        (products(",Diameter (mm),Ultimate load (kN)", ",16,130"), "f_fuk"),
        (products(",Elongation at break (%)", ",0.2"), "eps_fuk"),
        (products(row="G16,bar,glass,1000,500"), "E_f"),
        (products(row="Basalt 16,bar,glass,1000,50"), "fibre"),
        (products(",Diameter (mm)", ",25", "Bar 16 mm,bar,glass,1000,50"), "diameter"),
        (products(",Thickness (mm)", ",1.0", "W,sheet,carbon,4900,230"), "thickness"),
        (products(",Thickness (mm),Areal weight (g/m2)", ",0.67,300", "W,sheet,carbon,3500,230"), "thickness"),
    ],
    ids=range(8),
)
def test_an_unlikely_product_is_asked_about(text, key):
    with pytest.raises(Ambiguous) as error:
        read_products(text)
    assert [question.key for question in error.value.questions] == [f"confirm.row2.{key}"]
    assert "as you stated" in read_products(text, {f"confirm.row2.{key}": "yes"})[1].notes[-1]
