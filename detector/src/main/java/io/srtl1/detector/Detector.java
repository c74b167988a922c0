package io.srtl1.detector;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.Estimator;
import io.srtl1.core.InvalidInputException;
import io.srtl1.core.Settings;
import io.srtl1.detector.RejectedSnapshotException.Reason;
import io.srtl1.schemas.internal.Text;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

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
  private static final Logger LOG = LoggerFactory.getLogger(Detector.class);

  private final Map<String, Estimator> estimators = new LinkedHashMap<>();
  private final Settings settings;

  /**
   * Does the set-up, which costs far more than a snapshot does. It logs a warning for an array that
   * has grating lobes.
   *
   * @throws InvalidInputException if two different arrays have one name
   */
  public Detector(List<AntennaArray> arrays, Settings settings) {
    this.settings = settings;
    for (AntennaArray array : arrays) {
      Estimator namesake = estimators.get(array.name());
      if (namesake == null) {
        Estimator estimator = Estimator.of(array, settings);
        estimator.warnings().forEach(warning -> LOG.warn("{}", Text.printable(warning)));
        estimators.put(array.name(), estimator);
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
