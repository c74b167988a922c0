"""Writes the files in this folder with NumPy, SciPy and h5py: python3 make.py

Each holds the same 5 x 4 table, whose entry (r, c) is 10 r + c + 1 + j (3 c - 7 r).
The MAT v7.3 files are made by h5py in MATLAB's layout, not by MATLAB.
"""

import pickle

import h5py
import numpy as np
import scipy.io

r, c = np.indices((5, 4))
table = 10 * r + c + 1 + 1j * (3 * c - 7 * r)
pairs = np.stack([table.real, table.imag], axis=-1)


def records(values, names, kind):
    result = np.empty(values.shape, [(name, kind) for name in names])
    result[names[0]], result[names[1]] = values.real, values.imag
    return result


def mat73(name, fill):
    with h5py.File(name, "w", userblock_size=512) as file:
        fill(file)
    with open(name, "r+b") as file:
        file.write(b"MATLAB 7.3 MAT-file".ljust(116) + bytes(8) + b"\0\2IM")


def put(group, name, values, matlab_class, **options):
    dataset = group.create_dataset(name, data=values.T, **options)
    dataset.attrs["MATLAB_class"] = np.bytes_(matlab_class)


def plain(file):
    put(file, "y", records(table, ("real", "imag"), "<f8"), "double")
    put(file, "note", np.ones((4, 2), "<u2"), "char")


def nested(file):
    values = records(table, ("real", "imag"), "<f4")
    put(file.create_group("radar"), "y", values, "single", chunks=(3, 2), compression="gzip")


np.save("complex128.npy", table)
np.save("complex64-big-endian.npy", table.astype(">c8"))
np.save("fortran.npy", np.asfortranarray(table))
np.save("transposed.npy", table.T.copy())
np.save("extra-axis.npy", table[:, None, :])
np.save("pairs-int16.npy", pairs.astype("<i2"))
np.save("pairs-float16.npy", pairs.astype("<f2"))
np.save("pairs-fortran-big-endian.npy", np.asfortranarray(pairs.astype(">i4")))
np.save("records.npy", records(table, ("re", "im"), "<i2"))
with open("version3.npy", "wb") as file:
    np.lib.format.write_array(file, table, version=(3, 0))
np.savez("stored.npz", y=table, rate=1e3, note="text", extra=np.array({}, object))
np.savez_compressed("deflated.npz", y=np.asfortranarray(table), other=table[:, :3])
np.savetxt("savetxt.csv", table, delimiter=",")
np.savetxt("savetxt-spaces.txt", table, fmt="%.1f")
header = "\t".join(f"{part}{m}" for part in ("re", "im") for m in range(4))
np.savetxt("savetxt-parts.tsv", np.hstack([table.real, table.imag]), "%g", "\t", header=header)

scipy.io.savemat("v5.mat", {"y": table, "note": "text", "cells": np.array([1, "a"], object)})
scipy.io.savemat("v5-pairs.mat", {"y": pairs.astype("i2")})
scipy.io.savemat("v7-struct.mat", {"radar": {"frame": {"y": table.T.astype("c8")}, "hz": 77e9}}, do_compression=True)
mat73("v73.mat", plain)
mat73("v73-struct.mat", nested)
with h5py.File("h5py.h5", "w", libver="latest") as file:
    file.create_dataset("run/y", data=table, chunks=(2, 3), compression="gzip", shuffle=True)

np.savez("two-fit.npz", near=table, far=2 * table)
scipy.io.savemat("two-fit.mat", {"far": 2 * table, "radar": {"near": table}})
np.save("pickled.npy", np.array({"y": table}, object))
with open("pickled.pkl", "wb") as file:
    pickle.dump(table, file)
