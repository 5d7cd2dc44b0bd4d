"""What a table says that a loading is: a combination, an unfactored case or a mode shape."""

import re
from collections.abc import Collection
from typing import NamedTuple

from frpcalc.tables.columns import plain

COMBINATION, SERVICE, CASE, SPECTRUM, NONLINEAR, MODE = (
    "combination",
    "service",
    "case",
    "spectrum",
    "nonlinear",
    "mode",
)
TITLES = {
    COMBINATION: "a combination",
    SERVICE: "a service combination",
    CASE: "an unfactored load case",
    SPECTRUM: "a response spectrum",
    NONLINEAR: "a nonlinear analysis",
    MODE: "a mode shape",
}
# The words of a column of types, as `plain` leaves them. Lin and Non begin those of ETABS and SAP2000.
_TYPES = {
    MODE: r"lin(modeigen|modritz|modal|buckl\w*)|modal\w*|modeshape|eigen\w*|buckling",
    SPECTRUM: r"(lin)?resp(onse)?spec\w*",
    NONLINEAR: r"non(static|stat|dirhist|modhist|linear)\w*|stagedconstruction",
    CASE: r"lin(static|moving|mstat|mstep\w*|modhist|dirhist|earstatic)|static(linear)?|movingload|unfactored|primary|"
    r"hyperstatic|(lin)?(steady(state)?|psd)|"
    r"(basic|primary|simple|static)?(load)?case|loadpattern|dead(load)?|live(load)?|permanent|imposed",
    SERVICE: r"sls\w*|els\w*|service(ability)?|characteristic|frequent|quasipermanent",
    COMBINATION: r"(load)?comb(o|ination)?s?|envelope|factored|uls\w*|ultimate|linearadd",
}
_DEAD = r"s?dl|s?dead|sw|self ?weight|super ?(imposed )?dead|g[k12]?|permanent"
_DEAD += "|[恒恆静靜]荷?[载載]|自重|死荷重|固定荷重|고정하중|자중|eigengewicht|poids propre|peso propio|carga muerta"
_LIVE = r"ll|live|imposed|q[k12]?|活荷?[载載]|活荷重|積載荷重|활하중|nutzlast|verkehrslast|sobrecarga|carga viva"
_WIND = r"w(ind|l|k)( ?[-+]?[xyz][-+]?)?|[风風]荷?[载載重]|풍하중"
_WHERE = r"(roof|floor|deck|slab|walls?|finishes|cladding|crowd|vehicles?)"
_SERVICE_WORDS = (
    r"sls|(?<!in[ -])(?<!of[ -])serv(ice|icio|iço)?|serviceability|ser|slcb|els|sle|sgu|gzg|asd|char(acteristic)?|rare|"
    r"freq(uent)?|quasi[ -]?perm\w*|qp|defl(ection)?|working(?! [a-z])|working (loads?|stress)|fatigue|d(stl|cmp|con)d"
)
_SERVICE_NAME = re.compile(
    rf"(?<![a-z])({_SERVICE_WORDS})(?![a-z])|[标標][准準][组組]合|[准準]永久|[频頻]遇|正常使用|사용하중", re.IGNORECASE
)
_SERVICE_TITLE = re.compile(r"\b(sls|serviceability|(service|working|characteristic) (loads?|forces|moments?))\b", re.I)
_ULTIMATE = re.compile(
    r"(?<![a-z])(uls|elu|slu|sgn|gzt|ultimate)(?![a-z])|(?<![-\w])factored|1[.,][1-6]\d? ?[a-z(*]", re.I
)
# Loads that `likely_type` gives no type, and the names that programs give to cases by default.
_OTHER_LOAD = re.compile(
    r"(eq|el|rs|spec|seismic|quake|wl|[ew](?=.*[xyz]))[ -]?[-+]?[xyz]?[-+]?|"
    r"snow|temp(erature)?|wave|berthing|mooring|surcharge|"
    r"(creep|shrinkage|tendon)( primary| secondary)?|summation|erection load|(static |primary )?load ?case"
)
_MIDAS_KINDS = {"ST": CASE, "MV": CASE, "SM": CASE, "ES": CASE, "RS": SPECTRUM}


class Nature(NamedTuple):
    kind: str = ""  # empty where the table does not say
    shown_by: str = ""

    def __str__(self) -> str:
        return f"{TITLES[self.kind]} ({self.shown_by})" if self.kind else ""


def of_type(text: str) -> str:
    word = plain(text[:60])
    return next((kind for kind, pattern in _TYPES.items() if re.fullmatch(pattern, word)), "")


def likely_type(name: str) -> str:
    """The type of load that a name such as `Dead` or `2 LIVE LOAD` plainly is."""
    bare = re.sub(r"^(lc|case|load case)? ?\d+[ :-]+|\s*\(\w+\)$", "", name.casefold().replace("_", " "))
    bare = re.sub(rf"^{_WHERE}[ -]+|[ -]+{_WHERE}$", "", bare.replace("-w", " w"))
    types = {"dead": _DEAD, "live": _LIVE, "wind": _WIND}
    return next((type for type, names in types.items() if re.fullmatch(rf"({names})( ?loads?)?( ?\d)?", bare)), "")


def seems_unfactored(name: str) -> bool:
    """Whether a name such as `EQX`, `DL+LL` or `1.0D+1.0L` has loads and no factor. That is a doubt, and no proof."""
    bare = re.sub(r"^\d+[ :-]+|\s*\(\w+\)$| (max|min)$", "", name[:200].casefold().replace("_", " "))
    bare = re.sub(r"^(1([.,]0+)? ?[*x]? ?)?\((.*)\)$", r"\3", bare)
    bare = re.sub(r"(?<![\d.,])0[.,]\d+ ?\*? ?(?=[qlw])", "", bare)  # a share of a variable load, as in service
    terms = [re.sub(r"^1([.,]0+)? ?\*? ?| ?\d+$", "", term.strip()) for term in re.split(r"\+(?![xyz]?$)", bare)]
    letters = set("dlgqw") if len(terms) > 1 else set()
    return all(
        likely_type(term) or term in letters or (len(bare) > 1 and _OTHER_LOAD.fullmatch(term)) for term in terms
    )


def implied_natures(names: Collection[str], title: str) -> dict[str, Nature]:
    """What the table as a whole says of names that say nothing alone."""
    if re.search(r"\b(un|non)-?factored\b", title, re.I) and not re.search(r"(?<![-\w])factored|\bULS", title, re.I):
        return {name: Nature(CASE, "by the title or a heading") for name in names if "uls" not in name.casefold()}
    if _SERVICE_TITLE.search(title) and not any(map(_ULTIMATE.search, (title, *names))):
        return dict.fromkeys(names, Nature(SERVICE, "by the title or a heading"))
    # Combinations may be lettered too, but then there is a C.
    return dict.fromkeys("DL", Nature(CASE, "by its name")) if {"D", "L"} <= set(names) and "C" not in names else {}


def nature_of(name: str, stated: Nature) -> Nature:
    """A name counts only where the table states no type, or to tell a service combination."""
    if stated.kind in ("", COMBINATION) and _SERVICE_NAME.search(name) and not _ULTIMATE.search(name):
        return Nature(SERVICE, "by its name")
    if stated.kind:
        return stated
    if (suffix := re.search(r"\((\w\w)(:\w+)?\)$", name)) and suffix[1] in _MIDAS_KINDS:
        return Nature(_MIDAS_KINDS[suffix[1]], f"its name ends in {suffix[0]}")
    if likely_type(name):
        return Nature(CASE, "by its name")
    return Nature(MODE, "by its name") if re.fullmatch(r"modal( ?\d+)?|mode ?\d+", name, re.IGNORECASE) else Nature()
