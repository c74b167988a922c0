package io.srtl1.tracking.internal;

import java.io.DataInput;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the tracker needs of one detection event: a whole scan, or one cell of a radar frame.
 *
 * @param fingerprint tells events with the same time and sequence apart
 * @param cells how many parts the scan has: 0 if it is a frame that does not say, and {@link
 *     #WHOLE} if it is no frame
 * @param snapshots how many snapshots were pooled in it
 */
public record ScanPart(
    Instant capturedAt,
    long sequence,
    long fingerprint,
    @Nullable Long frame,
    int cells,
    int snapshots,
    List<Plot> plots) {

  public static final int WHOLE = -1;

  /** By time, and then by sequence. */
  public static final Comparator<ScanPart> ORDER =
      Comparator.comparing(ScanPart::capturedAt).thenComparingLong(ScanPart::sequence);

  /** The same, but only a redelivery is equal. */
  public static final Comparator<ScanPart> TOTAL_ORDER =
      ORDER.thenComparingLong(ScanPart::fingerprint);

  /** The first of these parts, with those right after it that share its scan. */
  public static List<ScanPart> firstScan(Iterable<ScanPart> ordered) {
    List<ScanPart> scan = new ArrayList<>();
    for (ScanPart part : ordered) {
      if (!scan.isEmpty() && !part.sharesScanWith(scan.get(0))) {
        break;
      }
      scan.add(part);
    }
    return scan;
  }

  /** Cells with no frame number belong together if they have one time. */
  public boolean sharesScanWith(ScanPart other) {
    if (cells == WHOLE || other.cells == WHOLE) {
      return false;
    } else if (frame != null) {
      return frame.equals(other.frame);
    }
    return other.frame == null && hasTime() && capturedAt.equals(other.capturedAt);
  }

  /** A file with no times gives every snapshot 1970-01-01. */
  public boolean hasTime() {
    return !capturedAt.equals(Instant.EPOCH);
  }

  /** A measure of the memory that it takes. */
  public int weight() {
    return 1 + plots.size();
  }

  public void write(Stored.Output out) {
    Stored.write(capturedAt, out);
    out.writeLong(sequence);
    out.writeLong(fingerprint);
    out.writeBoolean(frame != null);
    if (frame != null) {
      out.writeLong(frame);
    }
    out.writeInt(cells);
    out.writeInt(snapshots);
    out.writeInt(plots.size());
    for (Plot plot : plots) {
      plot.write(out);
    }
  }

  public static ScanPart read(DataInput in) throws IOException {
    Instant capturedAt = Stored.readInstant(in);
    long sequence = in.readLong();
    long fingerprint = in.readLong();
    Long frame = in.readBoolean() ? in.readLong() : null;
    int cells = in.readInt();
    int snapshots = in.readInt();
    List<Plot> plots = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      plots.add(Plot.read(in));
    }
    return new ScanPart(capturedAt, sequence, fingerprint, frame, cells, snapshots, plots);
  }

  ScanPart withoutPlots() {
    return new ScanPart(capturedAt, sequence, fingerprint, frame, cells, snapshots, List.of());
  }
}
