package io.srtl1.tracking.internal.filter;

import static java.util.Objects.requireNonNull;

import io.srtl1.core.internal.Point;
import io.srtl1.tracking.internal.Stored;
import java.io.DataInput;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * What never moves: for each cell of range and azimuth, the share of scans with a slow point in it.
 * Nothing is learned under a target that has travelled, so a person who stands still stays a
 * person.
 */
final class Background {
  /** Two speed steps of a fine radar, and a quarter of a slow walk. */
  private static final double SLOW_MPS = 0.15;

  /** About two range bins and two angle bins of a TI board. */
  private static final double CELL_M = 0.1;

  private static final double CELL_DEG = 6;
  private static final int SECTORS = 61;
  private static final int MOST_CELLS = 4096;
  private static final int[] NEIGHBOURS = {
    -SECTORS - 1, -SECTORS, -SECTORS + 1, -1, 1, SECTORS - 1, SECTORS, SECTORS + 1
  };

  /** A walker fills a cell for a second at most, which is well under OFTEN of this. */
  private static final double MEMORY_SECONDS = 20;

  private static final double MEMORY_SCANS = 40;

  private static final double OFTEN = 0.1;

  /** A reflector that is this steady also gives points one speed step either way. */
  private static final double STEADY = 0.6;

  /** A reflector's wrong angles fall into each other cell of its range at about this rate. */
  private static final double WRONG_ANGLES = 0.04;

  /** And near the edge of its cell, it is measured in the next at about this rate. */
  private static final double SPILL = 0.25;

  /** The first scans count as if so many had come, so that one point makes nothing steady. */
  private static final int FEWEST_SCANS = 5;

  /** Shares are whole parts of this, so that they are small to store and sum in any order. */
  private static final int WHOLE = 0xFFFF;

  private final Map<Integer, Integer> shares = new HashMap<>();
  private final Map<Integer, Integer> ofRange = new HashMap<>();
  private double scans;

  Echo.Kind kind(Point point, double speedStepMps) {
    double speed = speedMps(point);
    if (speed > Math.max(SLOW_MPS, 1.5 * speedStepMps)) {
      return Echo.Kind.MOVING;
    }
    int cell = cell(point);
    if (speed > SLOW_MPS) {
      double beside = 0;
      for (int step : NEIGHBOURS) {
        beside = Math.max(beside, share(shares, cell + step));
      }
      return share(shares, cell) + beside > STEADY ? Echo.Kind.BACKGROUND : Echo.Kind.MOVING;
    }
    double share = share(shares, cell) + WRONG_ANGLES * share(ofRange, cell / SECTORS);

    for (int i = 0; i < NEIGHBOURS.length && share <= OFTEN; i++) {
      share += SPILL * share(shares, cell + NEIGHBOURS[i]);
    }
    return share > OFTEN ? Echo.Kind.BACKGROUND : Echo.Kind.SLOW;
  }

  /** Takes a scan's points, and a test of whether one lies on a target that has travelled. */
  void learn(List<Point> points, double intervalSeconds, Predicate<Point> isOnTarget) {
    scans = Math.min(scans + 1, Math.max(MEMORY_SCANS, MEMORY_SECONDS / intervalSeconds));
    double step = 1 / Math.max(FEWEST_SCANS, scans);
    Map<Integer, Integer> filled = new LinkedHashMap<>();
    for (Point point : points) {
      if (point.rangeM() != null && speedMps(point) <= SLOW_MPS) {
        filled.computeIfAbsent(
            cell(point),
            cell -> {
              int share = shares.getOrDefault(cell, 0);
              return share < STEADY * WHOLE && isOnTarget.test(point)
                  ? share
                  : share + (int) (step * (WHOLE - share));
            });
      }
    }
    shares.replaceAll((cell, share) -> (int) (share * (1 - step)));
    filled.forEach(
        (cell, share) -> {
          if (shares.size() < MOST_CELLS || shares.containsKey(cell)) {
            shares.put(cell, share);
          }
        });
    shares.values().removeIf(share -> share < step * WHOLE / 2);
    sumRanges();
  }

  private void sumRanges() {
    ofRange.clear();
    shares.forEach((cell, share) -> ofRange.merge(cell / SECTORS, share, Integer::sum));
  }

  private static double share(Map<Integer, Integer> table, int key) {
    return table.getOrDefault(key, 0) / (double) WHOLE;
  }

  private static double speedMps(Point point) {
    return point.speedMps() == null ? 0 : Math.abs(point.speedMps().value());
  }

  private static int cell(Point point) {
    int range =
        (int)
            Math.min(
                requireNonNull(point.rangeM()).value() / CELL_M, Integer.MAX_VALUE / SECTORS - 1);
    return range * SECTORS
        + (int) Math.round(Space.wrap(point.angleDeg().value()) / CELL_DEG)
        + SECTORS / 2;
  }

  void write(Stored.Output out) {
    out.writeDouble(scans);
    out.writeInt(shares.size());
    new TreeMap<>(shares)
        .forEach(
            (cell, share) -> {
              out.writeInt(cell);
              out.writeShort(share);
            });
  }

  void read(DataInput in) throws IOException {
    scans = in.readDouble();
    for (int left = in.readInt(); left > 0; left--) {
      shares.put(in.readInt(), in.readUnsignedShort());
    }
    sumRanges();
  }
}
