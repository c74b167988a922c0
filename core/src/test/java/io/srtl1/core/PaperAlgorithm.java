package io.srtl1.core;

import java.util.function.DoubleUnaryOperator;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.ejml.dense.row.NormOps_ZDRM;

/**
 * SR-TL1 as Klioui, arXiv:2608.20943, prints it, line for line and with no thought for speed. The
 * numbers are the paper's equations.
 */
record PaperAlgorithm(double kappa, double alpha, double rho1, double rho2, int tMax, int lMax) {
  /** The estimate c, for a dictionary D of unit columns and a snapshot y. */
  ZMatrixRMaj solve(ZMatrixRMaj d, ZMatrixRMaj y) {
    double kappaPrime = kappa * (alpha + 1) / alpha;
    double rho2Tilde = rho2 * (1 + 1e-8);
    ZMatrixRMaj dH = CommonOps_ZDRM.transposeConjugate(d, null);
    // The inverse in (51). Algorithm 2 applies the same matrix, factored as in (56).
    ZMatrixRMaj inverse =
        sum(times(rho1, times(dH, d)), times(rho2Tilde, CommonOps_ZDRM.identity(d.numCols)));
    CommonOps_ZDRM.invert(inverse);

    // The paper does not say where the state starts: at zero, and it carries over between steps.
    ZMatrixRMaj x = new ZMatrixRMaj(d.numCols, 1);
    ZMatrixRMaj z2 = x.copy();
    ZMatrixRMaj u2 = x.copy();
    ZMatrixRMaj z1 = new ZMatrixRMaj(d.numRows, 1);
    ZMatrixRMaj u1 = z1.copy();
    for (int t = 0; t < tMax; t++) { // Algorithm 1, with err = 0
      ZMatrixRMaj gradient =
          each(x, abs -> kappaPrime * (alpha + abs / 2) / Math.pow(alpha + abs, 2)); // (40)
      for (int l = 0; l < lMax; l++) { // Algorithm 2
        ZMatrixRMaj s =
            sum(
                times(rho1, times(dH, minus(z1, u1))),
                times(rho2, minus(z2, u2)),
                times(2, gradient));
        x = times(inverse, s); // (51)
        ZMatrixRMaj q = minus(sum(u1, times(d, x)), y);
        z1 = sum(y, times(Math.max(0, 1 - 1 / (rho1 * NormOps_ZDRM.normF(q))), q)); // (52)
        z2 = each(sum(x, u2), abs -> Math.max(0, 1 - kappaPrime / rho2 / abs)); // (53), (11)
        u1 = minus(sum(u1, times(d, x)), z1); // (48)
        u2 = minus(sum(u2, x), z2); // (49)
      }
    }
    return x;
  }

  /** Multiplies each entry by a function of its magnitude. */
  private static ZMatrixRMaj each(ZMatrixRMaj v, DoubleUnaryOperator factor) {
    ZMatrixRMaj out = v.createLike();
    for (int n = 0; n < v.numRows; n++) {
      double f = factor.applyAsDouble(Math.hypot(v.getReal(n, 0), v.getImag(n, 0)));
      out.set(n, 0, f * v.getReal(n, 0), f * v.getImag(n, 0));
    }
    return out;
  }

  private static ZMatrixRMaj times(ZMatrixRMaj a, ZMatrixRMaj b) {
    ZMatrixRMaj out = new ZMatrixRMaj(a.numRows, b.numCols);
    CommonOps_ZDRM.mult(a, b, out);
    return out;
  }

  private static ZMatrixRMaj times(double a, ZMatrixRMaj b) {
    ZMatrixRMaj out = b.copy();
    CommonOps_ZDRM.scale(a, 0, out);
    return out;
  }

  private static ZMatrixRMaj sum(ZMatrixRMaj... terms) {
    ZMatrixRMaj out = terms[0].createLike();
    for (ZMatrixRMaj term : terms) {
      CommonOps_ZDRM.add(out, term, out);
    }
    return out;
  }

  private static ZMatrixRMaj minus(ZMatrixRMaj a, ZMatrixRMaj b) {
    return sum(a, times(-1, b));
  }
}
