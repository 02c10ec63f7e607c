"""The three models of one frame, solved."""

from dataclasses import dataclass
from functools import cached_property

from khangchan.assessment.infill.plane_frame import softness
from khangchan.errors import InputError
from khangchan.kinds.infilled_frame.analysis.structure import plane_frame
from khangchan.kinds.infilled_frame.schema import Schema
from khangchan.parts.uncertainty.scalars import StudyUncertainty, propagate_study
from khangchan.structures.plane_frame.frame import PlaneFrame
from khangchan.structures.plane_frame.membranes import Refinement, refine_membranes, solve_membranes
from khangchan.structures.plane_frame.model import build_model
from khangchan.structures.plane_frame.response import FrameResponse, solve_linear
from khangchan.structures.plane_frame.struts import StrutSolution, solve_struts
from khangchan.text import Text

MODELS = {
    "bare": Text("Khung trống", "Bare frame"),
    "infilled": Text("Phần tử màng", "Membranes"),
    "struts": Text("Thanh chống", "Struts"),
}
_SAMPLING_MESH_ERROR = 0.01
_USUAL_DRIFT = 0.001


@dataclass(frozen=True, eq=False)
class Analysis:
    frame: PlaneFrame
    bare: FrameResponse
    mesh: Refinement
    struts: StrutSolution

    @cached_property
    def responses(self) -> dict[str, FrameResponse]:
        """By the keys of MODELS."""
        return dict(zip(MODELS, (self.bare, self.mesh.responses[-1], self.struts.response), strict=True))


def analyse(frame: PlaneFrame) -> Analysis:
    mesh, bare = refine_membranes(frame), build_model(frame)
    return Analysis(frame, solve_linear(frame, bare), mesh, solve_struts(frame, bare))


def propagate_frame(study: Schema, analysis: Analysis) -> StudyUncertainty:
    """Cases use the coarsest mesh that is within 1%, shifted by its error at the code values."""
    meshes = analysis.mesh.responses
    errors = [abs(each.flexibility / meshes[-1].flexibility - 1) for each in meshes]
    halvings = next(index for index, error in enumerate(errors) if error <= _SAMPLING_MESH_ERROR)
    fine, coarse = _headline(analysis.responses), _headline({**analysis.responses, "infilled": meshes[halvings]})

    def evaluate(case: Schema) -> dict[str, float]:
        frame = plane_frame(case)
        if analysis.bare.periods.size and not frame.floor_masses.any():
            raise InputError(
                Text("Khung không có khối lượng nên không có chu kỳ.", "The frame has no mass, and so no period."),
                Text("Hãy cho miền bất định nằm trên 0.", "Keep the uncertain range above 0."),
                where="loads.beams",
            )
        bare = build_model(frame)
        responses = solve_linear(frame, bare), solve_membranes(frame, halvings), solve_struts(frame, bare).response
        values = _headline(dict(zip(MODELS, responses, strict=True)))
        return {path: values[path] + (fine[path] - coarse[path]) for path in fine}

    # Under a symmetric load the roof's sway may be nothing but round-off.
    scales = {f"{key}.roof_sway": _USUAL_DRIFT * float(sum(analysis.frame.storey_heights)) for key in MODELS}
    return propagate_study(study, evaluate, study.uncertainty.settings(), costly=True, scales=scales)


def _headline(responses: dict[str, FrameResponse]) -> dict[str, float]:
    sways = {f"{key}.roof_sway": float(each.sways[-1]) for key, each in responses.items()}
    periods = {f"{key}.periods.0": float(each.periods[0]) for key, each in responses.items() if each.periods.size}
    soft = {
        f"{key}.softness.{storey}": value
        for key, each in responses.items()
        for storey, value in enumerate(softness(each.storey_stiffnesses).tolist())
    }
    return sways | periods | soft
