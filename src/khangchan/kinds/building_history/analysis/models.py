"""The three models of one structure: elastic, P-delta, and P-delta with infill struts."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from khangchan.errors import InputError
from khangchan.fem.nonlinear.checks import check_nonlinear_model
from khangchan.fem.nonlinear.model import NonlinearModel
from khangchan.fem.nonlinear.probes import Signal
from khangchan.structures.building import Building, StrutPanel, bare_with_panels
from khangchan.structures.history.demands import roof_signals
from khangchan.structures.history.direct import StruttedBuilding, add_struts, nonlinear_model, watched_signals
from khangchan.structures.history.modal import ModalBuilding, reduce_to_modes, solve_for_history
from khangchan.text import Text, Words

MODELS = {
    "elastic": Text("Đàn hồi", "Elastic"),
    "p_delta": Text("P-Δ", "P-delta"),
    "infilled": Text("P-Δ và tường chèn", "P-delta and infill"),
}

Shakeable = ModalBuilding | StruttedBuilding


@dataclass(frozen=True, eq=False)
class Models:
    bare: Building
    panels: tuple[StrutPanel, ...]
    stable: Mapping[str, Shakeable]  # by the keys of MODELS
    failed: Mapping[str, tuple[str, Words]]  # the verdict on each of the others, and its cause
    direct: Mapping[str, NonlinearModel]  # the stable ones, as a script integrates them
    checked: tuple[Signal, ...]  # the roof's displacement along X and Y

    @property
    def names(self) -> list[str]:
        return [name for name in MODELS if name in self.stable or name in self.failed]


def build_models(building: Building, modes: int | None, damping: float) -> Models:
    bare, panels = bare_with_panels(building)
    working = [panel for panel in panels if panel.width > 0]
    solved = solve_for_history(replace(bare, p_delta=None), modes)
    checked = watched_signals(solved)[roof_signals(len(bare.storeys))]
    stable: dict[str, Shakeable] = {"elastic": reduce_to_modes(solved, damping)}
    direct = {"elastic": nonlinear_model(solved, stable["elastic"].dynamics)}
    try:
        solved = solve_for_history(replace(bare, p_delta=bare.gravity_loads), modes)
    except InputError as error:
        # The elastic model was sound, so this is buckling. The bare frame carries gravity in both other models.
        names = ("p_delta", "infilled") if working else ("p_delta",)
        return Models(bare, panels, stable, dict.fromkeys(names, ("unstable", error.cause)), direct, checked)
    stable["p_delta"] = reduce_to_modes(solved, damping)
    direct["p_delta"] = nonlinear_model(solved, stable["p_delta"].dynamics)
    if working:
        try:
            check_nonlinear_model(direct["p_delta"])
        except InputError as error:
            cause = Text("{cause} {mend}", cause=error.cause, mend=error.mend or "")
            return Models(bare, panels, stable, {"infilled": ("crashed", cause)}, direct, checked)
        stable["infilled"] = strutted = add_struts(solved, working, damping)
        direct["infilled"] = strutted.model
    return Models(bare, panels, stable, {}, direct, checked)
