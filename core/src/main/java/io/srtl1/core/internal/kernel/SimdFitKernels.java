package io.srtl1.core.internal.kernel;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The Vector API twin. It keeps vectors off the heap as {@link SimdKernels} does. */
final class SimdFitKernels implements FitKernels {
  private static final VectorSpecies<Float> F = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = F.length();
  private static final int WIDTH = 2 * LANES;

  /** From one row of a panel to the next. */
  private static final int ROW = 2 * WIDTH;

  private SimdFitKernels() {}

  /** Typed as the interface, so that verifying a caller does not load the Vector API. */
  static FitKernels create() {
    return new SimdFitKernels();
  }

  @Override
  public void cubic(
      PanelMatrix coefficients,
      int first,
      float t,
      float rate,
      ComplexFloats value,
      ComplexFloats slope) {
    float[] data = coefficients.data;
    FloatVector v1 = FloatVector.broadcast(F, t);
    FloatVector v2 = FloatVector.broadcast(F, t * t);
    FloatVector v3 = FloatVector.broadcast(F, t * t * t);
    FloatVector s1 = FloatVector.broadcast(F, rate);
    FloatVector s2 = FloatVector.broadcast(F, 2 * t * rate);
    FloatVector s3 = FloatVector.broadcast(F, 3 * t * t * rate);
    for (int j = 0; j < value.re().length; j += LANES) {
      int at = coefficients.index(first, j);
      FloatVector c0 = FloatVector.fromArray(F, data, at);
      FloatVector c1 = FloatVector.fromArray(F, data, at + ROW);
      FloatVector c2 = FloatVector.fromArray(F, data, at + 2 * ROW);
      FloatVector c3 = FloatVector.fromArray(F, data, at + 3 * ROW);
      FloatVector d0 = FloatVector.fromArray(F, data, at + WIDTH);
      FloatVector d1 = FloatVector.fromArray(F, data, at + WIDTH + ROW);
      FloatVector d2 = FloatVector.fromArray(F, data, at + WIDTH + 2 * ROW);
      FloatVector d3 = FloatVector.fromArray(F, data, at + WIDTH + 3 * ROW);
      c3.fma(v3, c2.fma(v2, c1.fma(v1, c0))).intoArray(value.re(), j);
      d3.fma(v3, d2.fma(v2, d1.fma(v1, d0))).intoArray(value.im(), j);
      c3.fma(s3, c2.fma(s2, c1.mul(s1))).intoArray(slope.re(), j);
      d3.fma(s3, d2.fma(s2, d1.mul(s1))).intoArray(slope.im(), j);
    }
  }

  @Override
  public void gram(
      ComplexFloats[] vectors, int rows, PanelMatrix columns, int width, PanelMatrix table) {
    for (int j = 0; j < width; j += LANES) {
      int strip = columns.index(0, j);
      for (int i = j; i < rows; i += 2) {
        int next = Math.min(i + 1, rows - 1);
        gramStrip(
            columns,
            strip,
            vectors[i],
            vectors[next],
            table.data,
            table.index(i, j),
            table.index(next, j));
      }
    }
    table.mirror(width, LANES);
  }

  /** Two rows at a time, for eight independent sums. */
  private static void gramStrip(
      PanelMatrix columns,
      int strip,
      ComplexFloats a,
      ComplexFloats b,
      float[] out,
      int aAt,
      int bAt) {
    float[] data = columns.data;
    FloatVector zero = FloatVector.zero(F);
    FloatVector rrA = zero, riA = zero, irA = zero, iiA = zero;
    FloatVector rrB = zero, riB = zero, irB = zero, iiB = zero;
    for (int m = 0; m < columns.rows; m++) {
      FloatVector re = FloatVector.fromArray(F, data, strip + m * ROW);
      FloatVector im = FloatVector.fromArray(F, data, strip + m * ROW + WIDTH);
      FloatVector aRe = FloatVector.broadcast(F, a.re()[m]);
      FloatVector aIm = FloatVector.broadcast(F, a.im()[m]);
      FloatVector bRe = FloatVector.broadcast(F, b.re()[m]);
      FloatVector bIm = FloatVector.broadcast(F, b.im()[m]);
      rrA = re.fma(aRe, rrA);
      riA = re.fma(aIm, riA);
      irA = im.fma(aRe, irA);
      iiA = im.fma(aIm, iiA);
      rrB = re.fma(bRe, rrB);
      riB = re.fma(bIm, riB);
      irB = im.fma(bRe, irB);
      iiB = im.fma(bIm, iiB);
    }
    FloatVector plus = FloatVector.broadcast(F, 1f);
    FloatVector minus = FloatVector.broadcast(F, -1f);
    minus.fma(iiA, rrA).intoArray(out, aAt);
    plus.fma(irA, riA).intoArray(out, aAt + WIDTH);
    minus.fma(iiB, rrB).intoArray(out, bAt);
    plus.fma(irB, riB).intoArray(out, bAt + WIDTH);
  }

  @Override
  public void eliminate(PanelMatrix matrix, int rows, int columns, int k, float scale) {
    // Column k holds the multipliers, so its strip goes last.
    int last = k & -LANES;
    int multipliers = matrix.index(0, k);
    for (int j = 0; j < columns; j += LANES) {
      if (j != last) {
        eliminateStrip(matrix.data, matrix.index(0, j), multipliers, rows, k, scale);
      }
    }
    eliminateStrip(matrix.data, matrix.index(0, last), multipliers, rows, k, scale);
  }

  private static void eliminateStrip(
      float[] data, int start, int multipliers, int rows, int k, float scale) {
    int pivot = start + k * ROW;
    FloatVector pivotRe = FloatVector.fromArray(F, data, pivot).mul(scale);
    FloatVector pivotIm = FloatVector.fromArray(F, data, pivot + WIDTH).mul(scale);
    FloatVector minusRe = pivotRe.neg();
    FloatVector minusIm = pivotIm.neg();
    for (int i = 0; i < rows; i++) {
      int row = i * ROW;
      FloatVector wRe = FloatVector.broadcast(F, data[multipliers + row]);
      FloatVector wIm = FloatVector.broadcast(F, data[multipliers + row + WIDTH]);
      FloatVector re = FloatVector.fromArray(F, data, start + row);
      FloatVector im = FloatVector.fromArray(F, data, start + row + WIDTH);
      wRe.fma(minusRe, wIm.fma(pivotIm, re)).intoArray(data, start + row);
      wRe.fma(minusIm, wIm.fma(minusRe, im)).intoArray(data, start + row + WIDTH);
    }
    pivotRe.intoArray(data, pivot);
    pivotIm.intoArray(data, pivot + WIDTH);
  }
}
