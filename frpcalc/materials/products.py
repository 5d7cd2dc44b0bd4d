"""A library product. A member takes a copy of its values, never a link."""

from typing import Any, ClassVar, Literal, Self

from pydantic import ConfigDict, model_validator

from frpcalc.case.fields import Count, Name, choice, quantity, refuse, text
from frpcalc.case.materials import Frp
from frpcalc.case.reinforcement import SizedBars

FORMS = {"strip": "Precured strip", "sheet": "Wet lay-up sheet", "bar": "Bar"}
_BAR, _BONDED = {"form": ("bar",)}, {"form": ("strip", "sheet")}


class Product(Frp, SizedBars):
    model_config = ConfigDict(title="FRP product")
    field_order: ClassVar[tuple[str, ...]] = ("name", "form", "fibre", "f_fuk", "E_f", "eps_fuk")

    name: Name = text("Product name", "As it is to appear on calculation sheets.", longest=120)
    form: Literal["strip", "sheet", "bar"] = choice("Form", FORMS)
    thickness: float | None = quantity(
        "Thickness of one layer",
        "t_f1",
        "mm",
        0.02,
        10,
        "For a sheet, the fibre area per unit width.",
        default=None,
        only=_BONDED,
    )
    width: float | None = quantity(
        "Width", "b_f1", "mm", 10, 5000, "Leave empty if it is cut to any width.", default=None, only=_BONDED
    )
    diameter: float | None = quantity("Nominal diameter", "phi", "mm", 2, 60, default=None, only=_BAR)
    bar_area: float | None = quantity(
        "Nominal area", "A_f1", "mm²", 1, 3000, "Leave empty for πφ²/4.", default=None, only=_BAR
    )
    source: Name = text("Source", "The data sheet or test report that gives these values.", default="")
    year: Count | None = quantity("Year of the source", "", "", 1980, 2200, default=None)
    price: float | None = quantity(
        "Price", "", "", 0, 1e7, "For a metre of bar, or a square metre of one layer of strip or sheet.", default=None
    )

    @model_validator(mode="after")
    def _suits_its_form(self) -> Self:
        for name in ("thickness", "width") if self.form == "bar" else ("diameter", "bar_area"):
            if getattr(self, name) is not None:
                refuse(name, f"This does not apply to a {self.form}.")
        if not self.name.strip():
            refuse("name", "A name is needed.")
        return self

    def material(self) -> dict[str, Any]:
        """The `material` of a case. Where the thickness is not known, the engineer must add it."""
        return self.model_dump(include={*Frp.model_fields, "form", "thickness"}, exclude_none=True)
