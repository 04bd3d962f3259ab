"""Cycloid flanks as a pen draws them on a circle that is really rolled, and seeded designs.

Both circles are polygons with sides of one length. The rolling one tips over corner after corner.
"""

import math
import random

import numpy as np

_STEPS = 20_000


def traced(reference_radius, rolling_radius):
    """Return radius and polar angle of the pen over half a turn. Inside, the radius is negative."""
    side = math.pi * min(abs(rolling_radius), reference_radius) / _STEPS
    along, tipping = (2 * math.asin(side / 2 / r) for r in (reference_radius, rolling_radius))
    count = min(int(math.pi / abs(tipping)), 20 * _STEPS)
    corners = reference_radius * np.exp(1j * along * np.arange(1, count))
    turns = np.exp(1j * (along + tipping) * np.arange(count))
    # Each step turns the pen about the next corner; this is the sum of those steps.
    pushes = np.cumsum(corners * (1 - turns[1]) / turns[1:])
    pen = turns * (reference_radius + np.append(0, pushes))
    return np.abs(pen), np.unwrap(np.angle(pen))


class RolledGear:
    """Measures how far points lie from the teeth of a design."""

    def __init__(self, design):
        self.design = {"teeth": 20, "module": 2.0, "face_width": 20.0} | design
        value, self.module = self.design.get, self.design["module"]
        self.radius = self.design["teeth"] * self.module / 2
        height = value("addendum_coefficient", 1) * self.module
        self.tip = self.radius + height
        self.root = self.radius - height - value("clearance_coefficient", 0.25) * self.module
        half = (math.pi * self.module / 2 - value("tooth_thinning", 0)) / 2 / self.radius
        up, back = traced(self.radius, value("addendum_circle", 6) * self.module / 2)
        down, out = traced(self.radius, -value("dedendum_circle", 6) * self.module / 2)
        # The first few points lie too close together to tell a slope.
        self.radii = np.concatenate([down[:20:-1], [self.radius], up[21:]])
        self.angles = half + np.concatenate([out[:20:-1], [0], -back[21:]])
        self.tolerance = max(5e-5 * self.module, 2e-5)

    def exists(self):
        """Return whether tooth and gap keep some width from the root to the tip."""
        if not self.radii[0] < self.root < self.tip < self.radii[-1]:
            return False
        radii = np.linspace(self.root, self.tip, 500)
        angles = np.interp(radii, self.radii, self.angles)
        widths = 2 * radii * np.minimum(angles, math.pi / self.design["teeth"] - angles)
        return widths.min() > 5 * self.tolerance

    def deviation(self, points):
        """Return the largest distance from a flank, the tip or the root, in tolerances."""
        x, y, z = np.transpose(points)
        value, pitch = self.design.get, 2 * math.pi / self.design["teeth"]
        run = np.minimum(z, self.design["face_width"] - z) if value("herringbone") else z
        rate = math.tan(math.radians(value("helix_angle", 0))) / self.radius
        turned = np.arctan2(y, x) - run * rate * (-1 if value("hand") == "Left" else 1)
        radii, angles = np.hypot(x, y), np.abs((turned + pitch / 2) % pitch - pitch / 2)
        beyond = radii * (angles - np.interp(radii, self.radii, self.angles))
        slopes = np.interp(radii, self.radii, np.gradient(self.angles, self.radii))
        off_flank = np.abs(beyond) / np.hypot(1, radii * slopes)
        off_tip = np.hypot(radii - self.tip, np.maximum(beyond, 0))
        off_root = np.hypot(radii - self.root, np.minimum(beyond, 0))
        off_flank[(radii > self.tip + self.tolerance) | (radii < self.root - self.tolerance)] = 1e9
        return float(np.min([off_flank, off_tip, off_root], axis=0).max() / self.tolerance)


def seeded_cycloid(seed):
    """Return a design: 5 to 120 teeth, a quarter with radial roots, and half of them helical."""
    draw = random.Random(seed)
    teeth, module = round(5 * 24 ** draw.random()), round(0.1 * 300 ** draw.random(), 2)
    inner = teeth / 2 if draw.random() < 0.25 else round(draw.uniform(2, 0.6 * teeth), 2)
    design = {"teeth": teeth, "module": module, "dedendum_circle": inner}
    design |= {
        "face_width": round(module * draw.uniform(2, 15), 2),
        "addendum_circle": round(2 * 20 ** draw.random(), 2),
        "addendum_coefficient": round(draw.uniform(0.5, 1.3), 2),
        "clearance_coefficient": round(draw.uniform(0, 0.4), 2),
        "tooth_thinning": round(module * draw.uniform(0, 0.15), 3),
    }
    if draw.random() < 0.5:
        hand, halves = draw.choice(["Right", "Left"]), draw.random() < 0.4
        design |= {"helix_angle": round(draw.uniform(5, 45)), "hand": hand, "herringbone": halves}
    if draw.random() < 0.5 and teeth > 8:
        design["bore_diameter"] = round(0.3 * teeth * module, 2)
    return design
