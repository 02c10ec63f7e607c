"""The report of a bridge study: the answer first, then what a checker needs to follow it."""

from collections.abc import Iterator

from khangchan.kinds.bridge.analysis.assessment import Assessment
from khangchan.kinds.bridge.analysis.failure import pier_names
from khangchan.kinds.bridge.report.basis import basis_sections
from khangchan.kinds.bridge.report.brittleness import brittleness_rows, brittleness_sections
from khangchan.kinds.bridge.report.capacity import capacity_section
from khangchan.kinds.bridge.report.findings import conclusion_sections
from khangchan.kinds.bridge.report.modes import modes_section
from khangchan.kinds.bridge.report.structure import structure_sections
from khangchan.parts.fragility import fragility_sections, fragility_summary, summary_table
from khangchan.parts.fragility_campaign import analyses_blocks
from khangchan.parts.fragility_campaign.sampling import sample_sections
from khangchan.parts.fragility_campaign.script import script_section
from khangchan.parts.models import MODEL_NAMES
from khangchan.parts.records import record_set_blocks
from khangchan.parts.records.report import target_section
from khangchan.parts.uncertainty.labels import input_labels
from khangchan.parts.words import SUMMARY, TIME_HISTORIES
from khangchan.report.document import Cell, Section
from khangchan.text import Text, Words, join, key_hint


def summary(assessment: Assessment) -> list[Words]:
    periods = join(Text("{T:.3f}", T=period) for period in assessment.prepared.periods[:3])
    analyses = assessment.analyses
    tally = Text(
        "Chu kỳ {periods} s. {converged} trong {total} phân tích chạy hết giản đồ.",
        "Periods {periods} s. {converged} of {total} analyses ran to the end of their record.",
        periods=periods,
        converged=len(analyses.with_verdict("converged")),
        total=len(analyses.analyses),
    )
    return [*_models(assessment), tally, *fragility_summary(assessment.fit)]


def _models(assessment: Assessment) -> Iterator[Text]:
    models = assessment.pier_models
    for model in dict.fromkeys(models):
        yield Text(
            "Mô hình của {names}: {name}{key}.",
            "Model of {names}: {name}{key}.",
            names=pier_names([pier for pier, each in enumerate(models) if each == model]),
            name=MODEL_NAMES[model],
            key=key_hint(model),
        )


def sections(assessment: Assessment) -> list[Section]:
    study, built = assessment.study, assessment.built
    period: list[Cell] = [Text("Chu kỳ cơ bản T~1~", "Fundamental period T~1~"), assessment.prepared.periods[0], "s"]
    dynamics = [
        modes_section(assessment.prepared, built.deck_nodes),
        Section(TIME_HISTORIES, analyses_blocks(assessment.analyses)),
    ]
    return [
        Section(SUMMARY, [summary_table(assessment.fit, [period, *brittleness_rows(assessment)])], part="summary"),
        *basis_sections(assessment),
        *structure_sections(study, built.bridge),
        *([] if assessment.action is None else [target_section(assessment.action)]),
        Section(Text("Giản đồ gia tốc", "Records"), record_set_blocks(assessment.record_set), part="inputs"),
        capacity_section(study, assessment.components, assessment.capacities),
        Section(Text("Phản ứng động của cầu", "The bridge's dynamic response"), dynamics),
        *fragility_sections(assessment.fit, capacities=False),
        *brittleness_sections(assessment),
        *sample_sections(assessment.sample, study.fragility.seed, input_labels(study)),
        *conclusion_sections(assessment),
        script_section(built.model),
    ]
