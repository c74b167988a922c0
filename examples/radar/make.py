#!/usr/bin/env python3
"""Simulates adc_data.bin: four frames of radar.cfg, as a DCA1000 card saves them."""
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

# Metres at the start, metres a second, azimuth and elevation in degrees, amplitude in ADC counts.
TARGETS = [
    (0.05, 0.0, 0, 0, 400),  # leakage from the transmitter
    (3.0, 0.0, -30, 0, 60),  # a post
    (5.0, 1.2, 20, 8, 15),  # a walker
    (8.0, -2.5, -5, 0, 40),  # two cyclists, in one cell and one beam
    (8.0, -2.5, 5, 0, 40),
    (12.0, -7.0, 35, -5, 20),  # a car, faster than the Doppler FFT can show
]
LIGHT, SLOPE, RATE, CHIRP, PERIOD = 299792458.0, 828 * 48.279e9, 5e6, 62e-6, 0.1
FRAMES, LOOPS, SAMPLES, NOISE = 4, 32, 128, 20.0
ACROSS, UP = np.r_[0:8, 2:6], np.repeat([0, 0, 1], 4)  # half wavelengths; TX1, TX3, TX2


def frame(rng: np.random.Generator, start: float) -> NDArray[np.complex128]:
    """Loops x channels x samples."""
    cube = NOISE / np.sqrt(2) * rng.standard_normal((LOOPS, 12, SAMPLES, 2)).view(complex)[..., 0]
    fast = np.arange(SAMPLES) / RATE
    chirps = 3 * (np.arange(LOOPS)[:, None] - LOOPS / 2) + np.repeat([0, 1, 2], 4)
    seconds = start + chirps[..., None] * CHIRP + fast
    hertz = 77e9 + SLOPE * (6e-6 + fast)
    for metres, speed, azimuth, elevation, amplitude in TARGETS:
        az, el = np.deg2rad([azimuth, elevation])
        # As in TI's demos, the phase rises to the right and falls upwards.
        across = np.pi * (ACROSS * np.sin(az) * np.cos(el) - UP * np.sin(el))
        along = 4 * np.pi / LIGHT * (metres + speed * seconds) * hertz
        cube += amplitude * np.exp(1j * (along + across[:, None] + 2 * np.pi * rng.random()))
    return cube


def main() -> None:
    rng = np.random.default_rng(1)
    pairs = np.array([frame(rng, k * PERIOD) for k in range(FRAMES)]).reshape(-1, 2)
    words = np.round(np.c_[pairs.imag, pairs.real])  # Q0 Q1 I0 I1
    words.astype("<i2").tofile(Path(__file__).with_name("adc_data.bin"))


if __name__ == "__main__":
    main()
