package io.srtl1.cli.internal.output;

import io.srtl1.schemas.DetectionEvent;
import java.util.Locale;

/** The ways to print detection events. Each is stateless, so any thread may use it. */
public enum EventFormat {
  /** A line of plain JSON for each event, with every field. */
  JSONL,
  /** A row for each detection. An event with none gets a row of its own. */
  CSV,
  /** Aligned columns, for people. */
  TABLE;

  /** What comes once, before the events. */
  public String header() {
    return switch (this) {
      case JSONL -> "";
      case CSV -> CsvEvents.HEADER;
      case TABLE -> TableEvents.HEADER;
    };
  }

  /** Appends the event's lines, each with its line end. */
  public void append(DetectionEvent event, StringBuilder out) {
    switch (this) {
      case JSONL -> JsonEvents.append(event, out);
      case CSV -> CsvEvents.append(event, out);
      case TABLE -> TableEvents.append(event, out);
    }
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
