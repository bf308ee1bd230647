"""The steps that the problems of chapter 14 share, each with its typical mistakes."""

import math

from relwork.errors import InputError
from relwork.i18n import _
from relwork.models.stability import (
    NORMAL_MARGIN,
    POST_FAULT_MARGIN,
    acos,
    asin,
    cos,
    permitted_transfer,
    radians,
)
from relwork.problems.working import Working


def permitted_step(work: Working, key: str, peak: float, swings: float, norm: float) -> float:
    other_norm = NORMAL_MARGIN + POST_FAULT_MARGIN - norm
    return work.step(
        key,
        permitted_transfer(peak, norm, swings),
        swings_left_out=peak / (1 + norm),
        swings_misplaced=(peak / (1 + norm) - swings, (peak + swings) / (1 + norm)),
        method_margin_base=(peak * (1 - norm) - swings, (peak - swings) * (1 - norm), peak * (1 - norm)),
        wrong_norm=(peak - swings) / (1 + other_norm),
        norm_left_out=(peak - swings, peak, (peak - swings) * (1 + norm), (peak - swings) / (1 - norm)),
    )


def limit_step(work: Working, P: float, peak: float, **slips: float | tuple[float, ...]) -> float:
    if peak <= P:
        raise InputError(_("There is no equilibrium after the fault: the turbines give more than the line can carry."))
    return work.step("limit", 180 - asin(P / peak), near_side=(asin(P / peak), 90 + asin(P / peak)), **slips)


def clearing_angle_step(work: Working, key: str, cosine: float, fault: float, start: float, limit: float) -> float:
    """The angle from its cosine; `fault` is the peak of the curve during the fault."""
    after, normal, turbines = work.P_after, work.P_normal, work.P * radians(limit - start)
    braking, held = after * cos(limit), fault * cos(start)
    cosine = work.slip(
        cosine,
        area_terms=(
            (turbines + braking + held) / (after - fault),
            (turbines + braking) / (after - fault),
            (turbines + braking - held) / (after + fault),
            (turbines + braking - held) / after,
            (turbines + braking) / after,
            -cosine,
        ),
        circuit_kept=(work.P * radians(180 - 2 * start) - (normal + fault) * cos(start)) / (normal - fault),
        wrong_curve=(turbines + normal * cos(limit) - held) / (normal - fault),
        calculator_mode=(turbines + after * math.cos(limit) - fault * math.cos(start)) / (after - fault),
    )
    angle = acos(cosine)
    return work.step(key, angle, angle_in_radians=radians(angle), limit_for_clearing=limit, arcsine=90 - angle)
