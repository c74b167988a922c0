package io.srtl1.formats.internal;

import static java.util.Objects.requireNonNullElse;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Times as logs spell them, to the microsecond. Null is what is no time. */
public final class Timestamps {
  /** For messages. */
  public static final String EXAMPLE = "a time like 2025-03-04T05:06:07.8Z, or a Unix time";

  private static final Pattern TEXT =
      Pattern.compile(
          "(?i)(?:(\\d{4})[-/.](\\d\\d?)[-/.](\\d\\d?)[T _]+)?"
              + "(\\d\\d?):(\\d\\d?)(?::(\\d\\d?)(?:[.,](\\d+))?)?"
              + " ?(?:Z|UTC|GMT)?([-+]\\d\\d(?::?\\d\\d){0,2})?(?:\\[.*])?");

  /** As seconds, this is in the year 5138; as milliseconds, in 1973. */
  private static final double MOST_SECONDS = 1e11;

  private Timestamps() {}

  /** ISO 8601 and its usual variants. With no zone it is UTC, and with no date on 1970-01-01. */
  public static @Nullable Instant parse(String text) {
    Matcher time = TEXT.matcher(text.strip());
    if (!time.matches()) {
      CsvNumber number = CsvNumber.parse(text);
      return number == null || number.complex() ? null : ofUnix(number.re());
    }
    try {
      LocalDate date =
          time.group(1) == null
              ? LocalDate.EPOCH
              : LocalDate.of(whole(time, 1), whole(time, 2), whole(time, 3));
      String micros = (requireNonNullElse(time.group(7), "") + "000000").substring(0, 6);
      // A log may round its seconds up to 60.
      int carry = whole(time, 6) == 60 ? 1 : 0;
      return date.atTime(LocalTime.of(whole(time, 4), whole(time, 5), whole(time, 6) - carry))
          .plusSeconds(carry)
          .toInstant(ZoneOffset.of(requireNonNullElse(time.group(8), "Z")))
          .plus(Integer.parseInt(micros), ChronoUnit.MICROS);
    } catch (DateTimeException e) {
      return null;
    }
  }

  /** A Unix time in s, ms, µs or ns, which its size tells. */
  public static @Nullable Instant ofUnix(double value) {
    return ofSeconds(value * unixUnit(value));
  }

  /** In seconds. */
  public static double unixUnit(double value) {
    return DoubleStream.of(1, 1e-3, 1e-6)
        .filter(unit -> Math.abs(value * unit) < MOST_SECONDS)
        .findFirst()
        .orElse(1e-9);
  }

  public static @Nullable Instant ofSeconds(double seconds) {
    return Math.abs(seconds) < MOST_SECONDS
        ? Instant.EPOCH.plus(Math.round(seconds * 1e6), ChronoUnit.MICROS)
        : null;
  }

  private static int whole(Matcher time, int group) {
    return Integer.parseInt(requireNonNullElse(time.group(group), "0"));
  }
}
