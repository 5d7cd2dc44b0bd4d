"""A section as fibres, and a column as a row of sections. It shares nothing with the product's solver.

Units are N and mm, and compression is positive. z is measured from mid-depth towards the face that a positive M
compresses, and y towards the face that a positive M_minor compresses.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.linalg import block_diag
from scipy.spatial import ConvexHull


@dataclass
class Fibres:
    y: np.ndarray
    z: np.ndarray
    area: np.ndarray
    stress: Callable
    most_compression: float = np.inf
    most_tension: float = np.inf


def _edges(low, high, count):
    """Closer towards the faces, where a shallow compression zone lies."""
    return low + (high - low) * (1 - np.cos(np.linspace(0, np.pi, count + 1))) / 2


def rectangle(b, low, high, rows=30, columns=30):
    """The y, z and area of each fibre, between two heights."""
    ys, zs = _edges(-b / 2, b / 2, columns), _edges(low, high, rows)
    y, z = np.meshgrid((ys[1:] + ys[:-1]) / 2, (zs[1:] + zs[:-1]) / 2)
    return np.array([y.ravel(), z.ravel(), np.outer(np.diff(zs), np.diff(ys)).ravel()])


def ellipse(b, h, rings=14, sectors=64):
    edges = np.sin(np.linspace(0, np.pi / 2, rings + 1))
    radius, angle = np.meshgrid(2 / 3 * np.diff(edges**3) / np.diff(edges**2), np.arange(sectors) * 2 * np.pi / sectors)
    area = np.tile(np.diff(edges**2), sectors) * np.pi * b * h / 4 / sectors
    return np.array([(radius * np.sin(angle)).ravel() * b / 2, (radius * np.cos(angle)).ravel() * h / 2, area])


class Section:
    """`parts[0]` is the concrete. Its outline is `b` by `h`, and an ellipse if `is_round`."""

    def __init__(self, parts, b, h, is_round=False):
        self.parts, self.b, self.h, self.is_round = parts, b, h, is_round

    def forces(self, strain, slope_z, slope_y):
        """N, M and M_minor of each strain plane."""
        planes, total = np.stack(np.broadcast_arrays(strain, slope_z, slope_y), -1), 0
        for part in self.parts:
            arms = np.array([np.ones_like(part.z), part.z, part.y])
            total = total + part.stress(planes @ arms) @ (arms * part.area).T
        return total

    def limit_used(self, strain, slope_z, slope_y):
        """The greatest share of any fibre's limit of strain that each plane takes."""
        planes = np.stack(np.broadcast_arrays(strain, slope_z, slope_y), -1)
        sides = abs(planes[..., 1]) * self.h / 2, abs(planes[..., 2]) * self.b / 2
        used = (planes[..., 0] + (np.hypot(*sides) if self.is_round else sum(sides))) / self.parts[0].most_compression
        for part in self.parts[1:]:
            strains = planes @ np.array([np.ones_like(part.z), part.z, part.y])
            used = np.maximum(used, -strains.min(-1) / part.most_tension)
        return used

    def at_failure(self, strain, slope_z, slope_y):
        """The planes scaled up until a fibre reaches its limit, or to a strain of 20%."""
        scale = 1 / np.maximum(self.limit_used(strain, slope_z, slope_y), 5)
        return strain * scale, slope_z * scale, slope_y * scale

    def failure_in_bending(self, sign):
        """The plane at which it fails with no axial force."""
        low, high = -1.0, 1.0
        for _ in range(30):
            plane = self.at_failure(middle := (low + high) / 2, sign * 2 / self.h, 0.0)
            low, high = (low, middle) if self.forces(*plane)[0] > 0 else (middle, high)
        return plane

    @cached_property
    def _surface(self):
        turn, position = np.meshgrid(
            np.arange(32) * np.pi / 16, np.r_[-50, -3, np.linspace(-1.5, 1.5, 46), 2, 3, 6, 50]
        )
        planes = self.at_failure(position, 2 * np.cos(turn) / self.h, 2 * np.sin(turn) / self.b)
        points = self.forces(*planes).reshape(-1, 3)
        size = abs(points).max(0)
        facets = ConvexHull(points / size, qhull_options="QJ").equations
        return facets[:, :3] / size / -facets[:, 3:]

    def holds(self, N, M, M_minor):
        return (self._surface @ (N, M, M_minor)).max() <= 1


def _balanced(section, loads, offsets, planes):
    """Newton's method with slopes by differences, from the planes given. None if there is no stable balance."""
    count, size = loads.shape
    unit = np.array([1, 1 / section.h, 1 / section.b])[:size]

    def forces(planes):
        return section.forces(*np.moveaxis(planes, -1, 0), *[0.0] * (3 - size))[..., :size]

    levers = np.zeros((count, size, count, size))
    for axis, offset in enumerate(offsets, 1):
        levers[:, axis, :, axis] = loads[0, 0] * offset
    levers, nudges = levers.reshape(count * size, -1), 1e-8 * np.vstack([0 * unit, np.diag(unit)])
    scale = np.tile(unit, count)
    for _ in range(15):
        carried, *nudged = forces(planes + nudges[:, None])
        slopes = block_diag(*(np.array(nudged) - carried).transpose(1, 2, 0) / (1e-8 * unit)) - levers
        slopes = scale[:, None] * slopes * scale + np.eye(count * size)
        left = scale * ((loads - carried).ravel() + levers @ planes.ravel())
        if abs(left).max() <= 1e-5 * abs(loads * unit).max():
            return planes if np.linalg.eigvals(slopes).real.min() > 0 else None
        planes = planes + (scale * np.linalg.solve(slopes, left)).reshape(planes.shape)
        if abs(planes / unit).max() > 1:
            break
    return None


def with_second_order(section, N, first_order, lengths, is_cantilever):
    """The moments at equal steps along a column once it has deflected, or None if it buckles or a section gives way.

    `first_order` has a row for each direction in which it can bend, and `lengths` the length that bows in each. A
    cantilever is fixed at its first station. Any other column is pinned at both ends. The load rises in steps.
    """
    x = np.linspace(0, 1, len(first_order[0]))
    weights = np.gradient(x) * np.r_[0.5, np.ones(len(x) - 2), 0.5]
    near, far = np.minimum.outer(x, x), np.maximum.outer(x, x)
    # By virtual work: how far each station lies from the line of thrust, for a unit curvature at each other.
    offsets = [length**2 * (1 - far if is_cantilever else near * (1 - far)) * weights for length in lengths]
    loads = np.array([N + 0 * x, *first_order]).T
    planes, reached, step = np.zeros(loads.shape) + 1e-6 * np.eye(loads.shape[1])[0], 0.0, 1.0
    while reached < 1:
        if (found := _balanced(section, min(reached + step, 1) * loads, offsets, planes)) is not None:
            planes, reached = found, reached + step
        elif (step := step / 2) < 0.2:
            return None
    return np.array([row + N * offset @ k for row, offset, k in zip(first_order, offsets, planes.T[1:], strict=True)])
