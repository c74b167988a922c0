package io.srtl1.cli.internal.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import io.srtl1.schemas.DetectedSource;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.SpectrumLine;
import io.srtl1.schemas.internal.SchemaHistory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.jspecify.annotations.Nullable;

/**
 * Events as lines of plain JSON, with no union wrappers, in ASCII. The keys are the fields of the
 * oldest version of the schema that holds the event.
 */
final class JsonEvents {
  static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
          .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
          .build();

  private JsonEvents() {}

  static void append(DetectionEvent event, TextBuffer out) {
    try (JsonGenerator json = JSON.createGenerator(out)) {
      json.writeStartObject();
      writeSnapshot(event, json);
      boolean extended = SchemaHistory.of(event.getSchema()).oldestFor(event) > 0;
      writeFindings(event, extended, json);
      writeSolver(event, json);
      if (extended) {
        writeFrom(event, "snapshotCount", json);
      }
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    out.append('\n');
  }

  private static void writeSnapshot(DetectionEvent event, JsonGenerator json) throws IOException {
    json.writeStringField("eventId", event.getEventId());
    json.writeStringField("sensorId", event.getSensorId());
    json.writeNumberField("sequence", event.getSequence());
    json.writeStringField("capturedAt", event.getCapturedAt().toString());
    json.writeStringField("arrayName", event.getArrayName());
    json.writeObjectField("frame", event.getFrame());
    json.writeObjectField("rangeM", event.getRangeM());
    json.writeObjectField("radialVelocityMps", event.getRadialVelocityMps());
    writeTags(event.getTags(), json);
  }

  /** Sorted, since a map's order differs between a file and a topic. */
  private static void writeTags(@Nullable Map<String, String> tags, JsonGenerator json)
      throws IOException {
    if (tags == null) {
      json.writeNullField("tags");
      return;
    }
    json.writeObjectFieldStart("tags");
    for (Map.Entry<String, String> tag : new TreeMap<>(tags).entrySet()) {
      json.writeStringField(tag.getKey(), tag.getValue());
    }
    json.writeEndObject();
  }

  private static void writeFindings(DetectionEvent event, boolean extended, JsonGenerator json)
      throws IOException {
    json.writeArrayFieldStart("detections");
    for (DetectedSource source : event.getDetections()) {
      json.writeStartObject();
      json.writeNumberField("angleDeg", source.getAngleDeg());
      json.writeNumberField("amplitude", source.getAmplitude());
      json.writeNumberField("phaseDeg", source.getPhaseDeg());
      json.writeNumberField("snrDb", source.getSnrDb());
      json.writeNumberField("angleStdDeg", source.getAngleStdDeg());
      if (extended) {
        writeFrom(source, "elevationDeg", json);
      }
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeArrayFieldStart("spectrum");
    for (SpectrumLine line : event.getSpectrum()) {
      json.writeStartObject();
      json.writeNumberField("angleDeg", line.getAngleDeg());
      json.writeNumberField("amplitude", line.getAmplitude());
      if (extended) {
        writeFrom(line, "elevationDeg", json);
      }
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeNumberField("noiseVariance", event.getNoiseVariance());
    json.writeNumberField("unexplained", event.getUnexplained());
    json.writeBooleanField("poorFit", event.getPoorFit());
  }

  private static void writeSolver(DetectionEvent event, JsonGenerator json) throws IOException {
    json.writeStringField("status", event.getStatus().name());
    json.writeNumberField("iterations", event.getIterations());
    json.writeStringField("arrayFingerprint", event.getArrayFingerprint());
    json.writeStringField("settings", event.getSettings());
    json.writeStringField("settingsFingerprint", event.getSettingsFingerprint());
  }

  /** A record's fields from the named one on. */
  private static void writeFrom(IndexedRecord record, String first, JsonGenerator json)
      throws IOException {
    List<Schema.Field> fields = record.getSchema().getFields();
    for (int i = record.getSchema().getField(first).pos(); i < fields.size(); i++) {
      json.writeFieldName(fields.get(i).name());
      writeValue(record.get(i), json);
    }
  }

  private static void writeValue(@Nullable Object value, JsonGenerator json) throws IOException {
    if (value instanceof IndexedRecord record) {
      json.writeStartObject();
      writeFrom(record, record.getSchema().getFields().get(0).name(), json);
      json.writeEndObject();
    } else if (value instanceof List<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        writeValue(item, json);
      }
      json.writeEndArray();
    } else {
      json.writeObject(value);
    }
  }
}
