package io.srtl1.core.internal.calibration;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.Detection;
import io.srtl1.core.internal.ArrayCopy;
import io.srtl1.core.internal.Calibration;
import io.srtl1.core.internal.ComplexVector;
import io.srtl1.core.internal.Dictionary;
import io.srtl1.core.internal.Traffic;
import io.srtl1.core.internal.Traffic.Reference;
import io.srtl1.core.internal.Traffic.Sample;
import io.srtl1.core.internal.Workers;
import io.srtl1.core.internal.calibration.SourceFinder.Found;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Learns an array's errors from snapshots with no known angles. Each round finds the sources with
 * the gains so far, and then fits the gains to those sources.
 *
 * <p>An error that is not yet learned looks like weak sources, which would hide it. So the first
 * rounds admit only strong sources, and the threshold falls as the model improves.
 */
public final class BlindCalibrator {
  private static final int MOST_ROUNDS = Calibration.BLIND_STEPS - 1;

  /** The share of a snapshot that a further source must explain, in the first round. */
  private static final double OPENING_THRESHOLD_DB = -6;

  /** The same from the second round on: at first, and at the least. */
  private static final double FIRST_THRESHOLD_DB = -17;

  private static final double LOWEST_THRESHOLD_DB = -30;
  private static final double THRESHOLD_STEP_DB = 2.5;

  /** A missed source spoils a fit more than a false one, which is weak. */
  private static final double FALSE_ALARM = 0.1;

  /** A false source explains about this many dimensions of an error that has no pattern. */
  private static final double GHOST_DIMENSIONS = 4;

  /**
   * It ends when the threshold has stopped and a round lowers the held-out scatter by less than
   * this.
   */
  private static final double SETTLED = 0.01;

  /** A ghost seldom has over twice the energy of the error that it leaves. */
  private static final double GHOST_MARGIN_DB = 3;

  private final AntennaArray given;
  private final Workers workers;
  private final IntConsumer progress;
  private final List<Sample> samples;
  private final List<ComplexVector> all;
  private final int held;
  private final boolean areLone;
  private final BlindReport report;

  /** A model, and the sources that it finds in each snapshot. The held-out ones come first. */
  private record Round(
      AntennaArray array, Gains gains, double thresholdDb, List<Found> found, double[] seenDeg) {}

  private BlindCalibrator(String name, Traffic traffic, Workers workers, IntConsumer progress) {
    this.workers = workers;
    this.progress = progress;
    given = ArrayCopy.of(traffic.array(), name).build();
    TrafficCheck.requireEnough(
        traffic.usable(),
        traffic.unusable() == 0
            ? "in all"
            : "are usable, and %s are zero, not finite or not %s channels long"
                .formatted(traffic.unusable(), given.channels()));
    TrafficCheck.Chosen chosen =
        TrafficCheck.choose(
            traffic.samples(),
            new SourceFinder(given, FIRST_THRESHOLD_DB, TrafficCheck.FALSE_ALARM, workers),
            new WaveFit(given));
    areLone = chosen.areLone();
    samples = chosen.samples();
    all = samples.stream().map(Sample::y).toList();
    held = all.size() / TrafficCheck.HELD_OUT;
    report = new BlindReport(given, traffic, chosen, held);
  }

  /** See {@code Calibrator.blind}. */
  public static Calibration calibrate(
      String name, Traffic traffic, int threads, IntConsumer progress) {
    Workers workers = new Workers(threads);
    BlindCalibrator calibrator = new BlindCalibrator(name, traffic, workers, progress);
    Calibration result = calibrator.validate(calibrator.learn(), traffic);
    progress.accept(1);
    return result;
  }

  private Round learn() {
    SplineBasis basis = SplineBasis.over(new Dictionary(given));
    GainFit fit = new GainFit(basis, workers);
    Function<Detection, ComplexVector> response = NominalResponse.ofSources(given);
    Gains gains = Gains.unit(basis, all.get(0).length());
    double thresholdDb = OPENING_THRESHOLD_DB;
    double before = Double.POSITIVE_INFINITY;
    for (int round = 1; ; round++) {
      progress.accept(1);
      AntennaArray array = NominalResponse.corrected(given, gains::at);
      List<Found> found = finder(array, thresholdDb).find(all);
      Gains last = gains;
      List<SceneFit> scenes =
          workers.map(
              all.size(),
              () -> i -> SceneFit.fit(all.get(i), found.get(i).sources(), response, last::at));
      double scatter =
          scenes.stream().limit(held).mapToDouble(s -> s.scatter() / s.y().energy()).sum() / held;
      double nextDb = lowered(thresholdDb, scatter);
      if (round == MOST_ROUNDS
          || (nextDb > thresholdDb - 0.1 && scatter > (1 - SETTLED) * before)) {
        double[] seen = scenes.stream().flatMapToDouble(SceneFit::strongAnglesDeg).toArray();
        progress.accept(MOST_ROUNDS - round);
        return new Round(array, gains, thresholdDb, found, seen);
      }
      gains = fit.fit(scenes.subList(held, scenes.size()), scenes.subList(0, held), gains);
      thresholdDb = nextDb;
      before = scatter;
    }
  }

  /** The next round's threshold, which does not fall to where false sources would pass it. */
  private static double lowered(double thresholdDb, double scatter) {
    double ghostDb = 10 * StrictMath.log10(GHOST_DIMENSIONS * scatter);
    double wantedDb =
        Math.max(thresholdDb - THRESHOLD_STEP_DB, Math.max(ghostDb, LOWEST_THRESHOLD_DB));
    return Math.min(wantedDb, Math.min(thresholdDb, FIRST_THRESHOLD_DB));
  }

  /** Compares the learned array with the given one, on the held-out snapshots. */
  private Calibration validate(Round learned, Traffic traffic) {
    if (!areLone) {
      TrafficCheck.requireSpreadBeyondNoise(learned.found);
    } else if (TrafficCheck.standStill(learned.found)) {
      report.oneDirection();
    }
    List<Found> old = finder(given, learned.thresholdDb).find(all.subList(0, held));
    List<SceneFit> after = heldOut(learned.array, i -> learned.found.get(i).sources());
    // More sources always explain more, so the given array gets as many: its own, or the same.
    List<SceneFit> same = heldOut(given, i -> learned.found.get(i).sources());
    List<SceneFit> own =
        heldOut(
            given,
            i -> old.get(i).sources().stream().limit(after.get(i).anglesDeg().length).toList());
    List<SceneFit> before =
        IntStream.range(0, held)
            .mapToObj(
                i -> own.get(i).residual() < same.get(i).residual() ? own.get(i) : same.get(i))
            .toList();
    Comparison comparison = Comparison.of(before, after);
    boolean isBetter = comparison.isBetter();
    AntennaArray array = isBetter ? learned.array : given;
    report.coverage(learned.seenDeg);
    report.result(comparison, learned.gains);
    if (traffic.reference().isPresent()) {
      array = turned(array, learned.thresholdDb, traffic.reference().get());
    } else {
      report.unturned();
    }
    return report.of(
        array,
        modelError(isBetter ? learned.array : given, isBetter ? learned.found : old),
        isBetter);
  }

  /**
   * A ghost hides a part of the error, so it is measured again without the sources that may be
   * ghosts.
   */
  private HeldOutError modelError(AntennaArray array, List<Found> found) {
    List<Sample> tested = samples.subList(0, held);
    double firstDb = HeldOutError.of(heldOut(array, i -> found.get(i).sources()), tested).db();
    double ghostDb = Math.min(firstDb + GHOST_MARGIN_DB, FIRST_THRESHOLD_DB);
    return HeldOutError.of(heldOut(array, i -> found.get(i).sourcesAbove(ghostDb)), tested);
  }

  private AntennaArray turned(AntennaArray array, double thresholdDb, Reference known) {
    Detection found = finder(array, thresholdDb).find(List.of(known.y())).get(0).sources().get(0);
    AntennaArray turned = CommonTurn.apply(array, found, known);
    report.turned(found, known);
    return turned;
  }

  private SourceFinder finder(AntennaArray array, double thresholdDb) {
    return new SourceFinder(array, thresholdDb, FALSE_ALARM, workers);
  }

  private List<SceneFit> heldOut(AntennaArray array, IntFunction<List<Detection>> sources) {
    Function<Detection, ComplexVector> response = NominalResponse.ofSources(array);
    ComplexVector ones = Vectors.ones(all.get(0).length());
    return workers.map(
        held, () -> i -> SceneFit.fit(all.get(i), sources.apply(i), response, angleDeg -> ones));
  }
}
