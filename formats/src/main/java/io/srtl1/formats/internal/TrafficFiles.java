package io.srtl1.formats.internal;

import static java.util.Objects.requireNonNullElse;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.InvalidInputException;
import io.srtl1.core.internal.Traffic;
import io.srtl1.detector.internal.Records;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.internal.Iq;
import java.io.IOException;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads snapshots for a blind calibration. */
public final class TrafficFiles {
  /** The strongest source of the first snapshot with this sequence has this direction. */
  public record Reference(long sequence, double angleDeg, double elevationDeg) {}

  /** With this many cells that move, blind calibration has enough without the others. */
  private static final int ENOUGH_MOVING = 120;

  /** A cell moves if its speed is this many deviations, and a slow walk's twentieth, from 0. */
  private static final double MOVING_DEVIATIONS = 3;

  private static final double LEAST_SPEED_MPS = 0.05;

  private TrafficFiles() {}

  /**
   * Reads the whole source, in bounded memory. Of a radar's cells it prefers those that move: fixed
   * echoes that share a cell repeat exactly, and would pass for the array's errors.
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
    Traffic moving = new Traffic(array);
    long others = 0;
    for (Snapshot next = source.nextSnapshot(); next != null; next = source.nextSnapshot()) {
      onEach.run();
      if (next.getArrayName() != null && !next.getArrayName().equals(array.name())) {
        others++;
        continue;
      }
      add(next, noiseFloor, traffic);
      if (moves(next)) {
        add(next, noiseFloor, moving);
      }
      if (reference != null
          && reference.sequence() == next.getSequence()
          && traffic.reference().isEmpty()) {
        for (Traffic either : List.of(traffic, moving)) {
          either.refer(
              Iq.toArray(next.getIq()),
              count(next),
              reference.angleDeg(),
              reference.elevationDeg());
        }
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
    long still = traffic.usable() - moving.usable();
    if (moving.usable() < ENOUGH_MOVING || still == 0) {
      return traffic;
    }
    notices.accept(
        "%s cells move, so the %s that do not are left out.".formatted(moving.usable(), still));
    return moving;
  }

  private static boolean moves(Snapshot cell) {
    Double speed = cell.getRadialVelocityMps();
    double std = requireNonNullElse(cell.getRadialVelocityStdMps(), 0f);
    return Records.kind(cell) == Records.Kind.CELL
        && speed != null
        && Math.abs(speed) > Math.max(LEAST_SPEED_MPS, MOVING_DEVIATIONS * std);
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
    return requireNonNullElse(snapshot.getSnapshotCount(), 1);
  }
}
