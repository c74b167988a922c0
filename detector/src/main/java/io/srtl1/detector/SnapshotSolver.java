package io.srtl1.detector;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.Estimate;
import io.srtl1.core.Estimator;
import io.srtl1.core.InvalidInputException;
import io.srtl1.core.Measurement;
import io.srtl1.core.Solver;
import io.srtl1.core.internal.DetectionFilter;
import io.srtl1.core.internal.Fingerprint;
import io.srtl1.detector.RejectedSnapshotException.Reason;
import io.srtl1.detector.internal.Records;
import io.srtl1.detector.internal.Tags;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.internal.Iq;
import java.time.Instant;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Turns snapshots into events, on one thread. An event depends on its snapshot alone. */
public final class SnapshotSolver {
  /** Kept from one snapshot to the next, since asking for it takes a lock that threads share. */
  private record InUse(EstimatorCache.Prepared prepared, Estimator estimator, Solver solver) {}

  private final Detector detector;
  private final @Nullable SnapshotSolver ofCells;
  private final DetectionFilter filter;
  private final String settings;
  private final String settingsFingerprint;
  private final Fingerprint eventId = new Fingerprint();
  private @Nullable InUse lastUsed;

  SnapshotSolver(Detector detector, @Nullable SnapshotSolver ofCells) {
    this.detector = detector;
    this.ofCells = ofCells;
    filter = DetectionFilter.of(detector.settings());
    settings = detector.settings().toString();
    settingsFingerprint = detector.settings().fingerprint();
  }

  /**
   * Solves one snapshot.
   *
   * @throws RejectedSnapshotException if it cannot be solved
   */
  public DetectionEvent detect(Snapshot snapshot) {
    if (ofCells != null && Records.kind(snapshot).isOfFrame()) {
      DetectionEvent event = ofCells.detect(snapshot);
      lastUsed = ofCells.lastUsed;
      return event;
    }
    TextLimits.check(snapshot);
    EstimatorCache.Prepared prepared = detector.preparedFor(snapshot);
    if (lastUsed == null || lastUsed.prepared() != prepared) {
      lastUsed = new InUse(prepared, prepared.estimator(), prepared.solver(this));
    }
    Estimator estimator = lastUsed.estimator();
    AntennaArray array = estimator.array();
    float[] iq = Iq.toArray(snapshot.getIq());
    DetectionEvent event = Events.of(snapshot, solve(estimator, lastUsed.solver(), snapshot, iq));
    if (event.getDetections().isEmpty() && event.getRangeM() != null) {
      tagCellWithNoAngle(snapshot, iq, event);
    }
    event.setEventId(eventId(snapshot, iq, array));
    event.setArrayName(array.name());
    event.setArrayFingerprint(array.fingerprint());
    event.setSettings(settings);
    event.setSettingsFingerprint(settingsFingerprint);
    return event;
  }

  /** The complex spectrum of the last snapshot solved, as re, im for each grid angle. */
  public double[] spectrum() {
    return Objects.requireNonNull(lastUsed, "No snapshot has been solved").solver().spectrum();
  }

  private static Estimate solve(Estimator estimator, Solver solver, Snapshot snapshot, float[] iq) {
    int length = 2 * estimator.array().channels();
    if (SnapshotReading.isEmptyFrame(snapshot) || SnapshotReading.isOneChannelCell(snapshot)) {
      return solver.solve(new float[length]);
    }
    Measurement measured = SnapshotReading.of(snapshot, iq, estimator);
    try {
      return solver.solve(measured);
    } catch (InvalidInputException e) {
      boolean fits = iq.length == (long) length * SnapshotReading.snapshots(snapshot);
      throw SnapshotReading.rejected(fits ? Reason.NOT_FINITE : Reason.WRONG_LENGTH, e);
    }
  }

  /**
   * Such a cell is still a point, with a range alone, unless the filters are why it has no angle.
   */
  private void tagCellWithNoAngle(Snapshot snapshot, float[] iq, DetectionEvent event) {
    boolean oneChannel = SnapshotReading.isOneChannelCell(snapshot);
    double snrDb = SnapshotReading.snrDb(snapshot, iq);
    if (oneChannel ? snrDb < filter.minSnrDb() : !filter.keepsAll()) {
      Tags.put(event, Tags.FILTERED, "true");
    } else if (Records.kind(snapshot) == Records.Kind.CELL && Double.isFinite(snrDb)) {
      Tags.put(event, Tags.SNR_DB, String.format(Locale.ROOT, "%.2f", snrDb));
    }
  }

  /** A snapshot with no stated noise or model error keeps the id that it has always had. */
  private String eventId(Snapshot snapshot, float[] iq, AntennaArray array) {
    Instant capturedAt = snapshot.getCapturedAt();
    eventId
        .add(snapshot.getSensorId())
        .add(snapshot.getSequence())
        .add(capturedAt.getEpochSecond())
        .add(capturedAt.getNano() / 1000)
        .add(iq)
        .add(array.fingerprint())
        .add(settingsFingerprint);
    if (snapshot.getNoiseVariance() != null) {
      eventId.add(new double[] {snapshot.getNoiseVariance()});
    }
    String modelError = Tags.get(snapshot.getTags(), Tags.MODEL_ERROR_DB);
    if (modelError != null) {
      eventId.add(modelError);
    }
    return eventId.hex(32);
  }
}
