package io.srtl1.fmcw.internal;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.InvalidInputException;
import io.srtl1.core.internal.ArrayGeometry;
import io.srtl1.core.internal.Geometry;
import java.util.stream.IntStream;

/**
 * Where a radar's antennas stand: x, y and z of each, in half-wavelengths at the chirp's centre. A
 * channel's virtual element is at the sum of its transmitter's and its receiver's positions.
 */
public record AntennaPositions(String name, double[][] tx, double[][] rx, int phaseSign) {

  /** The virtual array: an element for each channel. */
  public AntennaArray array(Schedule schedule) {
    double[][] elements = new double[schedule.channels()][3];
    for (int channel = 0; channel < elements.length; channel++) {
      for (int axis = 0; axis < 3; axis++) {
        elements[channel][axis] =
            tx[schedule.transmitter(channel)][axis] + rx[schedule.receiver(channel)][axis];
      }
    }
    // A row that is raised as a whole is still a line.
    for (int axis = 1; axis < 3; axis++) {
      double first = elements[0][axis];
      for (double[] element : elements) {
        element[axis] -= first;
      }
    }
    return AntennaArray.builder(name).coordinates(elements).phaseSign(phaseSign).build();
  }

  /** Whether another array of the same channels gives the opposite elevation to these antennas. */
  public boolean isUpsideDown(AntennaArray other, Schedule schedule) {
    Geometry own = ArrayGeometry.of(array(schedule)).orElseThrow().centred();
    int[] channels = other.channelMap();
    return ArrayGeometry.of(other)
        .filter(given -> own.hasHeight() && given.hasHeight())
        .map(
            given ->
                given.sign()
                    * phaseSign
                    * IntStream.range(0, given.elements())
                        .mapToDouble(m -> given.z()[m] * own.z()[channels[m]])
                        .sum())
        .filter(agreement -> agreement < 0)
        .isPresent();
  }

  void checkHas(Schedule schedule) {
    checkHas("TX", schedule.transmitters(), tx.length);
    checkHas("RX", schedule.receivers(), rx.length);
  }

  private void checkHas(String kind, int[] used, int count) {
    for (int antenna : used) {
      if (antenna < 0 || antenna >= count) {
        throw new InvalidInputException(
            "The settings use %s%s, but %s has %s %1$s.".formatted(kind, antenna + 1, name, count));
      }
    }
  }
}
