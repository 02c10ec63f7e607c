"""Running a `liquid-damper` study."""

import numpy as np

from khangchan.components.liquid_damper.response import bare_peak
from khangchan.components.liquid_damper.tanks import linear_wave_limit
from khangchan.components.liquid_damper.tuning import peaks
from khangchan.kinds.liquid_damper.analysis.cautions import design_warnings, wave_warnings
from khangchan.kinds.liquid_damper.analysis.conclusion import conclusion
from khangchan.kinds.liquid_damper.analysis.design import (
    design,
    optimum,
    shake_all,
    sweeps,
    tank_results,
    waves_per_force,
)
from khangchan.kinds.liquid_damper.analysis.structure import open_structure
from khangchan.kinds.liquid_damper.analysis.uncertain import likely_frequencies, propagate_damper
from khangchan.kinds.liquid_damper.comparable import comparable
from khangchan.kinds.liquid_damper.report import report
from khangchan.kinds.liquid_damper.results import DamperResults, Peaks
from khangchan.kinds.liquid_damper.schema import Schema
from khangchan.parts.records import RecordSet, load_record_set, record_set_blocks
from khangchan.report.document import Section
from khangchan.studyfile.kind import Context, Outcome
from khangchan.text import Text


def run(study: Schema, context: Context) -> Outcome[DamperResults]:
    structure = open_structure(study.structure, context)
    chosen = design(study.tanks, structure.at(()))
    tanks, mode, force = chosen.spread, chosen.mode, study.structure.force
    record_set = None if study.records is None else load_record_set(study.records, context, action=None, period=None)
    motions, record_warnings = ((), ()) if record_set is None else (record_set.motions, record_set.warnings)
    records, worst = shake_all(chosen, motions, study.structure.direction, context)
    record_waves = np.array([each.waves for each in records] or [(0.0,) * study.tanks.count]).max(axis=0)
    unit_waves, linear = waves_per_force(mode, tanks)[0], linear_wave_limit(tanks.length, tanks.depth)
    waves = np.maximum(record_waves, (force or 0.0) * unit_waves) if force or records else linear

    uncertainty, spill_probability = propagate_damper(study, structure, motions)
    likely = likely_frequencies(study, structure, uncertainty.propagation)
    best = optimum(chosen, chosen.tuning, likely, robust=False)
    robust = None if likely is None else optimum(chosen, (best.bandwidth, best.detuning), likely, robust=True)
    peak = Peaks(bare_peak(mode.damping).item(), peaks(mode, chosen.identical).item(), peaks(mode, tanks).item())
    water_mass, needed = float(tanks.water_mass.sum()), float((tanks.depth + waves).max())
    mass_ratio = water_mass / chosen.structure.modal_mass
    concluded = conclusion(study.tanks.height, needed, bool((waves <= linear).all()), uncertainty.statistics)
    results = DamperResults(
        conclusion=concluded,
        structure=chosen.structure,
        tanks=tank_results(chosen, waves),
        copies=int(tanks.copies),
        water_mass=water_mass,
        mass_ratio=mass_ratio,
        peak=peak,
        equivalent_damping=1 / (2 * peak.spread),
        linear_force=float((linear / unit_waves).min()),
        height_needed=needed,
        passes=None if study.tanks.height is None else concluded.status == "pass",
        spill_probability=spill_probability,
        sweeps=sweeps(chosen),
        optimum=best,
        robust_optimum=robust,
        records=records,
        warnings=(
            *structure.warnings,
            *record_warnings,
            *wave_warnings(waves, linear, tanks.depth),
            *design_warnings(chosen, mass_ratio, [best, robust or best]),
            *uncertainty.warnings,
        ),
        **uncertainty.results,
    )
    return Outcome(
        results=results,
        subject=Text("Hệ giảm chấn chất lỏng đa tần số", "Multiple tuned liquid dampers"),
        summary=report.summary(results),
        sections=lambda: [
            *report.sections(study, chosen, structure.measured, worst, results),
            *_record_sections(record_set),
            *uncertainty.section(report.SHOWN),
            *report.robustness_sections(chosen, results),
        ],
        sheets=lambda: [*report.sheets(chosen, results), *uncertainty.sheets(report.SHOWN)],
        comparable=lambda: comparable(chosen, results),
    )


def _record_sections(record_set: RecordSet | None) -> list[Section]:
    heading = Text("Giản đồ gia tốc", "Records")
    return [] if record_set is None else [Section(heading, record_set_blocks(record_set), part="inputs")]
