package io.srtl1.fmcw.internal.spectrum;

/**
 * Many forward FFTs of one power-of-two size, side by side: row n holds sample n of each of them.
 * So every butterfly is a plain loop over whole rows, which the JIT vectorises. Immutable.
 */
final class Fft {
  private final int size;
  private final float[] cos;
  private final float[] sin;

  Fft(int size) {
    this.size = size;
    cos = new float[size / 2];
    sin = new float[size / 2];
    for (int k = 0; k < size / 2; k++) {
      cos[k] = (float) StrictMath.cos(2 * Math.PI * k / size);
      sin[k] = (float) -StrictMath.sin(2 * Math.PI * k / size);
    }
  }

  /** In place. The rows change places, so that row k is bin k afterwards. */
  void transform(float[][] re, float[][] im) {
    split(re, im, 0, size);
    for (int k = 1; k < size; k++) {
      int reversed = Integer.reverse(k) >>> (Integer.numberOfLeadingZeros(size) + 1);
      if (k < reversed) {
        swap(re, k, reversed);
        swap(im, k, reversed);
      }
    }
  }

  /** Decimation in frequency, depth first, so that the later stages work within the cache. */
  private void split(float[][] re, float[][] im, int first, int length) {
    if (length == 1) {
      return;
    }
    int half = length / 2;
    for (int k = 0; k < half; k++) {
      int a = first + k;
      int twiddle = k * (size / length);
      butterfly(re[a], im[a], re[a + half], im[a + half], cos[twiddle], sin[twiddle]);
    }
    split(re, im, first, half);
    split(re, im, first + half, half);
  }

  private static void butterfly(
      float[] aRe, float[] aIm, float[] bRe, float[] bIm, float cos, float sin) {
    for (int i = 0; i < aRe.length; i++) {
      float ar = aRe[i];
      float ai = aIm[i];
      float br = bRe[i];
      float bi = bIm[i];
      aRe[i] = ar + br;
      aIm[i] = ai + bi;
      bRe[i] = (ar - br) * cos - (ai - bi) * sin;
      bIm[i] = (ar - br) * sin + (ai - bi) * cos;
    }
  }

  private static void swap(float[][] rows, int a, int b) {
    float[] row = rows[a];
    rows[a] = rows[b];
    rows[b] = row;
  }
}
