"""Chamfers, sketches and joints stay on their faces and edges, or fail visibly."""

import shutil

import FreeCAD
import pytest
from pytest import approx

from freecad_gears import make_gear
from gearmath import Gear, Rack, Worm, WormWheel, shapes
from tests.host.support import ROOT, recomputed, reopened
from tests.support.references import (
    HAS_ASSEMBLY,
    LOST,
    add_chamfer,
    add_joint,
    add_probe,
    add_sketch,
    find,
    loaded_part,
    refers_to,
)
from tests.support.solids import solid_of

CHANGES = {
    "gear": [{"Teeth": 17}, {"HelixAngle": 20, "TipChamfer": 0.3}, {"PressureAngle": 25}],
    "ring": [{"Teeth": 33}, {"HelixAngle": 15, "Herringbone": True}],
    "rack": [{"Teeth": 6}, {"PressureAngle": 28}],
    "worm": [{"Starts": 3}, {"Length": 30, "ChamferAngle": 0, "Hand": "Left"}],
    "wheel": [{"Teeth": 23, "FaceWidth": 12}],
}


def change(part, **properties):
    for name, value in properties.items():
        setattr(part, name, value)
    recomputed(part)


def found(part, expected):
    return {obj: refers_to(obj, part) for obj in expected}


def lost_in(part):
    return " ".join(text for text in part.Warnings if "is gone" in text)


@pytest.mark.parametrize("kind", CHANGES)
def test_references_hold_under_changes(doc, kind):
    part, expected = loaded_part(doc, kind)
    for properties in CHANGES[kind]:
        change(part, **properties)
        assert found(part, expected) == expected, properties
        assert [obj.Name for obj in doc.Objects if not obj.isValid()] == []


def test_they_hold_outside_a_body_through_saving_and_undo(doc, tmp_path):
    part, expected = loaded_part(doc, "gear", in_body=False)
    names = {obj.Name: what for obj, what in expected.items()}
    doc = reopened(doc, tmp_path)
    part, expected = doc.Gear, {doc.getObject(name): what for name, what in names.items()}
    doc.UndoMode = 1
    doc.openTransaction("Teeth")
    change(part, Teeth=19)
    doc.commitTransaction()
    assert found(part, expected) == expected
    doc.undo()
    doc.recompute()
    assert (part.Teeth, found(part, expected)) == (14, expected)
    change(part, Teeth=16)
    assert found(part, expected) == expected


@pytest.mark.parametrize("properties", [{"Teeth": 24}, {"Keyway": True, "BoreDiameter": 6}])
def test_a_chamfer_on_the_bore_takes_off_what_it_should(doc, properties):
    body = doc.addObject("PartDesign::Body", "Body")
    gear = recomputed(make_gear(doc, body=body, Module=1, BoreDiameter=5))
    chamfer = recomputed(add_chamfer(gear, "Edge121"))  # the number that scripts have used
    change(gear, **properties)
    (cone,) = [face for face in recomputed(chamfer).Shape.Faces if "Cone" in face.Surface.TypeId]
    taken = cone.optimalBoundingBox()
    assert (taken.XMin, taken.ZMax) == approx((-gear.BoreDiameter.Value / 2 - 0.2, 0.2), abs=1e-2)


def test_what_is_gone_fails_visibly_and_comes_back(doc):
    body = doc.addObject("PartDesign::Body", "Body")
    gear = recomputed(make_gear(doc, body=body, BoreDiameter=10, Keyway=True))
    sketch = add_sketch(gear, find(gear, gear, "Face", "floor"))
    probe = add_probe(gear, find(gear, gear, "Face", "drive 20"))
    chamfer = recomputed(add_chamfer(gear, find(gear, gear, "Edge", "floor top")))
    expected = found(gear, [sketch, probe, chamfer])
    change(gear, Keyway=False, Teeth=19)
    assert set(found(gear, expected).values()) == {LOST}
    assert not chamfer.isValid()
    assert all(obj.Label in lost_in(gear) for obj in expected)
    change(gear, Keyway=True, Teeth=22)
    assert (found(gear, expected), chamfer.isValid(), lost_in(gear)) == (expected, True, "")


def test_references_hold_on_a_gear_that_joins_a_shaft(doc):
    body = doc.addObject("PartDesign::Body", "Body")
    shaft = body.newObject("PartDesign::AdditiveCylinder", "Shaft")
    shaft.Radius, shaft.Height = 5, 40
    gear = recomputed(make_gear(doc, body=body, Teeth=12))
    (end,) = [n for n, e in enumerate(gear.Shape.Edges, 1) if e.BoundBox.ZMin > 39]
    chamfer = recomputed(add_chamfer(gear, f"Edge{end}"))
    probe = add_probe(chamfer, find(gear, chamfer, "Face", "drive 5"))
    change(gear, TurnAngle=5)
    change(gear, Teeth=15, HelixAngle=10)
    assert gear.Shape.getElement(recomputed(chamfer).Base[1][0]).BoundBox.ZMin == approx(40)
    assert refers_to(probe, gear) == "drive 5"


@pytest.mark.parametrize("in_body", [False, True])
def test_an_assembly_in_another_file_holds(doc, tmp_path, in_body):
    """FreeCAD 0.20 knows only numbers, which can be corrected in an open document alone."""
    body = doc.addObject("PartDesign::Body", "Body") if in_body else None
    gear = recomputed(make_gear(doc, body=body, BoreDiameter=10))
    doc.saveAs(str(tmp_path / "part.FCStd"))
    other = FreeCAD.newDocument()
    other.saveAs(str(tmp_path / "whole.FCStd"))
    link = other.addObject("App::Link", "Outer")
    link.LinkedObject = body or gear
    name = add_joint(other, link, find(gear, gear, "Edge", "bore top")).Name
    other.recompute()
    if HAS_ASSEMBLY:
        other.save()
        FreeCAD.closeDocument(other.Name)
    change(gear, Teeth=27)
    if HAS_ASSEMBLY:
        doc.save()
        other = FreeCAD.openDocument(str(tmp_path / "whole.FCStd"))
        other.recompute()
    assert refers_to(other.getObject(name), gear) == "bore top"


RELEASED = ["0.20", *["1.0"] * HAS_ASSEMBLY]


@pytest.mark.parametrize("edited_at_once", [False, True])
@pytest.mark.parametrize("saved_by", RELEASED)
def test_the_references_of_a_released_document_hold(doc, tmp_path, saved_by, edited_at_once):
    """Format 1 saved it. Each referrer's Label2 has its part's name and what it refers to."""
    source = ROOT / "tests" / "fixtures" / "references" / f"format1-freecad-{saved_by}.FCStd"
    doc = FreeCAD.openDocument(shutil.copy(source, tmp_path))
    noted = {obj: obj.Label2.split(":") for obj in doc.Objects if ":" in obj.Label2}
    assert len(noted) > 40

    def wrong():
        now = {obj: refers_to(obj, doc.getObject(part)) for obj, (part, _) in noted.items()}
        return [(obj.Name, obj.Label2, now[obj]) for obj in noted if now[obj] != noted[obj][1]]

    assert wrong() == []
    # FreeCAD 1.0 itself asks for a recompute of a document from 0.20, before any edit.
    if not edited_at_once or (HAS_ASSEMBLY and saved_by == "0.20"):
        for obj in doc.Objects:
            obj.touch()
        doc.recompute()
        assert wrong() == []
    for obj in doc.Objects:
        for name, value in CHANGES.get(obj.Label, [{}])[0].items():
            setattr(obj, name, value)
    (broken,) = doc.getObjectsByLabel("saved with an error")
    broken.Teeth, broken.ProfileShift = 25, 0
    doc.recompute()
    assert wrong() == []


PARTS = [
    Gear(teeth=5, bore_diameter=2),
    Gear(teeth=9, helix_angle=40, herringbone=True, face_width=60, tip_chamfer=0.4),
    Gear(face_width=0, bore_diameter=10, keyway=True),
    Gear(internal=True, teeth=24),
    Rack(teeth=2, helix_angle=10, herringbone=True),
    Rack(teeth=1, face_width=0),
    Worm(starts=1, bore_diameter=6, keyway=True),
    WormWheel(Worm(profile="ZA", hand="Left"), teeth=20),
]


@pytest.mark.parametrize("part", PARTS, ids=lambda part: type(part).__name__)
def test_each_element_has_a_name_of_its_own_that_tells_its_faces(part):
    shape, names = solid_of(part), shapes.solid_of(part).names
    for kind, listed in names.items():
        assert len(set(listed)) == len(listed) == shape.countElement(kind)
    edges = {edge.hashCode(): name for edge, name in zip(shape.Edges, names["Edge"], strict=True)}
    for face, name in zip(shape.Faces, names["Face"], strict=True):
        stem = name.split("_")[0].split("Band")[0][:3]
        assert all(stem in edges[e.hashCode()] or "Gap" in edges[e.hashCode()] for e in face.Edges)
    ends = [name for name in names["Vertex"] if "_Bottom_" in f"{name}_"]
    assert ends == [n for n, v in zip(names["Vertex"], shape.Vertexes, strict=True) if v.Z == 0]
