package io.srtl1.fmcw.internal.spectrum;

import io.srtl1.fmcw.internal.kernel.RowKernels;
import io.srtl1.fmcw.internal.kernel.RowKernels.Twiddle;
import io.srtl1.fmcw.internal.kernel.RowLoops;
import org.jspecify.annotations.Nullable;

/**
 * Many forward FFTs of one power-of-two size, side by side: row n holds sample n of each of them.
 * So every butterfly is a loop over whole rows. Immutable.
 */
public final class Fft {
  private final int size;
  private final RowKernels kernels = RowKernels.best();
  private final Twiddle[] twiddles;

  public Fft(int size) {
    this.size = size;
    twiddles = new Twiddle[size / 4];
    for (int k = 0; k < twiddles.length; k++) {
      double radians = -2 * Math.PI * k / size;
      twiddles[k] =
          new Twiddle(
              (float) StrictMath.cos(radians),
              (float) StrictMath.sin(radians),
              (float) StrictMath.cos(2 * radians),
              (float) StrictMath.sin(2 * radians));
    }
  }

  /**
   * In place, on rows from {@link RowLoops#allocate}. The rows change places, so that row k is bin
   * k afterwards.
   */
  public void transform(float[][] re, float[][] im, int columns) {
    split(re, im, columns, 0, size, null);
    for (int k = 1; k < size; k++) {
      if (k < reversed(k)) {
        swap(re, k, reversed(k));
        swap(im, k, reversed(k));
      }
    }
  }

  /** Adds the power of each bin k to row {@link #reversed}(k) of the sums. It spoils its input. */
  void addPower(float[][] re, float[][] im, int columns, float[][] sums) {
    split(re, im, columns, 0, size, sums);
  }

  /** With its bits in reverse order. */
  int reversed(int k) {
    return Integer.reverse(k) >>> (Integer.numberOfLeadingZeros(size) + 1);
  }

  /** Decimation in frequency, depth first, so that the later stages work within the cache. */
  private void split(
      float[][] re, float[][] im, int columns, int first, int length, float @Nullable [][] sums) {
    if (length == 4 && sums != null) {
      kernels.addPowerOfRadix4(re, im, columns, first, sums);
    } else if (length >= 4) {
      int quarter = length / 4;
      for (int k = 0; k < quarter; k++) {
        kernels.radix4(re, im, columns, first + k, quarter, twiddles[k * (size / length)]);
      }
      for (int part = first; part < first + length; part += quarter) {
        split(re, im, columns, part, quarter, sums);
      }
    } else {
      if (length == 2) {
        radix2(re[first], re[first + 1], columns);
        radix2(im[first], im[first + 1], columns);
      }
      for (int k = first; sums != null && k < first + length; k++) {
        RowLoops.addPower(re[k], im[k], columns, sums[k]);
      }
    }
  }

  private static void radix2(float[] a, float[] b, int columns) {
    for (int i = 0; i < columns; i++) {
      float x = a[i];
      float y = b[i];
      a[i] = x + y;
      b[i] = x - y;
    }
  }

  private static void swap(float[][] rows, int a, int b) {
    float[] row = rows[a];
    rows[a] = rows[b];
    rows[b] = row;
  }
}
