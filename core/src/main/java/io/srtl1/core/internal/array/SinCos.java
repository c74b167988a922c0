package io.srtl1.core.internal.array;

/**
 * exp(j phase) to 1e-9, with the same bits on every JDK, and several times faster than StrictMath.
 */
public final class SinCos {
  private double cos;
  private double sin;

  /** A series gives a quarter of the angle, which is then doubled twice. */
  public void set(double phase) {
    double x = (phase - 2 * Math.PI * Math.rint(phase / (2 * Math.PI))) / 4;
    double w = x * x;
    double s =
        x
            * (1
                - w
                    * (1.0 / 6
                        - w
                            * (1.0 / 120
                                - w * (1.0 / 5040 - w * (1.0 / 362880 - w * (1.0 / 39916800))))));
    double c =
        1 - w * (0.5 - w * (1.0 / 24 - w * (1.0 / 720 - w * (1.0 / 40320 - w * (1.0 / 3628800)))));
    double halfSin = 2 * s * c;
    double halfCos = c * c - s * s;
    sin = 2 * halfSin * halfCos;
    cos = halfCos * halfCos - halfSin * halfSin;
  }

  public double cos() {
    return cos;
  }

  public double sin() {
    return sin;
  }
}
