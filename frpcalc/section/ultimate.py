"""The section at failure: the plane of strain that carries N with the first material at its limit."""

import math
from typing import NamedTuple

import numpy as np
import scipy  # which loads `optimize` on first use, and so spares most processes half a second

from frpcalc.formulas import Mask, Num, where
from frpcalc.formulas.roots import roots_between
from frpcalc.section.forces import Bent, Plane
from frpcalc.section.laws import Materials
from frpcalc.section.model import Section
from frpcalc.section.numeric import greater

# One number u runs through every shape of plane: from uniform tension at −1, through a neutral axis at the top at 0,
# at mid-depth at 1 and at the bottom at 2, to uniform compression at 3. These are closest where beams lie.
SHAPES = np.concatenate(
    [np.linspace(-1, 0, 8, endpoint=False), np.linspace(0, 1, 40, endpoint=False) ** 1.5, np.linspace(1, 3, 49)]
)
# Between these, a straight line is within a hundred thousandth.
_FINE_SHAPES = np.interp(np.linspace(0, 96, 96 * 24 + 1), np.arange(97), SHAPES)
_MANY = 500
# Steel has no limit of strain, so with no concrete compressed the strain stops at a figure that nothing reaches.
_LEAST_SHARE = 1e-3
_FEW = 12  # this many forces go faster one by one, as floats
_MOST_PLANES = 5000  # in the first, coarse pass


class Ultimate(NamedTuple):
    """Where N alone is too much, `found` is false and the moments are zero."""

    M: Num
    M_minor: Num
    x: Num  # the depth of the neutral axis, square to it, from the most compressed fibre
    eps_c: Num  # the strain in that fibre
    crushes: Mask  # the concrete is at its limit, and not a bar or a ply
    plane: Plane
    found: Mask


class Failing(Bent):
    """The planes at which a bent section fails, by their shape `u`."""

    def shares(self, u: Num) -> tuple[Num, Num, Num, Num]:
        """The shape's `eps_0` and `k`, and the shares of their limits that it gives the concrete and the rest."""
        top, bottom = -greater(-u, -1.0), greater(u - 2, -1.0)
        k = (top - bottom) / (self.high - self.low)
        eps_0, law = top - k * self.high, self.concrete
        of_concrete, of_others = top / law.eps_cu, _LEAST_SHARE
        if law.eps_uniform is not None:
            at_pivot = bottom + (top - bottom) * law.eps_uniform / law.eps_cu
            of_concrete = greater(of_concrete, at_pivot / law.eps_uniform)
        for t, _, _, bar, eps_i in self.points:
            if bar.eps_u is not math.inf:
                of_others = greater(of_others, -(eps_0 + k * t) / (bar.eps_u + eps_i))
        return eps_0, k, of_concrete, of_others

    def at(self, u: Num) -> tuple[Num, Num, Num]:
        eps_0, k, of_concrete, of_others = self.shares(u)
        share = greater(of_concrete, of_others)
        return self.total(eps_0 / share, k / share)

    def state(self, u: Num, found: Mask) -> Ultimate:
        eps_0, k, of_concrete, of_others = self.shares(u)
        share = greater(of_concrete, of_others)
        eps_0, k = eps_0 / share, k / share
        _, M, M_minor = self.resolved(*self.total(eps_0, k))
        eps_c = eps_0 + k * self.high
        moments = where(found, M, 0.0), where(found, M_minor, 0.0)
        x = eps_c / greater(k, 1e-30)
        return Ultimate(*moments, x, eps_c, of_concrete >= of_others, self.plane(eps_0, k), found)

    def carrying(self, N: Num, tolerance: float) -> Ultimate:
        middle = self.at(1.0)[0]
        if type(middle) is not np.ndarray:
            if type(N) is not np.ndarray:
                return self.state(*self._one_shape(N, middle, tolerance))
            if N.size <= _FEW or N.min() == N.max():
                forces = N.ravel().tolist()
                states = {n: self.state(*self._one_shape(n, middle, tolerance)) for n in set(forces)}
                return _stacked([states[n] for n in forces[:_FEW]], N.shape)
        with np.errstate(all="ignore"):
            return self.state(*self._shapes(N, middle, tolerance))

    def _one_shape(self, N: float, middle: float, tolerance: float) -> tuple[float, bool]:
        known, start = {1.0: middle - N}, 1.0

        def residual(u: float) -> float:
            return known[u] if u in known else self.at(u)[0] - N

        for end in (0.25, 0.0, -1.0) if middle > N else (2.0, 3.0):
            known[end] = residual(end)
            if known[end] * known[start] <= 0:
                found = scipy.optimize.brentq(residual, start, end, xtol=tolerance / 100, rtol=max(tolerance, 1e-15))
                return found, True
            start = end
        return start, False

    def _shapes(self, N: Num, middle: Num, tolerance: float) -> tuple[Num, Mask]:
        shape = np.broadcast_shapes(np.shape(N), np.shape(middle))
        if np.ndim(middle) == 0 and N.size > _MANY:
            grid = _FINE_SHAPES
        else:
            grid = SHAPES[:: next((step for step in (1, 2, 4, 8) if np.size(middle) * 97 <= step * _MOST_PLANES), 24)]
        carried = self.at(grid.reshape(-1, *(1,) * len(shape)))[0]
        found = (carried[0] <= N) & (carried[-1] >= N)
        N = np.where(found, N, carried[0])
        if np.ndim(middle) == 0:
            upper: Num = np.searchsorted(np.maximum.accumulate(carried.ravel()), N)
        else:
            upper = (carried >= N).argmax(axis=0)
        lower = np.maximum(upper - 1, 0)
        table = np.broadcast_to(carried, (len(grid), *shape))
        below, above = (np.take_along_axis(table, index[None], 0)[0] - N for index in (lower, upper))
        share = np.nan_to_num(below / (below - above)).clip(0, 1)
        if grid is _FINE_SHAPES and tolerance >= 1e-6:
            return grid[lower] + share * (grid[upper] - grid[lower]), found
        small = tolerance * (np.abs(N) + 0.01 * (carried[-1] - carried[0]))
        return roots_between(lambda u: self.at(u)[0] - N, grid[lower], grid[upper], below, above, small, share), found


def _stacked(states: list[Ultimate], shape: tuple[int, ...]) -> Ultimate:
    """States of floats as one of arrays. If there are too few, they are all the same."""
    table = np.array([(*state[:5], *state.plane, state.found) for state in states]).T
    if len(states) < (size := math.prod(shape)):
        table = table[:, :1].repeat(size, axis=1)
    M, M_minor, x, eps_c, crushes, *plane, found = table.reshape(-1, *shape)
    return Ultimate(M, M_minor, x, eps_c, crushes > 0, Plane(*plane), found > 0)


def resistance(
    section: Section, materials: Materials, N: Num = 0.0, angle: Num = None, tolerance: float = 1e-12
) -> Ultimate:
    """With the top compressed and the neutral axis level, or with the strain rising along `angle`, from z towards y.

    N, the angle and the numbers of the plies and the laws may be arrays, which broadcast together.
    """
    return Failing(section, materials, angle).carrying(N, tolerance)


def axial_limits(section: Section, materials: Materials) -> tuple[Num, Num]:
    """The forces under uniform tension, which is negative, and under uniform compression."""
    failing = Failing(section, materials)
    return failing.at(-1.0)[0], failing.at(3.0)[0]
