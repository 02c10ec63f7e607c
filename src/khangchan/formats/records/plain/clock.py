"""The time step, on which a column of times, the header and the study must agree."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from khangchan.arrays import Floats
from khangchan.errors import InputError
from khangchan.formats.records.plain.header import Fact, Statement
from khangchan.text import Text, key_hint

_TOLERANCE = 0.01
_TURNS = (86400, 43200, 3600)  # s; a clock starts again at midnight, at one o'clock, or on the hour if it shows none


class Clock(NamedTuple):
    times: Floats
    seconds: float  # in one unit of the times
    place: Callable[[int], Text]  # of a sample


def same_step(first: float, second: float) -> bool:
    return math.isclose(first, second, rel_tol=_TOLERANCE)


def rises(values: Floats) -> bool:
    """As times do, also with a row out of place, or printed too coarsely to tell each sample from the next."""
    steps = np.diff(values)
    coarse = len(steps) >= 10 and bool((steps >= 0).all()) and int(np.count_nonzero(steps)) > 1
    return coarse or bool((steps > 0).sum() > 0.9 * len(steps))


def elapsed(stamps: Floats) -> Floats:
    steps = np.diff(stamps)
    for turn in _TURNS:
        steps[(steps < 0) & (steps + turn > 0) & (steps + turn <= 60)] += turn
    return np.concatenate([[0.0], np.cumsum(steps)]).round(6)


def settle_step(
    clock: Clock | None, stated: Sequence[Statement], given: float | None
) -> tuple[float | None, tuple[Text, ...]]:
    """The step, if anything gives it, and a warning if the study's was set aside. `stated` has the firmest first."""
    firm = [each for each in stated if each.fact is not Fact.LIKELY_STEP]
    coarse = clock if clock is not None and _is_coarse(clock.times) else None
    if clock is not None and coarse is None:
        step, source = _even_step(clock), Text("cột thời gian", "the column of times")
    elif firm and (given is None or firm[0].fact is Fact.DT):
        step, source = firm[0].value, Text("“{quote}”", quote=firm[0].line.quote)
    elif given is not None:
        step, source = given, Text("time_step của bài toán", "the study's time_step")
        firm = firm or list(stated)
    elif coarse is None:
        return None, ()
    else:
        raise _too_coarse(coarse)
    _require(firm, step, source)
    if coarse is not None:
        _check_coarse(coarse, step)
    if given is None or same_step(step, given):
        return step, ()
    set_aside = Text(
        "Bước thời gian của tệp là {step} s; giá trị này được dùng thay cho {given} s đã nhập{key}.",
        "The file's own step of {step} s is used, not the {given} s given{key}.",
        key=key_hint("time_step"),
        step=step,
        given=given,
    )
    return step, (set_aside,)


def _require(stated: Sequence[Statement], step: float, source: Text) -> None:
    for each in stated:
        if not same_step(each.value, step):
            raise InputError(
                Text(
                    "“{quote}” ứng với bước thời gian {stated} s, nhưng {source} cho {step} s.",
                    "“{quote}” means a time step of {stated} s, but {source} gives {step} s.",
                    quote=each.line.quote,
                    stated=each.value,
                    source=source,
                    step=step,
                ),
                Text("Hãy sửa hoặc bỏ một trong hai.", "Correct or remove one of them."),
                where=each.line.place,
            )


def _is_coarse(times: Floats) -> bool:
    steps = np.diff(times)
    return bool((steps >= 0).all() and (steps == 0).sum() >= max(1, 0.1 * len(steps)))


def _too_coarse(clock: Clock) -> InputError:
    return InputError(
        Text(
            "Thời gian được ghi với quá ít chữ số nên không xác định được bước thời gian.",
            "The times are written with too few figures to give the time step.",
        ),
        Text("Hãy cho bước thời gian, ví dụ time_step = 0.005.", "Give the step, such as time_step = 0.005."),
        where=clock.place(int(np.argmin(np.diff(clock.times))) + 1),
    )


def _check_coarse(clock: Clock, step: float) -> None:
    times = (clock.times - clock.times[0]) * clock.seconds
    ticks = np.diff(times)
    tick = ticks[ticks > 0].min() if ticks.any() else 60.0
    drift = times - step * np.arange(len(times))
    if np.ptp(drift) > 1.01 * tick:
        raise InputError(
            Text(
                "Cột thời gian không khớp với bước {step} s: {count} điểm trải trong {span} s.",
                "The times do not keep to a step of {step} s: {count} points span {span} s.",
                step=step,
                count=len(times),
                span=times[-1],
            ),
            Text("Hãy kiểm tra bước thời gian và các hàng bị thiếu.", "Check the step, and look for missing rows."),
            where=clock.place(int(np.argmax(np.abs(drift) > 0.5 * np.ptp(drift)))),
        )


def _even_step(clock: Clock) -> float:
    times = clock.times
    if abs(times[0]) > 1e8:  # since 1970, which leaves few figures for the fraction
        times = (times - times[0]).round(6)
    step = (times[-1] - times[0]) / (len(times) - 1)
    # Times printed to few decimals, such as those of 256 samples a second, stray by their rounding.
    rounding = next((10.0**-n for n in range(7) if np.allclose(times, times.round(n), rtol=0, atol=1e-9)), 0.0)
    tolerance = max(_TOLERANCE * step, 1.01 * rounding if rounding < 0.3 * step else 0.0)
    if np.abs(times - times[0] - step * np.arange(len(times))).max() <= tolerance:
        return float(f"{step * clock.seconds:.10g}")
    steps = np.diff(times)
    at = int(np.abs(steps - np.median(steps)).argmax())
    raise InputError(
        Text(
            "Bước thời gian không đều: ở đây là {here}, thường là {usual}.",
            "The time step is uneven: {here} here, usually {usual}.",
            here=steps[at],
            usual=np.median(steps),
        ),
        Text(
            "Hãy bổ sung hàng bị thiếu hoặc lấy mẫu lại với bước đều.", "Restore any missing row, or resample evenly."
        ),
        where=clock.place(at + 1),
    )
