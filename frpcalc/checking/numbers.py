"""How numbers are printed."""

import math

FIGURES = 4
_EXACT_FIGURES = 6


def rounded(value: float, figures: int = FIGURES) -> float:
    """To significant figures. A short exact value, such as an input of 107.05, is kept whole."""
    if value == 0:
        return 0.0
    exact = float(f"{value:.{max(figures, _EXACT_FIGURES)}g}")
    if abs(exact - value) <= 1e-13 * abs(value):
        return exact
    if 10**figures <= abs(value) < 1e6:
        return float(round(value))
    return float(f"{value:.{figures}g}")


def split(value: float, figures: int = FIGURES, scale: float = 1.0) -> tuple[str, int]:
    """Digits and a power of ten. With a unit's scale, the digits are those shown in that unit."""
    if value == 0:
        return "0", 0
    if scale > 1 and 1e-2 <= abs(value) / scale < 1e6:
        power = round(math.log10(scale))
    elif 1e-5 <= abs(value) < 1e6:
        power = 0
    else:
        power = 3 * math.floor(math.log10(abs(value)) / 3)
    digits = rounded(value / 10.0**power, figures)
    places = max(0, 13 - math.floor(math.log10(abs(digits))))
    text = f"{digits:.{places}f}"
    return text.rstrip("0").rstrip("."), power


_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def plain(value: float, figures: int = FIGURES) -> str:
    digits, power = split(value, figures)
    return digits.replace("-", "−") + (f"×10{str(power).translate(_RAISED)}" if power else "")


def order_of(value: float) -> str:
    """One figure and a power of ten, for a residual."""
    digit, power = f"{abs(value):.0e}".split("e")
    return digit + (f"×10{str(int(power)).translate(_RAISED)}" if int(power) else "")


def with_unit(text: str, unit: str) -> str:
    return text + unit if unit in ("", "°") else f"{text}\u00a0{unit}"


def utilisation(value: float | None, failing: bool) -> str:
    """Two decimals, and never 1.00 or less for a check that fails."""
    if value is None:
        return "–"
    return f"{(max(value, 1.01) if failing else value) + 1e-9:.2f}"


def briefly_apart(demand: float, limit: float) -> tuple[str, str]:
    """As `apart`, for a sentence: a short exact value is rounded too."""
    short = [round(value) if abs(value) >= 1000 else float(f"{value:.{FIGURES}g}") for value in (demand, limit)]
    return apart(*short) if short[0] != short[1] or math.isclose(demand, limit) else apart(demand, limit)


def apart(demand: float, limit: float) -> tuple[str, str]:
    """Both numbers, with enough figures to tell them apart if they differ."""
    for figures in range(FIGURES, 11):
        if plain(demand, figures) != plain(limit, figures):
            return plain(demand, figures), plain(limit, figures)
    return plain(demand), plain(limit)
