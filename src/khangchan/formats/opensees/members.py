"""Fibre members. A tested member's slip and shear are sections of their own, in series with its fibres."""

import math

import numpy as np

from khangchan.fem.frame import local_axes
from khangchan.fem.nonlinear.fibre_members import FibreMember, FibreSection, MemberLaw
from khangchan.fem.nonlinear.integration import integration_rule, point_sections
from khangchan.fem.nonlinear.materials import Bilinear, Elastic
from khangchan.fem.nonlinear.model import NonlinearModel
from khangchan.formats.opensees.materials import material
from khangchan.formats.opensees.mesh import Mesh
from khangchan.formats.opensees.tables import Catalogue, tidy
from khangchan.text import Text

_FIRST_SERIES_SECTION = 10_000_000  # past the tags of every other kind of section
_SHEAR_HARDENING = 1e-4  # OpenSees inverts a section's tangent, so it cannot be zero
_LEFT_OUT = Text(
    "OpenSees có cùng các thớ, chiều dài khớp dẻo, tuột neo, biến dạng cắt và khả năng chịu cắt ban đầu của các cấu "
    "kiện bê tông. Nó không có sự suy giảm sức kháng, sự giảm khả năng chịu cắt theo độ dẻo, tương tác của lực cắt "
    "theo hai phương, sự thắt của vòng trễ và các trạng thái giới hạn. Vì vậy hai chương trình chỉ khớp nhau tới khi "
    "một cấu kiện đạt khả năng chịu cắt hoặc bắt đầu mất sức kháng; sau đó OpenSees cho khả năng chịu lực cao hơn.",
    "OpenSees has the concrete members' fibres, hinge lengths, bar slip, shear flexibility and initial shear strength. "
    "It leaves out their loss of strength, the fall of shear strength with ductility, the interaction of the two "
    "shears, pinching and the limit states. So the two agree only until a member reaches its shear strength or starts "
    "to lose strength; past that, OpenSees is the stronger.",
)


def member_notes(model: NonlinearModel) -> list[Text]:
    return [_LEFT_OUT] if any(member.law for member in model.fibre_members) else []


def member_tables(mesh: Mesh, model: NonlinearModel) -> dict[str, object]:
    sections, series = Catalogue(), Catalogue()
    rows = []
    for tag, member in enumerate(model.fibre_members, len(model.linear.frames) + 1):
        first, second = map(int, member.nodes)
        chord = mesh.coordinates[second] - mesh.coordinates[first]
        axes = local_axes(chord[None], np.array([member.angle]))[0]
        transformation = mesh.transformation(tidy(axes[2]).tolist(), member.p_delta)
        section = sections.tag(member.section)
        points: int | list[list[float]] = int(member.integration_points)
        if member.law is not None:
            rule = zip(point_sections(member), np.transpose(integration_rule(member)).tolist(), strict=True)
            points = [[sections.tag(own), *point] for own, point in rule]
            for place, parts in _in_series(mesh, member, member.law, math.hypot(*chord)):
                points.append([_FIRST_SERIES_SECTION + series.tag(parts), place, 1.0])
        load = tidy(axes @ member.load).tolist()
        rows.append([tag, first + 1, second + 1, section, points, transformation, load, str(member.name)])
    return {
        "FIBRE_SECTIONS": {tag: _fibre_section(mesh, section) for tag, section in sections.by_tag().items()},
        "SERIES_SECTIONS": {_FIRST_SERIES_SECTION + tag: parts for tag, parts in series.by_tag().items()},
        "FIBRE_MEMBERS": rows,
    }


def _in_series(mesh: Mesh, member: FibreMember, law: MemberLaw, length: float) -> list[tuple[float, tuple]]:
    """The place of each section, and its materials with their forces. Each has the whole length for its weight."""

    def parts(laws: list[Elastic | Bilinear], forces: tuple[str, str]) -> tuple:
        return tuple(
            value
            for each, force in zip(laws, forces, strict=True)
            for value in (mesh.materials.tag(material(each)), force)
        )

    shear: list[Elastic | Bilinear] = [
        Bilinear(1 / plane.shear_flexibility, plane.shear_strength, _SHEAR_HARDENING)
        if law.fails_in_shear
        else Elastic(1 / plane.shear_flexibility)
        for plane in law.planes
    ]
    found = [(0.5, parts(shear, ("Vy", "Vz")))]
    for end, hinged in enumerate(law.hinges):
        if hinged and math.isclose(member.part[end], end, abs_tol=1e-6) and all(plane.slip for plane in law.planes):
            found.append((float(end), parts([Elastic(length / plane.slip) for plane in law.planes], ("Mz", "My"))))
    return found


def _fibre_section(mesh: Mesh, section: FibreSection) -> dict[str, object]:
    tags = [mesh.materials.tag(material(law)) for law in section.materials]
    fibres = np.column_stack([tidy(section.y), tidy(section.z), section.area]).tolist()
    return {
        "GJ": float(section.GJ),
        "fibres": [[*fibre, tags[index]] for fibre, index in zip(fibres, section.material.tolist(), strict=True)],
    }
