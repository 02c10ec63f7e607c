"""Spectrum matching, judged by SciPy's own oscillator and integrals at periods that were not matched."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
from scipy.integrate import cumulative_trapezoid
from scipy.signal import cont2discrete, lfilter

from khangchan.errors import InputError
from khangchan.formats.records import read_accelerograms
from khangchan.motions.matching import match
from khangchan.motions.record import GroundMotion, pair

PEER = Path(__file__).parents[3] / "shared" / "records" / "peer"


def target(periods):
    return 0.2 * np.minimum(np.minimum(1 + 7.5 * periods, 2.5), 1.5 / np.maximum(periods, 0.1))


def matched(seed, T1):
    periods = np.unique([0, *np.geomspace(0.02, 20, 40), *np.geomspace(0.2 * T1, 2 * T1, 232)])
    return match(seed, periods, target(periods), (0.2 * T1, 2 * T1))


def burst(columns=1, step=0.01):
    """Quiet for 3 s, then shaking that fades; its offset makes the ground drift."""
    time = np.arange(0, 16, step)
    envelope = np.clip(time - 3, 0, None) * np.exp(-np.abs(time - 3) / 2)
    noise = np.random.default_rng(1).standard_normal((len(time), columns))
    return GroundMotion("burst", step, 0.1 * envelope[:, None] * noise + 1e-4)


def assert_fits_and_rests(motion, T1):
    step = motion.time_step
    for acceleration in motion.horizontals:
        for period in np.geomspace(0.203 * T1, 1.99 * T1, 50):
            omega = 2 * np.pi / period
            top, bottom, _ = cont2discrete(([omega**2], [1, 0.1 * omega, omega**2]), step, "foh")
            assert np.abs(lfilter(top[0], bottom, acceleration)).max() == pytest.approx(target(period), rel=0.1)
        velocity = cumulative_trapezoid(9.81 * acceleration, dx=step, initial=0)
        displacement = cumulative_trapezoid(velocity, dx=step)
        assert max(abs(velocity[-1]), abs(displacement[-1])) < 1e-9
        # A hump between the ends is drift too: the ground should move no more than the slowest oscillator matched.
        assert np.abs(displacement).max() < 9.81 * target(2 * T1) * (T1 / np.pi) ** 2
        assert np.abs(acceleration).max() >= 0.2


@pytest.mark.slow
def test_a_drifting_seed_is_matched_and_keeps_its_quiet_start():
    result = matched(burst(3), 0.6)
    assert result.converged
    assert_fits_and_rests(result.motion, 0.6)
    energy = result.motion.components**2
    assert np.all(energy[:250].sum(axis=0) < 0.02 * energy.sum(axis=0))
    assert result.motion.components[:, 2] == pytest.approx(burst(3).components[:, 2] * np.sqrt(np.prod(result.factors)))


@pytest.mark.skipif(not PEER.exists(), reason="needs the PEER records in ../shared")
@pytest.mark.slow
def test_a_real_record_is_matched_and_still_resembles_itself():
    seed = pair(read_accelerograms(PEER / "RSN1006_NORTHR_UCL090.AT2")[0])
    motion = matched(seed, 1.0).motion
    assert_fits_and_rests(motion, 1.0)
    at_seed_times = motion.horizontals[0][:: round(seed.time_step / motion.time_step)]
    assert np.corrcoef(at_seed_times, seed.horizontals[0])[0, 1] > 0.7


def test_a_target_that_no_record_can_have_is_not_converged():
    result = match(burst(), [0.5, 0.505, 0.51], [0.2, 1.0, 0.2])
    assert not result.converged
    assert result.misfit > 0.3


def test_a_step_too_coarse_for_the_shortest_period_is_divided():
    assert match(burst(step=0.02), [0.04, 0.1], [0.3, 0.4]).motion.time_step == pytest.approx(0.01)


@pytest.mark.parametrize(
    ("seed", "periods", "ordinates", "cause"),
    [
        (burst().scaled(0), [0.2, 1], [1, 1], "no shaking"),
        (replace(burst(), components=np.ones((100_001, 1))), [0.2, 1], [1, 1], "points"),
        (burst(), [1, 0.2], [1, 1], "rising"),
        (burst(), [0.2, 1], [1, 0], "positive"),
    ],
)
def test_refusals(seed, periods, ordinates, cause):
    with pytest.raises(InputError, match=cause):
        match(seed, periods, ordinates)
