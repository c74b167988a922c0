package io.srtl1.cli.internal.output;

import static io.srtl1.cli.internal.output.Decimals.exact;
import static io.srtl1.cli.internal.output.Decimals.fixed;
import static io.srtl1.cli.internal.output.Decimals.significant;

import io.srtl1.schemas.Alias;
import io.srtl1.schemas.DetectedSource;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.SolveDiagnostics;
import io.srtl1.schemas.internal.Text;
import java.util.Objects;
import java.util.StringJoiner;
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

  static void append(DetectionEvent event, boolean allColumns, StringBuilder out) {
    String shared = shared(event);
    String end = allColumns ? furtherShared(event) : "\n";
    if (event.getDetections().isEmpty()) {
      out.append(shared).append(allColumns ? "0,,,,,,,,,,," : "0,,,,,").append(end);
    }
    int rank = 0;
    for (DetectedSource source : event.getDetections()) {
      out.append(shared).append(++rank).append(',');
      fixed(source.getAngleDeg(), 6, out).append(',');
      out.append(significant(source.getAmplitude())).append(',');
      fixed(source.getPhaseDeg(), 3, out).append(',');
      fixed(source.getSnrDb(), 2, out).append(',');
      fixed(source.getAngleStdDeg(), 6, out);
      if (allColumns) {
        appendPlace(source, out);
      }
      out.append(end);
    }
  }

  private static void appendPlace(DetectedSource source, StringBuilder out) {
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
    StringJoiner all = new StringJoiner(" ", "[", "]");
    for (Alias alias : source.getAliases()) {
      StringBuilder one = fixed(alias.getAngleDeg(), 2, new StringBuilder());
      all.add(
          alias.getElevationDeg() == null
              ? one
              : fixed(alias.getElevationDeg(), 2, one.append('/')));
    }
    return all.toString();
  }

  private static void appendCell(@Nullable Number value, int places, StringBuilder out) {
    out.append(',');
    if (value != null) {
      fixed(value.doubleValue(), places, out);
    }
  }

  private static String furtherShared(DetectionEvent event) {
    SolveDiagnostics diagnostics = event.getDiagnostics();
    return String.join(
        ",",
        "",
        Objects.toString(event.getSnapshotCount(), ""),
        Objects.toString(event.getCell(), ""),
        Objects.toString(event.getCellCount(), ""),
        event.getFrameLoss() == null ? "" : significant(event.getFrameLoss()),
        diagnostics == null ? "\n" : diagnostics.getCrowded() + "\n");
  }

  /** The cells that each of an event's rows repeats. */
  private static String shared(DetectionEvent event) {
    Long frame = event.getFrame();
    return String.join(
        ",",
        text(event.getSensorId()),
        Long.toString(event.getSequence()),
        event.getCapturedAt().toString(),
        text(event.getArrayName()),
        frame == null ? "" : frame.toString(),
        optional(event.getRangeM()),
        optional(event.getRadialVelocityMps()),
        significant(event.getNoiseVariance()),
        significant(event.getUnexplained()),
        Boolean.toString(event.getPoorFit()),
        "");
  }

  private static String optional(@Nullable Double value) {
    return value == null ? "" : exact(value);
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
