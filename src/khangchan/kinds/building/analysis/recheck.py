"""Where a premise of the model or of the method fails, the analysis that the standard asks for in its place."""

from dataclasses import replace
from functools import partial

import numpy as np

from khangchan.assessment.cracking import Earthquake, cracking_factors, infill_usage
from khangchan.assessment.directions import ByDirection
from khangchan.errors import InputError, MachineError
from khangchan.kinds.building.analysis.checked import Analyser, Checked
from khangchan.kinds.building.analysis.method import lateral_force_objections
from khangchan.kinds.building.results import CrackedInfill, Recheck
from khangchan.parts.building.premises.finding import Regularity
from khangchan.parts.building.source import RevisedSource, Source
from khangchan.structures.layout.changes import softened, strutted
from khangchan.studyfile.steps import step
from khangchan.text import Text

_OF_THE_DRIFT_CHECK = ("damage_drift", "capped_damage_drift", "edge_damage_drift", "drift_exceedance")


def recheck(own: Checked, source: Source, analyser: Analyser, regularity: Regularity) -> tuple[Checked, Recheck | None]:
    """The analysis to conclude from, and how it differs from the study's own, if it does."""
    objections: list[Text] = []

    def allowed(found: Checked, origin: Source) -> Checked:
        nonlocal analyser
        if found.seismic.method == "lateral-force":
            objections.extend(lateral_force_objections(found.seismic, analyser.action, regularity))
            if objections:
                analyser = replace(
                    analyser, analysis=analyser.analysis.model_copy(update={"method": "modal", "modes": None})
                )
                return analyser(origin)
        return found

    lowest = source.building.storeys[own.base]
    factors = {}
    if not analyser.analysis.already_cracked:
        factors = cracking_factors(source.meshed.drawn, lowest.elevation - lowest.height)
    checked, infill, failure = allowed(own, source), None, None
    try:
        if factors:
            own.set_aside()
            with step(analyser.progress, Text("Lập mô hình có kể đến nứt", "Making the cracked model")):
                source = RevisedSource(source, partial(softened, factors=factors), same_mesh=True)
            checked = allowed(analyser(source), source)
        if infill := _cracked_infill(checked, analyser.action.nu):
            source = RevisedSource(source, strutted, same_mesh=False)
            struts = allowed(analyser(source), source)
            checked = struts if infill.earthquake == "damage-limitation" else _with_drift_of(struts, checked)
    except MachineError:
        raise
    except InputError as error:  # it stood until it lost stiffness
        failure = error.cause
    if checked is own and failure is None:
        return own, None
    if failure is not None:
        theta = ByDirection(*(replace(each, passes=False) for _, each in checked.checks.second_order.items()))
        checked = replace(checked, checks=replace(checked.checks, second_order=theta))
    return checked, Recheck(
        uncracked=len(factors),
        infill=infill,
        method=checked.seismic.method,
        objections=tuple(objections),
        failure=failure,
        period=checked.periods,
        base_shear=checked.base_shear,
        checks=checked.checks,
        storeys=checked.storeys,
    )


def _cracked_infill(checked: Checked, nu: float) -> CrackedInfill | None:
    infill = checked.seismic.building.infill
    if infill is None or all(panel.masonry.model == "strut" for panel in infill.panels):
        return None
    forces = checked.forces[3].combined
    usage = infill_usage(infill.panels, np.maximum(forces.code, forces.mean)[:, 1], checked.model.q)
    if usage.max() <= 1:
        return None
    earthquake: Earthquake = "damage-limitation" if nu * usage.max() > 1 else "design"
    usage, worst = usage * (1.0 if earthquake == "design" else nu), infill.panels[usage.argmax()]
    assumed = worst.masonry.shear_strength is None
    return CrackedInfill(earthquake, int((usage > 1).sum()), worst.name, float(usage.max()), assumed)


def _with_drift_of(struts: Checked, bonded: Checked) -> Checked:
    """Infill that is still whole in the smaller earthquake of 4.4.3.2 stiffens the frame for that check alone."""
    storeys = tuple(
        replace(cracked, **{name: getattr(whole, name) for name in _OF_THE_DRIFT_CHECK})
        for cracked, whole in zip(struts.storeys, bonded.storeys, strict=True)
    )
    return replace(struts, checks=replace(struts.checks, drift=bonded.checks.drift), storeys=storeys)
