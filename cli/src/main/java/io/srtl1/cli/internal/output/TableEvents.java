package io.srtl1.cli.internal.output;

import io.srtl1.detector.internal.Records;
import io.srtl1.detector.internal.Tags;
import io.srtl1.schemas.DetectedSource;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.internal.Text;
import java.util.Locale;

/** Events as aligned columns: a line for each detection, under its snapshot's name. */
final class TableEvents {
  static final String HEADER =
      "sensor             sequence  unexplained  angle deg   +- deg   amplitude  SNR dB\n";

  private static final String DITTO = " ".repeat(40);

  private TableEvents() {}

  static void append(DetectionEvent event, TextBuffer out) {
    String sensor = Text.printable(event.getSensorId());
    String start =
        String.format(
            Locale.ROOT,
            "%-16s %10d %11.1f%%",
            sensor,
            event.getSequence(),
            100.0 * event.getUnexplained());
    String end = cell(event) + verdict(event) + "\n";
    if (event.getDetections().isEmpty()) {
      double snrDb = Tags.number(event.getTags(), Tags.SNR_DB);
      String snr = Double.isFinite(snrDb) ? String.format(Locale.ROOT, "%29.1f", snrDb) : "";
      out.append(start).append("       none").append(snr).append(end);
    }
    for (DetectedSource source : event.getDetections()) {
      String figures =
          String.format(
              Locale.ROOT,
              " %10.2f %8.3f %11.4g %7.1f",
              source.getAngleDeg(),
              source.getAngleStdDeg(),
              source.getAmplitude(),
              source.getSnrDb());
      out.append(start).append(figures).append(further(source)).append(end);
      start = DITTO;
      end = "\n";
    }
  }

  private static String further(DetectedSource source) {
    Double elevationDeg = source.getElevationDeg();
    return (elevationDeg == null
            ? ""
            : String.format(Locale.ROOT, "  elevation %6.2f", elevationDeg))
        + (source.getAliases() == null ? "" : "  or " + CsvEvents.aliases(source));
  }

  private static String cell(DetectionEvent event) {
    if (!Records.kind(event).isOfFrame()) {
      return "";
    }
    return "  frame "
        + event.getFrame()
        + (event.getRangeM() == null
            ? ""
            : String.format(Locale.ROOT, " %7.2f m", event.getRangeM()))
        + (event.getRadialVelocityMps() == null
            ? ""
            : String.format(Locale.ROOT, " %+6.2f m/s", event.getRadialVelocityMps()));
  }

  private static String verdict(DetectionEvent event) {
    boolean crowded = event.getDiagnostics() != null && event.getDiagnostics().getCrowded();
    return crowded ? "  crowded" : event.getPoorFit() ? "  poor fit" : "";
  }
}
