package io.srtl1.cli.internal.output;

import io.srtl1.core.internal.Scan;
import io.srtl1.detector.internal.Records;
import io.srtl1.schemas.DetectionEvent;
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

  /** Whether some of an event is printed only with all columns. */
  public boolean needsAllColumns(DetectionEvent event) {
    return this == CSV && CsvEvents.needsAllColumns(event);
  }

  /**
   * What comes once, before the events.
   *
   * @param allColumns whether CSV has the columns that only {@linkplain #needsAllColumns some
   *     events} need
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
        case PLY -> PlyCloud.append(Scan.of(Records.cell(event)), out);
      }
    }
    return out.toString();
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
