package io.srtl1.cli.internal.demo;

import io.srtl1.core.internal.Matching;
import io.srtl1.core.internal.ScoredSource;
import io.srtl1.dashboard.internal.ShownScan;
import io.srtl1.schemas.internal.Text;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** An event as two lines of bearings, with each detection under the true source that it matches. */
public final class DemoLines {
  private static final double NEAR_DEG = 1.5;
  private static final String NOTHING = "       -";

  private DemoLines() {}

  public static String of(ShownScan received) {
    List<ScoredSource> sources = Objects.requireNonNullElse(received.truth(), List.of());
    Matching matching = Matching.within(NEAR_DEG, sources, received.found());
    StringBuilder truth = new StringBuilder();
    StringBuilder detected = new StringBuilder();
    for (Matching.Match match : matching.matches()) {
      truth.append(cell(match.source()));
      detected.append(match.found() == null ? NOTHING : cell(match.found()));
    }
    for (ScoredSource stray : matching.strays()) {
      truth.append(NOTHING);
      detected.append(cell(stray));
    }
    String name = Text.printable(received.id().sensorId()) + " #" + received.id().sequence();
    return "%-16s truth   %s%n%16s detected%s%n".formatted(name, truth, "", detected);
  }

  private static String cell(ScoredSource bearing) {
    return String.format(Locale.ROOT, "%+8.2f", bearing.angleDeg());
  }
}
