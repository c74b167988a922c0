package io.srtl1.formats.internal.reader.sigmf;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.srtl1.core.internal.Limits;
import io.srtl1.formats.internal.Refusal;
import io.srtl1.formats.internal.TypedObject;
import io.srtl1.formats.internal.reader.Timeline;
import io.srtl1.formats.internal.reader.sigmf.SigmfFolder.ArchiveMember;
import io.srtl1.formats.internal.reader.sigmf.SigmfTimes.Segment;
import io.srtl1.formats.internal.table.Encoding;
import io.srtl1.formats.internal.table.NumberType;
import io.srtl1.formats.internal.table.Numbers;
import io.srtl1.formats.internal.table.Variable.Numeric;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One SigMF recording: JSON metadata, beside a file that has a sample of each channel in turn. */
final class SigmfRecording {
  static final String META = ".sigmf-meta";

  private static final Pattern DATATYPE = Pattern.compile("c(f32|f64|[iu](?:8|16|32))(_le|_be)?");
  private static final double SLOWEST_HZ = 1e-3;

  /** Mistyped, these would quietly take its default. */
  private static final List<String> GLOBAL_KEYS = List.of("core:num_channels", "core:sample_rate");

  private final Path meta;
  private final JsonNode global;
  private final JsonNode segments;
  private final Numeric samples;
  private final List<Segment> captures;

  SigmfRecording(SigmfFolder folder, ArchiveMember metadata, String stem) throws IOException {
    JsonNode root = metadata.json("SigMF metadata");
    meta = metadata.label();
    global = root.path("global");
    JsonNode listed = root.path("captures");
    segments = listed.isObject() ? JsonNodeFactory.instance.arrayNode().add(listed) : listed;
    global.fieldNames().forEachRemaining(this::checkSpelling);
    String name = global.path("core:dataset").asText(stem + ".sigmf-data");
    samples =
        samples(
            folder
                .find(name)
                .orElseThrow(
                    () ->
                        Refusal.of(
                            meta, "needs its data file %s beside it.", Refusal.quote(name))));
    captures = readCaptures();
  }

  /** Time x channels. */
  Numeric samples() {
    return samples;
  }

  Timeline timeline() {
    return SigmfTimes.timeline(captures, rateHz(), meta);
  }

  /** For each sample at which the count changes, how many were dropped before it. */
  Map<Long, Long> gaps() {
    Map<Long, Long> gaps = new TreeMap<>();
    long dropped = 0;
    for (Segment capture : captures) {
      if (capture.dropped() != dropped) {
        dropped = capture.dropped();
        gaps.put(capture.sample(), dropped);
      }
    }
    return gaps;
  }

  Optional<String> collection() {
    return Optional.ofNullable(global.path("core:collection").textValue());
  }

  private void checkSpelling(String key) {
    for (String known : GLOBAL_KEYS) {
      if (!global.has(known)
          && TypedObject.bare(known)
              .endsWith(":" + TypedObject.bare(key).replaceFirst("^core:", ""))) {
        throw Refusal.of(meta, "has the key %s; SigMF spells it %s.", Refusal.quote(key), known);
      }
    }
  }

  private Numeric samples(ArchiveMember data) {
    Encoding encoding = encoding();
    long channels = count(global, "core:num_channels", 1);
    if (channels < 1 || channels > Limits.CHANNELS) {
      throw Refusal.of(
          meta, "has %s channels; the limits are 1 and %s.", channels, Limits.CHANNELS);
    }
    long start = headerBytes();
    long bytes = data.bytes() - start - count(global, "core:trailing_bytes", 0);
    long snapshotBytes = channels * encoding.bytes();
    if (bytes < 0 || bytes % snapshotBytes != 0) {
      throw Refusal.of(
          data.label(),
          "has %s bytes of samples, not a multiple of the %s that %s channels take; it is cut"
              + " short, or its core:num_channels or core:datatype is wrong.",
          bytes,
          snapshotBytes,
          channels);
    }
    long[] shape = {bytes / snapshotBytes, channels};
    return new Numeric(
        "",
        shape,
        true,
        false,
        encoding.type(),
        () -> Numbers.map(data.file(), data.offset() + start, bytes, encoding));
  }

  private Encoding encoding() {
    String datatype = global.path("core:datatype").asText();
    Matcher parts = DATATYPE.matcher(datatype.strip().toLowerCase(Locale.ROOT));
    if (!parts.matches()) {
      throw Refusal.of(
          meta,
          "has %s; core:datatype must be complex: cf32, cf64, or ci or cu with 8, 16 or 32, and then _le or _be.",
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

  private long headerBytes() {
    for (int i = 1; i < segments.size(); i++) {
      if (count(segments.path(i), "core:header_bytes", 0) > 0) {
        throw Refusal.of(
            meta, "has core:header_bytes after its first capture, which is not supported.");
      }
    }
    return count(segments.path(0), "core:header_bytes", 0);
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

  private List<Segment> readCaptures() {
    List<Segment> read = new ArrayList<>();
    long offset = count(global, "core:offset", 0);
    long length = samples.shape()[0];
    long dropped = 0;
    for (JsonNode segment : segments) {
      long start = count(segment, "core:sample_start", 0);
      long sample = Math.max(0, start - offset);
      if (sample > length) {
        throw Refusal.of(
            meta, "has a capture at sample %s, but its data is cut short at %s.", sample, length);
      }
      if (!isAbsent(segment.path("core:global_index"))) {
        dropped = count(segment, "core:global_index", 0) - start;
      }
      JsonNode time = segment.path("core:datetime");
      read.add(
          new Segment(
              sample, dropped, isAbsent(time) ? null : SigmfTimes.parse(time.asText(), meta)));
    }
    return read;
  }

  private long count(JsonNode object, String key, long fallback) {
    JsonNode value = object.path(key);
    double number = isAbsent(value) ? (double) fallback : value.asDouble(-1);
    if (!(number >= 0 && number < 4e18) || number != Math.rint(number)) {
      throw Refusal.of(meta, "has a %s that is not a whole number from 0 up.", key);
    }
    return value.isIntegralNumber() ? value.longValue() : (long) number;
  }

  private static boolean isAbsent(JsonNode value) {
    return value.isMissingNode() || value.isNull();
  }
}
