package io.srtl1.formats.internal.reader;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.srtl1.core.internal.Limits;
import io.srtl1.formats.internal.Refusal;
import io.srtl1.formats.internal.table.Encoding;
import io.srtl1.formats.internal.table.NumberType;
import io.srtl1.formats.internal.table.Numbers;
import io.srtl1.formats.internal.table.Variable;
import io.srtl1.formats.internal.text.JsonFiles;
import java.io.File;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoField;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads SigMF: JSON metadata, beside a file that has a sample of each channel in turn. */
final class SigmfFiles {
  private static final Pattern DATATYPE = Pattern.compile("c(f32|f64|i8|i16|i32)(_le|_be)?");
  private static final double SLOWEST_HZ = 1e-3;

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

  private final Path meta;
  private final JsonNode global;
  private final JsonNode captures;

  private SigmfFiles(Path meta) throws IOException {
    ObjectNode root = JsonNodeFactory.instance.objectNode();
    JsonFiles.read(meta, "SigMF metadata")
        .forEach(member -> root.set(member.key(), member.value()));
    this.meta = meta;
    global = root.path("global");
    captures = root.path("captures");
  }

  /** Either file of the pair may be given. */
  static DataFile read(Path file) throws IOException {
    String name = String.valueOf(file.getFileName());
    String stem = name.substring(0, name.lastIndexOf('.'));
    return new SigmfFiles(file.resolveSibling(stem + ".sigmf-meta")).read(stem + ".sigmf-data");
  }

  private DataFile read(String usualDataName) throws IOException {
    Encoding encoding = encoding();
    long channels = count(global, "core:num_channels", 1);
    if (channels < 1 || channels > Limits.CHANNELS) {
      throw Refusal.of(
          meta, "has %s channels; the limits are 1 and %s.", channels, Limits.CHANNELS);
    }
    Path data = dataFile(global.path("core:dataset").asText(usualDataName));
    long start = headerBytes();
    long bytes = Files.size(data) - start - count(global, "core:trailing_bytes", 0);
    long snapshotBytes = channels * encoding.bytes();
    if (bytes < 0 || bytes % snapshotBytes != 0) {
      throw Refusal.of(
          data,
          "has %s bytes of samples, not a multiple of the %s that %s channels take; it is cut"
              + " short, or its core:num_channels or core:datatype is wrong.",
          bytes,
          snapshotBytes,
          channels);
    }
    long[] shape = {bytes / snapshotBytes, channels};
    Variable samples =
        new Variable.Numeric(
            "", shape, true, false, () -> Numbers.map(data, start, bytes, encoding));
    return new DataFile(meta, List.of(samples), new Timeline(marks(shape[0]), rateHz()));
  }

  private Encoding encoding() {
    String datatype = global.path("core:datatype").asText();
    Matcher parts = DATATYPE.matcher(datatype.strip().toLowerCase(Locale.ROOT));
    if (!parts.matches()) {
      throw Refusal.of(
          meta,
          "has %s; core:datatype must be cf32, cf64, ci8, ci16 or ci32, with _le or _be.",
          datatype.isEmpty()
              ? "no global core:datatype"
              : "the datatype " + Refusal.quote(datatype));
    }
    int bits = Integer.parseInt(parts.group(1).substring(1));
    return new Encoding(
        NumberType.of(parts.group(1).charAt(0), bits / Byte.SIZE).orElseThrow(),
        "_be".equals(parts.group(2)) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
        true);
  }

  private Path dataFile(String name) {
    File data = new File(meta.toAbsolutePath().toFile().getParentFile(), name);
    if (!data.getName().equals(name) || !data.isFile()) {
      throw Refusal.of(meta, "needs its data file %s beside it.", Refusal.quote(name));
    }
    return meta.resolveSibling(name);
  }

  private long headerBytes() {
    for (int i = 1; i < captures.size(); i++) {
      if (count(captures.path(i), "core:header_bytes", 0) > 0) {
        throw Refusal.of(
            meta, "has core:header_bytes after its first capture, which is not supported.");
      }
    }
    return count(captures.path(0), "core:header_bytes", 0);
  }

  private double rateHz() {
    JsonNode rate = global.path("core:sample_rate");
    if (isAbsent(rate)) {
      return Double.POSITIVE_INFINITY;
    } else if (!(rate.asDouble() >= SLOWEST_HZ)) {
      throw Refusal.of(meta, "has a core:sample_rate that is not a number from %s up.", SLOWEST_HZ);
    }
    return rate.asDouble();
  }

  private NavigableMap<Long, Instant> marks(long samples) {
    NavigableMap<Long, Instant> marks = new TreeMap<>();
    long offset = count(global, "core:offset", 0);
    for (JsonNode capture : captures) {
      long sample = Math.max(0, count(capture, "core:sample_start", 0) - offset);
      if (sample > samples) {
        throw Refusal.of(
            meta, "has a capture at sample %s, but its data is cut short at %s.", sample, samples);
      }
      if (!isAbsent(capture.path("core:datetime"))) {
        marks.put(sample, time(capture.path("core:datetime").asText().strip()));
      }
    }
    if (marks.isEmpty()) {
      marks.put(0L, Instant.EPOCH);
    }
    return marks;
  }

  private Instant time(String text) {
    try {
      return TIME.parse(text.replace(' ', 'T'), Instant::from);
    } catch (DateTimeParseException e) {
      throw Refusal.of(
          meta,
          "has the core:datetime %s; write it as 2026-01-31T12:00:00.5Z.",
          Refusal.quote(text));
    }
  }

  private long count(JsonNode object, String key, long fallback) {
    JsonNode value = object.path(key);
    double number = isAbsent(value) ? (double) fallback : value.asDouble(-1);
    if (!(number >= 0 && number < 1e18) || number != Math.rint(number)) {
      throw Refusal.of(meta, "has a %s that is not a whole number from 0 up.", key);
    }
    return value.isIntegralNumber() ? value.longValue() : (long) number;
  }

  private static boolean isAbsent(JsonNode value) {
    return value.isMissingNode() || value.isNull();
  }
}
