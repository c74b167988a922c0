package io.srtl1.detector.internal;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.Estimator;
import io.srtl1.core.InvalidInputException;
import io.srtl1.core.Settings;
import io.srtl1.core.internal.sparse.Recipe;
import io.srtl1.detector.internal.RejectedSnapshotException.Reason;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An estimator for each of some arrays, chosen by name. Immutable, and shared by threads. */
public final class Detector {
  private final Map<String, Estimator> estimators = new LinkedHashMap<>();
  private final Settings settings;

  public Detector(List<AntennaArray> arrays, Settings settings) {
    this.settings = settings;
    for (AntennaArray array : arrays) {
      Estimator namesake = estimators.get(array.name());
      if (namesake == null) {
        estimators.put(array.name(), Estimator.of(array, settings));
      } else if (!namesake.array().fingerprint().equals(array.fingerprint())) {
        throw new InvalidInputException(
            "Two different arrays are named '" + array.name() + "'; rename one.");
      }
    }
  }

  public List<AntennaArray> arrays() {
    return estimators.values().stream().map(Estimator::array).toList();
  }

  public Settings settings() {
    return settings;
  }

  /** A generous guess at what one snapshot costs, on the dearest array. */
  public double roughSeconds() {
    return arrays().stream()
        .mapToDouble(
            array -> new Recipe(settings, array.elements()).roughSeconds(array.anglesDeg().length))
        .max()
        .orElse(0);
  }

  /** A worker with its own scratch space, for one thread. */
  public Worker newWorker() {
    return new Worker(this);
  }

  /** A snapshot may leave its array unnamed when there is only one. */
  Estimator estimator(@Nullable String arrayName) {
    if (arrayName == null && estimators.size() == 1) {
      return estimators.values().iterator().next();
    }
    Estimator named = estimators.get(arrayName);
    if (named == null) {
      String asked = arrayName == null ? "no array" : "the unknown array '" + arrayName + "'";
      throw new RejectedSnapshotException(
          Reason.UNKNOWN_ARRAY,
          "The snapshot names " + asked + "; the arrays are " + estimators.keySet() + ".");
    }
    return named;
  }
}
