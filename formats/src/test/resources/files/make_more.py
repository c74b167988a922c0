"""Writes more forms of the table that make.py describes. Run it in this folder."""

import io
import json
import struct
import tarfile

import h5py
import numpy as np
import scipy.io

r, c = np.indices((5, 4))
table = 10 * r + c + 1 + 1j * (3 * c - 7 * r)


def add(archive: tarfile.TarFile, name: str, content: bytes) -> None:
    member = tarfile.TarInfo("run/" + name)
    member.size = len(content)
    archive.addfile(member, io.BytesIO(content))


swapped = np.empty(table.shape, [("im", "<f4"), ("re", "<f4")])
swapped["re"], swapped["im"] = table.real, table.imag
np.save("swapped.npy", swapped)
np.save("cube.npy", np.stack([table.T, 2 * table.T]))
np.save("blocks.npy", np.hstack([table.real, table.imag]))
np.save("polar.npy", np.stack([20 * np.log10(abs(table)), np.angle(table)]))
np.save("polar-last.npy", np.stack([np.ones((5, 4)), 17.0 * (4 * r + c) - 170], axis=-1))
np.savez("channels.npz", **{f"ch{m}": table[:, m] for m in range(4)})
np.savez("table-and-cube.npz", y=table, cube=np.stack([table, table]))

scipy.io.savemat("v4.mat", {"y": table, "note": "text"}, format="4")
scipy.io.savemat("v5-struct.mat", {"radar": {"note": "text", "none": [], "y": table}})
scipy.io.savemat("parts.mat", {"I": table.real, "Q": table.imag})
objects = np.zeros((1, 1), [("y", object)])
scipy.io.savemat("object.mat", {"scan": scipy.io.matlab.MatlabObject(objects, "Scan")})

with h5py.File("growing.h5", "w", libver="latest") as file:
    file.create_dataset(
        "y", data=table.T, chunks=(2, 2), maxshape=(4, None), compression="lzf", fletcher32=True
    )
with h5py.File("odd-neighbours.h5", "w", userblock_size=2048) as file:
    file["type"] = swapped.dtype
    file.create_dataset("y", data=swapped, dtype=file["type"], chunks=(4, 4))
    file["y"].attrs["blob"] = np.void(b"abc")
    file["opaque"] = np.void(b"abc")
    file["nothing"] = h5py.Empty("f")
    file["loop"] = file["/"]
    file["broken"] = h5py.SoftLink("/nowhere")
    file.create_dataset("outside", (2,), "f", external=[("none.bin", 0, 8)])
    layout = h5py.VirtualLayout((5, 4), "c8")
    layout[:] = h5py.VirtualSource("none.h5", "y", (5, 4))
    file.create_virtual_dataset("virtual", layout)

with tarfile.open("collection.sigmf", "w", format=tarfile.PAX_FORMAT) as tar:
    streams = [{"name": f"ch{m}"} for m in range(4)]
    add(tar, "run.sigmf-collection", json.dumps({"collection": {"core:streams": streams}}).encode())
    for m in range(4):
        add(tar, f"ch{m}.sigmf-meta", b'{"global": {"core:datatype": "cf32_le"}}')
        add(tar, f"ch{m}.sigmf-data", table[:, m].astype("<c8").tobytes())

# In the layout of Octave's own text, with the table inside a struct, beside a cell.
with open("octave.txt", "w") as text:
    text.write("# name: notes\n# type: cell\n# rows: 1\n# columns: 1\n")
    text.write("# name: <cell-element>\n# type: complex scalar\n(1,2)\n\n\n")
    text.write("# name: radar\n# type: scalar struct\n# ndims: 2\n 1 1\n# length: 1\n")
    text.write("# name: y\n# type: complex matrix\n# ndims: 3\n 5 1 4\n")
    text.writelines(f" ({z.real:g},{z.imag:g})\n" for z in table.T.flat)


def lz4(plain: bytes) -> bytes:
    """One block of 15 to 269 bytes that are all literals, behind HDF5's sizes."""
    block = bytes([0xF0, len(plain) - 15]) + plain
    return struct.pack(">qii", len(plain), len(plain), len(block)) + block


# h5py has neither of these filters, so their one chunk is made here.
padded = np.vstack([table, np.zeros(4)]).astype("<c8").tobytes()
bits = np.unpackbits(np.frombuffer(padded, "u1").reshape(24, 8), axis=1, bitorder="little")
shuffled = np.packbits(bits.T, axis=1, bitorder="little").tobytes()
for name, code, settings, chunk in [
    ("lz4.h5", 32004, (0,), lz4(padded)),
    ("bitshuffle.h5", 32008, (0, 4, 8, 24, 2), lz4(shuffled)),
]:
    with h5py.File(name, "w") as file:
        options = {"compression": code, "compression_opts": settings, "allow_unknown_filter": True}
        y = file.create_dataset("y", (5, 4), "<c8", chunks=(6, 4), maxshape=(6, 4), **options)
        y.id.write_direct_chunk((0, 0), chunk)

# With more than eight members, a group of the newest layout keeps their names in a heap.
with h5py.File("crowded.h5", "w", libver="latest", track_order=True) as file:
    for n in range(12):
        file[f"setting{n}"] = n
    file["y"] = table
