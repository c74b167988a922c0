package io.srtl1.simulator.internal;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.internal.ArrayGeometry;
import io.srtl1.core.internal.ComplexVector;
import io.srtl1.core.internal.Dictionary;
import io.srtl1.core.internal.Geometry;
import io.srtl1.core.internal.Steering;
import java.util.Arrays;

/** A user's array, taken at its word. Masked elements and unused channels hear only noise. */
public final class TabulatedAntenna implements Antenna {
  private final AntennaArray array;
  private final Steering steering;
  private final int[] channels;
  private final FieldOfView fieldOfView;
  private final double unitPower;

  public TabulatedAntenna(AntennaArray array) {
    this.array = array;
    Dictionary dictionary = new Dictionary(array);
    steering = new Steering(array, dictionary);
    int[] channelMap = array.channelMap();
    channels = Arrays.stream(array.activeElements()).map(m -> channelMap[m]).toArray();
    fieldOfView = fieldOfView(array, dictionary);
    double energy = 0;
    for (int n = 0; n < dictionary.size(); n++) {
      energy += dictionary.norm(n) * dictionary.norm(n);
    }
    unitPower = array.isIdeal() ? 1 : energy / dictionary.size() / channels.length;
  }

  @Override
  public AntennaArray array() {
    return array;
  }

  @Override
  public FieldOfView fieldOfView() {
    return fieldOfView;
  }

  @Override
  public double unitPower() {
    return unitPower;
  }

  @Override
  public ComplexVector steering(double angleDeg) {
    return byChannel(steering.at(angleDeg));
  }

  @Override
  public ComplexVector steering(double angleDeg, double elevationDeg) {
    Geometry active = ArrayGeometry.ofActive(array).orElseThrow();
    return byChannel(active.raise(steering.at(angleDeg), angleDeg, elevationDeg));
  }

  /** A table with no coordinates keeps its sources between its first and last angles. */
  private static FieldOfView fieldOfView(AntennaArray array, Dictionary dictionary) {
    boolean closed = array.coordinates().isPresent() && dictionary.isClosed();
    double first = dictionary.angleDeg(0);
    double last = closed ? first + 360 : dictionary.angleDeg(dictionary.size() - 1);
    double[] up = array.elevationsDeg();
    return new FieldOfView(
        first, last, closed, up.length == 0 ? null : new FieldOfView(up[0], up[up.length - 1]));
  }

  private ComplexVector byChannel(ComplexVector byElement) {
    ComplexVector byChannel = new ComplexVector(array.channels());
    for (int m = 0; m < channels.length; m++) {
      byChannel.set(channels[m], byElement.re()[m], byElement.im()[m]);
    }
    return byChannel;
  }
}
