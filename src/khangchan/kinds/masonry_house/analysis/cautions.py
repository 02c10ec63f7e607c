"""What the reader of a house's results must be told."""

from collections.abc import Iterator, Sequence

import numpy as np

from khangchan.assessment.plausibility import house_figures
from khangchan.assessment.pushover.house_limits import STATE_RATIO
from khangchan.kinds.masonry_house.analysis.assessment import AssessedHouse, SiteDemand
from khangchan.kinds.masonry_house.analysis.conclusion import usage_of
from khangchan.kinds.masonry_house.analysis.coupling import coupling_warnings
from khangchan.kinds.masonry_house.analysis.failures import untested
from khangchan.kinds.masonry_house.analysis.limits import CONSTRUCTIONS, RULES
from khangchan.kinds.masonry_house.analysis.pushes import Pushed
from khangchan.kinds.masonry_house.schema import USUAL_MESH
from khangchan.parts.materials.brickwork import masonry_cautions
from khangchan.parts.plausibility import plausibility_warnings
from khangchan.structures.layout.findings import listed
from khangchan.structures.walls import StraightWall
from khangchan.text import Hint, Text, join

OUT_OF_PLANE = Text(
    "Ở nhà gạch không cốt thép, phá hoại ngoài mặt phẳng thường xảy ra trước, nhưng mô hình này không đánh giá; cần "
    "kiểm tra riêng.",
    "Out-of-plane failure is not assessed. In unreinforced masonry it often comes first; check it separately.",
)
_LEAST_STRENGTH_LEFT = 0.8  # of the peak
_LEAST_MODAL_MASS = 0.6
_ASKEW = 10.0  # degrees from the pushes
_HAIRLINE = 1e-4  # m; the negligible category of Burland, Broms and de Mello (1977)


def warnings_of(house: AssessedHouse) -> tuple[Text, ...]:
    demand = house.site and house.site.assessment
    return (
        *(() if house.out_of_plane else (OUT_OF_PLANE,)),
        *_limit_warnings(house),
        *plausibility_warnings(house_figures(house.model, float(house.modes.periods[0]))),
        *masonry_cautions(house.study.masonry, house.study.analysis.model),
        *(_frame_warnings if house.model.frame else _membrane_warnings)(house),
        *model_warnings(house),
        *push_warnings(house),
        *rerun_warnings(house),
        *house.fit.warnings,
        *((*demand.action.warnings, *demand.warnings) if demand else ()),
        *house.outlook.warnings,
    )


def _limit_warnings(house: AssessedHouse) -> Iterator[Text]:
    if clauses := dict.fromkeys(RULES[each.rule].clause for each in house.limits.checks if not each.passes):
        yield Text(
            "Kết quả đẩy dần và xác suất hư hỏng, dù thuận lợi, không thay được các giới hạn cho {kind} mà nhà vi "
            "phạm ({clauses}).",
            "The house is outside the limits on {kind} ({clauses}). A low probability of damage does not waive them.",
            kind=CONSTRUCTIONS[house.limits.construction],
            clauses=join(clauses),
        )


def gravity_cracks(house: AssessedHouse) -> Iterator[Text]:
    """Told even when they are too fine to warn of, since the drawings of damage show them."""
    cracks = house.gravity_openings[:, 0]
    if cracks.any():
        yield Text(
            "Riêng tải trọng đứng đã làm nứt {n} phần tử, vết nứt rộng nhất {width:.2g} mm. Các phân tích đẩy dần bắt "
            "đầu từ trạng thái này.",
            "Gravity alone cracks {n} of the elements, by up to {width:.2g} mm. The pushovers start from that state.",
            n=np.count_nonzero(cracks),
            width=1000 * cracks.max(),
        )


def _frame_warnings(house: AssessedHouse) -> Iterator[Text]:
    frame, walls = house.model.frame, house.model.house.walls
    assert frame is not None
    yield from untested(frame, house.pushes)
    if house.site and house.coupled:
        yield from coupling_warnings(house.pushes, house.coupled, house.site.assessment.action)
    if house.site:
        yield from _near_collapse(house, house.site)
    yield from listed(
        Text(
            "Có mảng tường đứng hoàn toàn trên lỗ mở; dầm đỡ nó được coi là cứng và không được kiểm tra",
            "A pier stands wholly over an opening; the beam under it is taken as rigid, and is not checked",
        ),
        (_place(walls[wall], storey) for wall, storey in frame.bridged),
    )
    piers = [own[own < frame.piers] for own in map(frame.lying_in, walls)]
    yield from listed(
        Text(
            "Các lỗ mở không để lại mảng tường nào, nên tường không chịu lực và tải trọng của nó truyền sang tường "
            "khác",
            "Openings leave these walls no pier, so they resist nothing, and other walls carry their load",
        ),
        (
            _place(wall, int(storey))
            for wall, own in zip(walls, piers, strict=True)
            for storey in np.setdiff1d(np.flatnonzero(wall.storeys), frame.storey[own])
        ),
    )
    if house.study.masonry.friction == 0:
        yield Text(
            "Khi bỏ qua ma sát của mạch vữa, tường trượt sớm hơn nhiều so với thí nghiệm.{mend}",
            "With no friction in the bed joints, walls slide far sooner than tested ones.{mend}",
            mend=Hint(
                ' Hãy bỏ friction = 0, hoặc dùng analysis.model = "published".',
                ' Leave out friction = 0, or use analysis.model = "published".',
            ),
        )
    if sooner := [each.label for each in house.pushes if _collapses_before_its_limit(each)]:
        yield Text(
            "Các tường bị phá hoại trước giới hạn chuyển vị cuối cùng đã cho ({cases}), nên xác suất sụp đổ bị đánh "
            "giá thấp.{mend}",
            "The walls fail before the last of the given drifts ({cases}), so the chance of collapse is "
            "understated.{mend}",
            mend=Hint(
                " Hãy bỏ pushover.drifts để dùng khả năng của chính các tường.",
                " Leave out pushover.drifts to use the walls' own capacities.",
            ),
            cases=join(sooner, ", "),
        )


def _place(wall: StraightWall, storey: int) -> Text:
    return Text("tường {wall} tầng {n}", "wall {wall} in storey {n}", wall=wall.name, n=storey + 1)


def _near_collapse(house: AssessedHouse, site: SiteDemand) -> Iterator[Text]:
    """The conclusion fails only at the median collapse, so a house just short of it would pass without a word."""
    usages = (usage_of(house, site, each) for each in house.pushes)
    if STATE_RATIO < (worst := max(max(code, mean or 0.0) for code, mean in usages)) <= 1:
        yield Text(
            "Chuyển vị mục tiêu đạt {worst:.0%} chuyển vị sụp đổ, là trị trung vị không có hệ số an toàn. EN 1998-3, "
            "C.4.1 chỉ cho phép 75% ở trạng thái hư hỏng đáng kể.",
            "The target displacement is {worst:.0%} of that at collapse, which is a median with no safety factor. "
            "EN 1998-3, C.4.1 allows only 75% for significant damage.",
            worst=worst,
        )


def _collapses_before_its_limit(pushed: Pushed) -> bool:
    return pushed.failure is not None and pushed.failure.displacement[-1] < pushed.limits.displacement[-1]


def _membrane_warnings(house: AssessedHouse) -> Iterator[Text]:
    mesh, walls = house.model.mesh, house.model.house.walls
    crack, slip, _ = house.gravity_openings.T
    damaged = np.flatnonzero((crack > _HAIRLINE) | (slip > 0))
    yield from listed(
        Text("Tường đã hư hỏng cục bộ chỉ do tải trọng đứng", "Walls with local damage under gravity alone"),
        (_place(walls[mesh.wall[shell]], mesh.storey[shell]) for shell in damaged),
    )
    if house.model.house.masonry.friction > 0:
        yield Text(
            "Khi có ma sát, khả năng chịu lực của tường thấp và dài có thể tiếp tục giảm khi chia lưới mịn hơn. Cần "
            "so sánh hai cỡ lưới.",
            "With friction, a squat wall's strength can keep falling as the mesh is refined. Compare two mesh sizes.",
        )
    if house.study.house.mesh > USUAL_MESH:
        yield Text(
            "Lưới {size:g} m là thô và có thể cho khả năng chịu lực quá cao. Cần so với lưới mịn hơn.",
            "A mesh of {size:g} m is coarse and may overstate the strength. Compare with a finer one.",
            size=house.study.house.mesh,
        )
    if weakened := [each.label for each in house.pushes if _strength_left(each) < _LEAST_STRENGTH_LEFT]:
        yield Text(
            "Lực cắt đáy giảm quá 20% trước trạng thái giới hạn cuối ({cases}); nhà có thể sụp đổ sớm hơn so với "
            "giới hạn chuyển vị ngang tương đối.",
            "The base shear falls by over 20% before the last limit state ({cases}); the house may collapse "
            "sooner than the drift limit says.",
            cases=join(weakened, ", "),
        )


def model_warnings(house: AssessedHouse) -> Iterator[Text]:
    if any(floor.slab == 0 for floor in house.study.house.floors):
        yield Text(
            "Sàn hoặc mái không có bản bê tông vẫn được coi là cứng trong mặt phẳng và liên kết với mọi tường. "
            "Điều này cần giằng tường và hệ giằng mái; với mái mềm, kết quả có thể thiên về không an toàn.",
            "A floor or roof without a slab is still taken as rigid in its plane and tied to every wall. That needs a "
            "ring beam and bracing; under a flexible roof the results may be unsafe.",
        )
    if (angle := _askew(house.model.house.walls)) > _ASKEW:
        yield Text(
            "Phần lớn các tường lệch {angle:.0f}° so với X và Y, là các phương đẩy, nên phương yếu nhất của nhà bị bỏ "
            "qua và hư hỏng có thể bị đánh giá thấp. Cần đặt các tường chính dọc theo X và Y.",
            "Most walls lie {angle:.0f}° from X and Y, along which the house is pushed, so its weakest direction is "
            "missed and the damage may be understated. Draw the main walls along X and Y.",
            angle=angle,
        )
    for axis in sorted({each.case.axis for each in house.pushes}):
        if (share := house.modes.mass_ratios[:, axis].max()) < _LEAST_MODAL_MASS:
            yield Text(
                "Dạng dao động chính theo {axis} chỉ huy động {share:.0%} khối lượng; đẩy dần có thể đánh giá thấp ảnh "
                "hưởng của xoắn và các dạng khác (4.3.3.4.2.7).",
                "The main mode along {axis} moves only {share:.0%} of the mass; a pushover may understate torsion and "
                "the other modes (4.3.3.4.2.7).",
                axis="XY"[axis],
                share=share,
            )


def _askew(walls: Sequence[StraightWall]) -> float:
    """The degrees from X and Y to the square grid that most of the walls follow; zero if they follow none."""
    mean = np.average([complex(*wall.direction) ** 4 for wall in walls], weights=[wall.length for wall in walls])
    return float(abs(np.angle(mean, deg=True)) / 4) if abs(mean) > 0.5 else 0.0


def push_warnings(house: AssessedHouse) -> Iterator[Text]:
    for each in house.pushes:
        values = {"case": each.label, "end": 1000 * each.capacity.end}
        if not each.limits.reached.all():
            yield Text(
                "Đẩy dần {case} dừng ở {end:.1f} mm, trước {state}. Các trạng thái chưa đạt được đặt tại điểm dừng, "
                "nên chỉ là cận dưới.",
                "The pushover {case} ends at {end:.1f} mm, before {state}. States not reached are put at its end, so "
                "they are lower bounds.",
                state=house.limit_names[int(each.limits.reached.argmin())],
                **values,
            )
        elif not each.curve.converged and not (each.failure and each.failure.reached[-1]):
            yield Text(
                "Đẩy dần {case} không còn hội tụ từ {end:.1f} mm, sau trạng thái giới hạn cuối; có thể "
                "nhà đã mất khả năng chịu tải trọng đứng.",
                "The pushover {case} stops converging at {end:.1f} mm, after the last limit state; the house "
                "may no longer carry its weight.",
                **values,
            )
    if len(house.pushes) < 8:
        yield Text(
            "Chỉ tính {n} trong 8 trường hợp đẩy dần; trường hợp bất lợi nhất có thể nằm trong số chưa tính.",
            "Only {n} of the 8 pushovers were run; the worst may be among those left out.",
            n=len(house.pushes),
        )


def _strength_left(pushed: Pushed) -> float:
    shear = np.append(pushed.curve.base_shear[1 : pushed.limits.rows[-1]], pushed.limits.base_shear[-1])
    return float((shear / np.maximum.accumulate(shear)).min())


def rerun_warnings(house: AssessedHouse) -> Iterator[Text]:
    if house.reruns is None:
        return
    pushes = house.reruns.pushes
    medians = np.array([each.fragility.medians for each in pushes[house.governing.case]])
    yield Text(
        "Độ bất định của nhà chỉ được xét bằng {n} mẫu, cho trường hợp đẩy bất lợi nhất. Giá trị trung bình của S~d~ "
        "ở các trạng thái giới hạn có sai số chuẩn tới {error:.1%}; các trị nhỏ nhất, lớn nhất chỉ bao các mẫu "
        "đó.{mend}",
        "The house's uncertainty is carried by {n} samples, for the governing cases only: the standard error of the "
        "mean S~d~ medians is up to {error:.1%}, and min and max span only those samples.{mend}",
        mend=Hint(" Tăng pushover.reruns để giảm sai số.", " Raise pushover.reruns to lower it."),
        n=len(medians),
        error=(medians.std(axis=0, ddof=1) / medians.mean(axis=0)).max() / np.sqrt(len(medians)),
    )
    if short := sum(not each.limits.reached.all() for case in pushes.values() for each in case):
        yield Text(
            "{n} lần đẩy dần của các mẫu dừng trước trạng thái giới hạn cuối; trạng thái chưa đạt được đặt tại "
            "điểm dừng.",
            "{n} of the sampled pushovers end before the last limit state; states not reached are put at their ends.",
            n=short,
        )
