package io.srtl1.evaluation.internal;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.InvalidInputException;
import io.srtl1.core.Method;
import io.srtl1.core.internal.Range;
import io.srtl1.simulator.internal.Antenna;
import io.srtl1.simulator.internal.RandomScene;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * What a study measures.
 *
 * @param methods those to sweep under the paper's profile; this project's profiles always run
 * @param snapshots at each noise level
 * @param targets sources in each scene
 */
public record Plan(Antenna antenna, Set<Method> methods, int snapshots, int targets, long seed) {
  /** The paper's noise variances, 10^(-l/2) for l from 0 to 8. */
  public static final List<Double> NOISE_VARIANCES =
      IntStream.rangeClosed(0, 8).mapToObj(l -> StrictMath.pow(10, -l / 2.0)).toList();

  /** The levels of the study of model errors. */
  static final List<Double> MODEL_ERRORS_DB =
      List.of(-40.0, -35.0, -30.0, -25.0, -20.0, -15.0, -10.0);

  /** The paper's snapshots at each level. */
  public static final int FULL = 1000;

  private static final int QUICK = 50;

  public Plan {
    if (antenna.fieldOfView().elevations() != null) {
      throw new InvalidInputException(
          "This array measures elevation, and a study compares methods in one angle only. Give the"
              + " elements of one level row, or score the whole array with simulate and verify.");
    }
    Range.check("The number of snapshots", snapshots, 1, 100_000);
    Range.check("The number of targets", targets, 1, RandomScene.mostTargets(antenna));
  }

  /** A size for a first look: smaller for an array whose snapshots cost more than the paper's. */
  public static int quick(AntennaArray array) {
    double cost = array.activeElements().length * array.anglesDeg().length / (30.0 * 256);
    return (int) Math.max(8, Math.min(QUICK, QUICK / cost));
  }

  /** How many solves the study takes. */
  public long solves() {
    long each =
        (long) cases().size() * NOISE_VARIANCES.size()
            + (long) ComparedMethod.values().length
                * MODEL_ERRORS_DB.size()
                * Trial.values().length;
    return each * snapshots;
  }

  List<StudyCase> cases() {
    int elements = antenna.array().activeElements().length;
    List<StudyCase> cases = new ArrayList<>(StudyCase.PROFILES);
    methods.stream().sorted().forEach(method -> cases.addAll(StudyCase.sweep(method, elements)));
    return cases;
  }
}
