package io.srtl1.formats.internal.reader.sigmf;

import static java.util.Objects.requireNonNull;

import io.srtl1.formats.internal.Refusal;
import io.srtl1.formats.internal.reader.Timeline;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.ChronoField;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Works out when each sample of a SigMF recording was taken. */
final class SigmfTimes {
  /** The format asks for UTC and a Z, which many writers leave off. */
  private static final DateTimeFormatter TIME =
      new DateTimeFormatterBuilder()
          .parseCaseInsensitive()
          .appendValue(ChronoField.YEAR, 4)
          .appendPattern("-MM-dd'T'")
          .append(DateTimeFormatter.ISO_LOCAL_TIME)
          .appendPattern("[XXX][X]")
          .parseDefaulting(ChronoField.OFFSET_SECONDS, 0)
          .toFormatter(Locale.ROOT);

  private static final Pattern LEAP_SECOND = Pattern.compile("(?<=:\\d\\d):60");
  private static final double LONGEST_GAP_S = 1e11;

  /**
   * A run of samples with no gap.
   *
   * @param sample where it starts in the file
   * @param dropped how many samples of the receiver's stream before it are not in the file
   */
  record Segment(long sample, long dropped, @Nullable Instant time) {}

  private SigmfTimes() {}

  /** A capture with no time of its own takes it from the last that has one, or else the first. */
  static Timeline timeline(List<Segment> captures, double rateHz, Path meta) {
    NavigableMap<Long, Instant> marks = new TreeMap<>();
    Segment anchor =
        captures.stream()
            .filter(capture -> capture.time() != null)
            .findFirst()
            .orElse(
                new Segment(0, captures.isEmpty() ? 0 : captures.get(0).dropped(), Instant.EPOCH));
    marks.put(anchor.sample(), requireNonNull(anchor.time()));
    boolean gaps =
        Double.isFinite(rateHz)
            && captures.stream().mapToLong(Segment::dropped).distinct().count() > 1;
    for (Segment capture : captures) {
      anchor = capture.time() == null ? anchor : capture;
      double seconds =
          (double) (capture.sample() + capture.dropped() - anchor.sample() - anchor.dropped())
              / rateHz;
      if (gaps && Math.abs(seconds) > LONGEST_GAP_S) {
        throw Refusal.of(meta, "has a core:global_index that is thousands of years from the rest.");
      } else if (gaps || capture.time() != null) {
        marks.put(
            capture.sample(),
            requireNonNull(anchor.time())
                .plusSeconds((long) seconds)
                .plusNanos(Math.round(seconds % 1 * 1e9)));
      }
    }
    return new Timeline(marks, rateHz);
  }

  /** RFC 3339 allows a leap second and any number of decimals, which Java's parser does not. */
  static Instant parse(String text, Path meta) {
    String plain = text.strip().replace(' ', 'T').replaceFirst("[.,](\\d{1,9})\\d*", ".$1");
    Matcher leap = LEAP_SECOND.matcher(plain);
    int extra = leap.find() ? 1 : 0;
    try {
      return TIME.parse(leap.replaceFirst(":59"), Instant::from).plusSeconds(extra);
    } catch (DateTimeException e) {
      throw Refusal.of(
          meta,
          "has the core:datetime %s; write it as 2026-01-31T12:00:00.5Z.",
          Refusal.quote(text));
    }
  }
}
