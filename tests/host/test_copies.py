"""Copying, pasting and deleting leave sound objects, of every kind."""

import shutil

import FreeCAD
import pytest
from pytest import approx

from freecad_gears import (
    make_data_sheet,
    make_gear,
    make_gear_pair,
    make_planetary_set,
    make_rating,
)
from freecad_gears.features.base import kind_of
from freecad_gears.features.planetary import members_of
from tests.host.support import ROOT, recomputed


@pytest.fixture
def stored(doc, tmp_path):
    path = ROOT / "tests" / "fixtures" / "format1-every-kind.FCStd"
    return FreeCAD.openDocument(shutil.copy(path, tmp_path))


def faults(doc):
    doc.recompute()
    return [(obj.Name, obj.getStatusString()) for obj in doc.Objects if obj.State != ["Up-to-date"]]


def one_of_each_kind(doc):
    return list({kind_of(obj): obj for obj in doc.Objects if kind_of(obj)}.values())


@pytest.mark.parametrize("with_dependencies", [False, True])
@pytest.mark.parametrize("elsewhere", [False, True])
def test_a_copy_of_each_kind_is_sound(stored, elsewhere, with_dependencies):
    originals = one_of_each_kind(stored)
    assert len(originals) == 11
    stored.Rack.setExpression("Teeth", None)  # whose spreadsheet does not always come along
    for obj in originals:
        target = FreeCAD.newDocument() if elsewhere else stored
        copy = target.copyObject(obj, with_dependencies)
        copy.touch()
        assert faults(target) == [], obj.Name
        if hasattr(obj, "Shape") and kind_of(obj) != "OtherPlanets":
            assert copy.Shape.Length == approx(obj.Shape.Length, rel=1e-6), obj.Name
    assert [obj.Name for obj in stored.Objects if getattr(obj, "Analysis", None)] == ["StressModel"]


@pytest.mark.parametrize("taken", [[], ["Ring"], ["Sun", "Planet", "Ring"]])
@pytest.mark.parametrize("elsewhere", [False, True])
def test_a_copied_set_has_gears_of_its_own(doc, elsewhere, taken):
    planetary = make_planetary_set(doc, SunTeeth=18, PlanetTeeth=18)
    planetary.Planet.BoreDiameter = 9
    gears, target = members_of(recomputed(planetary)), FreeCAD.newDocument() if elsewhere else doc
    copy, *_ = target.copyObject([planetary, *(getattr(planetary, name) for name in taken)])
    copy.Module = 1
    assert faults(target) == []
    own = members_of(copy)
    assert (own, members_of(planetary)) == ({m: getattr(copy, m.title()) for m in gears}, gears)
    assert [gear.ReferenceDiameter.Value for gear in own.values()] == approx(
        [{"sun": 18, "planet": 18, "ring": 54}[member] for member in own]
    )
    assert (copy.Planet.BoreDiameter.Value, planetary.Sun.Module.Value) == (9, 2)
    others = [obj for obj in copy.Planet.InList if kind_of(obj) == "OtherPlanets"]
    assert [len(obj.Shape.Solids) for obj in set(others)] == [2]


def test_a_copied_planet_leaves_the_set_as_it_is(doc):
    planetary = recomputed(make_planetary_set(doc))
    gears, copy = members_of(planetary), doc.copyObject(planetary.Planet)
    copy.Teeth = 30
    assert (recomputed(copy).Teeth, members_of(planetary)) == (30, gears)


def test_deleting_any_object_leaves_the_others_sound(stored):
    stored.UndoMode = 1
    for name in [obj.Name for obj in stored.Objects if kind_of(obj)]:
        stored.openTransaction("Delete")
        obj = stored.getObject(name)
        if hasattr(obj, "AddSubShape"):
            continue
        stored.removeObject(name)
        assert faults(stored) == [], name
        stored.commitTransaction()
        stored.undo()
        assert faults(stored) == [], name


@pytest.mark.parametrize("member", ["Sun", "Planet"])
def test_a_set_goes_on_without_one_of_its_gears(doc, member):
    whole, partial = make_planetary_set(doc), make_planetary_set(doc)
    doc.recompute()
    doc.removeObject(getattr(partial, member).Name)
    whole.TurnAngle = partial.TurnAngle = 25
    whole.SunTeeth = partial.SunTeeth = 24
    assert faults(doc) == []
    for name, gear in members_of(partial).items():
        twin = members_of(whole)[name]
        assert (gear.Teeth, gear.Internal) == (twin.Teeth, twin.Internal)
        assert approx(twin.Placement.toMatrix().A, abs=1e-9) == gear.Placement.toMatrix().A


def test_figures_wait_for_a_new_mate_and_sheets_keep_their_values(doc):
    pinion = make_gear(doc, Teeth=17)
    wheel = recomputed(make_gear(doc, Mate=pinion, Teeth=40))
    rating = make_rating(doc, Pair=make_gear_pair(doc, Gear=wheel))
    sheets = [make_data_sheet(gear) for gear in (pinion, wheel)]
    stress = recomputed(rating).RootStress2
    doc.removeObject(pinion.Name)
    assert (faults(doc), rating.RootStress2, len(rating.Warnings)) == ([], 0, 1)
    assert [str(sheet.get("B1")) for sheet in sheets] == ["17", "40"]
    wheel.Mate = make_gear(doc, Teeth=17)
    assert (recomputed(rating).RootStress2, rating.Warnings) == (stress, [])
