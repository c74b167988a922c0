package io.srtl1.evaluation.internal;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.Estimator;
import io.srtl1.core.Parameter;
import io.srtl1.core.Profile;
import io.srtl1.core.Settings;
import io.srtl1.core.internal.ScoredSource;
import io.srtl1.evaluation.internal.Chart.Pen;
import java.util.List;
import java.util.Locale;

/** One way of finding sources that the study of model errors compares. */
@SuppressWarnings("ImmutableEnumChecker") // A pen is a record of text and a number.
enum ComparedMethod {
  FIELD("field", new Pen("#c2185b", 2.6, "none")),
  FIELD_TOLD("field, told", new Pen("#f08cb4", 2.2, "7 3")),
  REFINED("refined", new Pen("#0b4fb3", 2.2, "none")),
  GRID("grid", new Pen("#00916e", 1.6, "none")),
  BEAMFORMER("beamformer", new Pen("#4d5b6a", 1.6, "2 3"));

  /** Finds the sources in a snapshot, strongest first. Any thread may call it. */
  @FunctionalInterface
  interface Finder {
    List<ScoredSource> find(float[] iq, int sources);
  }

  final String title;
  final Pen pen;

  ComparedMethod(String title, Pen pen) {
    this.title = title;
    this.pen = pen;
  }

  /** The field profile is given the noise, and once also the true size of the model's error. */
  Finder finder(AntennaArray array, double noiseVariance, double modelErrorDb) {
    Settings field =
        Settings.defaults().with(Profile.FIELD).with(Parameter.NOISE_FLOOR, noiseVariance);
    return switch (this) {
      case FIELD -> solving(array, field);
      case FIELD_TOLD -> solving(array, field.with(Parameter.MODEL_ERROR, modelErrorDb));
      case REFINED -> solving(array, Settings.defaults());
      case GRID -> solving(array, Settings.defaults().with(Profile.GRID));
      case BEAMFORMER -> new PlainBeamformer(array)::peaks;
    };
  }

  /** The name in files. */
  String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static Finder solving(AntennaArray array, Settings settings) {
    Estimator estimator = Estimator.of(array, settings);
    return (iq, sources) ->
        estimator.newSolver().solve(iq).detections().stream()
            .map(found -> new ScoredSource(found.angleDeg(), found.amplitude()))
            .toList();
  }
}
