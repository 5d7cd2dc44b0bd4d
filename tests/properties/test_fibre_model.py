"""The fibre model against figures that owe nothing to it or to the product."""

import numpy as np
import pytest
from pytest import approx

from tests.properties.fibres import Fibres, Section, rectangle, with_second_order
from tests.properties.overload import utilisation
from tests.released.record import read


@pytest.mark.parametrize(
    ("member", "expected"),
    [
        ("pl2009/strengthened_beam/example-polish-beam", 116 / 120),  # it needs 116 mm² of FRP and has 120
        ("aci440-2r-02/strengthened_beam/example-tenthill-aci", 5320 / 5392),
        ("hk2025/wrapped_column/example-a3-column-jacket", 538.5 / 554.6),  # 480 kN·m, and 2,925 kN at 20 mm
        ("hk2025/wrapped_column/fault-sway-pile", 459 / 383),
        ("hk2025/wrapped_column/fault-ring-of-six-bars", 0.992 * 210 / 182),  # structuralcodes gives 182 kN·m
    ],
)
def test_worked_members(member, expected):
    assert utilisation(read("cases")[member]) == approx(expected, rel=0.03)


@pytest.mark.parametrize("is_cantilever", [False, True])
def test_an_elastic_column_follows_the_secant_formula(is_cantilever):
    E, side, l_0, M = 30_000, 300, 9000, 2e7
    section = Section([Fibres(*rectangle(side, -side / 2, side / 2), lambda strain: E * strain, 0.01)], side, side)
    euler = np.pi**2 * E * side**4 / 12 / l_0**2

    def moments(N):
        return with_second_order(section, N, [np.full(13, M)], [l_0 / 2 if is_cantilever else l_0], is_cantilever)

    assert moments(euler / 2).max() == approx(M / np.cos(np.pi / 2 * 0.5**0.5), rel=0.015)
    assert moments(1.02 * euler) is None
