package io.srtl1.formats.internal.reader;

import java.util.Locale;
import java.util.Set;

/** The names that people and programs give to the two parts of a complex number. */
final class Parts {
  private static final Set<String> PAIRS =
      Set.of("re im", "real imag", "real imaginary", "r i", "i q");

  private Parts() {}

  static boolean arePair(String first, String second) {
    return PAIRS.contains((first + " " + second).toLowerCase(Locale.ROOT));
  }
}
