package io.srtl1.recordings.internal;

import io.srtl1.formats.internal.Format;
import io.srtl1.formats.internal.ReadRequest;
import io.srtl1.formats.internal.SnapshotSource;
import io.srtl1.formats.internal.TableSnapshots;
import java.io.IOException;
import java.nio.file.Path;

/** Opens any file of snapshots: a recording, or a table in one of users' formats. */
public final class SnapshotFiles {
  private SnapshotFiles() {}

  public static SnapshotSource open(Path file, ReadRequest request) throws IOException {
    return Format.of(file) == Format.RECORDING
        ? RecordedSnapshots.open(file, request)
        : TableSnapshots.open(file, request);
  }
}
