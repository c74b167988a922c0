package io.srtl1.recordings.internal.verify;

import io.srtl1.core.InvalidInputException;
import io.srtl1.core.internal.BatchedJobs;
import io.srtl1.core.internal.ScoredSource;
import io.srtl1.core.internal.Workers;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.internal.Entry;
import io.srtl1.schemas.internal.SnapshotId;
import io.srtl1.schemas.internal.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Compares snapshots with their references, and keeps what differs.
 *
 * @param <R> the reference: a stored event, or the truth
 */
public abstract sealed class Check<R> permits DetectionCheck, TruthCheck {
  private static final int LISTED = 20;

  /** A snapshot or a whole frame, with its reference. */
  record Pair<R>(List<Snapshot> scan, R reference) {}

  /** A pair's fresh events, or why there are none. */
  private record Solved<R>(Pair<R> pair, List<DetectionEvent> events, @Nullable String refusal) {}

  private final List<String> listed = new ArrayList<>();
  private final String referenceName;
  private long compared;
  private long differing;

  Check(String referenceName) {
    this.referenceName = referenceName;
  }

  abstract @Nullable R reference(Entry entry);

  abstract SnapshotId identity(R reference);

  /** Whether one reference stands for all the cells of a radar frame. */
  boolean takesWholeFrames() {
    return false;
  }

  /** Makes one thread's function from a snapshot and its reference to its fresh event. */
  abstract BiFunction<Snapshot, R, DetectionEvent> newSolver();

  /** What is wrong with the fresh events, if anything. It sees the pairs in order. */
  abstract List<String> compare(List<DetectionEvent> fresh, R reference);

  /** What is wrong with the recording as a whole. */
  List<String> overall() {
    return List.of();
  }

  /** One sentence on the outcome, with the tolerances. */
  abstract String outcome(long compared, long differing);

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

  final String summary(long loneSnapshots, long loneReferences) {
    String outcome = compared == 0 ? "nothing was compared." : outcome(compared, differing);
    return loneSnapshots + loneReferences == 0
        ? outcome
        : "%s Left out: %s snapshots without %s, and %s the other way round."
            .formatted(outcome, loneSnapshots, referenceName, loneReferences);
  }

  static List<ScoredSource> bearings(DetectionEvent event) {
    return event.getDetections().stream()
        .map(d -> new ScoredSource(d.getAngleDeg(), d.getElevationDeg(), d.getAmplitude()))
        .toList();
  }

  /** Takes the pairs. The workers solve them, and the caller's thread compares. */
  final BatchedJobs<Pair<R>, ?> on(Workers workers) {
    return new BatchedJobs<Pair<R>, List<Solved<R>>>(
        workers,
        () -> {
          BiFunction<Snapshot, R, DetectionEvent> solver = newSolver();
          return pairs -> pairs.stream().map(pair -> solve(pair, solver)).toList();
        },
        batch -> batch.forEach(this::add));
  }

  private Solved<R> solve(Pair<R> pair, BiFunction<Snapshot, R, DetectionEvent> solver) {
    try {
      return new Solved<>(
          pair, pair.scan.stream().map(cell -> solver.apply(cell, pair.reference)).toList(), null);
    } catch (InvalidInputException e) {
      return new Solved<>(pair, List.of(), "it cannot be solved. " + e.getMessage());
    }
  }

  private void add(Solved<R> solved) {
    List<String> faults =
        solved.refusal == null
            ? compare(solved.events, solved.pair.reference)
            : List.of(solved.refusal);
    compared += solved.pair.scan.size();
    if (!faults.isEmpty() && ++differing <= LISTED) {
      Snapshot snapshot = solved.pair.scan.get(0);
      String which = snapshot.getSensorId() + " #" + snapshot.getSequence();
      listed.add(Text.printable(which + ": " + String.join("; ", faults)));
    }
  }
}
