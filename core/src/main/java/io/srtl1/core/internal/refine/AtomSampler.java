package io.srtl1.core.internal.refine;

import static io.srtl1.core.internal.kernel.ComplexFloats.narrow;

import io.srtl1.core.internal.Geometry;
import io.srtl1.core.internal.array.SinCos;
import io.srtl1.core.internal.kernel.ComplexFloats;

/** An atom and its slopes at any direction, in float32. It holds one thread's scratch space. */
final class AtomSampler {
  private final AtomCurve curve;
  private final int elements;
  private final Geometry centred;
  private final SinCos turn = new SinCos();

  /** The geometry serves elevation alone. */
  AtomSampler(AtomCurve curve, int elements, Geometry centred) {
    this.curve = curve;
    this.elements = elements;
    this.centred = centred;
  }

  /** At elevation 0. The slope is for a degree of azimuth. */
  void sample(double azimuthDeg, ComplexFloats atom, ComplexFloats slope) {
    curve.sample(azimuthDeg, atom, slope);
  }

  /**
   * Carries a sample to an elevation, as {@link Geometry#raise} does, and gives its slope there.
   */
  void raise(
      double azimuthDeg,
      double elevationDeg,
      ComplexFloats atom,
      ComplexFloats slope,
      ComplexFloats upSlope) {
    turn.set(Math.toRadians(azimuthDeg));
    double sinAz = turn.sin();
    double cosAz = turn.cos();
    turn.set(Math.toRadians(elevationDeg));
    double sinEl = turn.sin();
    double cosEl = turn.cos();
    double scale = centred.sign() * Math.PI;
    for (int m = 0; m < elements; m++) {
      double along = scale * (centred.x()[m] * sinAz + centred.y()[m] * cosAz);
      double beside = scale * (centred.x()[m] * cosAz - centred.y()[m] * sinAz);
      double up = scale * centred.z()[m];
      turn.set(along * (cosEl - 1) + up * sinEl);
      rotate(atom, m);
      rotate(slope, m);
      float byAzimuth = narrow(Math.toRadians(beside * (cosEl - 1)));
      float byElevation = narrow(Math.toRadians(up * cosEl - along * sinEl));
      float re = atom.re()[m];
      float im = atom.im()[m];
      slope.set(m, slope.re()[m] - byAzimuth * im, slope.im()[m] + byAzimuth * re);
      upSlope.set(m, -byElevation * im, byElevation * re);
    }
  }

  private void rotate(ComplexFloats vector, int m) {
    double re = vector.re()[m];
    double im = vector.im()[m];
    vector.set(
        m, narrow(turn.cos() * re - turn.sin() * im), narrow(turn.cos() * im + turn.sin() * re));
  }
}
