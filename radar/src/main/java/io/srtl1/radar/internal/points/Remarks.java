package io.srtl1.radar.internal.points;

import java.util.EnumMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** What a reader tells the user: each assumption once, and at the end what it has left out. */
public final class Remarks {
  /** What is counted. */
  public enum Loss {
    DAMAGED_FRAME("damaged or incomplete frames"),
    BAD_ROW("incomplete rows"),
    NO_PLACE("points whose place is not a number"),
    PLACEHOLDER("points at 0, 0, 0, which stand for no point");

    private final String what;

    Loss(String what) {
      this.what = what;
    }
  }

  private final String source;
  private final Consumer<String> notices;
  private final Set<String> said = new HashSet<>();
  private final Map<Loss, Long> losses = new EnumMap<>(Loss.class);

  public Remarks(String source, Consumer<String> notices) {
    this.source = source;
    this.notices = notices;
  }

  /** The words continue a sentence whose subject is the source: "has no times." */
  public void say(String words) {
    if (said.add(words)) {
      notices.accept(source + " " + words);
    }
  }

  public void count(Loss loss) {
    losses.merge(loss, 1L, Long::sum);
  }

  public long counted(Loss loss) {
    return losses.getOrDefault(loss, 0L);
  }

  public void sayLosses() {
    losses.forEach((loss, count) -> say("has %s; %s left out.".formatted(loss.what, count)));
  }
}
