package io.srtl1.cli.internal.output;

import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.internal.SchemaHistory;
import java.util.List;
import java.util.Locale;

/** The ways to print detection events. Each is stateless, so any thread may use it. */
public enum EventFormat {
  /** A line of plain JSON for each event, with every field. */
  JSONL,
  /** A row for each detection. An event with none gets a row of its own. */
  CSV,
  /** Aligned columns, for people. */
  TABLE,
  /** A point cloud, for viewers. {@link PlyCloud} gives it its header. */
  PLY;

  /** Whether an event uses a field that the first release's output had no place for. */
  public static boolean isExtended(DetectionEvent event) {
    return SchemaHistory.of(event.getSchema()).oldestFor(event) > 0;
  }

  /**
   * What comes once, before the events.
   *
   * @param allColumns whether CSV has the columns of {@linkplain #isExtended extended} events
   */
  public String header(boolean allColumns) {
    return switch (this) {
      case JSONL, PLY -> "";
      case CSV -> CsvEvents.header(allColumns);
      case TABLE -> TableEvents.HEADER;
    };
  }

  /** The events' lines, each with its line end. */
  public String format(List<DetectionEvent> events, boolean allColumns) {
    TextBuffer out = new TextBuffer();
    for (DetectionEvent event : events) {
      switch (this) {
        case JSONL -> JsonEvents.append(event, out);
        case CSV -> CsvEvents.append(event, allColumns, out);
        case TABLE -> TableEvents.append(event, out);
        case PLY -> PlyCloud.append(event, out);
      }
    }
    return out.toString();
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
