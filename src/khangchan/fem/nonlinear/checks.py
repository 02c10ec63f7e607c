"""Refuse a nonlinear model that cannot be analysed. The kernels trust what passes here."""

import math
from collections.abc import Sequence
from dataclasses import astuple
from numbers import Integral

import numpy as np

from khangchan.errors import InputError
from khangchan.fem.checks import SHORTEST_MEMBER, check_model
from khangchan.fem.constraints import IN_PLANE
from khangchan.fem.model import Model
from khangchan.fem.nonlinear.fibre_members import MemberLaw, whole_members
from khangchan.fem.nonlinear.integration import integration_rule, point_sections
from khangchan.fem.nonlinear.materials import Bilinear, Concrete02, Crushing, FibreMaterial, Gap, SpringLaw, Steel02
from khangchan.fem.nonlinear.model import FibreMember, FibreSection, NonlinearModel, Spring, Struts
from khangchan.fem.nonlinear.probes import (
    BaseShear,
    Displacement,
    FloorDisplacement,
    MemberForce,
    Probe,
    StrutForce,
    Term,
)
from khangchan.text import Text, Words

MAX_FREEDOMS = 60_000
MAX_FIBRES = 5_000_000  # over all integration points
MAX_INTEGRATION_POINTS = 10
MAX_STATIC_STEPS = 100_000

_NODES_EXIST = Text("các nút của nó tồn tại và khác nhau", "nodes that exist and differ")
_SOUND_LAW = Text(
    "một khớp dẻo, các cường độ dương và các trạng thái giới hạn tăng dần",
    "a hinge, positive strengths, and limit states in rising order",
)
_FINITE = Text("mọi giá trị là số hữu hạn", "finite numbers throughout")


def check_nonlinear_model(model: NonlinearModel) -> None:
    check_model(model.linear)
    _check_size(model.linear)
    if model.struts is not None:
        _check_struts(model.struts, model.linear)
    nodes, whole = len(model.linear.coordinates), Text("Mô hình", "The model")
    for index, member in enumerate(model.fibre_members):
        _check_member(model, member, Text("Cấu kiện thớ {name}", "Fibre member {name}", name=member.name or index + 1))
    _check_chains(model.fibre_members)
    fibres = sum(len(integration_rule(member)[0]) * len(member.section.y) for member in model.fibre_members)
    _require(fibres <= MAX_FIBRES, whole, Text("không quá {n} thớ", "at most {n} fibres", n=MAX_FIBRES))
    for section in dict.fromkeys(each for member in model.fibre_members for each in point_sections(member)):
        check_section(section)
    for index, spring in enumerate(model.springs):
        _check_spring(spring, nodes, Text("Lò xo {name}", "Spring {name}", name=spring.name or index + 1))
    for index, link in enumerate(model.rigid_links):
        subject = Text("Liên kết cứng {number}", "Rigid link {number}", number=index + 1)
        _require(_are_distinct_nodes((link.leader, link.follower), nodes), subject, _NODES_EXIST)
    _require(
        all(_is_index(member, len(model.linear.frames)) for member in model.p_delta_frames),
        whole,
        Text("P-Δ chỉ gán cho các cấu kiện tồn tại", "P-delta only on members that exist"),
    )
    nodal = model.gravity.nodal
    _require(
        nodal is None or (np.shape(nodal) == (nodes, 6) and bool(np.isfinite(nodal).all())),
        Text("Tải trọng đứng", "The gravity load"),
        Text("sáu số hữu hạn ở mỗi nút", "six finite numbers a node"),
    )
    damping, subject = model.damping, Text("Cản Rayleigh", "Rayleigh damping")
    _require(0 <= damping.ratio < 1, subject, "0 ≤ ratio < 1")
    _require(all(_is_index(mode - 1, 500) for mode in damping.modes), subject, "1 ≤ modes ≤ 500")
    _require(all(0 < period < math.inf for period in damping.periods or ()), subject, "periods > 0")


def check_section(section: FibreSection) -> None:
    subject = Text("Tiết diện thớ", "A fibre section")
    shapes = {np.shape(field) for field in (section.y, section.z, section.area, section.material)}
    _require(
        len(shapes) == 1 and np.ndim(section.y) == 1 and len(section.y) > 0,
        subject,
        Text("y, z, diện tích và vật liệu cho từng thớ", "a y, z, area and material for each fibre"),
    )
    _require(bool(np.isfinite([section.y, section.z, section.area]).all()), subject, _FINITE)
    _require(bool(np.min(section.area) > 0) and 0 < section.GJ < math.inf, subject, "area > 0, GJ > 0")
    _require(
        all(_is_index(index, len(section.materials)) for index in np.unique(section.material)),
        subject,
        Text("vật liệu của mỗi thớ nằm trong danh sách", "each fibre's material to be among its own"),
    )
    for material in section.materials:
        check_material(material)


def check_material(material: FibreMaterial) -> None:
    subject = Text("Vật liệu {name}", "A {name} material", name=type(material).__name__)
    _require(bool(np.isfinite(astuple(material)).all()), subject, _FINITE)
    rules = _concrete_rules(material) if isinstance(material, Concrete02) else _steel_rules(material)
    for rule, holds in rules.items():
        _require(holds, subject, rule)
    if isinstance(material, Concrete02):
        # Below this, the focus of the reloading lines moves into compression and their slopes lose all meaning.
        least = material.fcu / (material.E * material.eps_u)
        _require(least < material.unloading < 1, subject, Text("{least} < unloading < 1", least=least))


def check_probes(model: NonlinearModel, probes: Sequence[Probe]) -> None:
    names = [probe.name for probe in probes]
    for index, probe in enumerate(probes):
        subject = Text("Đại lượng theo dõi {name}", "Probe {name}", name=probe.name)
        _require(names.index(probe.name) == index, subject, Text("một tên riêng", "a name of its own"))
        _require(probe.limit > 0, subject, "limit > 0")
        _require(
            all(_term_exists(model, term) and math.isfinite(term.weight) for s in probe.signals for term in s),
            subject,
            Text(
                "các nút, cấu kiện, lò xo và phương tồn tại, với trọng số hữu hạn",
                "nodes, members, springs and directions that exist, with finite weights",
            ),
        )


def check_steps(target: float, steps: int) -> None:
    subject = Text("Phân tích tĩnh", "A static analysis")
    _require(math.isfinite(target) and target != 0, subject, Text("một đích hữu hạn khác 0", "a finite target, not 0"))
    _require(_is_index(steps - 1, MAX_STATIC_STEPS), subject, f"1 ≤ steps ≤ {MAX_STATIC_STEPS}")


def _require(holds: bool, subject: Text, rule: Words) -> None:
    if not holds:
        raise InputError(
            Text("{subject} không hợp lệ.", "{subject} is not valid.", subject=subject),
            Text("Cần có: {rule}.", "It needs {rule}.", rule=rule),
        )


def _is_index(value: object, count: int) -> bool:
    return isinstance(value, Integral) and 0 <= int(value) < count


def _are_distinct_nodes(nodes: Sequence[int | None], count: int) -> bool:
    return all(_is_index(node, count) for node in nodes) and len(set(nodes)) == len(nodes)


def _check_size(model: Model) -> None:
    free = ~model.restraints.astype(bool)
    for floor in model.diaphragms:
        free[np.ix_(floor.nodes, IN_PLANE)] = False
    if model.ties is not None:
        free[model.ties.nodes] = False
    freedoms = int(free.sum()) + len(IN_PLANE) * len(model.diaphragms)
    if freedoms > MAX_FREEDOMS:
        raise InputError(
            Text(
                "Mô hình có {count} bậc tự do; giới hạn của phân tích phi tuyến là {limit}.",
                "The model has {count} freedoms; the limit for nonlinear analysis is {limit}.",
                count=freedoms,
                limit=MAX_FREEDOMS,
            ),
            Text("Hãy dùng sàn cứng, hoặc chia lưới thưa hơn.", "Use rigid floors, or a coarser mesh."),
        )


def _check_struts(struts: Struts, model: Model) -> None:
    _require(
        len(struts.laws) == len(struts) and len(struts.names) in (0, len(struts)),
        Text("Danh sách thanh chống", "The list of struts"),
        Text("một quy luật cho mỗi thanh, và một tên nếu có đặt tên", "one law each, and one name each or none"),
    )
    for index, (ends, law) in enumerate(zip(struts.nodes, struts.laws, strict=True)):
        subject = Text("Thanh chống {name}", "Strut {name}", name=struts.names[index] if struts.names else index + 1)
        _require(len(ends) == 2 and _are_distinct_nodes(list(ends), len(model.coordinates)), subject, _NODES_EXIST)
        length = math.dist(*model.coordinates[list(ends)])
        _require(length >= SHORTEST_MEMBER, subject, Text("chiều dài khác 0", "a length"))
        _require(
            isinstance(law, Crushing) or (isinstance(law, Gap) and not law.tension),
            subject,
            Text("một quy luật chỉ chịu nén", "a law that carries only compression"),
        )
        _check_law(law, subject)


def _check_member(model: NonlinearModel, member: FibreMember, subject: Text) -> None:
    coordinates, section = model.linear.coordinates, member.section
    _require(_are_distinct_nodes(member.nodes, len(coordinates)), subject, _NODES_EXIST)
    length = math.dist(*coordinates[list(member.nodes)])
    _require(length >= SHORTEST_MEMBER, subject, Text("chiều dài khác 0", "a length"))
    _require(bool(np.isfinite([member.angle, *member.load]).all()), subject, _FINITE)
    _require(
        _is_index(member.integration_points - 3, MAX_INTEGRATION_POINTS - 2),
        subject,
        Text("từ 3 đến {n} điểm tích phân", "3 to {n} integration points", n=MAX_INTEGRATION_POINTS),
    )
    _require(0 <= member.part[0] < member.part[1] <= 1 + 1e-6, subject, "0 ≤ part[0] < part[1] ≤ 1")
    if np.shape(section.y) == np.shape(section.z) and np.isfinite([section.y, section.z]).all():
        _require(
            bool(np.linalg.matrix_rank(np.column_stack([np.ones(len(section.y)), section.y, section.z])) == 3),
            subject,
            Text("các thớ không cùng nằm trên một đường thẳng", "fibres that do not all lie on one line"),
        )


def _check_chains(members: Sequence[FibreMember]) -> None:
    checked: set[MemberLaw] = set()
    for pieces in whole_members(members):
        first, last = members[min(pieces)], members[max(pieces)]
        subject = Text("Cấu kiện thớ {name}", "Fibre member {name}", name=first.name or min(pieces) + 1)
        _require(
            first.part[0] < 1e-6 and last.part[1] > 1 - 1e-6,
            subject,
            Text("các đoạn liền nhau, từ đầu này đến đầu kia", "its pieces in order, from one end to the other"),
        )
        for law in set(pieces.values()) - checked:
            _require(_is_sound(law), subject, _SOUND_LAW)
            checked.add(law)


def _is_sound(law: MemberLaw) -> bool:
    positive, compliances, ordered = [law.length, law.hinge_length], [], True
    for plane in law.planes:
        positive += [
            plane.shear_span,
            plane.rigidity,
            plane.shear_strength,
            plane.critical_shear,
            1 - plane.ductile_loss,
        ]
        compliances += [plane.slip, plane.shear_flexibility, plane.ductile_loss]
        for sense in plane.senses:
            positive += [sense.moment, sense.yield_rotation, *sense.limits, *sense.shear_limits]
            ordered &= all(a <= b <= c < d for a, b, c, d in (sense.limits, sense.shear_limits))
    in_range = all(0 < each < math.inf for each in positive) and all(0 <= each < math.inf for each in compliances)
    return any(law.hinges) and ordered and in_range


def _check_spring(spring: Spring, nodes: int, subject: Text) -> None:
    joined = spring.nodes[1:] if spring.nodes[0] is None else spring.nodes
    _require(_are_distinct_nodes(joined, nodes), subject, _NODES_EXIST)
    _require(bool(np.isfinite(spring.axis).all()), subject, _FINITE)
    _require(any(spring.axis), subject, Text("một trục khác 0", "an axis"))
    _check_law(spring.law, subject)


def _check_law(law: SpringLaw, subject: Text) -> None:
    _require(bool(np.isfinite(astuple(law)).all()), subject, _FINITE)
    for rule, holds in _spring_rules(law).items():
        _require(holds, subject, rule)


def _concrete_rules(concrete: Concrete02) -> dict[str, bool]:
    return {
        "0 ≤ fcu ≤ fc, fc > 0": 0 <= concrete.fcu <= concrete.fc and concrete.fc > 0,
        "0 < eps_c < eps_u": 0 < concrete.eps_c < concrete.eps_u,
        "ft ≥ 0, Ets ≥ 0": concrete.ft >= 0 and concrete.Ets >= 0,
        "Ets > 0 (ft > 0)": concrete.Ets > 0 or concrete.ft == 0,
    }


def _steel_rules(steel: Steel02) -> dict[str, bool]:
    return {
        "fy > 0, E > 0": steel.fy > 0 and steel.E > 0,
        "0 ≤ b < 1": 0 <= steel.b < 1,
        "R0 > 0, 0 ≤ cR1 < 1, cR2 > 0": steel.R0 > 0 and 0 <= steel.cR1 < 1 and steel.cR2 > 0,
    }


def _spring_rules(law: SpringLaw) -> dict[str, bool]:
    if isinstance(law, Bilinear):
        return {
            "stiffness > 0, strength > 0": law.stiffness > 0 and law.strength > 0,
            "0 ≤ hardening < 1": 0 <= law.hardening < 1,
        }
    if isinstance(law, Crushing):
        return {
            "stiffness > 0, strength > 0": law.stiffness > 0 and law.strength > 0,
            "0 ≤ residual ≤ strength": 0 <= law.residual <= law.strength,
            "ultimate > 2·strength/stiffness": law.ultimate * law.stiffness > 2 * law.strength,
        }
    if isinstance(law, Gap):
        return {"stiffness > 0, gap ≥ 0": law.stiffness > 0 and law.gap >= 0}
    return {"stiffness ≥ 0": law.stiffness >= 0}


def _term_exists(model: NonlinearModel, term: Term) -> bool:
    if isinstance(term, Displacement):
        return _is_index(term.node, len(model.linear.coordinates)) and _is_index(term.direction, 6)
    if isinstance(term, FloorDisplacement):
        return _is_index(term.floor, len(model.linear.diaphragms)) and term.direction in IN_PLANE
    if isinstance(term, BaseShear):
        return _is_index(term.direction, 2)
    if isinstance(term, StrutForce):
        return _is_index(term.strut, len(model.struts or ()))
    if isinstance(term, MemberForce):
        members = len(model.fibre_members if term.fibre else model.linear.frames)
        return _is_index(term.member, members) and _is_index(term.end, 2) and _is_index(term.force, 6)
    return _is_index(term.spring, len(model.springs))
