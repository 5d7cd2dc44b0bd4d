"""A row of sections in balance with the moments that their own curvatures add, in one direction or in both."""

from typing import NamedTuple

import numpy as np

from frpcalc.formulas import Num
from frpcalc.section.forces import Bent
from frpcalc.section.laws import Materials
from frpcalc.section.model import Section

STATIONS = np.linspace(0, 1, 13)
_WEIGHTS = np.r_[0.5, np.ones(len(STATIONS) - 2), 0.5] * STATIONS[1]
_MOST_ROUNDS, _TOLERANCE = 30, 1e-4
_HOPELESS = 3.0  # times the strain at failure
_TRACE = 1e-9  # of the stiffness, which a section that has cracked or yielded right through keeps


class Bowed(NamedTuple):
    used: Num  # at each station, the share of the strain at failure. It is infinite where the member buckles
    planes: Num  # at each station, the strain at the origin and then the curvature in each direction


def offsets(l_0: float, sways: bool) -> Num:
    """Each station's distance from the line of thrust, for a unit curvature round each other station.

    A braced member is pinned at the ends of `l_0`. One that sways is a cantilever of half that, fixed at its start.
    """
    near, far = np.minimum.outer(STATIONS, STATIONS), np.maximum.outer(STATIONS, STATIONS)
    return l_0**2 * (1 - far) * (0.25 if sways else near) * _WEIGHTS


def bowed(section: Section, materials: Materials, forces: Num, thrust: Num, bows: Num) -> Bowed:
    """Newton's method from the straight member. With one direction, the neutral axis is held level.

    `forces` are N and the first-order moments, by loading and station. `bows` are the `offsets`, by loading and
    direction, on which each loading's `thrust` acts.
    """
    count, n, size = forces.shape
    arms, each = np.array([1.0, section.outline.h, section.outline.b])[:size], np.arange(n)
    # Weighted by length, the stiffness of the whole member is symmetrical.
    weights, softening = _WEIGHTS[:, None] / arms, np.zeros((count, n, size, n, size))
    for i in range(1, size):
        softening[:, :, i, :, i] = thrust[:, None, None] * bows[:, i - 1] * _WEIGHTS[:, None] / arms[i] ** 2
    small = _TOLERANCE * np.abs(forces * weights).max(axis=(1, 2))
    planes, used, live = np.zeros(forces.shape), np.full((count, n), np.inf), np.arange(count)
    planes[..., 0], trace = 1e-12, 0.0
    for round_ in range(_MOST_ROUNDS):
        # Every section starts alike, so one will do.
        carried, tangent, strain = _response(section, materials, planes[live] if round_ else planes[0, 0])
        trace = trace or _TRACE * tangent[0, 0]
        whole, unknown = -softening[live], (planes[live] * arms).reshape(len(live), -1, 1)
        flat = whole.reshape(len(live), n * size, n * size)
        left = ((forces[live] - carried) * weights).reshape(unknown.shape) - flat @ unknown
        blocks = (tangent / arms + trace * np.diag(arms)) * weights[:, :, None]
        whole[:, each, :, each] += blocks.swapaxes(0, 1) if round_ else blocks[:, None]
        is_found = np.abs(left).max(axis=(1, 2)) <= small[live]
        if is_found.any():
            is_stable = np.linalg.eigvalsh(flat[is_found])[:, :1] > 0
            used[live[is_found]] = np.where(is_stable, strain[is_found], np.inf)
        goes_on = ~is_found & (strain.max(axis=-1) < _HOPELESS if round_ else True)
        step = np.linalg.solve(flat[goes_on], left[goes_on])
        planes[live[goes_on]] += step.reshape(-1, n, size) / arms
        # The rounds approach from the stiff side, so a step against the forces left over is past buckling.
        if not (live := live[goes_on][(step * left[goes_on]).sum(axis=(1, 2)) > 0]).size:
            break
    return Bowed(used, planes)


def _response(section: Section, materials: Materials, planes: Num) -> tuple[Num, Num, Num]:
    """Of each plane: its forces, their slopes, and its share of the strain at failure."""
    eps_0, k, *minor = planes.tolist() if planes.ndim == 1 else np.moveaxis(planes, -1, 0)
    bent = Bent(section, materials, np.arctan2(minor[0], k) if minor else None)
    k, size, (c_y, c_z) = np.hypot(k, minor[0]) if minor else k, planes.shape[-1], bent.direction
    A, S_t, S_s, I_t, I_ts, I_s = bent.stiffness(eps_0, k)
    _, S_z, S_y = bent.resolved(A, S_t, S_s)
    I_z = I_t * c_z**2 - 2 * I_ts * c_y * c_z + I_s * c_y**2
    I_zy = (I_t - I_s) * c_y * c_z + I_ts * (c_z**2 - c_y**2)
    terms = *bent.resolved(*bent.total(eps_0, k)), A, S_z, S_y, S_z, I_z, I_zy, S_y, I_zy, I_t + I_s - I_z
    table = np.stack(np.broadcast_arrays(*terms), -1).reshape(*planes.shape[:-1], 4, 3)[..., :size]
    top, bottom = eps_0 + abs(k) * bent.high, eps_0 + abs(k) * bent.low
    share = top / materials.concrete.eps_cu
    if (eps_uniform := materials.concrete.eps_uniform) is not None:
        share = np.maximum(share, bottom / eps_uniform + (top - bottom) / materials.concrete.eps_cu)
    for t, _, _, law, eps_i in bent.points:
        share = np.maximum(share, -(eps_0 + k * t) / (law.eps_u + eps_i))
    return table[..., 0, :], table[..., 1 : 1 + size, :], share
