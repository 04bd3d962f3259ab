"""A kind that has only the everyday panel."""

from pytest import approx

from tests.gui.driver import find, finish, run, screenshot, select, type_into


def test_a_clock_pair_is_made_with_one_command(doc):
    run("GearMath_CycloidGear")
    type_into("Teeth", "40")
    type_into("FaceWidth", "0,5 cm")
    type_into("AddendumCircle", "5")
    finish("Ok")
    select(doc.CycloidGear)
    run("GearMath_CycloidGear")
    type_into("Teeth", "10")
    assert not find("DedendumCircle").isEnabled()
    screenshot("cycloid")
    finish("Ok")
    pinion = doc.CycloidGear001
    assert (pinion.DedendumCircle, pinion.FaceWidth.Value, pinion.Warnings) == (5, 5, [])
    assert pinion.Placement.Base.x == approx(50)

    pinion.Mate = None
    select(pinion, doc.CycloidGear)
    run("GearMath_MeshGears")
    finish("Ok")
    assert doc.CycloidGear.Mate is pinion
