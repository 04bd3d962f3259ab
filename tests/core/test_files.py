import numpy as np
import pytest

from gearmath import Gear, ParameterError, contour_points, save_brep, save_points, to_brep
from gearmath.saving.files import replacing


@pytest.mark.parametrize(("name", "delimiter"), [("gear.txt", "\t"), ("gear.CSV", ",")])
def test_points_are_three_columns_that_close(tmp_path, name, delimiter):
    gear = Gear(helix_angle=20)
    save_points(gear, tmp_path / name, z=5)
    rows = np.loadtxt(tmp_path / name, delimiter=delimiter)
    assert np.abs(rows[:-1, :2] - contour_points(gear, z=5)).max() < 1e-9
    assert (rows[0] == rows[-1]).all()
    assert (rows[:, 2] == 5).all()
    assert "e" not in (tmp_path / name).read_text()


def test_one_tooth_ends_where_the_next_begins(tmp_path):
    save_points(Gear(), tmp_path / "tooth.txt", one_tooth=True)
    points = np.loadtxt(tmp_path / "tooth.txt") @ [1, 1j, 0]
    assert points[-1] == pytest.approx(points[0] * np.exp(2j * np.pi / 20), abs=1e-8)


def test_brep_is_saved(tmp_path):
    save_brep(Gear(), str(tmp_path / "gear.brep"))
    assert (tmp_path / "gear.brep").read_text() == to_brep(Gear())


def test_a_failure_leaves_the_old_file_and_nothing_else(tmp_path):
    path = tmp_path / "gear.txt"
    path.write_text("good")

    def write_half():
        with replacing(path) as scratch:
            scratch.write_text("half")
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        write_half()
    with pytest.raises(ParameterError):
        save_points(Gear(), path, -1)
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [("gear.txt", "good")]


def test_an_error_names_the_users_path(tmp_path):
    with pytest.raises(FileNotFoundError, match=r"missing/gear\.brep"):
        save_brep(Gear(), tmp_path / "missing" / "gear.brep")
