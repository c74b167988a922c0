package io.srtl1.recordings;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.InvalidInputException;
import io.srtl1.core.Settings;
import io.srtl1.core.internal.Range;
import io.srtl1.core.internal.Workers;
import io.srtl1.detector.ArrayCatalogue;
import io.srtl1.formats.internal.SnapshotSource;
import io.srtl1.recordings.internal.RecordedArrays;
import io.srtl1.recordings.internal.RecordedSnapshots;
import io.srtl1.recordings.internal.RecordingReader;
import io.srtl1.recordings.internal.verify.Check;
import io.srtl1.recordings.internal.verify.DetectionCheck;
import io.srtl1.recordings.internal.verify.RecordedPairs;
import io.srtl1.recordings.internal.verify.TruthCheck;
import io.srtl1.schemas.internal.Entry;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Solves a recording again, and compares with its stored detections. If it has none, or if asked,
 * scores against its truth instead. Stored tracks are compared with those of the stored detections
 * and point clouds.
 *
 * <pre>{@code
 * Verifier.of(Path.of("road.avro")).angleToleranceDeg(0.05).run().assertPassed();
 * }</pre>
 */
public final class Verifier {
  private final Path recording;
  private List<AntennaArray> arrays = List.of();
  private UnaryOperator<Settings> change = UnaryOperator.identity();
  private Workers workers = new Workers(1);
  private boolean detectionsAsked;
  private boolean truthAsked;
  private double angleToleranceDeg = 0.01;
  private double amplitudeTolerance = 0.01;
  private double minPd = 0.8;
  private double maxPfa = 0.05;
  private @Nullable Double maxRmseDeg;

  private Verifier(Path recording) {
    this.recording = recording;
  }

  public static Verifier of(Path recording) {
    return new Verifier(recording);
  }

  /**
   * Solves with these arrays throughout. One stands in for a recording's only one, whatever its
   * name.
   */
  public Verifier arrays(List<AntennaArray> others) {
    arrays = List.copyOf(others);
    return this;
  }

  /**
   * Changes the settings: those of each stored event, or, against the truth, the defaults. The
   * default profile for a radar's cells is field.
   */
  public Verifier settings(UnaryOperator<Settings> change) {
    this.change = change;
    return this;
  }

  /** Solves on this many threads. The default is 1, the caller's. The result is the same. */
  public Verifier threads(int count) {
    workers = new Workers(count);
    return this;
  }

  /** How far a detection may lie from the stored one. The default is 0.01 degrees. */
  public Verifier angleToleranceDeg(double degrees) {
    angleToleranceDeg = within("The angle tolerance", degrees, 180);
    detectionsAsked = true;
    return this;
  }

  /** By what share of the larger two amplitudes may differ. The default is 0.01; 1 allows any. */
  public Verifier amplitudeTolerance(double share) {
    amplitudeTolerance = within("The amplitude tolerance", share, 1);
    detectionsAsked = true;
    return this;
  }

  /** Scores against the truth, even if there are stored detections. So does each limit below. */
  public Verifier againstTruth() {
    truthAsked = true;
    return this;
  }

  /** The least share of true sources to be found. The default is 0.8. */
  public Verifier minPd(double share) {
    minPd = within("The least Pd", share, 1);
    return againstTruth();
  }

  /** The highest false-alarm rate, as the paper defines it. The default is 0.05. */
  public Verifier maxPfa(double rate) {
    maxPfa = within("The highest Pfa", rate, 1);
    return againstTruth();
  }

  /**
   * The highest root-mean-square angle error. The default is 0.5 degrees, or for an array with
   * coordinates a third of the distance within which a source counts as found.
   */
  public Verifier maxRmseDeg(double degrees) {
    maxRmseDeg = within("The highest RMSE", degrees, 180);
    return againstTruth();
  }

  /**
   * Reads and solves the whole recording. One that is cut short is checked up to the cut, and
   * fails.
   *
   * @throws InvalidInputException if the file is no recording, or a detection tolerance and a truth
   *     limit were both set
   * @throws IOException if not even the recording's arrays can be read
   */
  public Verification run() throws IOException {
    if (detectionsAsked && truthAsked) {
      throw new InvalidInputException(
          "Tolerances apply to stored detections and limits to the truth; give one kind only.");
    }
    try (SnapshotSource source = RecordedSnapshots.open(recording, arrays)) {
      Check<?> check =
          check(
              arrays.isEmpty()
                  ? RecordedArrays.withChanges(recording, source.arrays())
                  : new ArrayCatalogue(arrays));
      RecordedPairs<?> pairs = new RecordedPairs<>(recording, arrays, check, workers);
      pairs.run(source);
      List<String> differences = new ArrayList<>();
      if (!pairs.hasOnlyClouds() || detectionsAsked || truthAsked) {
        differences.addAll(check.differences());
      }
      differences.addAll(pairs.trackDifferences());
      differences.addAll(pairs.losses());
      return new Verification(check.compared(), differences, pairs.summary());
    }
  }

  private Check<?> check(ArrayCatalogue used) {
    return detectionsAsked || (!truthAsked && holdsDetections())
        ? new DetectionCheck(used, change, angleToleranceDeg, amplitudeTolerance)
        : new TruthCheck(used, change, minPd, maxPfa, maxRmseDeg);
  }

  private boolean holdsDetections() {
    try (RecordingReader reader = RecordingReader.open(recording)) {
      Entry entry = reader.next();
      while (entry != null && entry.event() == null) {
        entry = reader.next();
      }
      return entry != null;
    } catch (IOException e) {
      return false; // The check itself meets the same fault, and reports it.
    }
  }

  private static double within(String what, double value, int most) {
    Range.check(what, value, 0, most);
    return value;
  }
}
