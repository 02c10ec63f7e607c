"""What an `infilled-frame` study returns."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from khangchan.arrays import Floats
from khangchan.assessment.infill.plane_frame import Rise, open_storeys, rises, short_columns, soft_storeys, softness
from khangchan.assessment.plausibility import plane_frame_figures
from khangchan.kinds.infilled_frame.analysis.conclusion import conclusion
from khangchan.kinds.infilled_frame.analysis.models import MODELS, Analysis
from khangchan.parts.plausibility import plausibility_warnings
from khangchan.parts.uncertainty.scalars import ScalarResults, StudyUncertainty
from khangchan.structures.masonry.brickwork import Brickwork
from khangchan.structures.plane_frame.response import FORCES, Diagram, FrameResponse
from khangchan.studyfile.kind import JudgedResults
from khangchan.text import Text, join, key_hint


@dataclass(frozen=True)
class ForceRange:
    start: float
    end: float
    min: float
    max: float


@dataclass(frozen=True)
class ModelResults:
    roof_sway: float  # the top of the first column line, under all the loads
    lateral_roof_sway: float
    sways: Floats
    periods: Floats
    storey_stiffnesses: Floats
    softness: Floats  # of each storey but the top; over 1 is soft
    soft_storeys: tuple[int, ...]
    members: Mapping[str, Mapping[str, ForceRange]]  # by name, then by N, V or M
    rises: tuple[Rise, ...]  # over the bare frame


@dataclass(frozen=True)
class MeshResults:
    elements: tuple[int, ...]
    roof_sways: tuple[float, ...]
    sway_error: float
    force_change: float


@dataclass(frozen=True)
class PanelResults:
    storey: int
    bay: int
    opening_share: float
    strut_width: float
    strut_compression: float


@dataclass(frozen=True, kw_only=True)
class InfilledFrameResults(ScalarResults, JudgedResults):
    bare: ModelResults
    infilled: ModelResults
    struts: ModelResults
    brickwork: Brickwork
    panels: tuple[PanelResults, ...]
    mesh: MeshResults
    mass: float

    @property
    def models(self) -> dict[str, ModelResults]:
        return {key: getattr(self, key) for key in MODELS}


def collect_results(analysis: Analysis, uncertainty: StudyUncertainty) -> InfilledFrameResults:
    models = {key: _model_results(analysis, response) for key, response in analysis.responses.items()}
    mesh = analysis.mesh
    panels = tuple(
        PanelResults(strut.panel.storey + 1, strut.panel.bay + 1, strut.opening_share, strut.width, float(pair.max()))
        for strut, pair in zip(analysis.struts.struts, analysis.struts.compressions, strict=True)
    )
    roof_sways = tuple(float(each.sways[-1]) for each in mesh.responses)
    return InfilledFrameResults(
        conclusion=conclusion(analysis, uncertainty.statistics),
        bare=models["bare"],
        infilled=models["infilled"],
        struts=models["struts"],
        brickwork=analysis.frame.panels[0].brickwork,
        panels=panels,
        mesh=MeshResults(mesh.elements, roof_sways, mesh.sway_error, mesh.force_change),
        mass=float(analysis.frame.floor_masses.sum()),
        warnings=(
            *plausibility_warnings(plane_frame_figures(analysis.bare, float(analysis.frame.levels[-1]))),
            *_storey_warnings(analysis, models),
            *_model_warnings(analysis),
            *uncertainty.warnings,
        ),
        **uncertainty.results,
    )


def _model_results(analysis: Analysis, response: FrameResponse) -> ModelResults:
    diagrams = zip(analysis.frame.members, response.diagrams, strict=True)
    return ModelResults(
        roof_sway=float(response.sways[-1]),
        lateral_roof_sway=response.lateral_roof_sway,
        sways=response.sways,
        periods=response.periods,
        storey_stiffnesses=response.storey_stiffnesses,
        softness=softness(response.storey_stiffnesses),
        soft_storeys=soft_storeys(response.storey_stiffnesses),
        members={member.name: _ranges(diagram) for member, diagram in diagrams},
        rises=rises(analysis.frame, analysis.bare, response),
    )


def _ranges(diagram: Diagram) -> dict[str, ForceRange]:
    table = np.array([diagram.forces[0], diagram.forces[-1], diagram.forces.min(axis=0), diagram.forces.max(axis=0)])
    return {force: ForceRange(*values) for force, values in zip(FORCES, table.T.tolist(), strict=True)}


def _storey_warnings(analysis: Analysis, models: Mapping[str, ModelResults]) -> Iterator[Text]:
    soft = {storey for model in models.values() for storey in model.soft_storeys}
    for storey in sorted(set(open_storeys(analysis.frame)) - soft):
        yield Text(
            "Tầng {storey} có chưa đến một nửa lượng tường chèn của tầng trên. Dù chưa là tầng mềm theo độ cứng, cột "
            "tầng này có thể cần tăng nội lực động đất; xem TCVN 9386, 4.3.6.3.2.",
            "Storey {storey} has under half the infill of the storey above. Though it is not soft by stiffness, its "
            "columns may need larger seismic forces; see TCVN 9386, 4.3.6.3.2.",
            storey=storey,
        )
    for storey in sorted(soft):
        ratios = (
            Text("{model} {ratio:.0%}", model=MODELS[key], ratio=np.divide(*model.storey_stiffnesses[storey - 1 :][:2]))
            for key, model in models.items()
        )
        yield Text(
            "Tầng {storey} là tầng mềm. Độ cứng ngang so với tầng trên: {ratios}. Khi động đất, biến dạng sẽ tập trung "
            "vào cột tầng này; xem TCVN 9386, 4.3.6.3.2.",
            "Storey {storey} is a soft storey. Its lateral stiffness over that of the storey above: {ratios}. An "
            "earthquake will concentrate deformation in its columns; see TCVN 9386, 4.3.6.3.2.",
            storey=storey,
            ratios=join(ratios),
        )


def _model_warnings(analysis: Analysis) -> Iterator[Text]:
    if columns := short_columns(analysis.frame):
        yield Text(
            "Lỗ mở sát cột tạo ra cột ngắn: {names}. Mô hình thanh chống không thể hiện được lực cắt tăng thêm ở đó; "
            "xem TCVN 9386, 5.9.",
            "Openings beside them make short columns of {names}. The strut model misses the extra shear there; see "
            "TCVN 9386, 5.9.",
            names=", ".join(column.name for column in columns),
        )
    if absent := [strut.panel.name for strut in analysis.struts.struts if not strut.width]:
        yield Text(
            "Mô hình thanh chống bỏ qua các ô có lỗ mở từ 60% diện tích trở lên: {names}.",
            "The strut model leaves out panels that are 60% open or more: {names}.",
            names=join(absent),
        )
    if not analysis.mesh.converged:
        yield Text(
            "Lưới phần tử màng đã đạt số phần tử tối đa mà chưa hội tụ: sai số chuyển vị ước tính {sway:.1%}, và lần "
            "chia lưới cuối còn làm nội lực thay đổi {force:.1%}.",
            "The membranes' mesh reached its limit before converging: the sways' estimated error is {sway:.1%}, and "
            "the last halving still moved the forces by {force:.1%}.",
            sway=analysis.mesh.sway_error,
            force=analysis.mesh.force_change,
        )
    if not analysis.bare.periods.size:
        yield Text(
            "Không tính được chu kỳ, vì khối lượng lấy từ tải trọng trên dầm{key}, mà tải trọng này bằng 0.",
            "There are no periods: the mass comes from the beam loads{key}, which are zero.",
            key=key_hint("loads.beams"),
        )
