package io.srtl1.recordings.internal.verify;

import io.srtl1.core.InvalidInputException;
import io.srtl1.core.internal.Bearing;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.internal.Entry;
import io.srtl1.schemas.internal.SnapshotId;
import io.srtl1.schemas.internal.Text;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Pairs each snapshot of a recording with its reference, and keeps what differs.
 *
 * @param <R> the reference: a stored event, or the truth
 */
public abstract sealed class Check<R> permits DetectionCheck, TruthCheck {
  private static final int LISTED = 20;

  private final Pairing<SnapshotId, Snapshot, R> pairing = new Pairing<>(this::onPair);
  private final List<String> listed = new ArrayList<>();
  private final String referenceName;
  private long compared;
  private long differing;

  Check(String referenceName) {
    this.referenceName = referenceName;
  }

  abstract @Nullable R reference(Entry entry);

  abstract SnapshotId identity(R reference);

  /** Solves the snapshot, and says what is wrong with the result, if anything. */
  abstract List<String> compare(Snapshot snapshot, R reference);

  /** What is wrong with the recording as a whole. */
  List<String> overall() {
    return List.of();
  }

  /** One sentence on the outcome, with the tolerances. */
  abstract String outcome(long compared, long differing);

  public final void add(Entry entry) {
    Snapshot snapshot = entry.snapshot();
    if (snapshot != null) {
      pairing.left(SnapshotId.of(snapshot), snapshot);
    }
    R reference = reference(entry);
    if (reference != null) {
      pairing.right(identity(reference), reference);
    }
  }

  public final long compared() {
    return compared;
  }

  public final List<String> differences() {
    if (compared == 0) {
      return List.of("No snapshot in the recording has " + referenceName + " to compare with.");
    }
    List<String> lines = new ArrayList<>(listed);
    if (differing > LISTED) {
      lines.add("... and " + (differing - LISTED) + " more snapshots.");
    }
    lines.addAll(overall());
    return lines;
  }

  /** A capture starts and stops in mid-stream, so what is unpaired is counted, but is no fault. */
  public final String summary() {
    String outcome = compared == 0 ? "nothing was compared." : outcome(compared, differing);
    long unpaired = pairing.unpairedLeft() + pairing.unpairedRight();
    return unpaired == 0
        ? outcome
        : "%s Left out: %s snapshots without %s, and %s the other way round."
            .formatted(outcome, pairing.unpairedLeft(), referenceName, pairing.unpairedRight());
  }

  static List<Bearing> bearings(DetectionEvent event) {
    return event.getDetections().stream()
        .map(found -> new Bearing(found.getAngleDeg(), found.getAmplitude()))
        .toList();
  }

  private void onPair(Snapshot snapshot, R reference) {
    List<String> faults;
    try {
      faults = compare(snapshot, reference);
    } catch (InvalidInputException e) {
      faults = List.of("it cannot be solved. " + e.getMessage());
    }
    compared++;
    if (!faults.isEmpty() && ++differing <= LISTED) {
      String which = snapshot.getSensorId() + " #" + snapshot.getSequence();
      listed.add(Text.printable(which + ": " + String.join("; ", faults)));
    }
  }
}
