"""A B-spline surface fitted to a tolerance, over a region that need not be a rectangle."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.interpolate import BSpline

from gearmath.geometry.arrays import Floats, Points
from gearmath.geometry.spline import Spline

_DEGREE = 4
_MAX_POLES = 1200
_MAX_ROWS = 1000
_REWEIGHTINGS = 2
_ROW_SAMPLES = 41
_SPAN_SAMPLES = np.linspace(0, 1, 4, endpoint=False)
# Outside the region nothing holds the poles but this weight on their bends.
_SMOOTHING = 1e-8

Limits = Callable[[Floats], tuple[Floats, Floats]]


@dataclass(frozen=True, eq=False)
class Patch:
    """Points of a plane over (u, v). `poles` is indexed [u, v]."""

    u_knots: Floats
    v_knots: Floats
    poles: Points

    def __call__(self, u: Floats, v: Floats) -> Points:
        """Return the points at pairs of parameters."""
        rows = _basis(self.u_knots, u) @ self.poles
        return np.asarray((rows * _basis(self.v_knots, v)).sum(axis=-1))

    def along_u(self, v: float) -> Spline:
        """Return the curve at one v."""
        poles = self.poles @ _basis(self.v_knots, np.asarray(v))
        return Spline(self.u_knots, np.column_stack([poles.real, poles.imag]), _DEGREE)

    @property
    def directions(self) -> tuple[Spline, Spline]:
        """Splines with the knots of u and of v."""
        u, v = (Spline(k, np.empty(0), _DEGREE) for k in (self.u_knots, self.v_knots))
        return u, v


def fit_patch(
    function: Callable[[Floats, Floats], Points], limits: Limits, corners: Floats, tolerance: float
) -> Patch:
    """Fit a function of u and v, with v between the first and last corner and u within `limits`.

    The limits may have a kink at each corner. It raises `ArithmeticError` if the function is not
    smooth enough.
    """
    samples = _Samples(function, limits)
    scan = np.union1d(corners, np.linspace(corners[0], corners[-1], 200))
    low, high = limits(scan)
    breaks = np.linspace(low.min(), high.max(), 3), np.linspace(corners[0], corners[-1], 4)
    # A steep limit needs rows close enough to show the region's outline.
    way = np.cumsum(np.abs(np.diff(low, prepend=low[0])) + np.abs(np.diff(high, prepend=high[0])))
    v = np.union1d(corners, np.interp(np.linspace(0, way[-1], 17), way, scan))
    while np.prod([len(each) + _DEGREE for each in breaks]) < _MAX_POLES and len(v) < _MAX_ROWS:
        u, v, points = samples.at(np.union1d(v, _spread(breaks[1])))
        patch, errors = _least_squares(breaks, u, v, points)
        weights = np.ones_like(errors)
        for _ in range(_REWEIGHTINGS):  # toward the least largest error, after Lawson
            if tolerance < errors.max() < 4 * tolerance:
                weights *= 1 + (2 * errors / tolerance) ** 2
                patch, errors = _least_squares(breaks, u, v, points, weights)
        if errors.max() <= tolerance:
            # The samples between those that were fitted must hold too.
            u, v, points = samples.at(np.union1d(v, (v[:-1] + v[1:]) / 2))
            if np.abs(patch(u, v[:, None]) - points).max() <= 1.25 * tolerance:
                return patch
            continue
        worst = errors > max(tolerance, errors.max() / 2)
        finer = _halved(breaks[0], u[worst]), _halved(breaks[1], v[worst.any(axis=1)])
        # Refine the direction that helps, or both where neither does much alone.
        trials = [(finer[0], breaks[1]), (breaks[0], finer[1])]
        left = [np.linalg.norm(_least_squares(trial, u, v, points)[1], 4, 1) for trial in trials]
        gains = [1 - np.linalg.norm(rest, 4) / np.linalg.norm(errors.ravel(), 4) for rest in left]
        breaks = trials[int(np.argmax(gains))] if max(gains) > 2 * min(gains) + 0.1 else finer
    raise ArithmeticError(f"No surface holds the tolerance of {tolerance:g} mm.")


class _Samples:
    """The function on rows of constant v, each of which is computed once."""

    def __init__(self, function: Callable[[Floats, Floats], Points], limits: Limits) -> None:
        self._function, self._limits = function, limits
        self._rows: dict[float, tuple[Floats, Points]] = {}

    def at(self, v: Floats) -> tuple[Floats, Floats, Points]:
        v = v[np.append(np.diff(v) > 1e-9 * np.ptp(v), True)]
        keys = v.round(11).tolist()
        new = np.array([each for each, key in zip(v, keys, strict=True) if key not in self._rows])
        if len(new):
            low, high = self._limits(new)
            # Each row has its samples elsewhere, so that no error can hide between them.
            stagger = (len(self._rows) + np.arange(len(new)))[:, None] * 0.618 % 1 - 0.5
            shares = np.clip(
                np.linspace(-0.0125, 1.0125, _ROW_SAMPLES) + stagger / _ROW_SAMPLES, 0, 1
            )
            shares = 0.4 * shares + 0.3 * (1 - np.cos(np.pi * shares))
            u = low[:, None] + (high - low)[:, None] * shares
            rows = zip(u, self._function(u, new[:, None]), strict=True)
            self._rows.update(zip(new.round(11).tolist(), rows, strict=True))
        found = [self._rows[key] for key in keys]
        return np.array([u for u, _ in found]), v, np.array([points for _, points in found])


def _spread(breaks: Floats) -> Floats:
    return np.append(breaks[:-1, None] + np.diff(breaks)[:, None] * _SPAN_SAMPLES, breaks[-1])


def _halved(breaks: Floats, places: Floats) -> Floats:
    spans = np.unique(np.clip(np.searchsorted(breaks, places) - 1, 0, len(breaks) - 2))
    return np.union1d(breaks, (breaks[spans] + breaks[spans + 1]) / 2)


def _basis(knots: Floats, places: Floats) -> Floats:
    count = len(knots) - _DEGREE - 1
    return np.asarray(BSpline.construct_fast(knots, np.eye(count), _DEGREE)(places))


def _bends(knots: Floats) -> Floats:
    """Return the matrix of the summed squared bends of a row of poles."""
    sites = Spline(knots, np.empty(0), _DEGREE).sites
    steps = np.diff(sites)[:, None]
    bends = (
        np.diff(np.diff(np.eye(len(sites)), axis=0) / steps, axis=0) * (steps[1:] + steps[:-1]) / 2
    )
    return np.asarray(bends.T @ bends)


def _least_squares(
    breaks: tuple[Floats, Floats],
    u: Floats,
    v: Floats,
    points: Points,
    weights: Floats | float = 1.0,
) -> tuple[Patch, Floats]:
    u_knots, v_knots = (np.pad(each, _DEGREE, mode="edge") for each in breaks)
    across, along = _basis(u_knots, u), _basis(v_knots, v)
    (_, _, m), n = across.shape, along.shape[1]
    weighted = across * np.asarray(weights)[..., None]
    squares = (weighted.transpose(0, 2, 1) @ across).reshape(len(v), -1)
    products = (along[:, :, None] * along[:, None, :]).reshape(len(v), -1)
    normal = (squares.T @ products).reshape(m, m, n, n).transpose(0, 2, 1, 3).reshape(m * n, -1)
    normal += _SMOOTHING * (
        np.kron(_bends(u_knots), np.eye(n)) + np.kron(np.eye(m), _bends(v_knots))
    )
    middle = points.mean()
    right = (np.einsum("jim,ji->mj", weighted, points - middle) @ along).ravel()
    poles = np.linalg.solve(normal, np.column_stack([right.real, right.imag])) @ [1, 1j]
    poles = poles.reshape(m, n) + middle
    fitted = np.einsum("jim,mj->ji", across, poles @ along.T)
    return Patch(u_knots, v_knots, poles), np.abs(fitted - points)
