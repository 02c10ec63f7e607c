"""The report of a building-history study. Its body is under the standard's spectrum."""

from collections.abc import Iterator

from khangchan.kinds.building_history.analysis.assessment import Assessment
from khangchan.kinds.building_history.analysis.models import MODELS
from khangchan.kinds.building_history.report import drawings as figures
from khangchan.kinds.building_history.report import tables
from khangchan.kinds.building_history.report.method import basis_section, models_section, no_infill, statistic_words
from khangchan.kinds.building_history.results import HistoryResults
from khangchan.parts.action import elastic_action_sections
from khangchan.parts.action.report import FILES
from khangchan.parts.records import matched_sections
from khangchan.parts.words import SUMMARY, TIME_HISTORIES
from khangchan.report.conclusion import RECOMMENDATIONS
from khangchan.report.document import Block, Bullets, Paragraph, Section
from khangchan.text import Text, Words, join

_ELASTIC = Text(
    "Đây là phản ứng đàn hồi, không chia cho q: cấu kiện không chảy dẻo và tường chèn không bị nén vỡ. Không dùng các "
    "lực này làm nội lực thiết kế.",
    "These are elastic demands, not divided by q: members do not yield and infill does not crush. The forces are not "
    "design forces.",
)
_SCRIPTS = Text(
    "Thư mục {folder} có một tệp OpenSeesPy cho mỗi mô hình. Tệp chạy giản đồ đầu tiên khớp với phổ theo TCVN 9386, "
    "và in chuyển vị mái của hai chương trình cạnh nhau để đối chiếu.",
    "The folder {folder} has an OpenSeesPy script for each model, which runs the first record of the code's set and "
    "prints the roof displacements beside ours.",
    folder="opensees/",
)
_TWO_SPECTRA = Text(
    "Các phân tích được lặp lại với bộ giản đồ khớp với phổ trung bình MMC.",
    "The analyses are repeated under the records matched to the MMC mean spectrum.",
)
_USABLE = Text(
    "“Đạt” ở đây có nghĩa là bộ giản đồ thỏa mãn 3.2.3.1 và mọi phân tích đều hội tụ.",
    "To pass means here that the records satisfy 3.2.3.1 and that every analysis converged.",
)
_NOTABLE = 1.0005  # a ratio that a table's figures show


def summary(assessment: Assessment) -> list[Words]:
    results = assessment.results
    lines: list[Words] = [statistic_words(assessment)]
    for name, sets in results.histories.items():
        code, mmc = (_millimetres(peaks.peak_roof_displacement) for peaks in sets.values())
        vi = "{model}: chuyển vị mái {code} theo TCVN 9386, {mmc} theo phổ trung bình MMC."
        en = "{model}: roof displacement {code} by the code, {mmc} by MMC."
        lines.append(Text(vi, en, model=MODELS[name], code=code, mmc=mmc))
    return [*lines, *([] if "infilled" in results.histories else [no_infill(assessment)]), _ELASTIC]


def sections(assessment: Assessment) -> list[Section]:
    results = assessment.results
    usable = [_USABLE] if results.conclusion.status == "pass" else []
    by_storey = [tables.storeys_table(assessment, name, "code") for name in results.histories]
    return [
        Section(SUMMARY, [tables.summary_table(results, join([*usable, _ELASTIC], " "))], "summary"),
        basis_section(assessment),
        *elastic_action_sections(assessment.action, assessment.study.uncertainty.settings()),
        Section("", assessment.source.blocks(), "inputs"),
        models_section(assessment),
        *matched_sections(assessment.sets),
        Section(
            TIME_HISTORIES,
            [
                tables.analyses_table(results, "code"),
                tables.peaks_table(results),
                *figures.models_figures(assessment),
                *figures.storey_figures(assessment, "code"),
                *(table for table in by_storey if table.rows),
            ],
        ),
        _uncertainty_section(assessment),
        Section("", [Bullets(list(_findings(results)))], "conclusion"),
        Section(RECOMMENDATIONS, [Bullets(list(_greater_at_the_mean(results)))], "conclusion"),
        Section(FILES, [Paragraph(_SCRIPTS)], "appendix"),
    ]


def _uncertainty_section(assessment: Assessment) -> Section:
    results = assessment.results
    blocks: list[Block] = [
        Paragraph(_TWO_SPECTRA),
        tables.comparison_table(results),
        tables.analyses_table(results, "mmc"),
        *figures.spectra_figures(assessment),
        *figures.storey_figures(assessment, "mmc"),
        *([tables.sample_table(assessment)] if results.sampled else []),
    ]
    return Section(Text("Phản ứng theo phổ trung bình", "Demands under the mean spectrum"), blocks, "uncertainty")


def _findings(results: HistoryResults) -> Iterator[Text]:
    elastic = results.histories["elastic"]["code"].peak_roof_displacement
    for name, sets in results.histories.items():
        peaks = sets["code"]
        if peaks.drift_ratio is None or peaks.peak_roof_displacement is None:
            continue
        storey, axis = divmod(int(peaks.drift_ratio.argmax()), 2)
        change: Words = ""
        if elastic and name != "elastic":
            vi, en = " ({change:+.1%} so với mô hình đàn hồi)", " ({change:+.1%} against the elastic model)"
            change = Text(vi, en, change=peaks.peak_roof_displacement / elastic - 1)
        yield Text(
            "Mô hình “{model}”: chuyển vị mái {roof}{change}; chuyển vị ngang tương đối lớn nhất giữa các tầng bằng "
            "{drift:.2%} chiều cao tầng, ở tầng {storey} theo phương {axis}.",
            "Model “{model}”: the roof moves {roof}{change}; the greatest drift is {drift:.2%} of the height of "
            "storey {storey}, along {axis}.",
            model=MODELS[name],
            roof=_millimetres(peaks.peak_roof_displacement),
            change=change,
            drift=peaks.peak_drift_ratio,
            storey=results.storeys[storey],
            axis="XY"[axis],
        )


def _greater_at_the_mean(results: HistoryResults) -> Iterator[Text]:
    """These are the values to go by, so they stand in the body."""
    for name, sets in results.histories.items():
        greater = [
            Text(f"{{label}} {{value:{form}}} {unit}", label=label, value=mmc)
            for key, (label, unit, _, form) in tables.QUANTITIES.items()
            if (code := tables.shown(sets["code"], key)) and (mmc := tables.shown(sets["mmc"], key))
            if mmc > _NOTABLE * code
        ]
        if greater:
            yield Text(
                "Với mô hình “{model}”, phổ trung bình khi xét độ bất định của tác động (MMC) cho các giá trị lớn hơn "
                "sau đây, và nên dùng chúng. {values}.",
                "For model “{model}” the mean spectrum of the uncertain action (MMC) gives these greater values, "
                "which should be used. {values}.",
                model=MODELS[name],
                values=join(greater),
            )


def _millimetres(metres: float | None) -> Text:
    return Text("không xác định", "not found") if metres is None else Text("{u:.1f} mm", u=1000 * metres)
