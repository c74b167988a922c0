package io.srtl1.detector;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.Estimator;
import io.srtl1.core.InvalidInputException;
import io.srtl1.core.Settings;
import io.srtl1.detector.RejectedSnapshotException.Reason;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Turns snapshots into detection events, with or without Kafka. It holds the set-up for each of
 * some arrays, which snapshots choose by name. Immutable, and shared by threads.
 *
 * <pre>{@code
 * SnapshotSolver solver = new Detector(List.of(array), Settings.defaults()).newSolver();
 * DetectionEvent event = solver.detect(snapshot);
 * }</pre>
 */
public final class Detector {
  private final Map<String, Estimator> estimators = new LinkedHashMap<>();
  private final Settings settings;

  /**
   * Does the set-up, which costs far more than a snapshot does.
   *
   * @throws InvalidInputException if two different arrays have one name
   */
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

  /** A solver with its own scratch space, for one thread. */
  public SnapshotSolver newSolver() {
    return new SnapshotSolver(this);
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
