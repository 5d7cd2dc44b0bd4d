"""Bending about both axes at failure."""

import math
from typing import NamedTuple

import numpy as np
import scipy  # which loads `optimize` on first use, and so spares most processes half a second

from frpcalc.formulas import Num
from frpcalc.section.laws import Materials
from frpcalc.section.model import Section
from frpcalc.section.ultimate import SHAPES, Failing, Ultimate, resistance

_ANGLES = 72
_FEW = 3


class Reach(NamedTuple):
    """The least and the greatest resultant moment that a section carries in one direction, with its axial force.

    The least is zero unless unsymmetrical bars need some moment. Both are zero if nothing is carried that way.
    """

    least: Num
    most: Num


def _angles(section: Section, count: int) -> Num:
    """Evenly spaced as if the section were square, so that a thin one is traced as well."""
    turn = np.linspace(0, 2 * np.pi, count, endpoint=False)
    return np.arctan2(np.sin(turn) / section.outline.b, np.cos(turn) / section.outline.h)


def contour(section: Section, materials: Materials, N: float, count: int = _ANGLES) -> Ultimate:
    """The M-M contour at one axial force, as `count` states."""
    return resistance(section, materials, N, _angles(section, count), tolerance=1e-6)


def resistance_towards(
    section: Section, materials: Materials, N: float, M: float, M_minor: float, tolerance: float = 1e-9
) -> Ultimate | None:
    """The state at failure whose moments are in the ratio of these. None if N cannot be carried with no moment."""
    aim, states = math.atan2(M_minor, M), dict[float, Ultimate]()

    def miss(angle: float) -> float:
        state = states[angle] = states.get(angle) or resistance(section, materials, N, angle, tolerance)
        return math.remainder(math.atan2(state.M_minor, state.M) - aim, math.tau) if state.found else 0.0

    # The neutral axis of an elastic section is a good start, and the true one is within a right angle of the aim.
    start = math.atan2(math.sin(aim) / section.outline.b**2, math.cos(aim) / section.outline.h**2)
    angle, missed = start, miss(start)
    if abs(missed) > tolerance:
        last = aim - math.copysign(math.pi / 2, missed)
        near = start - 1.5 * missed
        ends = [end for end in (near, last) if abs(end - start) <= abs(last - start)]
        end = next((end for end in ends if miss(end) * missed <= 0), None)
        if end is None:
            return None
        angle = scipy.optimize.brentq(miss, start, end, xtol=tolerance)
    return states[angle] if abs(miss(angle)) < 1e-2 and states[angle].found else None


def reach(section: Section, materials: Materials, N: Num, M: Num, M_minor: Num) -> Reach:
    """Along each combination's resultant moment. Many are read from one surface, up to 1% on the safe side."""
    N, M, M_minor = np.broadcast_arrays(*np.atleast_1d(N, M, M_minor))
    if N.size <= _FEW and section.is_symmetrical:
        loads = zip(N.tolist(), M.tolist(), M_minor.tolist(), strict=True)
        states = [resistance_towards(section, materials, *load, tolerance=1e-5) for load in loads]
        return Reach(0 * N, np.array([math.hypot(state.M, state.M_minor) if state else 0.0 for state in states]))
    failing = Failing(section, materials, _angles(section, _ANGLES)[:, None])
    surface = failing.resolved(*failing.at(SHAPES))
    carried = np.maximum.accumulate(surface.N, axis=1)
    order = np.argsort(N)  # interpolation is several times faster in order
    aim = np.arctan2(M_minor, M)[order]
    cosine, sine, forces = np.cos(aim), np.sin(aim), N[order]
    least, most = np.full(len(N), np.inf), np.full(len(N), -np.inf)
    last = None
    for i in range(-1, _ANGLES):
        major, minor = (np.interp(forces, carried[i], moment[i]) for moment in surface[1:])
        along, aside = major * cosine + minor * sine, minor * cosine - major * sine
        if last and len(cut := np.flatnonzero((aside > 0) != (last[1] > 0))):
            share = aside[cut] / (aside[cut] - last[1][cut])
            crossing = along[cut] + share * (last[0][cut] - along[cut])
            least[cut], most[cut] = np.minimum(least[cut], crossing), np.maximum(most[cut], crossing)
        last = along, aside
    holds = (carried[0, 0] <= forces) & (forces <= carried[0, -1]) & (most > 0)
    back = np.argsort(order)
    return Reach(np.where(holds, np.maximum(least, 0.0), 0.0)[back], np.where(holds, most, 0.0)[back])
