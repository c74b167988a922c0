package io.srtl1.recordings.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.Settings;
import io.srtl1.detector.Detector;
import io.srtl1.detector.SnapshotSolver;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.TrueSource;
import io.srtl1.schemas.Truth;
import io.srtl1.schemas.internal.Entry;
import io.srtl1.schemas.internal.Iq;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Small recordings for tests: one source, which moves a degree a snapshot, on a short line. */
public final class Samples {
  public static final AntennaArray LINE =
      AntennaArray.builder("line").positions(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11).build();

  private Samples() {}

  /** Entries that have every part. */
  public static List<Entry> entries(int count, Settings settings) {
    SnapshotSolver solver = new Detector(List.of(LINE), settings).newSolver();
    List<Entry> entries = new ArrayList<>();
    for (long i = 0; i < count; i++) {
      double angle = i % 80 - 40;
      Instant time = Instant.ofEpochSecond(1_700_000_000, 1000 * i);
      List<Float> iq = Iq.toList(wave(angle, new Random(i)));
      Snapshot snapshot = new Snapshot("mast", i, time, iq, "line", i, 2.5, null, Map.of("a", "é"));
      Truth truth = new Truth("mast", i, time, List.of(new TrueSource(angle, 1.0, 0.0)), 2e-4);
      entries.add(new Entry("key".getBytes(UTF_8), snapshot, truth, solver.detect(snapshot)));
    }
    return entries;
  }

  public static byte[] recording(List<AntennaArray> arrays, List<Entry> entries)
      throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (RecordingWriter writer = new RecordingWriter(bytes, arrays)) {
      for (Entry entry : entries) {
        writer.write(entry);
      }
    }
    return bytes.toByteArray();
  }

  /** Adds a recording's entries to a list, which keeps them if the reader then throws. */
  static void read(Path file, List<Entry> into) throws IOException {
    try (RecordingReader reader = RecordingReader.open(file)) {
      for (Entry entry = reader.next(); entry != null; entry = reader.next()) {
        into.add(entry);
      }
    }
  }

  private static float[] wave(double angleDeg, Random noise) {
    float[] iq = new float[2 * LINE.channels()];
    for (int m = 0; m < LINE.channels(); m++) {
      double phase = -Math.PI * m * Math.sin(Math.toRadians(angleDeg));
      iq[2 * m] = (float) (Math.cos(phase) + 0.01 * noise.nextGaussian());
      iq[2 * m + 1] = (float) (Math.sin(phase) + 0.01 * noise.nextGaussian());
    }
    return iq;
  }
}
