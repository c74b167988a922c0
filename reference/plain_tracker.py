"""The tracker that a user would write in an afternoon: DBSCAN on the moving points, and a Kalman filter for each.

It is the baseline for tracks from point clouds. A frame is (seconds, points); a point is x, y, z, radial speed, SNR.
"""
from typing import Any, Iterable, Iterator

import numpy as np
from scipy.optimize import linear_sum_assignment
from scipy.sparse.csgraph import connected_components
from scipy.spatial.distance import cdist

Frame = tuple[float, np.ndarray]


def centres(points: np.ndarray, reach: float = 0.4, least: int = 4) -> np.ndarray:
    xy = points[np.abs(points[:, 3]) > 0.01, :2]
    near = cdist(xy, xy) < reach
    core = near.sum(1) >= least
    count, label = connected_components(near[core][:, core]) if core.any() else (0, None)
    return np.reshape([xy[core][label == k].mean(0) for k in range(count)], (-1, 2))


def track(frames: Iterable[Frame], gate: float = 1.0, confirm: int = 5,
          coast: float = 2.0) -> Iterator[dict[int, tuple[float, ...]]]:
    """Yields {id: (x, y)} for each frame."""
    tracks: list[dict[str, Any]] = []
    last, ids = np.inf, 0
    for seconds, points in frames:
        dt, last = max(seconds - last, 0), seconds
        move = np.array([[1, dt], [0, 1]])
        noise = np.array([[dt**3 / 3, dt**2 / 2], [dt**2 / 2, dt]])
        for t in tracks:
            t["x"], t["P"] = move @ t["x"], move @ t["P"] @ move.T + noise
        found = centres(points)
        cost = cdist(np.reshape([t["x"][0] for t in tracks], (-1, 2)), found)
        for row, column in zip(*linear_sum_assignment(np.minimum(cost, gate))):
            if cost[row, column] < gate:
                t = tracks[row]
                gain = t["P"][:, 0] / (t["P"][0, 0] + 0.2**2)
                t["x"] = t["x"] + np.outer(gain, found[column] - t["x"][0])
                t["P"] = t["P"] - np.outer(gain, t["P"][0])
                t["hits"], t["seen"] = t["hits"] + 1, seconds
                if t["hits"] == confirm:
                    t["id"] = ids = ids + 1
        for centre, gaps in zip(found, cost.T):
            if gaps.min(initial=np.inf) >= gate:
                tracks.append({"x": np.array([centre, [0, 0]]), "P": np.diag([0.2**2, 1.0]), "hits": 1,
                               "seen": seconds, "id": None})
        tracks = [t for t in tracks if seconds - t["seen"] <= (coast if t["id"] else 0.25)]
        for t in tracks:
            t["x"][1] *= 0.8 if t["seen"] < seconds else 1
        yield {t["id"]: tuple(t["x"][0]) for t in tracks if t["id"]}
