"""cubes.py CAPTURE FOLDER: saves the example capture as cubes, and simulates two other radars."""
import json
import sys
from pathlib import Path

import h5py
import numpy as np
import scipy.io

LIGHT = 299792458.0


def example(capture: Path, folder: Path) -> None:
    words = np.fromfile(capture, "<i2").reshape(-1, 4)
    cube = (words[:, 2:] + 1j * words[:, :2]).reshape(4, 32, 3, 4, 128)
    channels = cube.reshape(4, 32, 12, 128)
    pairs = np.stack([cube.real, cube.imag], -1).astype("i2").reshape(4, 96, 4, 128, 2)
    np.save(folder / "five-axes.npy", cube.astype("c8"))
    np.save(folder / "unsigned.npy", channels.real % 65536 + 1j * (channels.imag % 65536))
    np.save(folder / "receiver-rows.npy", np.moveaxis(cube, 3, 0).reshape(4, -1))
    np.savez(folder / "channels-first.npz", adc=channels.transpose(0, 2, 1, 3))
    scipy.io.savemat(folder / "matlab.mat", {"adc": cube.transpose(4, 1, 3, 2, 0), "fs": 5e6})
    with h5py.File(folder / "pairs.h5", "w") as file:
        file.create_dataset("radar/data", data=pairs, compression="gzip")


def infineon(rng: np.random.Generator, folder: Path) -> None:
    """A hand at 0.8 m and 0.6 m/s, 20 degrees across and 10 down, over leakage and an offset."""
    wavelength, (az, el) = LIGHT / 60.75e9, np.deg2rad([20, -10])
    steps = np.array([0, 1, 1]) * np.sin(az) * np.cos(el) + np.array([1, 0, 1]) * np.sin(el)
    beat = np.arange(64) / (64 + 2e6 * 3.1e-6) * 2 * 1.5e9 / LIGHT
    paths = 2 * 0.6 * 5e-4 * np.arange(32)[:, None] + 2.5e-3 * steps[:, None, None]
    hand = 40 * np.cos(2 * np.pi * (0.8 * beat + paths / wavelength))
    counts = 1990 + 500 * np.cos(2 * np.pi * 0.033 * beat) + hand + rng.normal(0, 4, hand.shape)
    np.save(folder / "radar.npy", counts[None].round().astype("u2"))
    shape = dict(rx_antennas=[1, 2, 3], tx_antennas=[1], sample_rate_Hz=2e6,
                 start_frequency_Hz=60e9, end_frequency_Hz=61.5e9,
                 num_chirps_per_frame=32, num_samples_per_chirp=64,
                 chirp_repetition_time_s=5e-4, frame_repetition_time_s=0.1)
    (folder / "config.json").write_text(json.dumps({"device_config": {"fmcw_single_shape": shape}}))


def cascade(rng: np.random.Generator, folder: Path) -> None:
    """A reflector 5 m from the middle of the antennas: ahead, and then 45 degrees to the left."""
    tx = np.array([[11, 0, 6], [10, 0, 4], [9, 0, 1]] + [[x, 0, 0] for x in range(32, -1, -4)])
    rx = np.array([[x, 0, 0] for x in np.r_[11:15, 50:54, 46:50, 0:4]])
    middle, step = (tx.mean(0) + rx.mean(0)) / 2, LIGHT / 76.8e9 / 2
    hertz, frames = 77e9 + 79e12 * np.arange(256) / 8e6, []
    for az in np.deg2rad([0, -45]):
        place = 5 * np.array([np.sin(az), np.cos(az), 0])
        out, back = (np.linalg.norm(place - (ends - middle) * step, axis=1) for ends in (tx, rx))
        echo = 20 * np.exp(2j * np.pi * (out[:, None] + back)[..., None] * hertz / LIGHT)
        frames.append(echo + rng.normal(0, 10, (4, 12, 16, 256, 2)).view(complex)[..., 0])
    np.save(folder / "cascade.npy", np.array(frames, "c8"))
    radar = dict(startFrequencyHz=77e9, slopeHzPerS=79e12, sampleRateHz=8e6, samples=256,
                 chirpIntervalS=45e-6, loops=4, framePeriodS=0.1)
    (folder / "cascade.json").write_text(json.dumps(radar))


if __name__ == "__main__":
    example(Path(sys.argv[1]), Path(sys.argv[2]))
    infineon(np.random.default_rng(1), Path(sys.argv[2]))
    cascade(np.random.default_rng(2), Path(sys.argv[2]))
