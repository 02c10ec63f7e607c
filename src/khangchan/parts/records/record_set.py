"""From the [records] table to the scaled ground motions that a study uses."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from khangchan.arrays import Floats
from khangchan.codes.tcvn9386.accelerograms import required_mean
from khangchan.errors import InputError
from khangchan.motions.record import GroundMotion, record_name
from khangchan.motions.selection import Target, scale_factors, select
from khangchan.parts.action import Action
from khangchan.parts.records.candidates import Candidate, LeftOut
from khangchan.parts.records.compliance import (
    Compliance,
    check_set,
    first_of_each,
    horizontal_spectra,
    same_both_ways,
    target_spectrum,
)
from khangchan.parts.records.schema import RecordsTable
from khangchan.parts.records.sources import Pool, Source, gather
from khangchan.studyfile.kind import Context
from khangchan.text import Hint, Text, Words, first_few, join

_MOST_NAMED = 10
SPECTRUM_INPUTS = ("ag", "agR", "importance", "S", "TB", "TC", "TD")

SYNTHETIC_WARNING = Text(
    "Các giản đồ gia tốc là nhân tạo, được tạo từ phổ đàn hồi, không phải số liệu ghi được từ động đất thực.",
    "The records are synthetic: generated from the elastic spectrum, not recorded in any earthquake.",
)


@dataclass(frozen=True)
class Member:
    name: str
    synthetic: bool
    scale: float
    files: tuple[str, ...]
    event: str | None
    station: str | None
    magnitude: float | None
    distance: float | None  # km
    vs30: float | None  # m/s


@dataclass(frozen=True)
class RecordSetResults:
    source: Source
    listed: int  # before filters
    usable: int  # passed the filters and could be read
    members: tuple[Member, ...]
    left_out: tuple[LeftOut, ...]
    check: Compliance | None


@dataclass(frozen=True)
class RecordSet:
    table: RecordsTable
    motions: tuple[GroundMotion, ...]  # already scaled, in the order listed
    results: RecordSetResults
    warnings: tuple[Text, ...]
    passed_over: tuple[str, ...] = ()  # the files of archives that are not accelerograms

    @property
    def left_out(self) -> tuple[LeftOut, ...]:
        return self.results.left_out


def load_record_set(
    table: RecordsTable,
    context: Context,
    *,
    action: Action | None,
    period: float | None,
    check: bool = False,
    as_seeds: bool = False,
) -> RecordSet:
    """`period` is T1. A set fitted to the spectrum is checked against the standard, and any other if `check`.

    Records loaded `as_seeds` for matching are not checked: the sets made from them are.
    """
    if action is None and (table.fitted or table.synthetic is not None or check):
        raise InputError(
            Text("Cần phổ đàn hồi cho các giản đồ gia tốc này.", "These records need an elastic spectrum."),
            Text(
                "Hãy thêm bảng [site], hoặc [spectrum] với ag, S, TB, TC và TD.",
                "Add a [site] table, or [spectrum] with ag, S, TB, TC and TD.",
            ),
            where="site",
        )
    if period is None and (table.fitted or check):
        raise InputError(
            Text("Thiếu chu kỳ cơ bản để so với phổ.", "The fundamental period is needed to match the spectrum."),
            Text("Hãy thêm T1 vào đầu tệp.", "Add T1 at the top of the file."),
            where="T1",
        )
    pool = context.take(table) or gather(table, context, action)
    chosen = pool.candidates
    factors = np.full(len(chosen), table.scale if isinstance(table.scale, float) else 1.0)
    if table.fitted and action is not None and period is not None:
        chosen, factors = _fit(table, pool, action, period, context)
    motions = tuple(each.motion.scaled(factor) for each, factor in zip(chosen, factors.tolist(), strict=True))
    compliance = None
    if (table.fitted or check) and not as_seeds and action is not None and period is not None:
        compliance = check_set(motions, action, period, None if table.synthetic is None else table.synthetic.stationary)
    members = tuple(map(_member, chosen, factors.tolist()))
    results = RecordSetResults(pool.source, pool.listed, len(pool.candidates), members, pool.left_out, compliance)
    of_spectrum = [] if as_seeds else _spectrum_warnings(table, compliance, action)
    warnings = (*_pool_warnings(pool), *_file_warnings(chosen), *_member_warnings(chosen), *of_spectrum)
    return RecordSet(table, motions, results, warnings, pool.passed_over)


def _fit(
    table: RecordsTable, pool: Pool, action: Action, T1: float, context: Context
) -> tuple[list[Candidate], Floats]:
    candidates = pool.candidates
    if len({min(each.motion.components.shape[1], 2) for each in candidates}) > 1:
        raise InputError(
            Text(
                "Không thể khớp phổ cho bộ lẫn giản đồ một và hai thành phần ngang.",
                "A mix of records with one and two horizontal components cannot be fitted to the spectrum.",
            ),
            Text("Hãy ghép cặp cho tất cả, hoặc không ghép.", "Pair all of them, or none."),
            where="records",
        )
    periods, elastic = target_spectrum(action, T1)
    target = Target(elastic, required_mean(periods, elastic), table.scale_limits)
    found = []
    for each in candidates:
        found.append(horizontal_spectra(each.motion, periods))
        context.progress(Text("Tính phổ phản ứng", "Response spectra"), len(found), len(candidates))
    spectra, indices = np.array(found), np.arange(len(found))
    if table.select is not None:
        indices = np.array([i for i in first_of_each(spectra[:, 0]) if not same_both_ways(candidates[i].motion)])
        if len(indices) < table.select:
            raise InputError(
                Text(
                    "Cần chọn {count} nhưng chỉ có {usable} giản đồ khác nhau dùng được.{why}",
                    "{count} are asked for, but only {usable} different records are usable.{why}",
                    count=table.select,
                    usable=len(indices),
                    why=join(["", *_pool_warnings(pool)], " ") if pool.left_out else "",
                ),
                Text(
                    "Hãy nới điều kiện lọc, thêm giản đồ hoặc chọn ít hơn.",
                    "Widen the filters, add records or select fewer.",
                ),
                where="records.select",
            )
        indices = indices[select(spectra[indices], target, table.select)]
    return [candidates[index] for index in indices.tolist()], scale_factors(spectra[indices], target)


def _member(candidate: Candidate, scale: float) -> Member:
    facts = {key: getattr(candidate.entry, key, None) for key in ("magnitude", "distance", "vs30")}
    names = {key: getattr(candidate.entry, key, None) or None for key in ("event", "station")}
    return Member(candidate.motion.name, candidate.motion.synthetic, scale, candidate.files, **names, **facts)


def _pool_warnings(pool: Pool) -> list[Text]:
    if pool.source == "synthetic":
        return [SYNTHETIC_WARNING]
    if not pool.left_out:
        return list(pool.warnings)
    left_out = Text(
        "Đã loại {count} giản đồ không dùng được ({names}). Lý do của giản đồ đầu tiên: {reason}",
        "LEFT OUT: {count} of the records could not be used ({names}). The first one's reason: {reason}",
        count=len(pool.left_out),
        names=some_names([each.name for each in pool.left_out]),
        reason=pool.left_out[0].reason,
    )
    return [left_out, *pool.warnings]


def _file_warnings(chosen: Sequence[Candidate]) -> list[Text]:
    warnings = list(dict.fromkeys(warning for each in chosen for warning in each.warnings))
    return warnings if len(warnings) <= _MOST_NAMED else [join(warnings, " ")]


def _member_warnings(chosen: Sequence[Candidate]) -> list[Text]:
    digests = [each.motion.digest for each in chosen]
    faults = [
        (
            "Cùng một giản đồ gia tốc được dùng cho cả hai phương ngang, trái với 3.2.3.1.1(2): {names}.",
            "One accelerogram serves both horizontal directions, against 3.2.3.1.1(2): {names}.",
            [each for each in chosen if same_both_ways(each.motion)],
        ),
        (
            "Thành phần đứng được dùng như thành phần ngang trong: {names}.",
            "A vertical component is used as a horizontal one in: {names}.",
            [each for each in chosen if each.vertical_as_horizontal],
        ),
        (
            "Các giản đồ lặp lại một giản đồ trước đó: {names}.",
            "These repeat an earlier record: {names}.",
            [each for index, each in enumerate(chosen) if digests.index(digests[index]) < index],
        ),
    ]
    return [Text(vi, en, names=some_names([each.motion.name for each in found])) for vi, en, found in faults if found]


def _spectrum_warnings(table: RecordsTable, check: Compliance | None, action: Action | None) -> list[Text]:
    warnings: list[Text] = []
    if check is not None and not check.passes:
        too_weak = not all(each.pga_met and each.spectrum_met for each in check.directions)
        advice = (
            Hint(" Hãy nới scale_limits hoặc thêm giản đồ.", " Widen scale_limits or add records.")
            if table.fitted
            else Hint(' Hãy thử scale = "spectrum".', ' Try scale = "spectrum".')
        )
        warnings.append(
            Hint(  # a report has it among the conclusion's reasons
                "Bộ giản đồ gia tốc không thỏa mãn 3.2.3.1 của {standard}.{advice}",
                "The set of records does NOT satisfy 3.2.3.1 of {standard}.{advice}",
                standard=check.standard,
                advice=advice if too_weak else "",
            )
        )
    if action is not None and (check or table.synthetic) and set(action.variables) & set(SPECTRUM_INPUTS):
        warnings.append(
            Text(
                "Các giản đồ gia tốc được lấy theo phổ của TCVN 9386; độ bất định của phổ không được xét cho chúng.",
                "The records follow the spectrum at its code values; its uncertainty is not carried into them.",
            )
        )
    return warnings


def some_names(names: Sequence[Words]) -> Text:
    return join(first_few(names, _MOST_NAMED), ", ")


def component_name(record: str, axis: str) -> Text:
    return Text("{record} {axis}", record=record_name(record), axis=axis)
