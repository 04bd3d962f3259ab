"""Make a two-stage train whose first stage has an even contact length.

two_stages.FCStd is the result. Run this as a macro, or in FreeCAD's Python console.
"""

import FreeCAD

from freecad_gears import make_gear, make_gear_pair
from gearmath import Gear, GearPair, mating_gear, optimize_zone

doc = FreeCAD.newDocument("TwoStages")

pinion = Gear(teeth=23, module=3, helix_angle=15, face_width=45)
even = optimize_zone(GearPair(pinion, mating_gear(pinion, teeth=57)))
first = make_gear(doc, Label="Input pinion", Module=3, HelixAngle=15, BoreDiameter=25)
second = make_gear(doc, Label="First wheel", Mate=first, BoreDiameter=35)
for obj, gear in ((first, even.gear1), (second, even.gear2)):
    obj.Teeth, obj.FaceWidth, obj.Keyway = gear.teeth, gear.face_width, True
    obj.MeridianShape, obj.MeridianBasis = "Polyline", "Line of action"
    obj.MeridianPositions = list(gear.meridian_positions)
    obj.MeridianDrops = list(gear.meridian_drops)

third = make_gear(
    doc,
    Label="Second pinion",
    Shaft=second,
    AxialOffset=50,
    Teeth=18,
    Module=4,
    FaceWidth=50,
    ProfileShift=0.25,
    BoreDiameter=35,
    Keyway=True,
)
fourth = make_gear(
    doc,
    Label="Output wheel",
    Mate=third,
    MateDirection=35,
    FixedCenterDistance=122,
    Teeth=42,
    FaceWidth=50,
    ProfileShift=0.25,
    BoreDiameter=50,
    Keyway=True,
)
make_gear_pair(doc, Label="First stage", Gear=second).Visibility = True
make_gear_pair(doc, Label="Second stage", Gear=fourth)
doc.recompute()
