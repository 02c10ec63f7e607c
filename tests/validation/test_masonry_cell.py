"""The periodic cell against closed forms and the publication."""

from dataclasses import replace

import numpy as np
import pytest

from khangchan.structures.masonry.brickwork import Brickwork
from khangchan.structures.masonry.cell.homogenisation import (
    membrane_constants,
    membrane_constants_near,
    plate_stiffness,
    reuss_bound,
    voigt_bound,
)
from khangchan.structures.masonry.cell.pattern import Cell, Course, Isotropic

PUBLISHED = Cell("running", 0.22, 0.06, 0.105, 0.01, Isotropic(11000, 0.2), Isotropic(1700, 0.05))
WALLS = {
    "running": PUBLISHED,
    "stack": replace(PUBLISHED, bond="stack"),
    "two leaves": replace(PUBLISHED, leaves=2),
    "headers": replace(PUBLISHED, leaves=2, stretcher_courses=1),
}
# Where the exact displacements are quadratic the elements hold them, and only round-off is left.
EXACT = 1e-9


def plane_stress(material):
    e, nu = material.E, material.nu
    return e / (1 - nu**2) * np.array([[1, nu, 0], [nu, 1, 0], [0, 0, (1 - nu) / 2]])


def assert_same(found, expected):
    np.testing.assert_allclose(found, expected, rtol=0, atol=EXACT * np.abs(expected).max())


class BedJointsOnly(Cell):
    def is_mortar(self, x, y, z):
        return (y < self.joint / 2) | (y > self.height - self.joint / 2)


class CollarJointOnly(Cell):
    def is_mortar(self, x, y, z):
        return z < self.joint / 2


class TwoWholeCourses(Cell):
    courses = (Course(0.0, 0.23), Course(0.115, 0.23))


@pytest.mark.parametrize("name", WALLS)
def test_a_homogeneous_cell_gives_the_material_back(name):
    cell = replace(WALLS[name], mortar=PUBLISHED.brick)
    plate = plate_stiffness(cell, 1)
    assert_same(plate.membrane, plane_stress(cell.brick) * cell.thickness)
    assert_same(plate.bending, plane_stress(cell.brick) * cell.thickness**3 / 12)
    assert_same(plate.stresses[:, :3], np.broadcast_to(plane_stress(cell.brick), (len(plate.stresses), 3, 3)))
    assert np.abs(plate.stresses[:, 3:]).max() < EXACT * cell.brick.E


def test_layers_through_the_thickness_follow_laminate_theory():
    cell = CollarJointOnly(**vars(WALLS["two leaves"]))
    brick, mortar = plane_stress(cell.brick), plane_stress(cell.mortar)
    plate = plate_stiffness(cell, 1)
    assert_same(plate.membrane, 0.21 * brick + 0.01 * mortar)
    assert_same(plate.bending, ((0.22**3 - 0.01**3) * brick + 0.01**3 * mortar) / 12)


def test_horizontal_layers_act_in_parallel_along_and_in_series_across():
    cell = BedJointsOnly(**vars(replace(PUBLISHED, brick=Isotropic(11000, 0), mortar=Isotropic(1700, 0))))
    parallel, series = (6 * 11000 + 1700) / 7, 7 / (6 / 11000 + 1 / 1700)
    plate = plate_stiffness(cell, 1)
    assert_same(plate.membrane, 0.105 * np.diag([parallel, series, series / 2]))
    assert_same(plate.bending[:2, :2], 0.105**3 / 12 * np.diag([parallel, series]))


def test_one_shifted_course_equals_two_courses_repeated_squarely():
    # A count of stretcher courses asks for no shift and for mesh lines at every quarter brick.
    square = plate_stiffness(TwoWholeCourses(**vars(replace(PUBLISHED, stretcher_courses=1))), 1)
    shifted, stacked = plate_stiffness(PUBLISHED, 1), plate_stiffness(WALLS["stack"], 1)
    # The two meshes differ, and each is about 0.3% too stiff.
    assert square.change_from(shifted) < 0.003
    assert square.change_from(stacked) > 0.015


@pytest.mark.slow
def test_the_published_cell():
    """T. D. Khanh, Journal of Science and Technology in Civil Engineering.

    Its constants differ by up to 0.2% from the inverse of its own matrix, and its mesh error is not given.
    """
    wall = membrane_constants(PUBLISHED)
    found = (wall.E1, wall.E2, wall.G12)
    assert found == pytest.approx((8130, 6024, 2551), rel=0.005)
    assert wall.nu12 == pytest.approx(0.157, rel=0.015)
    assert wall.nu21 == pytest.approx(1.019 / 8.713, rel=0.015)


@pytest.mark.parametrize("name", WALLS)
def test_the_mesh_holds_the_bricks_and_the_mean_stress_is_the_stiffness(name):
    cell = WALLS[name]
    plate = plate_stiffness(cell, 1)
    volumes = plate.mesh.sizes.prod(axis=1)
    assert volumes.sum() == pytest.approx(cell.width * cell.height * cell.thickness / 2)
    assert volumes[~plate.mesh.mortar].sum() / volumes.sum() == pytest.approx(cell.brick_share)
    mean = np.average(plate.stresses, axis=0, weights=volumes)
    assert_same(mean * cell.thickness, np.vstack([plate.membrane, np.zeros((3, 3))]))


@pytest.mark.parametrize("seed", range(6))
def test_any_cell_is_orthotropic_within_its_bounds_and_softens_as_it_is_refined(seed):
    random = np.random.default_rng(seed)
    materials = (Isotropic(10 ** random.uniform(2.5, 4.5), random.uniform(0, 0.4)) for _ in range(2))
    sizes = random.uniform([0.15, 0.04, 0.07, 0.003], [0.6, 0.2, 0.2, 0.025])
    cell = Cell(("running", "stack")[seed % 2], *sizes, *materials, leaves=1 + (seed > 3))
    coarse, fine = plate_stiffness(cell, 1), plate_stiffness(cell, 2)
    for before, after in ((coarse.membrane, fine.membrane), (coarse.bending, fine.bending)):
        assert np.linalg.eigvalsh(before - after).min() > 0
        assert np.abs(after[2, :2]).max() < EXACT * after.max()
    wall = Brickwork.of(fine.membrane / cell.thickness, cell.thickness)
    for key in ("E1", "E2", "G12"):
        assert getattr(reuss_bound(cell), key) < getattr(wall, key) < getattr(voigt_bound(cell), key)


@pytest.mark.slow
def test_a_corrected_coarse_mesh_follows_the_fine_one():
    softer = replace(PUBLISHED, mortar=Isotropic(850, 0.1), joint=0.013)
    # Held to half the mesh error at which a study warns.
    near, fine = membrane_constants_near(softer, PUBLISHED), membrane_constants(softer)
    assert vars(near) == pytest.approx(vars(fine), rel=0.005)
    assert vars(membrane_constants_near(PUBLISHED, PUBLISHED)) == pytest.approx(vars(membrane_constants(PUBLISHED)))
