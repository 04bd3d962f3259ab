"""The meridians that make the summed length of the contact lines even.

Two opposite corners of the zone are cut off straight. For a plain zone the cuts have a closed form
that makes the length constant, at its former minimum; docs/theory.md has the proof. Tip chamfers
spoil that, and a search then starts from it.
"""

from __future__ import annotations

import math

import numpy as np
from scipy.optimize import minimize

from gearmath.cylindrical.blank import MeridianShape
from gearmath.cylindrical.pair import GearPair
from gearmath.cylindrical.zone import action_of, line_offsets
from gearmath.geometry.arrays import Floats
from gearmath.geometry.stripes import Stripes, with_zeros
from gearmath.messages import ParameterError
from gearmath.parts.accuracy import least_thickness
from gearmath.sizing.borders import Border, check_shapeable, shape_zone

_EVEN = 1e-7  # a swing, as a share of the length, that needs no search
_KEPT = 0.9999  # the share of the minimum that a search must keep
_EVALUATIONS = 1200


def optimize_zone(pair: GearPair) -> GearPair:
    """Return the pair with the meridians that make its summed contact length most even.

    The minimum stays what it is with straight meridians. The present meridians are replaced, and
    tip chamfers stay. This is geometry: it says nothing of the teeth under load.
    """
    check_shapeable(pair)
    straight = Border(shape=MeridianShape.STRAIGHT)
    plain = shape_zone(pair, lower=straight, upper=straight)
    least, most = plain.zone.length_range()
    if least < least_thickness(pair.gear1.module):
        raise ParameterError(
            "The teeth lose contact even with their full tips, so no meridian can make it even. "
            "The total contact ratio is {ratio:.3f}: raise it above 1 with `face_width`, "
            "`helix_angle` or `addendum_coefficient`.",
            ratio=plain.total_contact_ratio,
        )
    if most - least <= _EVEN * least:
        return plain
    cuts = _Cuts(plain)
    legs = cuts.closed_form()
    if cuts.cost(legs) > _EVEN:
        legs = cuts.search(legs)
    upper, lower = cuts.borders(legs)
    return shape_zone(plain, lower=lower, upper=upper)


class _Cuts:
    """Corner cuts on one hand of a zone. A herringbone's other hand mirrors it.

    Legs are the upper cut's share of the width and its depth in base pitches, then the lower's.
    """

    def __init__(self, pair: GearPair) -> None:
        gear = pair.gear1
        self._pair, self._hands = pair, gear.helix_count
        self._pitch = 2 * math.pi * action_of(pair).flanks[0].base_radius / gear.teeth
        z, lower, upper = pair.zone.outline()
        across = (z - z[0]) / (z[-1] - z[0]) * self._hands
        hand = across <= 1 + 1e-9
        self._lowest, self._highest = float(lower.min()), float(upper.max())
        offsets = line_offsets(pair, z[hand])
        # The corners to cut are those that a line passes in the middle of its way. Seen so that
        # the lines rise, they are the upper right and the lower left.
        self._flipped = bool(offsets[-1] < offsets[0])
        order = slice(None, None, -1 if self._flipped else 1)
        self._x = (1 - across[hand] if self._flipped else across[hand])[order]
        self._lower, self._upper, self._offsets = (
            y[order] / self._pitch for y in (lower[hand], upper[hand], offsets)
        )
        self._least = self._width_range(np.zeros(4))[0]

    def closed_form(self) -> Floats:
        """Return the legs that are best for a plain zone."""
        overlap = self._pair.overlap_ratio
        deep, across = self._pair.transverse_contact_ratio % 1, overlap % 1
        if deep + across > 1:
            deep, across = 1 - across, 1 - deep
        return np.array([across / overlap if overlap else 1.0, deep] * 2)

    def cost(self, legs: Floats) -> float:
        """Return the swing as a share of the minimum to keep, and much more if that is lost."""
        least, most = self._width_range(legs)
        return (most - least + 100 * max(_KEPT * self._least - least, 0)) / self._least

    def search(self, start: Floats) -> Floats:
        """Return the best legs found, which are never worse than no cuts."""
        deepest = min(self._pair.transverse_contact_ratio, 1.0)
        bounds, trials = [(0.0, 1.0), (0.0, deepest)] * 2, [np.zeros(4)]
        for first in (start, start * [1, 0.5, 1, 0.5]):
            options = {"maxfev": _EVALUATIONS, "xatol": 1e-5, "fatol": 1e-7}
            found = minimize(self.cost, first, method="Nelder-Mead", bounds=bounds, options=options)  # type: ignore[call-overload]
            if self._width_range(found.x)[0] >= (2 * _KEPT - 1) * self._least:
                trials.append(found.x)
        return min(trials, key=self.cost)

    def _polylines(self, legs: Floats) -> tuple[tuple[Floats, Floats], tuple[Floats, Floats]]:
        """Return x and y, in base pitches, of the cut upper and lower border."""
        top, bottom = self._highest / self._pitch, self._lowest / self._pitch
        # A meridian's points must stand apart.
        gap = 2 * least_thickness(self._pair.gear1.module) * self._hands
        gap /= self._pair.common_face_width
        across1, across2 = (1.0 if leg > 1 - gap else max(leg, gap) for leg in legs[[0, 2]])
        x1, x2 = np.unique([0, 1 - across1, 1]), np.unique([0, across2, 1])
        return (x1, top - legs[1] * (x1 == 1)), (x2, bottom + legs[3] * (x2 == 0))

    def _width_range(self, legs: Floats) -> tuple[float, float]:
        upper_cut, lower_cut = self._polylines(legs)

        def lines(x: Floats) -> list[Floats]:
            present = (self._x, self._upper), (self._x, self._lower)
            return [np.interp(x, *line) for line in (upper_cut, lower_cut, *present)]

        x = np.unique(np.concatenate([self._x, upper_cut[0], lower_cut[0]]))
        cut1, cut2, upper, lower = lines(x)
        x = with_zeros(x, cut1 - upper, cut2 - lower, cut1 - cut2, cut1 - lower, cut2 - upper)
        cut1, cut2, upper, lower = lines(x)
        offsets = np.interp(x, self._x, self._offsets)
        lower = np.maximum(lower, cut2) - offsets
        upper = np.maximum(np.minimum(upper, cut1) - offsets, lower)
        return Stripes(x, lower, upper, x).width_range

    def borders(self, legs: Floats) -> list[Border]:
        """Return the upper and the lower border over the whole width."""
        borders = []
        for x, y in self._polylines(legs):
            if self._flipped:
                x, y = 1 - x[::-1], y[::-1]
            if self._hands == 2:
                x, y = np.append(x, 2 - x[-2::-1]) / 2, np.append(y, y[-2::-1])
            borders.append(Border(x.tolist(), (y * self._pitch).tolist()))
        return borders
