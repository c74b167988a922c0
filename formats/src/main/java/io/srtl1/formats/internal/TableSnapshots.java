package io.srtl1.formats.internal;

import static java.util.Objects.requireNonNullElse;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.internal.Limits;
import io.srtl1.formats.internal.reader.DataFile;
import io.srtl1.formats.internal.reader.DataReader;
import io.srtl1.formats.internal.reader.Hints;
import io.srtl1.formats.internal.reader.Timeline;
import io.srtl1.formats.internal.table.Table;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.internal.Entry;
import io.srtl1.schemas.internal.Iq;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of a complex table, as snapshots numbered from 0. */
public final class TableSnapshots implements SnapshotSource {
  private final Table table;
  private final DataFile data;
  private final ReadRequest request;
  private final String sensorId;
  private final @Nullable String arrayName;
  private final @Nullable Timeline timeline;
  private long row;
  private boolean underflowed;

  private TableSnapshots(Table table, DataFile data, ReadRequest request) {
    this.table = table;
    this.data = data;
    this.request = request;
    sensorId = requireNonNullElse(request.sensorId(), ArrayFileReader.stem(data.path()));
    arrayName = request.arrays().isEmpty() ? null : request.arrays().get(0).name();
    timeline = data.timeline();
  }

  public static SnapshotSource open(Path file, ReadRequest request) throws IOException {
    if (request.arrays().size() > 1) {
      throw Refusal.of(file, "does not say which array took it, so give just one --array.");
    }
    int channels = request.arrays().isEmpty() ? 0 : request.arrays().get(0).channels();
    Hints hints = new Hints(request.columns(), "--columns", channels, request.notices());
    DataFile data = DataReader.read(file, hints);
    Table table = SnapshotTable.of(data, request, hints);
    if (table.columns() > Limits.CHANNELS || table.columns() == 0) {
      throw Refusal.of(
          file,
          "has snapshots of %s channels, and the limits are 1 and %s; see --snapshots-in.",
          table.columns(),
          Limits.CHANNELS);
    }
    return new TableSnapshots(table, data, request);
  }

  /** The file's other variables, such as a sweep's angles. */
  DataFile data() {
    return data;
  }

  @Override
  public List<AntennaArray> arrays() {
    return request.arrays();
  }

  @Override
  public boolean hasPace() {
    return timeline != null && timeline.hasPace();
  }

  @Override
  public long expected() {
    return table.rows();
  }

  @Override
  public @Nullable Entry next() {
    if (row == table.rows()) {
      return null;
    }
    Instant capturedAt = timeline == null ? Instant.EPOCH : timeline.at(row);
    List<Float> iq = Iq.toList(samples());
    return Entry.of(
        null, new Snapshot(sensorId, row++, capturedAt, iq, arrayName, null, null, null, null));
  }

  private float[] samples() {
    float[] iq = new float[2 * (int) table.columns()];
    double size = 0;
    for (int channel = 0; channel < iq.length / 2; channel++) {
      double re = table.re(row, channel);
      double im = table.im(row, channel);
      iq[2 * channel] = (float) re;
      iq[2 * channel + 1] = (float) im;
      size += Math.abs(re) + Math.abs(im);
    }
    if (size > 0 && size < Float.MIN_NORMAL && !underflowed) {
      underflowed = true;
      request
          .notices()
          .accept(
              ("Snapshot %s is too small for float32, and loses digits or becomes zero;"
                      + " scale the file up.")
                  .formatted(row));
    }
    return iq;
  }

  @Override
  public void close() {}
}
