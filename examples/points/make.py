"""Writes walk.dat: what a TI board's data port might send while one person walks a circle, past a cupboard."""
import math
import random
import struct
from pathlib import Path

RATE = 10
FRAMES = 120
MAGIC = bytes([2, 1, 4, 3, 6, 5, 8, 7])

Point = tuple[float, float, float, float, float]  # x, y, z, speed, SNR in dB


def scene(rng: random.Random, seconds: float) -> list[Point]:
    turn = 0.6 * seconds
    x, y = 1.5 * math.sin(turn), 3.5 + 1.5 * math.cos(turn)
    speed = 0.9 * (x * math.cos(turn) - y * math.sin(turn)) / math.hypot(x, y)
    person = [(rng.gauss(x, 0.15), rng.gauss(y, 0.1), rng.gauss(0, 0.35),
               0.125 * round(rng.gauss(speed, 0.2) / 0.125), rng.gauss(22, 3))
              for _ in range(rng.randint(6, 14))]
    cupboard = [(rng.gauss(across, 0.02), 5.5, 0.0, 0.0, rng.gauss(27, 0.5)) for across in (-2.6, -2.4)]
    return person + cupboard


def frame(number: int, points: list[Point]) -> bytes:
    """As SDK 3 lays it out: a header, a TLV of places and speeds, one of SNRs and noise, and padding."""
    places = b"".join(struct.pack("<4f", *point[:4]) for point in points)
    levels = b"".join(struct.pack("<2h", round(10 * point[4]), 450) for point in points)
    tlvs = struct.pack("<2I", 1, len(places)) + places + struct.pack("<2I", 7, len(levels)) + levels
    length = 32 * math.ceil((40 + len(tlvs)) / 32)
    header = MAGIC + struct.pack("<8I", 0x03060000, length, 0xA6843, number, 0, len(points), 2, 0)
    return (header + tlvs).ljust(length, b"\0")


if __name__ == "__main__":
    chance = random.Random(1)
    frames = [frame(k + 1, scene(chance, k / RATE)) for k in range(FRAMES)]
    Path(__file__).with_name("walk.dat").write_bytes(b"".join(frames))
