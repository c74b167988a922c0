package io.srtl1.recordings.internal;

import io.srtl1.core.AntennaArray;
import io.srtl1.formats.internal.ReadRequest;
import io.srtl1.formats.internal.Refusal;
import io.srtl1.formats.internal.SnapshotSource;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.internal.Entry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The entries of a recording, as taken by its own arrays or by others. */
public final class RecordedSnapshots implements SnapshotSource {
  private final RecordingReader reader;
  private final List<AntennaArray> asked;
  private final long fileBytes;
  private long snapshots;

  private RecordedSnapshots(RecordingReader reader, List<AntennaArray> asked, long fileBytes) {
    this.reader = reader;
    this.asked = asked;
    this.fileBytes = fileBytes;
  }

  static SnapshotSource open(Path file, ReadRequest request) throws IOException {
    if (request.describesATable() || request.sensorId() != null) {
      throw Refusal.of(
          file,
          "is a recording, so --variable, --columns, --channel-axis, --snapshots-in and --sensor-id do not apply.");
    }
    return open(file, request.arrays());
  }

  /** With no arrays, the recording's own are used. */
  public static SnapshotSource open(Path file, List<AntennaArray> arrays) throws IOException {
    long fileBytes = Files.size(file);
    return new RecordedSnapshots(RecordingReader.open(file), arrays, fileBytes);
  }

  @Override
  public List<AntennaArray> arrays() {
    return asked.isEmpty() ? reader.arrays() : asked;
  }

  @Override
  public boolean hasPace() {
    return true;
  }

  @Override
  public long expected() throws IOException {
    return Math.round((double) snapshots * fileBytes / reader.bytesRead());
  }

  @Override
  public @Nullable Entry next() throws IOException {
    Entry entry = reader.next();
    Snapshot snapshot = entry == null ? null : entry.snapshot();
    if (snapshot != null) {
      snapshots++;
      renameArray(snapshot);
    }
    return entry;
  }

  /**
   * One array stands in for a recording's only one, so a new calibration may have any name. A
   * snapshot that names some other array was not taken by it, and keeps that name.
   */
  private void renameArray(Snapshot snapshot) {
    if (asked.size() == 1
        && reader.arrays().size() == 1
        && reader.arrays().get(0).name().equals(snapshot.getArrayName())) {
      snapshot.setArrayName(asked.get(0).name());
    }
  }

  @Override
  public void close() throws IOException {
    reader.close();
  }
}
