package io.srtl1.core.internal.calibration;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.internal.ComplexVector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The share of a wave's energy that a model gets wrong in a single snapshot that it was not fitted
 * to. It is a mean over the angles.
 *
 * @param heldOut what was held out, in words
 */
record ModelError(double share, double worstShare, double worstDeg, String heldOut) {
  /** With every fifth angle held out, each keeps the four neighbours that a cubic needs. */
  private static final int FOLDS = 5;

  /** Samples are float32, and a solver is no more exact than this. */
  private static final double LEAST_DB = -60;

  /** A point, and its steering vector by a model that did not see it. */
  private record Prediction(SweepPoint point, ComplexVector predicted) {}

  /** Rounded up to a tenth. */
  static double decibels(double share) {
    return Math.min(0, Math.max(LEAST_DB, Math.ceil(100 * StrictMath.log10(share)) / 10)) + 0.0;
  }

  /** Makes the array again without some of the angles, for each in turn. */
  static Optional<ModelError> acrossAngles(
      List<SweepPoint> points, Function<List<SweepPoint>, AntennaArray> model, double noise) {
    int last = points.size() - 1;
    List<Prediction> predictions = new ArrayList<>();
    for (int fold = 1; fold < last && fold <= FOLDS; fold++) {
      List<SweepPoint> fitted = new ArrayList<>();
      List<SweepPoint> held = new ArrayList<>();
      for (int n = 0; n <= last; n++) {
        (n > 0 && n < last && n % FOLDS == fold % FOLDS ? held : fitted).add(points.get(n));
      }
      NominalResponse nominal = NominalResponse.of(model.apply(fitted));
      held.forEach(point -> predictions.add(new Prediction(point, nominal.at(point.angleDeg()))));
    }
    return of(predictions, noise, "angles");
  }

  /** Predicts each of two angles by the errors at the other. */
  static Optional<ModelError> acrossPair(
      List<SweepPoint> pair, NominalResponse nominal, double noise) {
    List<Prediction> predictions = new ArrayList<>();
    for (int n = 0; n < 2; n++) {
      ComplexVector gains = ErrorCurve.usual(nominal, List.of(pair.get(1 - n)));
      predictions.add(
          new Prediction(pair.get(n), Vectors.times(gains, nominal.at(pair.get(n).angleDeg()))));
    }
    return of(predictions, noise, "angles");
  }

  /** For a table with no nominal response, predicts each angle from the two on either side. */
  static Optional<ModelError> acrossTable(List<SweepPoint> points, double noise) {
    List<Prediction> predictions =
        IntStream.range(2, points.size() - 2)
            .mapToObj(n -> new Prediction(points.get(n), between(points.subList(n - 2, n + 3))))
            .toList();
    return of(predictions, noise, "angles");
  }

  /** Predicts the later repeats at each angle by the earlier ones, and the reverse. */
  static Optional<ModelError> acrossRepeats(List<SweepPoint> points, double noise) {
    List<Prediction> predictions = new ArrayList<>();
    for (SweepPoint point : points) {
      List<ComplexVector> all = point.snapshots();
      if (all.size() > 1) {
        SweepPoint early = SweepPoint.fit(point.angleDeg(), all.subList(0, all.size() / 2));
        SweepPoint late = SweepPoint.fit(point.angleDeg(), all.subList(all.size() / 2, all.size()));
        predictions.add(new Prediction(early, late.response()));
        predictions.add(new Prediction(late, early.response()));
      }
    }
    // Copies of one snapshot hold nothing out.
    return of(predictions, noise, "repeats").filter(error -> !areCopies(points));
  }

  double db() {
    return decibels(share);
  }

  private static boolean areCopies(List<SweepPoint> points) {
    return points.stream().allMatch(point -> point.unexplained() < 1e-12);
  }

  /**
   * The middle one of five points from the others. Each element's rate of phase is taken from the
   * outer steps, since its phase may wrap across the double step in the middle.
   */
  private static ComplexVector between(List<SweepPoint> five) {
    List<SweepPoint> four = List.of(five.get(0), five.get(1), five.get(3), five.get(4));
    double[] nodes = four.stream().mapToDouble(SweepPoint::angleDeg).toArray();
    double middle = five.get(2).angleDeg();
    double[] rates = new double[five.get(0).response().length()];
    double degrees = nodes[1] - nodes[0] + nodes[3] - nodes[2];
    for (int k = 0; k < 4; k += 2) {
      ComplexVector from = four.get(k).response();
      ComplexVector step =
          Vectors.timesConjugate(Vectors.aligned(four.get(k + 1).response(), from), from);
      Arrays.setAll(rates, m -> rates[m] + StrictMath.atan2(step.im()[m], step.re()[m]) / degrees);
    }
    ComplexVector[] carried = new ComplexVector[4];
    Arrays.setAll(
        carried,
        k ->
            Vectors.times(
                four.get(k).response(),
                Vectors.phasors(rates.length, m -> rates[m] * (middle - nodes[k]))));
    return Vectors.interpolate(nodes, carried, middle);
  }

  private static Optional<ModelError> of(
      List<Prediction> predictions, double noise, String heldOut) {
    if (predictions.isEmpty()) {
      return Optional.empty();
    }
    double[] shares =
        predictions.stream().mapToDouble(prediction -> share(prediction, noise)).toArray();
    int worst = 0;
    for (int n = 1; n < shares.length; n++) {
      worst = shares[n] > shares[worst] ? n : worst;
    }
    double mean = Arrays.stream(shares).average().orElseThrow();
    return Optional.of(
        new ModelError(mean, shares[worst], predictions.get(worst).point.angleDeg(), heldOut));
  }

  /**
   * Noise fills all M dimensions of a snapshot, and M - 1 of what the model leaves. One snapshot's
   * worth of it stays in any fitted response, however much is taken off.
   */
  private static double share(Prediction prediction, double noise) {
    int elements = prediction.predicted.length();
    double perDimension = noise * prediction.point.snapshots().size();
    double left = prediction.point.leftBy(prediction.predicted);
    double wrong =
        Math.max(left - (elements - 1) * perDimension, Math.min(left, (elements - 1) * noise));
    double wave = prediction.point.energy() - elements * perDimension;
    return wave > wrong ? wrong / wave : 1;
  }
}
