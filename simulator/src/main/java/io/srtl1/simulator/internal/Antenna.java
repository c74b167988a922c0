package io.srtl1.simulator.internal;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.internal.ComplexVector;
import java.util.List;

/** The physical side of an array: how it answers a wave from any angle, on its grid or off it. */
public interface Antenna {
  /** What a processor is told about this antenna. */
  AntennaArray array();

  /** The angles that sources may come from. */
  FieldOfView fieldOfView();

  /** The mean power at an element from a source of amplitude 1. Noise is stated against it. */
  double unitPower();

  /** a(theta), in channel order. */
  ComplexVector steering(double angleDeg);

  /** The same above or below the horizon, for an antenna whose field of view has elevations. */
  default ComplexVector steering(double angleDeg, double elevationDeg) {
    throw new UnsupportedOperationException("This antenna measures no elevation.");
  }

  /** r a(theta): what one source adds to a snapshot. */
  default ComplexVector wave(Source source) {
    Double elevationDeg = source.elevationDeg();
    ComplexVector steering =
        elevationDeg == null
            ? steering(source.angleDeg())
            : steering(source.angleDeg(), elevationDeg);
    ComplexVector wave = new ComplexVector(steering.length());
    double phase = Math.toRadians(source.phaseDeg());
    wave.add(
        source.amplitude() * StrictMath.cos(phase),
        source.amplitude() * StrictMath.sin(phase),
        steering);
    return wave;
  }

  /** y = sum of r a(theta) + n, as re, im, re, im... */
  default float[] receive(List<Source> sources, double noiseVariance, SeededRandom random) {
    ComplexVector y = new ComplexVector(array().channels());
    for (Source source : sources) {
      y.add(1, wave(source));
    }
    return withNoise(y, noiseVariance, random);
  }

  /** y + n, as re, im, re, im... */
  static float[] withNoise(ComplexVector y, double noiseVariance, SeededRandom random) {
    double deviation = Math.sqrt(noiseVariance / 2);
    float[] iq = new float[2 * y.length()];
    for (int m = 0; m < y.length(); m++) {
      iq[2 * m] = (float) (y.re()[m] + deviation * random.gaussian());
      iq[2 * m + 1] = (float) (y.im()[m] + deviation * random.gaussian());
    }
    return iq;
  }
}
