package io.srtl1.tracking.internal;

import io.srtl1.core.internal.Limits;
import java.io.DataInput;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One detection in the sensor's own polar coordinates.
 *
 * @param speedMps radial, and positive when receding
 * @param snrDb NaN if it is not known
 */
public record Plot(
    Reading angleDeg,
    @Nullable Reading elevationDeg,
    @Nullable Reading rangeM,
    @Nullable Reading speedMps,
    double snrDb) {

  public static final int MOST_IN_A_SCAN = Limits.SCAN_DETECTIONS;

  void write(Stored.Output out) {
    for (Reading reading : Arrays.asList(angleDeg, elevationDeg, rangeM, speedMps)) {
      out.writeBoolean(reading != null);
      if (reading != null) {
        out.writeDouble(reading.value());
        out.writeDouble(reading.std());
      }
    }
    out.writeDouble(snrDb);
  }

  static Plot read(DataInput in) throws IOException {
    Reading angle = reading(in);
    if (angle == null) {
      throw new IOException("A detection has no angle.");
    }
    return new Plot(angle, reading(in), reading(in), reading(in), in.readDouble());
  }

  private static @Nullable Reading reading(DataInput in) throws IOException {
    return in.readBoolean() ? new Reading(in.readDouble(), in.readDouble()) : null;
  }
}
