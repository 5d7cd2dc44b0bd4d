"""What the checks of one beam or slab share."""

from dataclasses import dataclass
from functools import cached_property

from frpcalc.case.members.frp_beam import FrpBeam
from frpcalc.case.reinforcement import Layer
from frpcalc.checking.calculation import Calculation, Part
from frpcalc.codes.isis2007.combinations import ClassedLoading
from frpcalc.codes.isis2007.materials import Materials
from frpcalc.codes.isis2007.options import Options
from frpcalc.formulas import Rows
from frpcalc.section.model import Section
from frpcalc.section.outlines import Flanged
from frpcalc.section.placing import layered
from frpcalc.section.profile import Profile, rows_of
from frpcalc.section.rows import Bars, Frame
from frpcalc.statics.actions import Actions


@dataclass(frozen=True)
class Beam:
    calculation: Calculation
    member: FrpBeam
    options: Options
    materials: Materials
    loading: ClassedLoading
    profile: Profile
    steel: tuple[Layer, ...]

    @cached_property
    def frame(self) -> Frame:
        return Frame.of(self.member)

    @cached_property
    def bars(self) -> list[Bars]:
        """Every layer, of FRP and then of steel."""
        frp = zip(self.member.bars, self.profile.layers, strict=True)
        steel = zip(self.options.steel_bars.bars if self.options.steel_bars else (), self.steel, strict=True)
        return [
            *(Bars(*pair, f"layer {i}") for i, pair in enumerate(frp, 1)),
            *(Bars(*pair, f"steel layer {i}", is_frp=False) for i, pair in enumerate(steel, 1)),
        ]


@dataclass(frozen=True)
class Face:
    """The section under moments of one sign. Only bars on its tension side count (6.9)."""

    beam: Beam
    profile: Profile
    steel_layers: tuple[Layer, ...]
    A_frp: float
    d: float  # to the centroid of all the tension bars
    rho_frp: float

    @cached_property
    def frp(self) -> Rows:
        return rows_of(self.profile.tension_layers)

    @cached_property
    def steel(self) -> Rows:
        return rows_of(self.steel_layers)

    @cached_property
    def section(self) -> Section:
        """With the bars that count. The steel follows the solver's second law for bars."""
        return self._with(self.profile.tension_layers, self.steel_layers)

    @property
    def whole_section(self) -> Section:
        """For the second opinion. Bars in the compressed half are still pulled if the neutral axis is above them."""
        h, is_reversed = self.profile.h, self.profile.is_reversed
        steel = tuple(layer._replace(depth=h - layer.depth) if is_reversed else layer for layer in self.beam.steel)
        return self._with(self.profile.layers, steel)

    def _with(self, frp: tuple[Layer, ...], steel: tuple[Layer, ...]) -> Section:
        outline = self.profile.section.outline
        assert isinstance(outline, Flanged)
        of_steel = (bar._replace(material=1) for bar in layered(outline, steel).bars)
        return Section(outline, (*layered(outline, frp).bars, *of_steel))

    @cached_property
    def d_o(self) -> float:
        """To the outermost FRP, which is the first to rupture (6.8)."""
        return self.profile.outermost.depth

    @cached_property
    def has_one_layer(self) -> bool:
        return not self.steel_layers and all(layer.depth == self.d_o for layer in self.profile.tension_layers)

    def is_rectangular_to(self, depth: float) -> bool:
        return self.profile.h_f_prime == 0 or depth <= self.profile.h_f_prime

    def actions(self, state: str) -> Actions | None:
        return self.beam.loading.of_sign(state, self.profile.is_reversed)

    def part(self, title: str, actions: Actions | None = None) -> Part:
        return self.beam.calculation.part(titled(title, self.profile), actions.names if actions else ())


def titled(title: str, profile: Profile) -> str:
    return f"{title}: negative moment" if profile.is_reversed else title
