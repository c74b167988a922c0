package io.srtl1.cli.internal.demo;

import io.srtl1.core.internal.Bearing;
import io.srtl1.dashboard.internal.ReceivedEvent;
import io.srtl1.schemas.internal.Text;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** An event as two lines of bearings, with each detection under the true source that it matches. */
public final class DemoLines {
  private static final double NEAR_DEG = 1.5;
  private static final String NOTHING = "       -";

  private DemoLines() {}

  public static String of(ReceivedEvent received) {
    List<Bearing> unmatched = new ArrayList<>(received.found());
    StringBuilder truth = new StringBuilder();
    StringBuilder detected = new StringBuilder();
    for (Bearing source : Objects.requireNonNullElse(received.truth(), List.<Bearing>of())) {
      Bearing match =
          unmatched.stream()
              .filter(found -> source.distanceDeg(found) <= NEAR_DEG)
              .min(Comparator.comparingDouble(source::distanceDeg))
              .orElse(null);
      unmatched.remove(match);
      truth.append(cell(source));
      detected.append(match == null ? NOTHING : cell(match));
    }
    for (Bearing stray : unmatched) {
      truth.append(NOTHING);
      detected.append(cell(stray));
    }
    String name =
        Text.printable(received.event().getSensorId()) + " #" + received.event().getSequence();
    return "%-16s truth   %s%n%16s detected%s%n".formatted(name, truth, "", detected);
  }

  private static String cell(Bearing bearing) {
    return String.format(Locale.ROOT, "%+8.2f", bearing.angleDeg());
  }
}
