#!/usr/bin/env python3
"""Scores tracks of the measured people, beside the plain tracker's. REAL is the folder of measured data.

  people.py make REAL DIR    writes each scene's points as DIR/NAME.csv
  people.py score REAL DIR   reads srtl1's tracks from DIR/NAME.jsonl, and prints a JSON line for each set of scenes
  people.py time REAL DIR    prints the plain tracker's microseconds a frame on the two walkers outdoors
"""
import argparse
import json
import time
from pathlib import Path
from typing import NamedTuple, Optional

import numpy as np

import plain_tracker
from plain_tracker import Frame

Tracks = list[dict[int, complex]]  # for each frame, {id: x + jy}
EXERCISING = "one-person-exercising/radar_data_test.csv"
OUTDOORS = "two-walkers-outdoors/points.csv"
TURNS_DEG = (-40, 60, 90)


class Scene(NamedTuple):
    frames: list[Frame]
    people: int
    counted: slice = slice(20, None)
    source: Optional[str] = None  # the published file, if srtl1 reads that
    spine: Optional[np.ndarray] = None


def read(path: Path) -> list[Frame]:
    rows = np.loadtxt(path, delimiter=",", skiprows=1)
    return [(part[0, 0], part[:, 2:]) for part in np.split(rows, np.flatnonzero(np.diff(rows[:, 1])) + 1)]


def exercising(real: Path) -> Scene:
    rows = np.loadtxt(real / EXERCISING, delimiter=",", skiprows=1)
    parts = np.split(rows[:, 2:7], np.flatnonzero(np.diff(rows[:, 0])) + 1)
    spine = np.loadtxt(real / "one-person-exercising/spine.csv", delimiter=",", skiprows=1) @ [1, 1j]
    return Scene([(k / 10, part) for k, part in enumerate(parts)], 1, source=EXERCISING, spine=spine)


def overlaid(first: list[Frame], second: list[Frame], turn_deg: float, back_m: float) -> Scene:
    frames = []
    for (seconds, near), (_, other) in zip(first, second):
        xy = (other[:, 0] + 1j * other[:, 1]) * np.exp(-1j * np.deg2rad(turn_deg)) + 1j * back_m
        frames.append((seconds, np.vstack([near, np.c_[xy.real, xy.imag, other[:, 2:]]])))
    return Scene(frames, 2)


def sets(real: Path) -> dict[str, list[Scene]]:
    found = {}
    for pair in ((1, 2), (3, 4)):
        sources = [f"one-walker-indoors/walk{k}.csv" for k in pair]
        walks = [read(real / source) for source in sources]
        name = "walks-%d-%d" % pair
        found[name] = [Scene(walk, 1, source=source) for walk, source in zip(walks, sources)]
        found[name + "-back"] = [overlaid(a, b, 0, 3) for a, b in (walks, walks[::-1])]
        found[name + "-turned"] = [overlaid(a, b, turn, 0) for a, b in (walks, walks[::-1]) for turn in TURNS_DEG]
    found["exercising"] = [exercising(real)]
    found["outdoors"] = [Scene(read(real / OUTDOORS), 2, slice(55, 146), OUTDOORS)]
    return found


def make(real: Path, folder: Path) -> None:
    for name, scenes in sets(real).items():
        for number, scene in enumerate(scenes):
            file = folder / f"{name}.{number}.csv"
            if scene.source:
                file.write_bytes((real / scene.source).read_bytes())
            else:
                rows = [np.c_[np.tile((t, k), (len(p), 1)), p] for k, (t, p) in enumerate(scene.frames)]
                np.savetxt(file, np.vstack(rows), "%.3f,%d,%.3f,%.3f,%.3f,%.3f,%.1f",
                           header="time,frame,x,y,z,doppler,snr", comments="")


def figures(scenes: list[Scene], tracked: list[Tracks]) -> dict[str, float]:
    """The share of frames with the right number of tracks, and the ids in those frames, as means over the scenes."""
    counts, ids, result = [], [], {}
    for scene, tracks in zip(scenes, tracked):
        assert len(tracks) == len(scene.frames), "there must be a line for each frame"
        counts.append(np.mean([len(frame) == scene.people for frame in tracks[scene.counted]]))
        ids.append(len(set().union(*(tracks[scene.counted] if scene.counted.stop else tracks))))
        if scene.spine is not None:
            gaps = [min((at - spine for at in frame.values()), key=abs)
                    for frame, spine in zip(tracks, scene.spine) if frame]
            result["scatterM"] = float(np.std(gaps))
    return {"count": float(np.mean(counts)), "worstCount": float(min(counts)), "ids": float(np.mean(ids)), **result}


def score(real: Path, folder: Path) -> None:
    for name, scenes in sets(real).items():
        files = [(folder / f"{name}.{number}.jsonl").read_text().splitlines() for number in range(len(scenes))]
        ours = [[{t["trackId"]: complex(t["xM"], t["yM"]) for t in json.loads(line)["tracks"]} for line in lines]
                for lines in files]
        plain = [[{k: complex(*xy) for k, xy in frame.items()} for frame in plain_tracker.track(scene.frames)]
                 for scene in scenes]
        print(json.dumps({"set": name, "srtl1": figures(scenes, ours), "plain": figures(scenes, plain)}))


def time_plain(real: Path, folder: Path) -> None:
    frames = read(real / OUTDOORS)
    list(plain_tracker.track(frames))
    start = time.process_time()
    list(plain_tracker.track(frames))
    print(1e6 * (time.process_time() - start) / len(frames))


def main() -> None:
    verbs = {"make": make, "score": score, "time": time_plain}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("verb", choices=verbs)
    parser.add_argument("real", type=Path)
    parser.add_argument("dir", type=Path)
    args = parser.parse_args()
    verbs[args.verb](args.real, args.dir)


if __name__ == "__main__":
    main()
