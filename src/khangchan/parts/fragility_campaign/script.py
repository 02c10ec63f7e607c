"""A campaign's model as an OpenSeesPy script, with one of its analyses to check."""

from collections.abc import Callable, Sequence

from khangchan.fem.nonlinear.model import NonlinearModel
from khangchan.fem.nonlinear.prepare import prepare
from khangchan.formats.opensees import Shaking, opensees_script
from khangchan.formats.opensees.members import member_notes
from khangchan.motions.record import GroundMotion
from khangchan.parts.action.report import FILES
from khangchan.parts.fragility_campaign.analyses import Analyses
from khangchan.parts.fragility_campaign.shaking import ShakenStructure
from khangchan.report.document import Paragraph, Section
from khangchan.text import Text, join
from khangchan.units import G

SCRIPT = "opensees/model.py"
_ABOUT = Text(
    "Tệp {script} dựng lại mô hình này trong OpenSeesPy, chạy một phân tích và in kết quả của hai chương trình cạnh "
    "nhau để đối chiếu.",
    "The file {script} rebuilds this model in OpenSeesPy, runs one analysis and prints its results beside ours.",
    script=SCRIPT,
)
_CHECKED_MODES = 3


def script_section(model: NonlinearModel) -> Section:
    """What the script does, and what of this model it leaves out."""
    return Section(FILES, [Paragraph(join([_ABOUT, *member_notes(model)], " "))], part="appendix")


def checking_script(
    structure_of: Callable[[int | None], ShakenStructure],
    by_probe: Analyses | None,
    motions: Sequence[GroundMotion],
    title: str,
) -> str:
    """With the median of the converged analyses in which no member lost strength, as OpenSees's do not.

    `structure_of` takes its record, or None if there is none.
    """
    record, shaking = None, None
    if by_probe is not None and (converged := by_probe.with_verdict("converged")):
        measure = next(iter(by_probe.measure_units))
        rising = sorted(converged, key=lambda each: each.intensities[measure])
        sound = [each for each in rising if not each.weakened] or rising[:1]
        analysis = sound[len(sound) // 2]
        record, motion = analysis.record, motions[analysis.record]
        accelerations = motion.components * (G * analysis.scale / motion.scale)
        shaking = Shaking(analysis.name, accelerations, motion.time_step, analysis.demands, analysis.weakened)
    structure = structure_of(record)
    periods = prepare(structure.model).periods[:_CHECKED_MODES]
    return opensees_script(structure.model, title=title, periods=periods, probes=structure.probes, shaking=shaking)
