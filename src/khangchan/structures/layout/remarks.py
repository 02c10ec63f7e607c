"""What meshing had to leave out or assume, for the report."""

import numpy as np
from scipy.sparse.csgraph import dijkstra
from scipy.spatial import KDTree

from khangchan.arrays import Bools, Floats
from khangchan.structures.layout.division import Division
from khangchan.structures.layout.findings import listed
from khangchan.structures.layout.joints import Joints
from khangchan.structures.layout.members import Pieces, principal_turn
from khangchan.structures.layout.objects import Layout, Level
from khangchan.structures.layout.sheets import MEMBRANE_WALL_BENDING, PLATE_STRETCHING
from khangchan.text import Text

_NEAR_MISS, _JOINTS_APART, _LONGEST_DETOUR = 0.1, 0.05, 1.0  # m


def assumptions(division: Division) -> tuple[Text, ...]:
    behaviours = [(patch, patch.area.section.behaviour) for patch in division.drawing.patches if patch.area.section]
    return (
        *listed(
            Text(
                "Vách được vẽ là một phần tử vẫn được chia lưới, nên có thể mềm hơn trong mô hình gốc",
                "Walls drawn as one element are meshed all the same, so they may be softer than in the original model",
            ),
            (patch.area.name for patch, _ in behaviours if patch.is_wall and not patch.area.divided),
        ),
        *listed(
            Text(
                "Vách kiểu màng được lấy {share:.0%} độ cứng uốn ngoài mặt phẳng để giữ các nút lưới",
                "Membrane walls keep {share:.0%} of their out-of-plane bending stiffness, to hold the mesh's nodes",
                share=MEMBRANE_WALL_BENDING,
            ),
            (patch.area.name for patch, behaviour in behaviours if behaviour == "membrane" and patch.is_wall),
        ),
        *listed(
            Text(
                "Tấm chỉ chịu uốn được lấy {share:.1%} độ cứng trong mặt phẳng để giữ các nút lưới",
                "Plates keep {share:.1%} of their in-plane stiffness, to hold the mesh's nodes",
                share=PLATE_STRETCHING,
            ),
            (patch.area.name for patch, behaviour in behaviours if behaviour == "plate"),
        ),
        *listed(
            Text(
                "Thanh có tiết diện không đối xứng, chỉ giải phóng trong một mặt phẳng, được bỏ qua mô men quán tính "
                "ly tâm nên cứng hơn một chút",
                "Unsymmetric members released in one plane only lose their product of inertia, so are a little stiffer",
            ),
            (
                line.name
                for line in division.drawing.lines
                if line.section and line.section.I23 and not principal_turn(line)
            ),
        ),
    )


def loose_ends(
    layout: Layout, division: Division, pieces: Pieces, joints: Joints, carried: Bools, kept: Bools, burden: Floats
) -> tuple[Text, ...]:
    """`carried` marks the nodes that are held up and `kept` those in the model. `burden` is zero on the unloaded."""
    held = joints.restraints.any(axis=1) | joints.springs.any(axis=1)
    missing = _near_misses(division, pieces, joints.solid) & ~held
    return (
        *listed(
            Text(
                "Tải trọng hoặc khối lượng không nằm trên kết cấu đã được chuyển về nút gần nhất",
                "Loads or masses that rest on nothing were moved to the nearest node",
            ),
            names_at(layout, division, pieces, ~carried & (burden != 0)),
        ),
        *listed(
            Text("Gối tựa hoặc lò xo không giữ cấu kiện nào", "Supports or springs that hold no member"),
            names_at(layout, division, pieces, held & ~kept & _drawn(division)),
        ),
        *listed(
            Text(
                "Cấu kiện có đầu tự do cách một nút khác dưới {gap} m mà không nối vào",
                "Members with a free end that misses another node by less than {gap} m",
                gap=_NEAR_MISS,
            ),
            names_at(layout, division, pieces, missing),
        ),
        *listed(
            Text(
                "Cấu kiện hoặc vách có nút cách nhau dưới {gap} m mà không nối vào nhau",
                "Members or walls whose joints miss each other by less than {gap} m",
                gap=_JOINTS_APART,
            ),
            names_at(layout, division, pieces, _unjoined(division, pieces, joints, held, missing)),
        ),
        *listed(
            Text(
                "Nút thuộc sàn cứng nhưng nằm riêng ở một cao độ, nên không được ràng buộc vào sàn",
                "Joints of a rigid diaphragm that are alone at their height, and so are not tied to it",
            ),
            (
                point.name
                for point, node in zip(layout.points, division.drawing.point_nodes.tolist(), strict=True)
                if point.diaphragm in layout.rigid_diaphragms and _left_off(node, division, joints, held)
            ),
        ),
        *listed(
            Text(
                "Cấu kiện trùng lên nhau, mỗi cấu kiện đều được tính đủ", "Members overlap, and each is counted in full"
            ),
            (
                division.drawing.lines[pieces.lines[each]].name
                for index, last in enumerate(pieces.elements_on(pieces.nodes[: pieces.elements]).tolist())
                if last != index
                for each in (index, last)
            ),
        ),
    )


def _drawn(division: Division) -> Bools:
    return np.arange(len(division.nodes)) < len(division.drawing.nodes)


def _near_misses(division: Division, pieces: Pieces, solid: Bools) -> Bools:
    elements = pieces.nodes[: pieces.elements]
    free = np.bincount(np.concatenate([elements.ravel(), division.cells.ravel()]), minlength=len(solid)) == 1
    free[division.cells] = False
    for end, other in np.vstack([elements, elements[:, ::-1]])[free[elements.T.ravel()]].tolist():
        near = np.flatnonzero(solid & (np.abs(division.nodes - division.nodes[end]).max(axis=1) < _NEAR_MISS))
        free[end] = bool({*near.tolist()} - {end, other})
    return free


def _unjoined(division: Division, pieces: Pieces, joints: Joints, held: Bools, known: Bools) -> Bools:
    """Drawn joints of members and walls that are close in space but far apart along the structure."""
    drawing, marked = division.drawing, np.zeros(len(held), dtype=bool)
    marked[pieces.nodes[: pieces.elements]] = True
    marked[[node for patch in drawing.patches if patch.is_wall for node in patch.corners]] = True
    near = np.flatnonzero(marked & _drawn(division) & ~known)
    pairs = near[KDTree(division.nodes[near]).query_pairs(_JOINTS_APART, output_type="ndarray")]
    paths, marked[:] = joints.paths(division.nodes), False
    # Two that each stand on something are the sides of a movement joint.
    rises, standing = np.diff(division.nodes[joints.links, 2], axis=1)[:, 0], held.copy()
    standing[joints.links[rises > _JOINTS_APART, 1]] = standing[joints.links[rises < -_JOINTS_APART, 0]] = True
    for first, second in pairs[~standing[pairs].all(axis=1)].tolist():
        marked[[first, second]] |= np.isinf(dijkstra(paths, False, first, limit=_LONGEST_DETOUR)[second])
    return marked


def _left_off(node: int, division: Division, joints: Joints, held: Bools) -> bool:
    if joints.floors[node] >= 0 or held[node] or not joints.solid[node]:
        return False
    return bool(np.abs(division.drawing.elevations - division.nodes[node, 2]).min() > 1e-5)


def names_at(layout: Layout, division: Division, pieces: Pieces, marked: Bools) -> list[str]:
    """The objects that have a marked node."""
    drawing = division.drawing
    names = [layout.points[index].name for index in np.flatnonzero(marked[drawing.point_nodes])]
    names += [drawing.lines[index].name for index in pieces.lines[marked[pieces.nodes].any(axis=1)]]
    return names + [
        drawing.patches[each].area.name for each in division.cell_patches[marked[division.cells].any(axis=1)]
    ]


def empty_levels(layout: Layout, levels: tuple[Level, ...]) -> tuple[Text, ...]:
    finding = Text(
        "Tầng không có nút nào ở sàn, hoặc không có cấu kiện nào bên dưới sàn, không được tính là tầng",
        "Storeys with no node on their floor, or nothing under it, are not counted as storeys",
    )
    return listed(finding, (level.name for level in layout.levels if level not in levels[1:]))


def size_note(count: int, sizes: Floats) -> tuple[Text, ...]:
    if not np.isfinite(sizes).any():
        return ()
    note = Text(
        "Vách và sàn được chia tự động thành {count} phần tử vỏ; cạnh phần tử được chọn là đến {size:.3g} m.",
        "Walls and slabs are meshed into {count} shell elements, with a chosen side of up to {size:.3g} m.",
        count=count,
        size=float(sizes[np.isfinite(sizes)].max()),
    )
    return (note,)
