package io.srtl1.core.internal.kernel;

import static io.srtl1.core.internal.kernel.PanelMatrix.WIDTH;

import io.srtl1.core.internal.ComplexVector;

/** The plain twin. It avoids Math.fma, which takes microseconds on a CPU that lacks it. */
final class ScalarKernels implements Kernels {
  @Override
  public int panelWidth() {
    return 8;
  }

  @Override
  public void combine(
      PanelMatrix matrix, int rows, int columns, ComplexFloats weights, ComplexFloats out) {
    float[] data = matrix.data;
    float[] weightRe = weights.re();
    float[] weightIm = weights.im();
    // Two columns at a time, so that four sums are under way at once.
    for (int j = 0; j < PanelMatrix.padded(columns); j += 2) {
      float re0 = 0, im0 = 0, re1 = 0, im1 = 0;
      int start = matrix.index(0, j);
      for (int i = 0; i < rows; i++) {
        int at = start + i * 2 * WIDTH;
        re0 += weightRe[i] * data[at] - weightIm[i] * data[at + WIDTH];
        im0 += weightRe[i] * data[at + WIDTH] + weightIm[i] * data[at];
        re1 += weightRe[i] * data[at + 1] - weightIm[i] * data[at + 1 + WIDTH];
        im1 += weightRe[i] * data[at + 1 + WIDTH] + weightIm[i] * data[at + 1];
      }
      out.set(j, re0, im0);
      out.set(j + 1, re1, im1);
    }
  }

  @Override
  public void combine(
      PanelMatrix matrix,
      int[] rows,
      int count,
      int columns,
      ComplexFloats weights,
      ComplexFloats out) {
    float[] data = matrix.data;
    float[] weightRe = weights.re();
    float[] weightIm = weights.im();
    for (int j = 0; j < PanelMatrix.padded(columns); j += 2) {
      float re0 = 0, im0 = 0, re1 = 0, im1 = 0;
      int start = matrix.index(0, j);
      for (int i = 0; i < count; i++) {
        int at = start + rows[i] * 2 * WIDTH;
        re0 += weightRe[i] * data[at] - weightIm[i] * data[at + WIDTH];
        im0 += weightRe[i] * data[at + WIDTH] + weightIm[i] * data[at];
        re1 += weightRe[i] * data[at + 1] - weightIm[i] * data[at + 1 + WIDTH];
        im1 += weightRe[i] * data[at + 1 + WIDTH] + weightIm[i] * data[at + 1];
      }
      out.set(j, re0, im0);
      out.set(j + 1, re1, im1);
    }
  }

  @Override
  public void combine(
      DoublePanels matrix,
      int[] rows,
      int count,
      int columns,
      ComplexVector weights,
      ComplexVector out) {
    double[] data = matrix.data;
    double[] weightRe = weights.re();
    double[] weightIm = weights.im();
    int width = DoublePanels.WIDTH;
    for (int j = 0; j < columns; j += 2) {
      double re0 = 0, im0 = 0, re1 = 0, im1 = 0;
      int start = matrix.index(0, j);
      for (int i = 0; i < count; i++) {
        int at = start + rows[i] * 2 * width;
        re0 += weightRe[i] * data[at] - weightIm[i] * data[at + width];
        im0 += weightRe[i] * data[at + width] + weightIm[i] * data[at];
        re1 += weightRe[i] * data[at + 1] - weightIm[i] * data[at + 1 + width];
        im1 += weightRe[i] * data[at + 1 + width] + weightIm[i] * data[at + 1];
      }
      out.set(j, re0, im0);
      out.set(j + 1, re1, im1);
    }
  }

  @Override
  public void combine(PairPanels matrix, int columns, ComplexFloats weights, ComplexFloats out) {
    float[] weightRe = weights.re();
    float[] weightIm = weights.im();
    for (int j = 0; j < PanelMatrix.padded(columns); j++) {
      float re = 0, im = 0;
      int start = matrix.start(j);
      for (int i = 0; i < matrix.rows; i++) {
        long entry = matrix.data[start + i * WIDTH];
        re += weightRe[i] * PairPanels.re(entry) - weightIm[i] * PairPanels.im(entry);
        im += weightRe[i] * PairPanels.im(entry) + weightIm[i] * PairPanels.re(entry);
      }
      out.set(j, re, im);
    }
  }

  @Override
  public int listAbove(ComplexFloats values, float limit, int[] list) {
    int count = 0;
    for (int n = 0; n < values.re().length; n++) {
      if (values.power(n) > limit) {
        list[count++] = n;
      }
    }
    return count;
  }

  @Override
  public void invert(Inversion inversion, float f, float[] y, float[] ep, float[] s, float[] q) {
    float[] squares = inversion.squares();
    float[] gains = inversion.gains();
    float r = inversion.relaxation();
    for (int m = 0; m < gains.length; m++) {
      float t = gains[m] * (y[m] + (2 * f - 1) * q[m] - ep[m] + squares[m] * s[m]);
      s[m] += r * (t - s[m]);
      q[m] = (1 - r * (1 - f)) * q[m] - r * inversion.mu() * t;
    }
  }

  @Override
  public void shrink(
      Shrinkage shrinkage,
      int atoms,
      ComplexFloats correlation,
      ComplexFloats carry,
      ComplexFloats z,
      ComplexFloats source) {
    float threshold = shrinkage.threshold();
    float b = shrinkage.concavity();
    float r = shrinkage.relaxation();
    for (int i = 0; i < atoms; i++) {
      float vRe = correlation.re()[i] + carry.re()[i];
      float vIm = correlation.im()[i] + carry.im()[i];
      float size = Math.max((float) Math.sqrt(vRe * vRe + vIm * vIm), threshold);
      float kept = size - threshold;
      float slope = threshold * b * (2 + b * kept) / ((1 + b * kept) * (1 + b * kept));
      float zRe = vRe * (kept / size);
      float zIm = vIm * (kept / size);
      float dRe = carry.re()[i] - zRe;
      float dIm = carry.im()[i] - zIm;
      z.set(i, zRe, zIm);
      source.set(i, (1 + slope) * zRe - dRe, (1 + slope) * zIm - dIm);
      carry.set(i, (1 + r * slope) * zRe + (1 - r) * dRe, (1 + r * slope) * zIm + (1 - r) * dIm);
    }
  }

  @Override
  public void shrink(AtomState state, int atoms, double threshold, double ridge) {
    double share = 1 / (1 + ridge);
    ComplexVector correlation = state.correlation();
    ComplexVector g = state.gradient();
    ComplexVector z2 = state.z2();
    ComplexVector u2 = state.u2();
    for (int i = 0; i < atoms; i++) {
      double xRe = correlation.re()[i] + share * (z2.re()[i] - u2.re()[i] + g.re()[i]);
      double xIm = correlation.im()[i] + share * (z2.im()[i] - u2.im()[i] + g.im()[i]);
      double vRe = xRe + u2.re()[i];
      double vIm = xIm + u2.im()[i];
      double energy = vRe * vRe + vIm * vIm;
      double cut = energy > threshold * threshold ? threshold / Math.sqrt(energy) : 1;
      state.x().set(i, xRe, xIm);
      z2.set(i, vRe - cut * vRe, vIm - cut * vIm);
      u2.set(i, cut * vRe, cut * vIm);
    }
  }
}
