package io.srtl1.formats.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import io.srtl1.core.InvalidInputException;
import io.srtl1.core.internal.Limits;
import io.srtl1.schemas.DetectedSource;
import io.srtl1.schemas.DetectionEvent;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads where and when things were detected from lines of JSON, as {@code solve} prints them. Only
 * {@code detections} and their {@code angleDeg} must be there. A missing deviation or SNR is NaN,
 * and what describes the solve is skipped.
 */
public final class JsonEventReader implements Closeable {

  private static final JsonFactory JSON = new JsonFactory();

  private final JsonParser json;
  private final Path file;
  private final String sensorId;
  private long events;

  /** The sensor's id is for lines that have none; null means the file's name. */
  public JsonEventReader(InputStream in, Path file, @Nullable String sensorId) throws IOException {
    json = JSON.createParser(in);
    this.file = file;
    this.sensorId = sensorId == null ? ArrayFileReader.stem(file) : sensorId;
  }

  /** Whether a file is lines of JSON, in any of Unicode's encodings. A pipe is taken to be. */
  public static boolean fits(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return Files.exists(file) && !Files.isDirectory(file);
    }
    try (InputStream in = Files.newInputStream(file)) {
      String start = new String(in.readNBytes(64), ISO_8859_1).replace("\0", "");
      return start.matches("(?s)(\\xEF\\xBB\\xBF|\\xFF\\xFE|\\xFE\\xFF)?\\s*\\{\\s*\".*")
          && Format.of(file) == Format.TEXT;
    }
  }

  /**
   * The next event, or null after the last.
   *
   * @throws InvalidInputException if this line is no event; those before it are good
   */
  public @Nullable DetectionEvent next() throws IOException {
    try {
      return json.nextToken() == null ? null : event();
    } catch (JsonProcessingException e) {
      throw new InvalidInputException(
          "Line %s of %s is not a detection event: %.300s"
              .formatted(json.currentLocation().getLineNr(), file, e.getOriginalMessage()),
          e);
    }
  }

  @Override
  public void close() throws IOException {
    json.close();
  }

  private DetectionEvent event() throws IOException {
    require(json.hasToken(JsonToken.START_OBJECT), "it is not a JSON object.");
    DetectionEvent event = new DetectionEvent();
    event.setEventId(Long.toString(events));
    event.setSensorId(sensorId);
    event.setSequence(events++);
    event.setCapturedAt(Instant.EPOCH);
    for (String key = nextKey(); key != null; key = nextKey()) {
      switch (key) {
        case "eventId" -> event.setEventId(text());
        case "sensorId" -> event.setSensorId(text());
        case "sequence" -> event.setSequence(whole());
        case "capturedAt" -> event.setCapturedAt(time());
        case "frame" -> event.setFrame(whole());
        case "cellCount" -> event.setCellCount(count());
        case "snapshotCount" -> event.setSnapshotCount(count());
        case "rangeM" -> event.setRangeM(number());
        case "rangeStdM" -> event.setRangeStdM(single());
        case "radialVelocityMps" -> event.setRadialVelocityMps(number());
        case "radialVelocityStdMps" -> event.setRadialVelocityStdMps(single());
        case "detections" -> event.setDetections(detections());
        default -> json.skipChildren();
      }
    }
    require(event.getDetections() != null, "it has no list of detections.");
    return event;
  }

  private List<DetectedSource> detections() throws IOException {
    require(json.hasToken(JsonToken.START_ARRAY), "detections is not a list.");
    List<DetectedSource> sources = new ArrayList<>();
    while (json.nextToken() != JsonToken.END_ARRAY) {
      require(
          sources.size() < Limits.SCAN_DETECTIONS,
          "it has over " + Limits.SCAN_DETECTIONS + " detections.");
      sources.add(detection());
    }
    return sources;
  }

  private DetectedSource detection() throws IOException {
    require(json.hasToken(JsonToken.START_OBJECT), "a detection is not a JSON object.");
    DetectedSource source = new DetectedSource(Double.NaN, 0.0, 0f, Float.NaN, Float.NaN);
    for (String key = nextKey(); key != null; key = nextKey()) {
      switch (key) {
        case "angleDeg" -> source.setAngleDeg(number());
        case "angleStdDeg" -> source.setAngleStdDeg(single());
        case "snrDb" -> source.setSnrDb(single());
        case "elevationDeg" -> source.setElevationDeg(number());
        case "elevationStdDeg" -> source.setElevationStdDeg(single());
        default -> json.skipChildren();
      }
    }
    require(!Double.isNaN(source.getAngleDeg()), "a detection has no angleDeg.");
    return source;
  }

  /** Moves to the object's next value that is not null. */
  private @Nullable String nextKey() throws IOException {
    String key = json.nextFieldName();
    while (key != null && json.nextToken() == JsonToken.VALUE_NULL) {
      key = json.nextFieldName();
    }
    return key;
  }

  private String text() throws IOException {
    expect(json.currentToken().isScalarValue(), "text");
    return json.getText();
  }

  /** JSON has no word for what is not finite, so that is printed as text. */
  private double number() throws IOException {
    if (json.hasToken(JsonToken.VALUE_STRING) && json.getText().matches("NaN|-?Infinity")) {
      return Double.parseDouble(json.getText());
    }
    expect(json.currentToken().isNumeric(), "a number");
    return json.getDoubleValue();
  }

  /** Read straight from its digits, a float is exactly the one that was printed. */
  private float single() throws IOException {
    return json.currentToken().isNumeric() ? json.getFloatValue() : (float) number();
  }

  private long whole() throws IOException {
    expect(json.hasToken(JsonToken.VALUE_NUMBER_INT) || number() % 1 == 0, "a whole number");
    return json.getLongValue();
  }

  private int count() throws IOException {
    expect(whole() >= 0, "a count");
    return json.getIntValue();
  }

  private Instant time() throws IOException {
    try {
      return OffsetDateTime.parse(text()).toInstant().truncatedTo(ChronoUnit.MICROS);
    } catch (DateTimeParseException e) {
      throw new JsonParseException(
          json, "capturedAt is not a time like 2025-03-04T05:06:07.8Z.", e);
    }
  }

  private void expect(boolean holds, String kind) throws IOException {
    if (!holds) {
      throw new JsonParseException(json, json.currentName() + " is not " + kind + ".");
    }
  }

  private void require(boolean holds, String otherwise) throws JsonParseException {
    if (!holds) {
      throw new JsonParseException(json, otherwise);
    }
  }
}
