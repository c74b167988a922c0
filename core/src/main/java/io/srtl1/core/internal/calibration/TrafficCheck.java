package io.srtl1.core.internal.calibration;

import static io.srtl1.core.internal.calibration.CalibrationReport.format;

import io.srtl1.core.Detection;
import io.srtl1.core.InvalidInputException;
import io.srtl1.core.internal.ComplexVector;
import io.srtl1.core.internal.Traffic.Sample;
import io.srtl1.core.internal.calibration.SourceFinder.Found;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Chooses the snapshots that can teach an array's errors, and refuses traffic that cannot. */
final class TrafficCheck {
  static final int FEWEST_SNAPSHOTS = 100;

  /** One snapshot in this many is held out, */
  static final int HELD_OUT = 5;

  /** in runs of this many, which gives the smallest sample two runs. */
  private static final int RUN = 10;

  /** With two elements, any phase between them is just another angle. */
  private static final int FEWEST_ELEMENTS = 3;

  /** How often noise may pass for one clear wave, and how often for several. */
  static final double FALSE_ALARM = 0.01;

  private static final int NOISE_TRIALS = 1000;

  /** The share of the snapshots that must hold a clear wave, well above what noise gives. */
  private static final double LEAST_CLEAR = 0.05;

  /** A snapshot is empty with under this many times the energy of noise. */
  private static final double EMPTY = 2;

  /** Errors of 2 dB and 25 degrees leave less than this share of one wave unexplained. */
  private static final double LEFT_BY_A_LONE_SOURCE = 0.25;

  /**
   * Unless they are lone, most of the strongest sources must not fit into fewer sectors than this.
   */
  private static final int FEWEST_SECTORS = 10;

  private static final double MOST = 0.9;
  private static final double SECTOR_DEG = 2.5;

  /** A degree of azimuth keeps this many times the usual degree's snapshots, or the floor. */
  private static final int CROWDED = 3;

  private static final int CROWDED_FLOOR = 8;

  /**
   * The snapshots to learn from, with those to hold out first.
   *
   * @param empty how many were left out as noise
   * @param repeated how many were left out as more of one fixed target
   * @param areLone whether one wave explains most of a usual snapshot
   */
  record Chosen(List<Sample> samples, int empty, int repeated, boolean areLone) {}

  private TrafficCheck() {}

  /** The finder is set to {@link #FALSE_ALARM}. */
  static Chosen choose(List<Sample> samples, SourceFinder finder, WaveFit waves) {
    int elements = samples.get(0).y().length();
    if (elements < FEWEST_ELEMENTS) {
      throw new InvalidInputException(
          "With two elements, a phase error looks just like another angle. Calibrate with a source"
              + " at a known angle.");
    }
    List<Found> found = finder.find(samples.stream().map(Sample::y).toList());
    double limit = unexplainedByNoise(finder, elements);
    Predicate<Found> isClear = scene -> scene.sources().size() > 1 || scene.unexplained() < limit;
    Map<Boolean, List<Integer>> byClear =
        IntStream.range(0, samples.size())
            .boxed()
            .collect(Collectors.partitioningBy(i -> isClear.test(found.get(i))));
    double clearEnergy = medianEnergy(samples, byClear.getOrDefault(true, List.of()));
    double otherEnergy = medianEnergy(samples, byClear.getOrDefault(false, List.of()));
    // Crowded scenes are not clear either, but are as strong as the clear ones.
    double noise = otherEnergy < clearEnergy / EMPTY ? otherEnergy / elements : 0;
    List<Integer> full =
        IntStream.range(0, samples.size())
            .filter(i -> !found.get(i).sources().isEmpty())
            .filter(
                i ->
                    samples.get(i).y().energy()
                        > EMPTY * elements * samples.get(i).noiseVariance().orElse(noise))
            .boxed()
            .toList();
    List<Found> clear = full.stream().map(found::get).filter(isClear).toList();
    if (clear.size() < Math.max(LEAST_CLEAR * samples.size(), FEWEST_SECTORS)) {
      if (!holdOneWave(samples, waves)) {
        requireSpread(found, SECTOR_DEG); // Noise would point everywhere.
      }
      throw new InvalidInputException(
          format(
              "Only %d of %d snapshots hold a wave that stands out from noise. They are noise alone,"
                  + " or the array is too far from its description; check it, or calibrate first"
                  + " with a source at a known angle.",
              clear.size(), samples.size()));
    }

    List<Sample> kept = heldOutFirst(thinned(full, found)).stream().map(samples::get).toList();
    boolean areLone = holdOneWave(kept, waves);
    if (!areLone) {
      requireSpread(clear, SECTOR_DEG);
    }
    requireEnough(kept.size(), "hold a source, apart from repeats of a fixed target");
    return new Chosen(kept, samples.size() - full.size(), full.size() - kept.size(), areLone);
  }

  /** Constant gains can be learned from lone sources, however few their directions. */
  private static boolean holdOneWave(List<Sample> samples, WaveFit waves) {
    return median(
            samples.stream()
                .limit(FEWEST_SNAPSHOTS)
                .map(Sample::y)
                .mapToDouble(
                    y -> waves.oneMore(y, WaveFit.Waves.none(y)).residual().energy() / y.energy()))
        < LEFT_BY_A_LONE_SOURCE;
  }

  static void requireEnough(long snapshots, String which) {
    if (snapshots < FEWEST_SNAPSHOTS) {
      throw new InvalidInputException(
          format(
              "Too few snapshots: %d %s. Blind calibration needs %d, and does best with thousands.",
              snapshots, which, FEWEST_SNAPSHOTS));
    }
  }

  /** Noise spreads a fixed target's angles, so the sectors grow with the angles' deviation. */
  static void requireSpreadBeyondNoise(List<Found> found) {
    double deviation = median(strongest(found).mapToDouble(Detection::angleStdDeg));
    requireSpread(found, Math.max(SECTOR_DEG, 2 * deviation));
  }

  /** Whether the sources hardly move, so that the gains may have absorbed a weaker one. */
  static boolean standStill(List<Found> found) {
    return sectors(found, SECTOR_DEG) <= 2;
  }

  private static int sectors(List<Found> found, double sectorDeg) {
    List<Long> counts =
        counts(strongest(found), sectorDeg).values().stream()
            .sorted(Comparator.reverseOrder())
            .toList();
    int sectors = 0;
    for (long held = 0; sectors < counts.size() && held < MOST * found.size(); sectors++) {
      held += counts.get(sectors);
    }
    return sectors;
  }

  private static void requireSpread(List<Found> found, double sectorDeg) {
    int sectors = sectors(found, sectorDeg);
    if (sectors < FEWEST_SECTORS) {
      throw new InvalidInputException(
          format(
              "The sources stand in too few directions: %.0f%% of the strongest ones lie within"
                  + " %.1f degrees in all, and %.1f are needed. The gains would absorb such fixed"
                  + " targets. Record sources that move, or calibrate with a known angle.",
              100 * MOST, sectors * sectorDeg, FEWEST_SECTORS * sectorDeg));
    }
  }

  /** Neighbours in time share their passing errors, so whole runs are held out. */
  private static List<Integer> heldOutFirst(List<Integer> places) {
    List<Integer> rising = places.stream().sorted().toList();
    return IntStream.range(0, rising.size())
        .boxed()
        .sorted(Comparator.comparing(i -> i / RUN % HELD_OUT != HELD_OUT / 2))
        .map(rising::get)
        .toList();
  }

  /** Keeps, at random, no more of a crowded azimuth than of a few usual ones. */
  private static List<Integer> thinned(List<Integer> places, List<Found> found) {
    Map<Long, Long> counts = counts(strongest(places.stream().map(found::get).toList()), 1);
    double most =
        Math.max(CROWDED_FLOOR, CROWDED * median(counts.values().stream().mapToDouble(n -> n)));
    List<Integer> shuffled = new ArrayList<>(places);
    Collections.shuffle(shuffled, new Random(1));
    Map<Long, Integer> taken = new HashMap<>();
    List<Integer> kept = new ArrayList<>();
    for (int i : shuffled) {
      if (taken.merge(sector(found.get(i).sources().get(0), 1), 1, Integer::sum) <= most) {
        kept.add(i);
      }
    }
    return kept;
  }

  private static double unexplainedByNoise(SourceFinder finder, int elements) {
    Random random = new Random(1);
    List<ComplexVector> noise = new ArrayList<>();
    for (int trial = 0; trial < NOISE_TRIALS; trial++) {
      ComplexVector y = new ComplexVector(elements);
      Arrays.setAll(y.re(), m -> random.nextGaussian());
      Arrays.setAll(y.im(), m -> random.nextGaussian());
      noise.add(y);
    }
    double[] rising =
        finder.find(noise).stream()
            .filter(scene -> scene.sources().size() == 1)
            .mapToDouble(Found::unexplained)
            .sorted()
            .toArray();
    return rising[(int) (FALSE_ALARM * rising.length)];
  }

  private static Stream<Detection> strongest(List<Found> found) {
    return found.stream().flatMap(scene -> scene.sources().stream().limit(1));
  }

  private static Map<Long, Long> counts(Stream<Detection> sources, double sectorDeg) {
    return sources.collect(Collectors.groupingBy(s -> sector(s, sectorDeg), Collectors.counting()));
  }

  private static long sector(Detection source, double sectorDeg) {
    return Math.round(source.angleDeg() / sectorDeg);
  }

  private static double medianEnergy(List<Sample> samples, List<Integer> places) {
    return median(places.stream().mapToDouble(i -> samples.get(i).y().energy()));
  }

  /** 0 if there are no values. */
  static double median(DoubleStream values) {
    double[] rising = values.sorted().toArray();
    return rising.length == 0 ? 0 : rising[rising.length / 2];
  }
}
