package io.srtl1.formats.internal;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.InvalidInputException;
import io.srtl1.core.internal.Traffic;
import io.srtl1.detector.internal.Records;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.internal.Iq;
import java.io.IOException;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads snapshots for a blind calibration. */
public final class TrafficFiles {
  /** The strongest source of the first snapshot with this sequence has this direction. */
  public record Reference(long sequence, double angleDeg, double elevationDeg) {}

  private TrafficFiles() {}

  /**
   * Reads the whole source, in bounded memory.
   *
   * @param noiseFloor if it is given, it replaces the noise variance that the records state
   */
  public static Traffic read(
      SnapshotSource source,
      AntennaArray array,
      OptionalDouble noiseFloor,
      @Nullable Reference reference,
      Consumer<String> notices,
      Runnable onEach)
      throws IOException {
    Traffic traffic = new Traffic(array);
    long others = 0;
    for (Snapshot next = source.nextSnapshot(); next != null; next = source.nextSnapshot()) {
      onEach.run();
      if (next.getArrayName() != null && !next.getArrayName().equals(array.name())) {
        others++;
        continue;
      }
      add(next, noiseFloor, traffic);
      if (reference != null
          && reference.sequence() == next.getSequence()
          && traffic.reference().isEmpty()) {
        traffic.refer(
            Iq.toArray(next.getIq()), count(next), reference.angleDeg(), reference.elevationDeg());
      }
    }
    if (others > 0) {
      notices.accept(
          "%s snapshots name another array than %s, and are left out."
              .formatted(others, Refusal.quote(array.name())));
    }
    if (reference != null && traffic.reference().isEmpty()) {
      throw new InvalidInputException(
          "No snapshot has the sequence %s that --reference names."
              .formatted(reference.sequence()));
    }
    return traffic;
  }

  /** Adds a record, unless it only says that a frame was empty. */
  public static void add(Snapshot snapshot, OptionalDouble noiseFloor, Traffic traffic) {
    if (Records.kind(snapshot) != Records.Kind.EMPTY_FRAME) {
      Double noise = snapshot.getNoiseVariance();
      traffic.add(
          Iq.toArray(snapshot.getIq()),
          count(snapshot),
          noise == null || noiseFloor.isPresent() ? noiseFloor : OptionalDouble.of(noise));
    }
  }

  private static int count(Snapshot snapshot) {
    return Objects.requireNonNullElse(snapshot.getSnapshotCount(), 1);
  }
}
