"""Publishes ten snapshots of a source at 30 degrees: produce.py [HOST:PORT [TOPIC]]"""
import cmath, io, math, random, sys
from datetime import datetime, timezone
from pathlib import Path

import avro.io, avro.schema
from confluent_kafka import Producer

AVSC = Path(__file__).resolve().parents[2] / "schemas/src/main/resources/io/srtl1/schemas/history/1.0/Snapshot.avsc"
HEADER = bytes.fromhex("c301 b550a33e03f37004")  # single-object marker, Snapshot's fingerprint

server = sys.argv[1] if len(sys.argv) > 1 else "localhost:9092"
topic = sys.argv[2] if len(sys.argv) > 2 else "radar.snapshots"
writer = avro.io.DatumWriter(avro.schema.parse(AVSC.read_text()))
producer = Producer({"bootstrap.servers": server, "enable.idempotence": True})
noise, outcomes = random.Random(1), []

for sequence in range(10):
    wave = [cmath.exp(-1j * math.pi * m * math.sin(math.radians(30))) for m in range(8)]
    snapshot = {
        "sensorId": "python",
        "sequence": sequence,
        "capturedAt": datetime.now(timezone.utc),
        "iq": [part + noise.gauss(0, 0.01) for z in wave for part in (z.real, z.imag)],
    }
    body = io.BytesIO()
    writer.write(snapshot, avro.io.BinaryEncoder(body))
    producer.produce(topic, HEADER + body.getvalue(), key="python",
                     on_delivery=lambda error, _: outcomes.append(error))

if producer.flush(30) or any(outcomes):
    sys.exit(f"Not every snapshot reached {topic} at {server}.")
