"""The forces that a plane of strain gives in a section."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from frpcalc.formulas import Num, cos, sin
from frpcalc.section.laws import Linear, Materials, Piece
from frpcalc.section.model import Section
from frpcalc.section.numeric import clip, greater
from frpcalc.section.outlines import Slice


class Plane(NamedTuple):
    """The strain at the origin, and its slopes along z and y. Compression is positive."""

    eps_0: Num
    kappa: Num
    kappa_minor: Num

    def strain(self, z: Num, y: Num = 0.0) -> Num:
        return self.eps_0 + self.kappa * z + self.kappa_minor * y


class Forces(NamedTuple):
    """About the origin, in N and mm."""

    N: Num
    M: Num
    M_minor: Num


class Bent:
    """A section bent so that its strain rises along `angle`, from z towards y. None keeps the neutral axis level.

    Its methods take the strain at the origin and the curvature `k` in that direction.
    """

    def __init__(self, section: Section, materials: Materials, angle: Num = None) -> None:
        self.is_level = angle is None
        c_y, c_z = self.direction = (0.0, 1.0) if angle is None else (sin(angle), cos(angle))
        self.bands, self.low, self.high = section.outline.upright if angle is None else section.outline.across(c_y, c_z)
        self.concrete, laws = materials.concrete, (materials.bars, *materials.other_bars)
        # `t, s, area, law, eps_i`
        self.points: list[tuple[Num, Num, Num, Linear, Num]] = [
            (bar.y * c_y + bar.z * c_z, bar.y * c_z - bar.z * c_y, bar.area, laws[bar.material], 0.0)
            for bar in (section.levels if angle is None else section.bars)
        ]
        for z, area, eps_i, y in section.plies:
            assert materials.plies is not None
            self.points.append((y * c_y + z * c_z, y * c_z - z * c_y, area, materials.plies, eps_i))

    def plane(self, eps_0: Num, k: Num) -> Plane:
        return Plane(eps_0, k * self.direction[1], k * self.direction[0])

    def _zones(self, eps_0: Num, k: Num) -> Iterator[tuple[Piece, Iterator[Slice]]]:
        """The slices that lie on each piece of the concrete's law."""
        is_array = type(k) is np.ndarray
        k = np.where(k == 0, 1e-30, k) if is_array else k or 1e-30
        for piece in self.concrete.pieces(eps_0 + greater(k * self.high, k * self.low)):
            start, end = (piece[0] - eps_0) / k, (piece[1] - eps_0) / k
            if is_array or k < 0:
                start, end = -greater(-start, -end), greater(start, end)
            for band in self.bands:
                low, high = band.low, band.high
                if type(start) is np.ndarray or type(end) is np.ndarray or type(high) is np.ndarray:
                    yield piece, band.slices(clip(start, low, high), clip(end, low, high))
                elif (first := low if start < low else start) < (last := high if end > high else end):
                    yield piece, band.slices(first, last)

    def in_concrete(self, eps_0: Num, k: Num) -> tuple[Num, Num, Num]:
        """The force, and its moments in `t` and `s`."""
        N = M_t = M_s = 0.0
        for (_, _, c_0, c_1, c_2), slices in self._zones(eps_0, k):
            for t, dA, dS, _ in slices:
                eps = eps_0 + k * t
                stress = c_0 + eps * (c_1 + eps * c_2)
                force = stress * dA
                N, M_t, M_s = N + force, M_t + force * t, M_s + stress * dS
        return N, M_t, M_s

    def resolved(self, N: Num, M_t: Num, M_s: Num) -> Forces:
        if self.is_level:
            return Forces(N, M_t, M_s)
        c_y, c_z = self.direction
        return Forces(N, M_t * c_z - M_s * c_y, M_t * c_y + M_s * c_z)

    def total(self, eps_0: Num, k: Num) -> tuple[Num, Num, Num]:
        N, M_t, M_s = self.in_concrete(eps_0, k)
        for t, s, area, law, eps_i in self.points:
            force = law.stress(eps_0 + eps_i + k * t) * area
            N, M_t, M_s = N + force, M_t + force * t, M_s + force * s
        return N, M_t, M_s

    def stiffness(self, eps_0: Num, k: Num) -> list[Num]:
        """The tangent modulus summed with 1, t, s, t², t·s and s²."""
        terms = [
            ((c_1 + 2 * c_2 * (eps_0 + k * t)), t, dA, dS, dI)
            for (_, _, _, c_1, c_2), slices in self._zones(eps_0, k)
            for t, dA, dS, dI in slices
        ]
        terms += [(law.tangent(eps_0 + e + k * t), t, A, A * s, A * s * s) for t, s, A, law, e in self.points]
        a = b = c = d = e = f = 0.0
        for E, t, dA, dS, dI in terms:
            EA, ES = E * dA, E * dS
            a, b, c, d, e, f = a + EA, b + EA * t, c + ES, d + EA * t * t, e + ES * t, f + E * dI
        return [a, b, c, d, e, f]


def bent_by(section: Section, materials: Materials, plane: Plane, is_level: bool) -> tuple[Bent, Num]:
    """The section across this plane's own direction, and the curvature in it."""
    _, kappa, kappa_minor = plane
    if is_level:
        return Bent(section, materials), kappa
    numbers = np if np.ndarray in (type(kappa), type(kappa_minor)) else math
    return Bent(section, materials, numbers.atan2(kappa_minor, kappa)), numbers.hypot(kappa, kappa_minor)


def forces(section: Section, materials: Materials, plane: Plane, concrete_only: bool = False) -> Forces:
    bent, k = bent_by(section, materials, plane, is_level=not np.any(plane.kappa_minor))
    return bent.resolved(*(bent.in_concrete if concrete_only else bent.total)(plane.eps_0, k))
