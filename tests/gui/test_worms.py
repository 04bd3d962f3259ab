import FreeCADGui
from pytest import approx

from tests.gui.driver import (
    choose,
    click,
    find,
    finish,
    panel,
    reveal,
    run,
    screenshot,
    select,
    type_into,
)
from tests.gui.test_pairs import look, shown_points, shown_turn


def test_a_worm_and_then_its_wheel(doc):
    run("GearMath_Worm")
    type_into("DiameterQuotient", "9")
    assert (find("ReferenceDiameter").isEnabled(), find("LeadAngle").text()) == (False, "12.5288°")
    choose("Profile", "ZN")
    reveal("PressureAngle")
    assert not find("ArcRadius").isVisible()
    look()
    screenshot("worm-panel")
    finish("Ok")
    select(doc.Worm)
    run("GearMath_WormWheel")
    type_into("Teeth", "20")
    look()
    screenshot("wheel-panel")
    type_into("FaceWidth", "30")
    assert "“Face width” is 30 mm, and at most" in find("Notes").text()
    finish("Cancel")
    assert (doc.Objects, doc.UndoCount) == ([doc.Worm], 1)


def test_one_command_makes_a_sound_drive_that_can_be_redesigned(doc, tmp_path):
    run("GearMath_WormPair")
    pair = doc.WormPair
    assert (doc.Worm.Profile, find("Notes").text(), "✗" in find("Rules").text()) == (
        "ZTA",
        "",
        False,
    )
    click("ShowContact")
    before = find("Plot").grab().toImage(), shown_points(pair)
    find("Position").setValue(50)
    assert find("Plot").grab().toImage() != before[0]
    assert shown_points(pair) != before[1]
    assert (shown_turn(doc.Worm), find("Reading").text()) == (approx(45), "Worm angle 45.0°")
    look()
    screenshot("worm-drive")

    doc.Worm.Hand = "Left"
    type_into("CenterDistance", "100")
    type_into("GearRatio", "10")
    click("Propose")
    assert (pair.CenterDistance.Value, pair.GearRatio, doc.Worm.Hand) == (approx(100), 10, "Left")
    click("PlaceNode")
    assert abs(pair.NodeOffsets[0]) == approx(doc.WormWheel.FaceWidth.Value / 6)
    assert "✗ Angle on the working radius" in find("Rules").text()
    screenshot("worm-node")
    share = pair.MarkedFlankShare
    type_into("LeadCrowning", "0.04")
    assert pair.MarkedFlankShare < 0.7 * share
    screenshot("worm-pattern")
    reveal("Efficiency")
    screenshot("worm-running")
    panel().save(str(tmp_path / "worm.png"))
    assert (tmp_path / "worm.png").stat().st_size > 5000
    finish("Ok")
    assert (len(doc.Objects), doc.UndoCount, FreeCADGui.Control.activeDialog()) == (3, 1, False)
