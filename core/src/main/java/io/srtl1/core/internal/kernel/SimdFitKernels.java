package io.srtl1.core.internal.kernel;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The Vector API twin. Its bodies are flat for the same reason as those of {@link SimdKernels}. */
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
      PanelMatrix coefficients, float t, float rate, ComplexFloats value, ComplexFloats slope) {
    for (int j = 0; j < value.re().length; j += LANES) {
      int at = coefficients.index(0, j);
      cubic(coefficients.data, at, t, rate, value.re(), slope.re(), j);
      cubic(coefficients.data, at + WIDTH, t, rate, value.im(), slope.im(), j);
    }
  }

  private static void cubic(
      float[] data, int at, float t, float rate, float[] value, float[] slope, int j) {
    FloatVector c0 = FloatVector.fromArray(F, data, at);
    FloatVector c1 = FloatVector.fromArray(F, data, at + ROW);
    FloatVector c2 = FloatVector.fromArray(F, data, at + 2 * ROW);
    FloatVector c3 = FloatVector.fromArray(F, data, at + 3 * ROW);
    FloatVector sum = c1.fma(FloatVector.broadcast(F, t), c0);
    sum = c2.fma(FloatVector.broadcast(F, t * t), sum);
    c3.fma(FloatVector.broadcast(F, t * t * t), sum).intoArray(value, j);
    sum = c2.fma(FloatVector.broadcast(F, 2 * t * rate), c1.mul(rate));
    c3.fma(FloatVector.broadcast(F, 3 * t * t * rate), sum).intoArray(slope, j);
  }

  @Override
  public void gram(ComplexFloats[] vectors, PanelMatrix columns, int size, PanelMatrix table) {
    for (int j = 0; j < size; j += LANES) {
      int strip = columns.index(0, j);
      for (int i = j; i < size; i += 2) {
        int next = Math.min(i + 1, size - 1);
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
    table.mirror(size, LANES);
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
    rrA.sub(iiA).intoArray(out, aAt);
    riA.add(irA).intoArray(out, aAt + WIDTH);
    rrB.sub(iiB).intoArray(out, bAt);
    riB.add(irB).intoArray(out, bAt + WIDTH);
  }

  @Override
  public void reducePivot(PanelMatrix table, PanelMatrix multipliers, int k, int columns) {
    int tableK = table.index(0, k);
    int multipliersK = multipliers.index(0, k);
    for (int j = 0; j < columns; j += LANES) {
      reducePivotStrip(
          table.data,
          table.index(0, j),
          tableK,
          multipliers.data,
          multipliers.index(0, j),
          multipliersK,
          k);
    }
  }

  private static void reducePivotStrip(
      float[] p, int pStrip, int pColumn, float[] w, int wStrip, int wColumn, int k) {
    FloatVector rowRe = FloatVector.fromArray(F, p, pStrip + k * ROW);
    FloatVector rowIm = FloatVector.fromArray(F, p, pStrip + k * ROW + WIDTH);
    FloatVector columnRe = rowRe;
    FloatVector columnIm = rowIm.neg();
    for (int j = 0; j < k; j++) {
      FloatVector pRe = FloatVector.fromArray(F, p, pStrip + j * ROW);
      FloatVector pIm = FloatVector.fromArray(F, p, pStrip + j * ROW + WIDTH);
      FloatVector minusRe = FloatVector.broadcast(F, w[wColumn + j * ROW]).neg();
      FloatVector im = FloatVector.broadcast(F, w[wColumn + j * ROW + WIDTH]);
      rowRe = minusRe.fma(pRe, im.fma(pIm, rowRe));
      rowIm = minusRe.fma(pIm, im.neg().fma(pRe, rowIm));

      FloatVector wRe = FloatVector.fromArray(F, w, wStrip + j * ROW);
      FloatVector wIm = FloatVector.fromArray(F, w, wStrip + j * ROW + WIDTH);
      minusRe = FloatVector.broadcast(F, p[pColumn + j * ROW]).neg();
      im = FloatVector.broadcast(F, p[pColumn + j * ROW + WIDTH]);
      columnRe = wRe.fma(minusRe, wIm.fma(im, columnRe));
      columnIm = wRe.fma(im.neg(), wIm.fma(minusRe, columnIm));
    }
    rowRe.intoArray(p, pStrip + k * ROW);
    rowIm.intoArray(p, pStrip + k * ROW + WIDTH);
    columnRe.intoArray(w, wStrip + k * ROW);
    columnIm.intoArray(w, wStrip + k * ROW + WIDTH);
  }

  @Override
  public void scale(PanelMatrix table, int row, int columns, float scale) {
    float[] data = table.data;
    for (int j = 0; j < columns; j += LANES) {
      int at = table.index(row, j);
      FloatVector.fromArray(F, data, at).mul(scale).intoArray(data, at);
      FloatVector.fromArray(F, data, at + WIDTH).mul(scale).intoArray(data, at + WIDTH);
    }
  }

  @Override
  public void reduceRow(
      PanelMatrix table, PanelMatrix multipliers, int row, int steps, int from, int columns) {
    int own = multipliers.index(0, row);
    for (int j = from & -WIDTH; j < columns; j += WIDTH) {
      reduceRowPanel(table.data, table.index(0, j), row, multipliers.data, own, steps);
    }
  }

  private static void reduceRowPanel(
      float[] p, int panel, int row, float[] w, int wColumn, int steps) {
    int at = panel + row * ROW;
    FloatVector re0 = FloatVector.fromArray(F, p, at);
    FloatVector re1 = FloatVector.fromArray(F, p, at + LANES);
    FloatVector im0 = FloatVector.fromArray(F, p, at + WIDTH);
    FloatVector im1 = FloatVector.fromArray(F, p, at + WIDTH + LANES);
    for (int j = 0; j < steps; j++) {
      FloatVector minusRe = FloatVector.broadcast(F, w[wColumn + j * ROW]).neg();
      FloatVector im = FloatVector.broadcast(F, w[wColumn + j * ROW + WIDTH]);
      FloatVector minusIm = im.neg();
      FloatVector pRe0 = FloatVector.fromArray(F, p, panel + j * ROW);
      FloatVector pRe1 = FloatVector.fromArray(F, p, panel + j * ROW + LANES);
      FloatVector pIm0 = FloatVector.fromArray(F, p, panel + j * ROW + WIDTH);
      FloatVector pIm1 = FloatVector.fromArray(F, p, panel + j * ROW + WIDTH + LANES);
      re0 = minusRe.fma(pRe0, im.fma(pIm0, re0));
      re1 = minusRe.fma(pRe1, im.fma(pIm1, re1));
      im0 = minusRe.fma(pIm0, minusIm.fma(pRe0, im0));
      im1 = minusRe.fma(pIm1, minusIm.fma(pRe1, im1));
    }
    re0.intoArray(p, at);
    re1.intoArray(p, at + LANES);
    im0.intoArray(p, at + WIDTH);
    im1.intoArray(p, at + WIDTH + LANES);
  }

  @Override
  public void eliminateAbove(PanelMatrix table, int k, int columns) {
    // Column k holds the multipliers, so its strip goes last.
    int last = k & -LANES;
    int multipliers = table.index(0, k);
    for (int j = 0; j < columns; j += LANES) {
      if (j != last) {
        eliminateStrip(table.data, table.index(0, j), multipliers, k);
      }
    }
    eliminateStrip(table.data, table.index(0, last), multipliers, k);
  }

  private static void eliminateStrip(float[] data, int strip, int multipliers, int k) {
    FloatVector pivotIm = FloatVector.fromArray(F, data, strip + k * ROW + WIDTH);
    FloatVector minusRe = FloatVector.fromArray(F, data, strip + k * ROW).neg();
    FloatVector minusIm = pivotIm.neg();
    for (int i = 0; i < k; i++) {
      FloatVector wRe = FloatVector.broadcast(F, data[multipliers + i * ROW]);
      FloatVector wIm = FloatVector.broadcast(F, data[multipliers + i * ROW + WIDTH]);
      FloatVector re = FloatVector.fromArray(F, data, strip + i * ROW);
      FloatVector im = FloatVector.fromArray(F, data, strip + i * ROW + WIDTH);
      wRe.fma(minusRe, wIm.fma(pivotIm, re)).intoArray(data, strip + i * ROW);
      wRe.fma(minusIm, wIm.fma(minusRe, im)).intoArray(data, strip + i * ROW + WIDTH);
    }
  }
}
