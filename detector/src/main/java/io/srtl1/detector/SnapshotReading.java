package io.srtl1.detector;

import static java.util.Objects.requireNonNullElse;

import io.srtl1.core.Estimator;
import io.srtl1.core.InvalidInputException;
import io.srtl1.core.Measurement;
import io.srtl1.core.Profile;
import io.srtl1.core.internal.Limits;
import io.srtl1.core.internal.ResolvedSettings;
import io.srtl1.detector.RejectedSnapshotException.Reason;
import io.srtl1.detector.internal.Records;
import io.srtl1.detector.internal.Tags;
import io.srtl1.schemas.Snapshot;

/** Reads from a snapshot what the solver needs, and names what is wrong with it. */
final class SnapshotReading {
  private SnapshotReading() {}

  /** A radar frame with no cells is announced by one record with no samples. */
  static boolean isEmptyFrame(Snapshot snapshot) {
    return Records.kind(snapshot) == Records.Kind.EMPTY_FRAME && snapshot.getIq().isEmpty();
  }

  /** The cell of a radar with one channel has a range and a speed, but no direction. */
  static boolean isOneChannelCell(Snapshot snapshot) {
    return Records.kind(snapshot) == Records.Kind.CELL
        && snapshot.getArrayName() == null
        && snapshot.getIq().size() == 2;
  }

  /** The mean power of a cell's channels over its noise, or NaN if that is not stated. */
  static double snrDb(Snapshot snapshot, float[] iq) {
    double energy = 0;
    for (double part : iq) {
      energy += part * part;
    }
    double noise = requireNonNullElse(snapshot.getNoiseVariance(), 0.0);
    return 10 * StrictMath.log10(noise > 0 ? 2 * energy / iq.length / noise : Double.NaN);
  }

  static int snapshots(Snapshot snapshot) {
    return requireNonNullElse(snapshot.getSnapshotCount(), 1);
  }

  static Measurement of(Snapshot snapshot, float[] iq, Estimator estimator) {
    Measurement measured = Measurement.of(iq);
    int count = snapshots(snapshot);
    if (count > 1) {
      check(Reason.CANNOT_POOL, new ResolvedSettings(estimator.settings(), 2)::checkPooling);
      check(Reason.TOO_LARGE, () -> Limits.checkBlock(iq.length / 2));
    }
    try {
      measured = count == 1 ? measured : measured.withSnapshots(count);
      Double noise = snapshot.getNoiseVariance();
      measured = noise == null ? measured : measured.withNoiseVariance(noise);
    } catch (InvalidInputException e) {
      throw rejected(Reason.BAD_FIELD, e);
    }
    if (estimator.settings().profile() == Profile.FIELD) {
      measured = withTaggedError(measured, snapshot);
    }
    return Records.kind(snapshot) == Records.Kind.CELL ? measured.withKnownSource() : measured;
  }

  static RejectedSnapshotException rejected(Reason reason, InvalidInputException cause) {
    return new RejectedSnapshotException(reason, String.valueOf(cause.getMessage()));
  }

  private static Measurement withTaggedError(Measurement measured, Snapshot snapshot) {
    String text = Tags.get(snapshot.getTags(), Tags.MODEL_ERROR_DB);
    try {
      return text == null
          ? measured
          : measured.withModelErrorDb(Tags.number(snapshot.getTags(), Tags.MODEL_ERROR_DB));
    } catch (InvalidInputException e) {
      throw new RejectedSnapshotException(
          Reason.BAD_FIELD,
          "The tag %s must be a number from -100 to 0, not '%.40s'."
              .formatted(Tags.MODEL_ERROR_DB, text));
    }
  }

  private static void check(Reason reason, Runnable check) {
    try {
      check.run();
    } catch (InvalidInputException e) {
      throw rejected(reason, e);
    }
  }
}
