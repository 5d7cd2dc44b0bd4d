"""Columns with FRP bars, under a concentric or an eccentric load."""

import math
import re

from scipy.optimize import brentq

from benchmarks.validation.materials import concrete_of, fibre_of
from benchmarks.validation.study import Database, Json, Model, Prediction, Specimen, Study
from benchmarks.validation.tables import Row, read_rows

_INSET = 0.15  # of the depth, from each face to the bar centres
_STRENGTH = ("axial_compression", "axial_flexure", "axial_flexure_minor")


def bar_count(text: str) -> int:
    """Of "8 No. 5", "4-12 mm", "2x8 No. 4" or "4 No. 4 + 4 No. 5"."""
    groups = re.findall(r"(?:^|\+)\s*(\d+)(?:x(\d+))?", text)
    return sum(int(count) * int(times or 1) for count, times in groups)


def _layers(count: int, diameter: float, h: float) -> list[Json]:
    """Evenly round the sides if the number allows, or else in two faces."""
    gaps = count // 4
    counts = [count // 2] * 2 if count % 4 else [gaps + 1, *[2] * (gaps - 1), gaps + 1]
    pitch = (1 - 2 * _INSET) * h / (len(counts) - 1)
    return [{"depth": _INSET * h + i * pitch, "count": n, "diameter": diameter} for i, n in enumerate(counts)]


def _width_and_depth(row: Row) -> tuple[float, float]:
    """`b` and `h` are not in one order throughout, so `EoverD` tells which lies in the plane of bending."""
    e, ratio = row.get("e"), row.get("EoverD")
    h, b = sorted((row["b"], row["h"]), key=lambda side: abs(e / side - ratio / 100) if e else side)
    return b, h


def specimen(row: Row) -> Specimen:
    count, (fibre, is_covered) = bar_count(row.cells["Bars"]), fibre_of(row.cells["TypeL"])
    diameter = math.sqrt(4 / math.pi * row["RhoEf"] / 100 * row["Ag"] / count)
    member: Json = {
        "kind": "frp_column",
        "solar_heating": False,
        "braced": True,
        "effective_length": row["H"],
        "concrete": concrete_of(row["fcp"]),
        "frp": {"fibre": fibre, "f_fuk": row["ffuL"], "E_f": 1000 * row["EfrpL"]},
    }
    if row.cells["Circular"] == "Yes":
        h = row["D"]
        member["section"] = {"shape": "circle", "diameter": h}
        member["bar_ring"] = {"count": count, "diameter": diameter, "radius": (0.5 - _INSET) * h}
        if row.cells["Config"] == "Spiral":  # it sets k_N; its size has no part in the resistance
            member["links"] = {"form": "spiral", "diameter": 10, "spacing": row["SpacPitch"]}
    else:
        b, h = _width_and_depth(row)
        member["section"] = {"shape": "rectangle", "b": b, "h": h}
        member["bars"] = _layers(count, diameter, h)
        if count % 4 == 0:
            member["bars_minor"] = _layers(count, diameter, b)
    N, e = row["Pexp"], row.get("e")
    is_covered = is_covered and row.cells["TypeCon"] == "NWC"
    return Specimen(member, N, "Eccentric" if e else "Concentric", e / h, {"N": N, "M": N * e / 1000}, is_covered)


def greatest_load(model: Model, specimen: Specimen, factored: bool) -> Prediction:
    """The load, at the test's eccentricity, at which the first check of strength is fully used."""

    def at(share: float) -> Json:
        return {name: share * effect for name, effect in specimen.effects.items()}

    def excess(share: float) -> float:
        checks = model.check(specimen.member, at(share), factored).checks
        return min(max(check.utilisation or 0.0 for check in checks if check.id in _STRENGTH), 3) - 1

    share = brentq(excess, 0.05, 5, xtol=1e-4)
    # Just below it, since a member that fails the clause gets no second opinion.
    return Prediction(share * specimen.measured, model.check(specimen.member, at(share - 2e-4), factored))


STUDY = Study(
    "bar-columns",
    "Columns with FRP bars",
    Database(
        "frpbar-columns/FRP-RC_Columns_Database.xlsx",
        "Bakouregui, Mohamed, Yahia and Benmokrane, for *Explainable Extreme Gradient Boosting Tree-Based Prediction "
        "of Load-Carrying Capacity of FRP-RC Columns*",
        read_rows,
    ),
    specimen,
    greatest_load,
    [Model("hk2025")],
    [
        "The prediction is the load, at the test's eccentricity, that first exhausts `axial_compression`, "
        "`axial_flexure` or `axial_flexure_minor`. It keeps the code's additional eccentricity and its `k_N`, which is "
        "why concentric tests lie far above it.",
        "The column is braced and pinned, with its height as the effective length and equal end moments.",
        "Cover and layout are not given. Bar centres are 0.15h from each face. A rectangle's bars are spread round it "
        "if their number divides by four, and otherwise lie in two faces.",
        "Geopolymer and lightweight concretes count as outside the scope. No other code checks these columns.",
    ],
    "Eccentricity over depth, e/h",
    "Rows 114 to 123 give glass bars a modulus of 141 GPa, which is that of carbon. They are kept as given.",
)
