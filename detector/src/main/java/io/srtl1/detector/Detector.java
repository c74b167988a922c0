package io.srtl1.detector;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.Estimator;
import io.srtl1.core.InvalidInputException;
import io.srtl1.core.Settings;
import io.srtl1.detector.ArrayCatalogue.Version;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.internal.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Turns snapshots into detection events, with or without Kafka. It holds the set-up for each of
 * some arrays, which snapshots choose by name. Shared by threads.
 *
 * <pre>{@code
 * SnapshotSolver solver = new Detector(List.of(array), Settings.defaults()).newSolver();
 * DetectionEvent event = solver.detect(snapshot);
 * }</pre>
 */
public final class Detector {
  private static final Logger LOG = LoggerFactory.getLogger(Detector.class);

  private final ArrayCatalogue catalogue;
  private final Settings settings;
  private final @Nullable Detector ofCells;
  private final EstimatorCache estimators = new EstimatorCache(this::setUp, System::nanoTime);

  /**
   * Does the set-up, which costs far more than a snapshot does. It logs a warning for an array that
   * has grating lobes.
   *
   * @throws InvalidInputException if two different arrays have one name
   */
  public Detector(List<AntennaArray> arrays, Settings settings) {
    this(new ArrayCatalogue(arrays), settings);
  }

  /**
   * The same, for arrays that change. A later version is set up when a snapshot first needs it, and
   * that set-up is dropped when it is no longer used.
   */
  public Detector(ArrayCatalogue catalogue, Settings settings) {
    this(catalogue, settings, settings);
  }

  /** The same, with other settings for a radar's cells: the snapshots that have a cellCount. */
  public Detector(ArrayCatalogue catalogue, Settings settings, Settings forCells) {
    this(
        catalogue,
        settings,
        forCells.equals(settings) ? null : new Detector(catalogue, forCells, (Detector) null));
    catalogue.versions().stream()
        .filter(Version::isInitial)
        .forEach(version -> estimators.of(version).estimator());
  }

  private Detector(ArrayCatalogue catalogue, Settings settings, @Nullable Detector ofCells) {
    this.catalogue = catalogue;
    this.settings = settings;
    this.ofCells = ofCells;
  }

  /** Every version of every array. */
  public List<AntennaArray> arrays() {
    return catalogue.versions().stream().map(Version::array).toList();
  }

  public Settings settings() {
    return settings;
  }

  /** A solver with its own scratch space, for one thread. */
  public SnapshotSolver newSolver() {
    return new SnapshotSolver(this, ofCells == null ? null : ofCells.newSolver());
  }

  EstimatorCache.Prepared preparedFor(Snapshot snapshot) {
    return estimators.of(catalogue.versionFor(snapshot));
  }

  private Estimator setUp(AntennaArray array) {
    Estimator estimator = Estimator.of(array, settings);
    estimator.warnings().forEach(warning -> LOG.warn("{}", Text.printable(warning)));
    return estimator;
  }
}
