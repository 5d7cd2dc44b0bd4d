"""The tables that analysis programs write: their headings and their signs."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from frpcalc.tables import Column

FORCES = {
    "N": ("Axial force", "kN"),
    "V": ("Shear", "kN"),
    "M": ("Moment", "kN·m"),
    "V_minor": ("Shear, other axis", "kN"),
    "M_minor": ("Moment, other axis", "kN·m"),
    "T": ("Torsion", "kN·m"),
}
# Where one row holds a whole envelope, these columns hold its other side.
LEAST = {"N_min": "N", "V_min": "V", "M_min": "M"}
_TEXTS = {
    "member": "Element or member",
    "storey": "Storey",
    "unique": "Unique name",
    "combination": "Combination",
    "case_type": "Case type",
    "step": "Max or Min",
    "step_number": "Step number",
    "place": "End or part",
}
_LARGEST = 1e6


@dataclass(frozen=True)
class Layout:
    id: str
    title: str
    headings: Mapping[str, str]  # by column key, with | between them
    known_by: tuple[str, ...] = ()  # the keys that a table must have to be taken for this layout
    marks: Mapping[str, str] = field(default_factory=dict)  # headings that must be the program's own, by key
    axial: str = "tension"  # which is positive; empty if that must be asked
    moment: str = "sagging"  # which is positive, with the program's default local axes
    fills_down: bool = False  # an element and a combination are named only in their first row
    gives_end_actions: bool = False  # the forces of the nodes on the element, so the far end's signs are reversed
    names_nodes: bool = False  # a row's place is a node's number
    joins_names: bool = False  # one cell holds the element, the place and the combination
    is_of_piers: bool = False  # M is in the plane of a wall, and M_minor out of it
    has_known_signs: bool = True  # or else `axial` and `moment` are only defaults

    other_marks: Mapping[str, str] = field(default_factory=dict)  # or else these, where a heading was changed

    @cached_property
    def columns(self) -> list[Column]:
        return [self._column(key, tuple(filter(None, names.split("|")))) for key, names in self.headings.items()]

    def _column(self, key: str, aliases: tuple[str, ...]) -> Column:
        if key in _TEXTS:
            is_name = key == "member" and not self.fills_down
            return Column(key, _TEXTS[key], aliases=aliases, required=is_name, marks_summary=is_name and not self.marks)
        if key == "station":
            return Column(key, "Station", "number", "mm", aliases)
        label, unit = FORCES[LEAST.get(key, key)]
        label = f"Least {label.lower()}" if key in LEAST else label
        return Column(key, label, "number", unit, aliases, low=-_LARGEST, high=_LARGEST)


CSI = Layout(
    "csi",
    "ETABS or SAP2000 element forces",
    {
        "member": "Beam|Column|Brace|Frame|Label",
        "storey": "Story",
        "unique": "",
        "combination": "Output Case|Load Case/Combo|Load|Combo",
        "case_type": "",
        "step": "Step Type",
        "step_number": "StepNum",
        "station": "Loc",
        **{"N": "P", "V": "V2", "M": "M3", "V_minor": "V3", "M_minor": "M2", "T": ""},
    },
    known_by=("member", "combination", "station", "M"),
    marks={"N": "P", "V": "V2", "M": "M3"},
)
CSI_PIERS = Layout(
    "csi_piers",
    "ETABS pier or spandrel forces",
    {key: names for key, names in CSI.headings.items() if key != "station"}
    | {"member": "Pier|Spandrel", "place": "Location|Loc"},
    known_by=("member", "combination", "place", "M"),
    marks=CSI.marks,
    is_of_piers=True,
)
MIDAS = Layout(
    "midas",
    "Midas beam forces",
    {
        **{"member": "Elem|Element|单元", "combination": "Load|荷载", "place": "Part|位置", "step_number": "Step"},
        **{"N": "Axial|轴向", "V": "Shear-z|剪力-z", "M": "Moment-y|弯矩-y"},
        **{"V_minor": "Shear-y|剪力-y", "M_minor": "Moment-z|弯矩-z", "T": "扭矩"},
    },
    known_by=("member", "combination", "place", "M"),
    marks={"place": "Part|位置", "V": "Shear-z|剪力-z", "M": "Moment-y|弯矩-y"},
)
_STAAD_MARKS = {"combination": "L/C", "M": "Mz|Moment-Z|Mom-Z"}
_STAAD_FORCES = {"member": "Beam", "N": "Fx", "V": "Fy", "M": "Mz"}
_STAAD = {
    **{
        "member": "Beam",
        "combination": "L/C|Load|Load Case|Case",
        "N": "Fx|Axial",
        "V": "Fy|Shear-Y",
        "V_minor": "Fz|Shear-Z",
    },
    **{"M": "Mz|Moment-Z|Mom-Z", "M_minor": "My|Moment-Y|Mom-Y", "T": "Mx"},
}
STAAD_ENDS = Layout(
    "staad_ends",
    "STAAD beam end forces",
    _STAAD | {"place": "Node|JT"},
    known_by=("member", "combination", "place", "N", "V", "M"),
    marks=_STAAD_MARKS,
    other_marks=_STAAD_FORCES,
    axial="compression",
    moment="hogging",
    fills_down=True,
    gives_end_actions=True,
    names_nodes=True,
)
STAAD_SECTIONS = Layout(
    "staad_sections",
    "STAAD beam section forces",
    _STAAD | {"station": "Dist|Distance"},
    known_by=("member", "combination", "station", "N", "V", "M"),
    marks=_STAAD_MARKS,
    other_marks=_STAAD_FORCES,
    axial="compression",
    moment="hogging",
    fills_down=True,
)
_ROBOT_NAMES = "|".join(
    [
        *(f"{bar}/{at}/Case" for bar in ("Bar", "Member") for at in ("Node", "Point", "Point (m)", "Position")),
        *("Barre/Noeud/Cas", "Barre/Nœud/Cas", "Barra/Nó/Caso", "Barra/Nudo/Caso", "Pręt/Węzeł/Przypadek"),
        *("Barre/Point/Cas", "Barra/Ponto/Caso", "Barra/Punto/Caso", "Pręt/Punkt/Przypadek", "Stab/Knoten/Fall"),
    ]
)
ROBOT = Layout(
    "robot",
    "Robot bar forces",
    {"member": _ROBOT_NAMES, "N": "FX", "V": "FZ", "M": "MY", "V_minor": "FY", "M_minor": "MZ", "T": "MX"},
    known_by=("member", "M"),
    marks={"member": _ROBOT_NAMES, "M": "MY"},
    axial="compression",
    names_nodes=True,
    joins_names=True,
)
SPACE_GASS = Layout(
    "space_gass",
    "SPACE GASS intermediate forces",
    {
        **{"member": "Member|Memb", "combination": "Load Case|Case", "case_type": "", "station": "Location|Position"},
        **{"N": "", "V": "Y-Axis Shear", "M": "Z-Axis Moment"},
        **{"V_minor": "Z-Axis Shear", "M_minor": "Y-Axis Moment", "T": "X-Axis Torsion"},
    },
    known_by=("member", "combination", "station", "V", "M"),
    marks={"V": "Y-Axis Shear", "M": "Z-Axis Moment"},
    axial="compression",
    has_known_signs=False,
)
OTHER = Layout(
    "other",
    "A table with its columns mapped",
    {
        "member": "Element|Label|Mark|Beam|Column|Frame|Elem|Pier|Spandrel|Bar|Wall|Slab|Pile",
        "storey": "Story|Level|Floor",
        "unique": "",
        "combination": "Combo|Load combination|Load case|Output Case|Case|Load|L/C",
        "step": "Step Type",
        "station": "Distance|Dist",
        "place": "Location|End|Position|Node|Joint|Jt|Part",
        **{"N": "P|Axial|Pu|N_Ed|N_max|Pu_max", "V": "Vu|V_Ed|V_max|Vu_max", "M": "Mu|M_Ed|M_max|Mu_max"},
        **{"V_minor": "", "M_minor": "", "T": "Tu|T_Ed|Tu_max"},
        **{"N_min": "Pu_min", "V_min": "Vu_min", "M_min": "Mu_min"},
    },
    axial="",
    has_known_signs=False,
)
PROGRAMS = (CSI, CSI_PIERS, MIDAS, STAAD_ENDS, STAAD_SECTIONS, ROBOT, SPACE_GASS)
LAYOUTS = {layout.id: layout for layout in (*PROGRAMS, OTHER)}
