"""The live examples of chapter 14."""

from relwork.book.chapter14.equal_areas import equal_areas, power_curve
from relwork.drawing.canvas import (
    SOLID,
    Picture,
)
from relwork.drawing.plot import Axis, Plot
from relwork.i18n import _
from relwork.models import stability
from relwork.models.stability import NORMAL_MARGIN, POST_FAULT_MARGIN, Transient
from relwork.notation import number
from relwork.study.live import Live, choice, slider

__all__ = ["clearing", "equal_areas", "margins"]
UNITS = 6


def margins() -> Live:
    """The power-angle curves of problem 14.1, as the transfer and the line's length change."""
    return Live(
        _margins,
        P=slider(_("Transfer, MW"), 450, 200, 700, 10),
        length_km=slider(_("Length, km"), 150, 20, 300, 10),
    )


def clearing() -> Live:
    """Equal areas and the swing, for a station of six units."""
    kinds = {_("two-phase to earth"): 0.4, _("three-phase"): 0, _("single-phase"): 0.95}
    return Live(
        _clearing,
        clearing_s=slider(_("Clearing time, s"), 0.12, 0, 0.5, 0.01),
        tripped=slider(_("Units tripped"), 0, 0, 3),
        P=slider(_("Power, p.u."), 0.9, 0.6, 1.3, 0.05),
        P_fault=choice(_("Kind of fault"), kinds),
    )


def _margins(P: float, length_km: float) -> Picture:
    plot = Plot(Axis(_("Angle δ, deg"), 0, 180, range(0, 181, 30)), Axis(_("Power, MW"), 0, 1150, range(0, 1001, 250)))
    swings, sentences, permitted = 20, [], []
    for circuits, label, norm in ((2, _("two circuits"), NORMAL_MARGIN), (1, _("one circuit"), POST_FAULT_MARGIN)):
        peak = stability.peak_power(260, 220, 55 + 0.4 * length_km / circuits)
        colour = plot.curve(*power_curve(peak), label)
        margin = stability.power_margin(peak, P, swings)
        permitted.append(stability.permitted_transfer(peak, norm, swings))
        if peak > P:
            plot.points([(stability.asin(P / peak), P)], colour)
            said = (
                _("{state}: margin {margin}%, enough.") if margin >= norm else _("{state}: margin {margin}%, too low.")
            )
        else:
            said = _("{state}: no equilibrium.")
        sentences.append(said.format(state=label.capitalize(), margin=number(round(100 * margin, 1))))
    plot.level(P, _("transfer"), dashes=SOLID, width=1.2)
    plot.level(min(permitted), _("permitted"))
    plot.legend("top", is_tight=True)
    sentences.append(_("The norms permit {power} MW.").format(power=number(min(permitted), 3)))
    return plot.picture(" ".join(sentences))


def _clearing(clearing_s: float, tripped: int, P: float, P_fault: float) -> Picture:
    transient = Transient(P, P_normal=1.75, P_fault=P_fault, P_after=1.22, T_j=8)
    return equal_areas(transient.tripping(tripped, of=UNITS, station_share=0.35), clearing_s)
