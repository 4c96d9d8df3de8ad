"""The transverse outline of an involute gear: six segments a tooth at most, and two chamfers."""

from __future__ import annotations

import cmath
import math
from dataclasses import replace
from functools import lru_cache

import numpy as np

from partgen.profiles.contour import Contour
from partgen.profiles.involute import Involute, Tooth
from partgen.profiles.ring_tooth import RingTooth
from partgen.profiles.segments import Arc, Line, Segment, fit_spline

# In modules. Together these stay well inside the promised module/4000.
FIT = 1 / 20_000
SLIVER = 1 / 20_000  # a root land or fillet shorter than this would only trouble the kernel

SAMPLES = 400


@lru_cache(maxsize=64)  # a family often varies the bore or width of one gear
def gear_outline(tooth: Tooth) -> Contour:
    """Counterclockwise, with a tooth centered on +X: fillet, flank, tip, flank, fillet, root."""
    half_pitch = math.pi / tooth.teeth
    tolerance, sliver = FIT * tooth.module, SLIVER * tooth.module
    fillet, flank = tooth.fillet(SAMPLES), tooth.working_flank(SAMPLES)

    has_fillet = abs(fillet[-1] - fillet[0]) > 2 * sliver
    rising = [fillet, flank] if has_fillet else [flank]
    has_land = (half_pitch - cmath.phase(fillet[0])) * tooth.root_radius > sliver
    foot = fillet[0] if has_land else cmath.rect(tooth.root_radius, half_pitch)
    # Spread each end's small correction over the whole curve, so that it stays smooth.
    rising[0] = rising[0] + (foot - rising[0][0]) * np.linspace(1, 0, SAMPLES)
    if has_fillet:
        rising[0][-1] = flank[0]
    side: list[Segment] = [fit_spline(points, tolerance) for points in rising]
    return _mirrored([*side, *_chamfer(tooth, side[-1].end)], tooth.teeth)


def ring_outline(tooth: RingTooth) -> Contour:
    """The hole that an internal gear's teeth leave: counterclockwise, with a tooth on +X."""
    sliver = SLIVER * tooth.module
    if tooth.fillet_arc.radius < 2 * sliver:
        tooth = replace(tooth, root_radius_coefficient=0)
    elif tooth.fillet_arc.start.imag < sliver:
        tooth = replace(tooth, root_radius_coefficient=tooth.full_round)
    flank = fit_spline(tooth.working_flank(SAMPLES), FIT * tooth.module)
    side: list[Segment] = [tooth.fillet_arc] if tooth.cutter_round else []
    side += [flank, *_chamfer(tooth, flank.end)]
    rising = [segment.reversed() for segment in reversed(side)]
    return _mirrored(rising, tooth.teeth).rotated(180 / tooth.teeth)


def _chamfer(tooth: Involute, flank_end: complex) -> list[Segment]:
    edge = cmath.rect(tooth.tip_radius, tooth.tip_half_angle)
    return [Line(flank_end, edge)] if tooth.tip_chamfer else []


def _mirrored(rising: list[Segment], teeth: int) -> Contour:
    """All round, from the +Y side of one tooth going outward, with what lands there are."""
    foot, corner = rising[0].start, rising[-1].end
    period = [segment.mirrored() for segment in rising]
    if corner.imag > 1e-8:
        period.append(Arc.between(corner.conjugate(), corner))
    period += [segment.reversed() for segment in reversed(rising)]
    half_land = math.pi / teeth - cmath.phase(foot)
    if half_land * abs(foot) > 1e-8:
        start, sweep = math.degrees(cmath.phase(foot)), math.degrees(2 * half_land)
        period.append(Arc(0j, abs(foot), start, sweep))
    return Contour(tuple(period), teeth)
