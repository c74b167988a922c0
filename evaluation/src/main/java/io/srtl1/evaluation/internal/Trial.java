package io.srtl1.evaluation.internal;

import io.srtl1.core.internal.Matching;
import io.srtl1.core.internal.ScoredSource;
import io.srtl1.simulator.internal.FieldOfView;
import io.srtl1.simulator.internal.SeededRandom;
import io.srtl1.simulator.internal.Source;
import java.util.List;
import java.util.Locale;

/** A scene that shows one effect of a wrong array model, and the question that is asked of it. */
enum Trial {
  DETECTION("Detection", "Share with both sources found"),
  GHOSTS("Ghosts", "Share of lone sources with a ghost"),
  RESOLUTION("Resolution", "Share of close pairs resolved");

  /** The distance within a close pair, in beamwidths. */
  static final double SEPARATION = 0.7;

  /** 15 dB down. */
  private static final double WEAK = StrictMath.pow(10, -15.0 / 20);

  final String title;
  final String question;

  Trial(String title, String question) {
    this.title = title;
    this.question = question;
  }

  /** The sources, of which the strongest has this amplitude. */
  List<Source> draw(FieldOfView view, double beamDeg, double amplitude, SeededRandom random) {
    double place = random.uniform(0.2, 0.4);
    double phaseDeg = random.uniform(-180, 180);
    double apart = random.uniform(0.3, 0.4);
    return switch (this) {
      case DETECTION ->
          List.of(
              new Source(view.bySine(place), amplitude, 0),
              new Source(view.bySine(place + apart), WEAK * amplitude, phaseDeg));
      case GHOSTS ->
          List.of(new Source(view.bySine(random.uniform(0.2, 0.8)), amplitude, phaseDeg));
      case RESOLUTION -> {
        double middleDeg = view.bySine(random.uniform(0.4, 0.6));
        double halfDeg = SEPARATION * beamDeg / 2;
        yield List.of(
            new Source(middleDeg - halfDeg, amplitude, 0),
            new Source(middleDeg + halfDeg, amplitude, phaseDeg));
      }
    };
  }

  /** The answer for one snapshot, whose detections come strongest first. */
  boolean holds(List<ScoredSource> truth, List<ScoredSource> found, double beamDeg) {
    return switch (this) {
      case DETECTION -> allFound(Matching.within(beamDeg / 2, truth, found));
      case GHOSTS -> !Matching.within(beamDeg / 2, truth, found).strays().isEmpty();
      // Only the two strongest count, so that a ghost cannot stand in for a source.
      case RESOLUTION ->
          allFound(
              Matching.within(SEPARATION * beamDeg / 2, truth, found.stream().limit(2).toList()));
    };
  }

  /** The name in files. */
  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  private static boolean allFound(Matching matching) {
    return matching.matches().stream().allMatch(match -> match.found() != null);
  }
}
