"""Prints the angles in each detection event: consume.py [HOST:PORT [TOPIC]]"""
import io, sys
from pathlib import Path

import avro.io, avro.schema
from confluent_kafka import Consumer

HISTORY = Path(__file__).resolve().parents[2] / "schemas/src/main/resources/io/srtl1/schemas/history"
HEADERS = {"1.0": "c301 5f8b4ade491e1654", "2.0": "c301 0d5114e6529eb033"}  # single-object marker, the event's fingerprint

server = sys.argv[1] if len(sys.argv) > 1 else "localhost:9092"
topic = sys.argv[2] if len(sys.argv) > 2 else "radar.detections"
readers = {bytes.fromhex(header): avro.io.DatumReader(avro.schema.parse((HISTORY / v / "DetectionEvent.avsc").read_text()))
           for v, header in HEADERS.items()}
consumer = Consumer({"bootstrap.servers": server, "group.id": f"python-{topic}",
                     "auto.offset.reset": "earliest", "isolation.level": "read_committed"})
consumer.subscribe([topic])
try:
    while True:
        for message in consumer.consume(100, timeout=0.2):
            value = message.value() or b""
            if message.error() or value[:10] not in readers:
                print("Skipped:", message.error() or value[:10].hex(), file=sys.stderr)
                continue
            event = readers[value[:10]].read(avro.io.BinaryDecoder(io.BytesIO(value[10:])))
            angles = [round(found["angleDeg"], 1) for found in event["detections"]]
            print(ascii(event["sensorId"]), event["sequence"], angles, flush=True)
except KeyboardInterrupt:
    consumer.close()
