package io.srtl1.cli.internal.output;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonGenerator;
import io.srtl1.schemas.TrackEvent;
import io.srtl1.schemas.TrackedTarget;
import io.srtl1.schemas.internal.Text;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.jspecify.annotations.Nullable;

/** The ways to print track events. */
public enum TrackFormat {
  /** A line of plain JSON for each event, with every field that has a value. */
  JSONL,
  /** A row for each track. An event with none gets a row of its own. */
  CSV,
  /** Aligned columns, for people. */
  TABLE;

  /** What comes once, before the events. */
  public String header() {
    return switch (this) {
      case JSONL -> "";
      case CSV ->
          columns().stream()
              .map(Schema.Field::name)
              .collect(joining(",", "sensorId,sequence,capturedAt,frame,", "\n"));
      case TABLE ->
          "sensor             sequence  track   age s  angle deg   +- deg    deg/s      x m      y m     m/s\n";
    };
  }

  public String format(List<TrackEvent> events) {
    TextBuffer out = new TextBuffer();
    for (TrackEvent event : events) {
      switch (this) {
        case JSONL -> json(event, out);
        case CSV -> csv(event, out);
        case TABLE -> table(event, out);
      }
    }
    return out.toString();
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  private static void json(TrackEvent event, TextBuffer out) {
    try (JsonGenerator json = JsonEvents.JSON.createGenerator(out)) {
      write(event, json);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    out.append('\n');
  }

  private static void write(Object value, JsonGenerator json) throws IOException {
    if (value instanceof IndexedRecord record) {
      json.writeStartObject();
      for (Schema.Field field : record.getSchema().getFields()) {
        if (record.get(field.pos()) != null) {
          json.writeFieldName(field.name());
          write(record.get(field.pos()), json);
        }
      }
      json.writeEndObject();
    } else if (value instanceof List<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        write(item, json);
      }
      json.writeEndArray();
    } else {
      json.writeObject(value instanceof Instant ? value.toString() : value);
    }
  }

  private static List<Schema.Field> columns() {
    return TrackedTarget.SCHEMA$.getFields();
  }

  private static void csv(TrackEvent event, TextBuffer out) {
    String shared =
        String.join(
            ",",
            CsvEvents.text(event.getSensorId()),
            Long.toString(event.getSequence()),
            event.getCapturedAt().toString(),
            Objects.toString(event.getFrame(), ""));
    if (event.getTracks().isEmpty()) {
      out.append(shared).append(",".repeat(columns().size())).append('\n');
    }
    for (TrackedTarget track : event.getTracks()) {
      out.append(shared);
      for (Schema.Field column : columns()) {
        Object value = track.get(column.pos());
        if (value instanceof Double number) {
          out.append(',').fixed(number, 6);
        } else {
          out.append(',').append(Objects.toString(value, ""));
        }
      }
      out.append('\n');
    }
  }

  private static void table(TrackEvent event, TextBuffer out) {
    String start =
        String.format(
            Locale.ROOT, "%-16s %10d", Text.printable(event.getSensorId()), event.getSequence());
    if (event.getTracks().isEmpty()) {
      out.append(start).append("   none\n");
    }
    for (TrackedTarget track : event.getTracks()) {
      String figures =
          String.format(
              Locale.ROOT,
              " %6d %7.1f %10.2f %8.3f %8.2f",
              track.getTrackId(),
              track.getAgeSeconds(),
              track.getAngleDeg(),
              track.getAngleStdDeg(),
              track.getAngleRateDegPerS());
      out.append(start).append(figures).append(place(track));
      out.append(track.getCoasting() ? "  coasting\n" : "\n");
      start = " ".repeat(start.length());
    }
  }

  private static String place(TrackedTarget track) {
    if (track.getXM() == null) {
      return "";
    }
    double speed =
        Math.sqrt(square(track.getVxMps()) + square(track.getVyMps()) + square(track.getVzMps()));
    return String.format(Locale.ROOT, " %8.2f %8.2f %7.2f", track.getXM(), track.getYM(), speed);
  }

  private static double square(@Nullable Double value) {
    return value == null ? 0 : value * value;
  }
}
