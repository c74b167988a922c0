"""Writes seeded random HDF5 datasets, and what h5py reads back from each: hdf5_layouts.py FOLDER

Each is named for the chunk index that HDF5 gives it.
"""

import sys
from pathlib import Path
from typing import Any, Optional

import h5py
import numpy as np

INDEXES = ["btree1", "single", "implicit", "fixed", "extensible", "btree2"]
FILTERS: list[dict[str, Any]] = [
    {},
    {},
    {"compression": "gzip"},
    {"compression": "gzip", "shuffle": True, "fletcher32": True},
    {"compression": "lzf", "shuffle": True},
    {"fletcher32": True},
]
random = np.random.default_rng(13)
folder = Path(sys.argv[1])
expected: dict[str, Any] = {}


def create(file: h5py.File, name: str, index: str, shape: list[int], chunks: list[int]) -> Any:
    greatest: list[Optional[int]] = [n + int(random.choice([0, 0, 1, 7])) for n in shape]
    axes = random.permutation(len(shape))
    unlimited = {"extensible": 1, "btree2": 2, "btree1": int(random.integers(3))}.get(index, 0)
    for axis in axes[:unlimited]:
        greatest[axis] = None
    options = dict(FILTERS[random.integers(len(FILTERS))])
    if index == "single":
        chunks, greatest = shape, list(shape)
    if index == "implicit":
        options = {"dcpl": h5py.h5p.create(h5py.h5p.DATASET_CREATE)}
        options["dcpl"].set_alloc_time(h5py.h5d.ALLOC_TIME_EARLY)
    kind = str(random.choice(["<c8", ">c8", "<c16"]))
    if random.random() < 0.5:
        options["fillvalue"] = np.array(3 - 4j, kind)
    return file.create_dataset(
        name, shape, kind, chunks=tuple(chunks), maxshape=tuple(greatest), **options
    )


def add(file: h5py.File, index: str, shape: list[int], chunks: list[int], holes: bool) -> None:
    name = f"{index}_{len(expected)}"
    dataset = create(file, name, index, shape, chunks)
    values = random.normal(size=shape) + 1j * random.normal(size=shape)
    values = values.round() + 0.5 if random.random() < 0.5 else values
    if holes:
        for _ in range(3):
            starts = [int(random.integers(n)) for n in shape]
            part = tuple(slice(start, start + 3) for start in starts)
            dataset[part] = values[part]
    else:
        dataset[...] = values
    expected[name] = dataset[...]


for index in INDEXES:
    version = "earliest" if index == "btree1" else "latest"
    with h5py.File(folder / f"{index}.h5", "w", libver=version, userblock_size=1024) as file:
        for n in range(24):
            shape = [int(length) for length in random.integers(2, 12, random.integers(2, 5))]
            chunks = [int(random.integers(1, length + 1)) for length in shape]
            add(file, index, shape, chunks, holes=n % 3 == 0)
        # So many chunks that trees grow deep and arrays are cut into pages.
        for holes in (False, True, False, True):
            add(file, index, [1500, 6], [1, 1], holes)
        if index == "extensible":
            paged = file.create_dataset(
                "extensible_paged", (3, 50000), "c8", chunks=(1, 1), maxshape=(3, None)
            )
            for start in (7, 44000, 47000, 49990):
                paged[:, start:start + 9] = start - 0.5j
            expected["extensible_paged"] = paged[...]

np.savez(folder / "expected.npz", **expected)
print("\n".join(expected))
