"""Each code's design strengths and load factors, from its source, for the fibre model. Overrides are not read.

Where a rule has a stricter and a more lenient form, this takes the lenient one, so that an overload is beyond doubt.
"""

from collections.abc import Callable
from math import hypot, inf, sqrt
from typing import NamedTuple

import numpy as np


class Law(NamedTuple):
    stress: Callable
    most_compression: float = inf
    most_tension: float = inf


def parabola_rectangle(f_cd):
    return Law(lambda strain: f_cd * (1 - (1 - np.clip(strain, 0, 0.002) / 0.002) ** 2), 0.0035)


def elastic_in_tension(E, limit, slack=0.0):
    """`slack` is the strain of the concrete when the FRP was bonded to it."""
    return Law(lambda strain: E * np.minimum(strain + slack, 0), most_tension=limit + slack)


def _ultimate_strain(material):
    return min(material.get("eps_fuk", inf), material["f_fuk"] / material["E_f"])


class Eurocode:
    """EN 1992's factors, with no FRP counted. The other codes differ from this."""

    dead = (1.35, 1.0)
    ply_share = 1.0

    def __init__(self, case):
        self.member, self.options = case["member"], case.get("options", {})
        self.f_ck = self.member["concrete"]["f_ck"]
        self.f_ctm = self.member["concrete"].get("f_ctm", 0.3 * self.f_ck ** (2 / 3))
        self.f_cd = self.f_ck / 1.5

    def variable(self, case, leading):
        return 1.5 if case is leading else 1.5 * case.get("psi_0", 1)

    def concrete(self):
        return parabola_rectangle(self.f_cd)

    def bars(self, gamma_S=1.15):
        f_yd, E_s = self.member["steel"]["f_yk"] / gamma_S, self.member["steel"].get("E_s", 200_000)
        return Law(lambda strain: np.clip(E_s * strain, -f_yd, f_yd))

    def ply(self, frp):
        """Its thickness and limit of strain, or None if the code does not count it."""
        return None

    def confined(self, jacket, eccentricity):
        """The law of the concrete in a jacket, or None if the code does not count it."""
        return None

    def reduction(self, steel_strain):
        return 1.0

    def with_imperfection(self, M, N, h):
        return max(M + N * self.member["effective_length"] / 400, N * max(h / 30, 20))


class HongKong(Eurocode):
    def __init__(self, case):
        super().__init__(case)
        self.eta_cc = min(1, (40 / self.f_ck) ** (1 / 3))
        self.f_cd *= self.eta_cc

    def bars(self):
        if "frp" not in self.member:
            return super().bars()
        frp, C_t = self.member["frp"], 0.8 if self.member.get("solar_heating", True) else 1.0
        return elastic_in_tension(frp["E_f"], C_t * 0.8 * _ultimate_strain(frp) / 1.5)  # (76), (77)

    def _bonded(self, frp):
        """t_f of (2), η_f/γ_f of (3) and η_BA."""
        material, n = frp["material"], frp.get("layers", 1)
        table_1 = (0.65, 0.85, 0.92) if self.member["exposure"] == "XS1" else (0.5, 0.83, 0.85)
        is_sheet = material["form"] == "sheet"
        t_f = material["thickness"] * n ** (0.85 if is_sheet and n >= 3 else 1)
        return t_f, table_1[material["fibre"] == "carbon"] / (1.4 if is_sheet else 1.3), table_1[2]

    def ply(self, frp):
        (t_f, factor, eta_BA), E_f, count = self._bonded(frp), frp["material"]["E_f"], frp.get("count", 1)
        ratio = count * frp["width"] / self.member["section"]["b"]
        span = self.member["loads"].get("span", {"length": inf, "support": "simple"})
        L_d = frp.get("bond_length", span["length"] / (2 if span["support"] == "simple" else 1))
        alpha = 3.41 * 0.228 * sqrt(E_f * t_f) / L_d
        f_dbic = 0.114 * max(4.41 - alpha, 0) * 1.5 * sqrt((2 - ratio) / (1 + ratio)) * self.f_ctm * sqrt(E_f / t_f)
        if fasteners := frp.get("fasteners"):
            f_dbic += 1e3 * min(0.7 * fasteners["pullout"] * fasteners["count"] / count, 200) / (frp["width"] * t_f)
        return t_f, min(factor * _ultimate_strain(frp["material"]), eta_BA * f_dbic / 1.5 / E_f)  # (28), (70)

    def _shape_factors(self):
        """R, k_sσ and k_sε, by Table 2 and (12) to (20)."""
        section = self.member["section"]
        if section["shape"] == "circle":
            return section["diameter"] / 2, 1, 1
        if section["shape"] == "ellipse":
            B, A = sorted((section["axis_b"], section["axis_h"]))
            return A / 2, 1.6 - 0.6 * A / B, 1.3 - 0.3 * A / B
        (b, h), r_c = sorted((section["b"], section["h"])), section.get("corner_radius", 0)
        corners, rise = 1.25 * r_c / b + r_c / h + 0.33, section.get("rise_ratio", 0)
        if h > 1.5 * b or r_c < max(20, h / 10) or (h > 600 and not rise):
            return 1, 0, 0
        k_s_sigma = corners * (b / h) ** 0.4 * (1 + 2.5 * sqrt(rise))
        return hypot(b, h) / 2, k_s_sigma, corners * sqrt(h / b) * (1 + 1.5 * rise**0.03)

    def confined(self, jacket, eccentricity):
        (t_f, factor, _), (R, k_s_sigma, k_s_eps) = self._bonded(jacket), self._shape_factors()
        material, f_cd = jacket["material"], self.f_cd
        beta_j = material["E_f"] * t_f / (self.eta_cc * self.f_ck * R)
        if beta_j * k_s_sigma <= 6.5 or jacket.get("spacing", 0) > jacket.get("width", 0):
            return None
        eps_ru = factor * (0.5 if material["fibre"] == "carbon" else 0.7) * _ultimate_strain(material)
        f_cd_c = min(f_cd + 3.5 * material["E_f"] * t_f / R * (k_s_sigma - 6.5 / beta_j) * eps_ru, 1.75 * f_cd)
        eps_cu_c = 0.0035 + 0.6 * k_s_eps * beta_j**0.8 * eps_ru**1.45
        E_1, E_2 = 9500 * (self.f_ck + 8) ** (1 / 3), (f_cd_c - f_cd) / eps_cu_c

        def stress(strain):  # (7)
            eps = np.maximum(strain, 0)
            return E_2 * eps + f_cd * (1 - (1 - np.minimum(eps * (E_1 - E_2) / (2 * f_cd), 1)) ** 2)

        return Law(stress, eps_cu_c)

    def with_imperfection(self, M, N, h):
        return M + N * max(20, h / 30)


class Isis(Eurocode):
    def __init__(self, case):
        super().__init__(case)
        self.is_bridge = self.options.get("structure") == "bridge"
        self.dead = (1.2, 0.9) if self.is_bridge else (1.25, 0.9)

    def variable(self, case, leading):
        if (case["type"] == "wind") != (leading["type"] == "wind"):
            return 0.0
        return (1.4 if case["type"] == "wind" else 1.5) - 0.1 * self.is_bridge

    def concrete(self):
        f_c, phi_c = self.f_ck, 0.75 if self.is_bridge else 0.65 if self.options.get("precast") else 0.6
        n, k = 0.8 + f_c / 17, max(1, 0.67 + f_c / 62)
        eps_o = f_c / (3300 * sqrt(f_c) + 6900) * n / (n - 1)

        def stress(strain):  # Equation 5.3
            ratio = np.maximum(strain, 0) / eps_o
            return phi_c * f_c * n * ratio / (n - 1 + ratio ** np.where(ratio > 1, n * k, n))

        return Law(stress, 0.0035)

    def bars(self):
        frp = self.member["frp"]
        phi_f = {"carbon": 0.75, "aramid": 0.6, "glass": 0.5}[frp["fibre"]] if self.is_bridge else 0.75
        return elastic_in_tension(phi_f * frp["E_f"], _ultimate_strain(frp))


_ENVIRONMENT = {"carbon": (0.95, 0.85, 0.85), "glass": (0.75, 0.65, 0.5), "aramid": (0.85, 0.75, 0.7)}
_GAMMA_F = {"carbon": (1.35, 1.2), "glass": (1.5, 1.3), "aramid": (1.45, 1.25)}


class Aci2017(Eurocode):
    dead, live = (1.2, 1.0), 1.6
    ply_share = 0.85  # ψ_f

    def variable(self, case, leading):
        return self.live

    def concrete(self):
        peak = 1.7 * sqrt(self.f_ck) / 4700
        return Law(lambda strain: self.f_ck * np.maximum(1 - (1 - strain / peak) ** 2, 0), 0.003)

    def bars(self):
        return super().bars(gamma_S=1.0)

    def ply(self, frp):
        material, exposure = frp["material"], self.member["exposure"]
        by_exposure = 0 if exposure == "X0" else 1 if exposure.startswith("XC") else 2
        place = {"interior": 0, "exterior": 1, "aggressive": 2}.get(self.options.get("environment"), by_exposure)
        t_f, C_E = frp.get("layers", 1) * material["thickness"], _ENVIRONMENT[material["fibre"]][place]
        return t_f, min(self._debonding(material["E_f"] * t_f), 0.9 * C_E * _ultimate_strain(material))

    def _debonding(self, stiffness):
        return 0.41 * sqrt(self.f_ck / stiffness)

    def reduction(self, steel_strain):
        return np.interp(steel_strain, (self.member["steel"]["f_yk"] / 200_000, 0.005), (0.65, 0.9))


class Aci2002(Aci2017):
    dead, live = (1.4, 1.0), 1.7

    def _debonding(self, stiffness):
        return (1 - stiffness / 360_000 if stiffness <= 180_000 else 90_000 / stiffness) / 60


class Fib(Eurocode):
    def concrete(self):
        return parabola_rectangle(0.85 * self.f_cd)

    def ply(self, frp):
        material = frp["material"]
        gamma_f = _GAMMA_F[material["fibre"]][self.options.get("application") == "normal"]
        return frp.get("layers", 1) * material["thickness"], min(0.0065, _ultimate_strain(material) / gamma_f)


class Polish(Eurocode):
    def _rupture(self, material):
        exposure, fibre = self.member["exposure"], material["fibre"]
        eta = _ENVIRONMENT[fibre][0 if exposure in ("X0", "XC1") else 2 if exposure in ("XS3", "XD3") else 1]
        return eta * _ultimate_strain(material) / _GAMMA_F[fibre][self.options.get("application") == "controlled"]

    def ply(self, frp):
        material = frp["material"]
        t_f = frp.get("layers", 1) * material["thickness"]
        eps_fdd = 0.7 / sqrt(1.5) * sqrt(sqrt(self.f_ck * self.f_ctm) / (t_f * material["E_f"]))
        return t_f, min(eps_fdd, self._rupture(material))  # (4), (5)

    def confined(self, jacket, eccentricity):
        material, D = jacket["material"], self.member["section"].get("diameter")
        if not D or eccentricity >= D / 8:
            return None
        width, spacing = jacket.get("width", 1), jacket.get("spacing", 1)
        rho_f = 4 * jacket.get("layers", 1) * material["thickness"] / D * width / spacing
        k = (1 - 8 * eccentricity / D) * (1 - (spacing - width) / (2 * D)) ** 2
        return parabola_rectangle(self.f_cd + 1.25 * rho_f * material["E_f"] * self._rupture(material) * k)  # (14)


STRENGTHS = {
    "hk2025": HongKong,
    "isis2007": Isis,
    "aci440-2r-17": Aci2017,
    "aci440-2r-02": Aci2002,
    "fib14": Fib,
    "en1998-3": Eurocode,
    "pl2009": Polish,
}
