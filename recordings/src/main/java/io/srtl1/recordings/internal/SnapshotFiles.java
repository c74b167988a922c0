package io.srtl1.recordings.internal;

import io.srtl1.formats.internal.Format;
import io.srtl1.formats.internal.ReadRequest;
import io.srtl1.formats.internal.SnapshotSource;
import io.srtl1.formats.internal.TableSnapshots;
import java.io.IOException;
import java.nio.file.Path;

/** Opens any file of snapshots: a recording, plain Avro, or a table in one of users' formats. */
public final class SnapshotFiles {
  private SnapshotFiles() {}

  /** Whether it is a recording, which has its own arrays, keys and truth. */
  public static boolean isRecording(Path file) throws IOException {
    return Format.of(file) == Format.RECORDING && !PlainSnapshots.isOne(file);
  }

  public static SnapshotSource open(Path file, ReadRequest request) throws IOException {
    if (Format.of(file) != Format.RECORDING) {
      return TableSnapshots.open(file, request);
    }
    return PlainSnapshots.isOne(file)
        ? PlainSnapshots.open(file, request)
        : RecordedSnapshots.open(file, request);
  }
}
