package io.srtl1.core.internal.kernel;

/**
 * The constants of {@link Kernels#invert}. The arrays are padded to whole panels with zeros.
 *
 * @param squares Sigma^2
 * @param gains 1 / (Sigma^2 + mu): the low-rank inverse
 * @param mu rho2 / rho1
 * @param relaxation the over-relaxation, from 1 to 2
 */
public record Inversion(float[] squares, float[] gains, float mu, float relaxation) {
  /** For the squared singular values of a dictionary. */
  public static Inversion of(float[] squares, float mu, float relaxation) {
    float[] padded = new float[PanelMatrix.padded(squares.length)];
    float[] gains = new float[padded.length];
    for (int m = 0; m < squares.length; m++) {
      padded[m] = squares[m];
      gains[m] = 1 / (squares[m] + mu);
    }
    return new Inversion(padded, gains, mu, relaxation);
  }
}
