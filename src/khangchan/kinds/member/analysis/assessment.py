"""Either member's results, and the doubts about them."""

from collections.abc import Iterator

from khangchan.kinds.member.analysis.column import ConcreteColumn, column_of
from khangchan.kinds.member.analysis.wall import BrickWall, wall_of
from khangchan.kinds.member.results import MemberResults
from khangchan.kinds.member.schema import Schema
from khangchan.parts.materials.brickwork import masonry_cautions
from khangchan.parts.uncertainty.scalars import StudyUncertainty
from khangchan.text import Text, join

Member = ConcreteColumn | BrickWall


def member_of(study: Schema) -> Member:
    if study.column is not None:
        return column_of(study.column)
    assert study.brick_wall is not None and study.masonry is not None
    return wall_of(study.brick_wall, study.masonry)


def key_figures(study: Schema) -> dict[str, float]:
    """Those that the uncertain inputs are carried to."""
    member = member_of(study)
    return {
        "peak_shear": member.curve.peak_shear,
        "ultimate_drift": member.curve.ultimate_drift,
        **{f"strengths.{mode}": strength for mode, strength in member.strengths.items()},
        **{f"limit_states.{index}.drift": each.drift for index, each in enumerate(member.limit_states())},
    }


def member_results(study: Schema, member: Member, uncertainty: StudyUncertainty) -> MemberResults:
    curve = member.curve
    return MemberResults(
        failure=member.failure,
        drift=curve.drift,
        shear=curve.shear,
        converged=curve.converged,
        peak_shear=curve.peak_shear,
        ultimate_drift=curve.ultimate_drift,
        strengths=member.strengths,
        limit_states=member.limit_states(),
        moment_curvature=member.bending(),
        interaction=member.interaction(),
        warnings=(*_cautions(study, member), *uncertainty.warnings),
        **uncertainty.results,
    )


def _cautions(study: Schema, member: Member) -> Iterator[Text]:
    if not member.curve.converged:
        yield Text(
            "Phân tích đẩy dần không hội tụ sau chuyển vị tương đối {drift:.2%}; đường cong dừng ở đó.",
            "The pushover did not converge past a drift of {drift:.2%}, where the curve ends.",
            drift=member.curve.drift[-1],
        )
    if outside := member.outside_tests():
        yield Text(
            "Cấu kiện nằm ngoài phạm vi các thí nghiệm dùng để kiểm chứng mô hình, nên kết quả là ngoại suy: {how}.",
            "The member lies outside the tests that the model was checked against, so this is extrapolated: {how}.",
            how=join(outside, "; "),
        )
    if study.masonry is not None:
        yield from masonry_cautions(study.masonry, "tested")
