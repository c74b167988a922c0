package io.srtl1.formats.internal;

import io.srtl1.core.internal.Cell;
import io.srtl1.core.internal.Scan;
import io.srtl1.core.internal.ScanGatherer;
import io.srtl1.core.internal.Sweep;
import io.srtl1.core.internal.Sweep.Reading;
import io.srtl1.detector.internal.Records;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.internal.Iq;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/** A sweep's readings: one for each record, or for each radar frame its strongest cell. */
final class SweepReadings {
  private final List<Reading> readings = new ArrayList<>();
  private final DoubleSummaryStatistics rangesM = new DoubleSummaryStatistics();
  private long snapshots;

  private SweepReadings() {}

  static List<Reading> read(SnapshotSource source, Consumer<String> notices) throws IOException {
    SweepReadings sweep = new SweepReadings();
    ScanGatherer<Snapshot> gatherer = new ScanGatherer<>(cell -> 0);
    for (Snapshot next = source.nextSnapshot(); next != null; next = source.nextSnapshot()) {
      Cell<Snapshot> cell = Records.cell(next);
      // The angles go with the frames in order, so one that lacks cells ends where the next begins.
      gatherer.closeIf(open -> !open.first().sharesScanWith(cell)).forEach(sweep::add);
      gatherer.gather(cell, 0, 0).forEach(sweep::add);
    }
    gatherer.closeIf(open -> true).forEach(sweep::add);
    if (sweep.rangesM.getCount() > 0) {
      notices.accept(
          String.format(
              Locale.ROOT,
              "The strongest cell of each frame is taken as the source. It is at %.2f to %.2f m. If that is leakage or clutter, give --range with the raw frames.",
              sweep.rangesM.getMin(),
              sweep.rangesM.getMax()));
    }
    return sweep.readings;
  }

  private void add(Scan<Snapshot> scan) {
    Snapshot record =
        Collections.max(scan.items(), Comparator.comparingDouble(SweepReadings::energy));
    int count = Objects.requireNonNullElse(record.getSnapshotCount(), 1);
    Double noise = record.getNoiseVariance();
    Reading reading =
        new Reading(
            Iq.toArray(record.getIq()),
            count,
            noise == null ? OptionalDouble.empty() : OptionalDouble.of(noise));
    readings.add(reading);
    snapshots += count;
    Sweep.checkSize(snapshots, Math.max(1, reading.channels()));
    if (Records.kind(record).isOfFrame() && record.getRangeM() != null) {
      rangesM.accept(record.getRangeM());
    }
  }

  private static double energy(Snapshot snapshot) {
    return snapshot.getIq().stream().mapToDouble(x -> Float.isNaN(x) ? 0 : (double) x * x).sum();
  }
}
