package io.srtl1.cli.internal.output;

import io.srtl1.detector.internal.Tags;
import io.srtl1.schemas.Alias;
import io.srtl1.schemas.DetectedSource;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.SolveDiagnostics;
import io.srtl1.schemas.internal.Text;
import org.jspecify.annotations.Nullable;

/** Events as CSV, with fewer digits than JSON has, since making them is most of the cost. */
final class CsvEvents {
  private static final String COLUMNS =
      "sensorId,sequence,capturedAt,arrayName,frame,rangeM,radialVelocityMps,noiseVariance,"
          + "unexplained,poorFit,rank,angleDeg,amplitude,phaseDeg,snrDb,angleStdDeg";
  private static final String FURTHER_COLUMNS =
      ",elevationDeg,elevationStdDeg,xM,yM,zM,aliases,snapshotCount,cell,cellCount,frameLoss,crowded";

  private CsvEvents() {}

  static String header(boolean allColumns) {
    return COLUMNS + (allColumns ? FURTHER_COLUMNS : "") + "\n";
  }

  /** Whether any of the further columns would hold something. */
  static boolean needsAllColumns(DetectionEvent event) {
    for (DetectedSource source : event.getDetections()) {
      if (source.getElevationDeg() != null
          || source.getXM() != null
          || source.getAliases() != null) {
        return true;
      }
    }
    return event.getSnapshotCount() != null
        || event.getCell() != null
        || event.getCellCount() != null
        || event.getFrameLoss() != null
        || event.getDiagnostics() != null;
  }

  static void append(DetectionEvent event, boolean allColumns, TextBuffer out) {
    int start = out.length();
    appendShared(event, out);
    int sharedEnd = out.length();
    String end = allColumns ? furtherShared(event) : "\n";
    if (event.getDetections().isEmpty()) {
      out.append("0,,,");
      double snrDb = Tags.number(event.getTags(), Tags.SNR_DB);
      appendCell(Double.isFinite(snrDb) ? snrDb : null, 2, out);
      out.append(allColumns ? ",,,,,,," : ",").append(end);
    }
    int rank = 0;
    for (DetectedSource source : event.getDetections()) {
      if (rank > 0) {
        out.repeat(start, sharedEnd);
      }
      out.append(++rank).append(',');
      out.fixed(source.getAngleDeg(), 6).append(',');
      out.significant(source.getAmplitude()).append(',');
      out.fixed(source.getPhaseDeg(), 3).append(',');
      out.fixed(source.getSnrDb(), 2).append(',');
      out.fixed(source.getAngleStdDeg(), 6);
      if (allColumns) {
        appendPlace(source, out);
      }
      out.append(end);
    }
  }

  private static void appendPlace(DetectedSource source, TextBuffer out) {
    appendCell(source.getElevationDeg(), 6, out);
    appendCell(source.getElevationStdDeg(), 6, out);
    appendCell(source.getXM(), 4, out);
    appendCell(source.getYM(), 4, out);
    appendCell(source.getZM(), 4, out);
    out.append(',').append(aliases(source));
  }

  /** As {@code [-55.69 42.10]}, or with elevations {@code [-55.69/3.20]}; or nothing. */
  static String aliases(DetectedSource source) {
    if (source.getAliases() == null) {
      return "";
    }
    TextBuffer all = new TextBuffer().append('[');
    for (Alias alias : source.getAliases()) {
      all.append(all.length() > 1 ? " " : "").fixed(alias.getAngleDeg(), 2);
      if (alias.getElevationDeg() != null) {
        all.append('/').fixed(alias.getElevationDeg(), 2);
      }
    }
    return all.append(']').toString();
  }

  private static void appendCell(@Nullable Number value, int places, TextBuffer out) {
    out.append(',');
    if (value != null) {
      out.fixed(value.doubleValue(), places);
    }
  }

  private static String furtherShared(DetectionEvent event) {
    TextBuffer out = new TextBuffer().append(',');
    appendWhole(event.getSnapshotCount(), out);
    appendWhole(event.getCell(), out);
    appendWhole(event.getCellCount(), out);
    if (event.getFrameLoss() != null) {
      out.significant(event.getFrameLoss());
    }
    SolveDiagnostics diagnostics = event.getDiagnostics();
    out.append(',').append(diagnostics == null ? "" : Boolean.toString(diagnostics.getCrowded()));
    return out.append('\n').toString();
  }

  /** The cells that each of an event's rows repeats. */
  private static void appendShared(DetectionEvent event, TextBuffer out) {
    out.append(text(event.getSensorId())).append(',');
    out.append(event.getSequence()).append(',');
    out.append(event.getCapturedAt()).append(',');
    out.append(text(event.getArrayName())).append(',');
    appendWhole(event.getFrame(), out);
    appendExact(event.getRangeM(), out);
    appendExact(event.getRadialVelocityMps(), out);
    out.significant(event.getNoiseVariance()).append(',');
    out.significant(event.getUnexplained()).append(',');
    out.append(Boolean.toString(event.getPoorFit())).append(',');
  }

  private static void appendWhole(@Nullable Number value, TextBuffer out) {
    (value == null ? out : out.append(value.longValue())).append(',');
  }

  private static void appendExact(@Nullable Double value, TextBuffer out) {
    (value == null ? out : out.exact(value)).append(',');
  }

  /** A cell that a spreadsheet takes as text, never as a formula. */
  static String text(String raw) {
    String cell = Text.printable(raw);
    String start = cell.stripLeading();
    if (!start.isEmpty() && "=+-@".indexOf(start.charAt(0)) >= 0) {
      cell = "'" + cell;
    }
    boolean plain = cell.indexOf(',') < 0 && cell.indexOf(';') < 0 && cell.indexOf('"') < 0;
    return plain ? cell : '"' + cell.replace("\"", "\"\"") + '"';
  }
}
