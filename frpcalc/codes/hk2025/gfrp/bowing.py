"""A second opinion of (88) to (91) and (103), whose fixed curvature can be too small for bars that do not yield."""

from frpcalc.codes.hk2025.gfrp.axial_flexure import moments_on_circle
from frpcalc.codes.hk2025.gfrp.slenderness import additional_eccentricity
from frpcalc.codes.hk2025.gfrp.strut import Strut
from frpcalc.section.profile import Profile
from frpcalc.statics.actions import Actions
from frpcalc.working.column_analysis import Analysis
from frpcalc.working.model_column import Direction, model_columns


def bowing(strut: Strut, analysis: Analysis, actions: Actions, minor: Profile | None = None) -> None:
    calculation, profile = strut.design.calculation, strut.profile
    M, M_1 = moments_on_circle(calculation.scratch(), actions) if strut.ring else (actions.M, actions.M_1)
    directions = [Direction(strut.ends, M, M_1, additional_eccentricity(profile.h))]
    if strut.ring:
        directions.append(directions[0]._replace(M=0 * M, M_1=0 * M))
    elif minor:
        directions.append(Direction(strut.ends, actions.M_minor, actions.M_minor, additional_eccentricity(minor.h)))
    model_columns(calculation, actions.names, analysis, directions)
