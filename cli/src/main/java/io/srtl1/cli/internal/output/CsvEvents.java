package io.srtl1.cli.internal.output;

import static io.srtl1.cli.internal.output.Decimals.exact;
import static io.srtl1.cli.internal.output.Decimals.fixed;
import static io.srtl1.cli.internal.output.Decimals.significant;

import io.srtl1.schemas.DetectedSource;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.internal.Text;
import org.jspecify.annotations.Nullable;

/** Events as CSV, with fewer digits than JSON has, since making them is most of the cost. */
final class CsvEvents {
  static final String HEADER =
      "sensorId,sequence,capturedAt,arrayName,frame,rangeM,radialVelocityMps,noiseVariance,"
          + "unexplained,poorFit,rank,angleDeg,amplitude,phaseDeg,snrDb,angleStdDeg\n";

  private CsvEvents() {}

  static void append(DetectionEvent event, StringBuilder out) {
    String shared = shared(event);
    if (event.getDetections().isEmpty()) {
      out.append(shared).append("0,,,,,\n");
    }
    int rank = 0;
    for (DetectedSource source : event.getDetections()) {
      out.append(shared).append(++rank).append(',');
      fixed(source.getAngleDeg(), 6, out).append(',');
      out.append(significant(source.getAmplitude())).append(',');
      fixed(source.getPhaseDeg(), 3, out).append(',');
      fixed(source.getSnrDb(), 2, out).append(',');
      fixed(source.getAngleStdDeg(), 6, out).append('\n');
    }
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
  private static String text(String raw) {
    String cell = Text.printable(raw);
    String start = cell.stripLeading();
    if (!start.isEmpty() && "=+-@".indexOf(start.charAt(0)) >= 0) {
      cell = "'" + cell;
    }
    boolean plain = cell.indexOf(',') < 0 && cell.indexOf(';') < 0 && cell.indexOf('"') < 0;
    return plain ? cell : '"' + cell.replace("\"", "\"\"") + '"';
  }
}
