"""The working that is written out for a failure must add up to what the solver found."""

import numpy as np
import pytest
from pytest import approx

from frpcalc.case.reinforcement import BarRing
from frpcalc.checking.calculation import Calculation
from frpcalc.section import laws
from frpcalc.section.model import Bar, Section
from frpcalc.section.outlines import Flanged
from frpcalc.section.placing import ring_section
from frpcalc.section.ultimate import resistance
from frpcalc.working.ultimate import at_failure
from tests.support.cases import run

BARS = Bar(0, -250, 1500), Bar(0, 240, 600, layer=1)
TEE = Section(Flanged(300, 600, 900, 80), BARS)
SECTIONS = {
    "rectangle": Section(Flanged(300, 600), BARS),
    "tee": TEE,
    "tee upside down": TEE.flipped(),
    "bonded": TEE.bonded(240, 0.001),
    "circle": ring_section(BarRing(count=8, diameter=25, radius=240), 600),
}
CONCRETES = laws.Block(20, 0.8, 0.0035), laws.parabola_rectangle(20, eps_uniform=0.002)


@pytest.mark.parametrize("name", SECTIONS)
@pytest.mark.parametrize("concrete", CONCRETES)
@pytest.mark.parametrize("bars", [laws.steel(200_000, 435), laws.frp(50_000, 0.012)])
@pytest.mark.parametrize("N", [0.0, 1e6, 1e8, np.array([-3e5, 0, 5e5, 2e6, 3.3e6, 3.5e6, 1e8])])
def test_the_written_forces_carry_the_axial_force_and_give_the_moment(name, concrete, bars, N):
    section, materials = SECTIONS[name], laws.Materials(concrete, bars, laws.frp(165_000, 0.005))
    with np.errstate(all="ignore"):
        found = resistance(section, materials, N)
        written = at_failure(part := Calculation().part("Test"), section, materials, N)
        M_Rd = written.about_middle(part, "M_Rd", "Resistance")
    assert np.asarray(M_Rd) == approx(found.M, rel=1e-5, abs=1e3)
    assert np.asarray(written.N_R) == approx(np.where(found.found, N, 0.0), rel=1e-5, abs=10)


def test_one_yielding_layer_under_a_rectangular_block():
    section = Section(Flanged(300, 600), BARS[:1])
    written = at_failure(Calculation().part("Test"), section, laws.Materials(CONCRETES[0], laws.steel(200_000, 435)))
    force = 1500 * 435
    assert written.x == approx(force / (20 * 300 * 0.8))
    assert written.moments()[0] == approx(force * (550 - force / (2 * 20 * 300)))


def test_a_bonded_section_in_service_carries_its_moment_and_no_axial_force():
    """Annex A's slab, with the stresses that the sheet gives summed here."""
    v = run("a1-slab-flexure", sheet=False)
    concrete, steel, frp = v["sigma_c"] * 1000 * v["x_s"] / 2, v["sigma_s"] * v["A_st"], v["sigma_f"] * v["A_f"]
    assert concrete == approx(steel + frp)
    assert steel * (172 - v["x_s"] / 3) + frp * (250 - v["x_s"] / 3) == approx(27.5e6)
    assert v["N_x"] == approx(v["N_i"]) and v["N_i"] < 0
