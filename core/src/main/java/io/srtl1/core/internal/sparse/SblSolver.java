package io.srtl1.core.internal.sparse;

import io.srtl1.core.internal.ComplexVector;
import java.util.Arrays;

/**
 * Sparse Bayesian learning, with MacKay's update of the powers and EM's of the noise variance.
 *
 * <p>The covariance C = D diag(power) D^H + variance I is factored as L L^H, so that each product
 * with its inverse is an inner product of two whitened vectors, L^-1 a.
 */
public final class SblSolver implements SparseSolver {
  private static final double FLOOR = 1e-12;
  private static final double FIRST_VARIANCE = 1e-2;
  private static final double TOLERANCE = 1e-4;

  private final Atoms dictionary;
  private final int iterations;
  private final boolean stopsEarly;
  private final double[] power;

  /** The columns of C's lower triangle, and then of L. */
  private final ComplexVector[] columns;

  private final ComplexVector whiteY;
  private final ComplexVector white;
  private final ComplexVector residual;
  private double energy;
  private double change;

  public SblSolver(Atoms dictionary, int iterations, boolean stopsEarly) {
    this.dictionary = dictionary;
    this.iterations = iterations;
    this.stopsEarly = stopsEarly;
    power = new double[dictionary.size()];
    columns = new ComplexVector[dictionary.elements()];
    Arrays.setAll(columns, m -> new ComplexVector(columns.length));
    whiteY = new ComplexVector(columns.length);
    white = new ComplexVector(columns.length);
    residual = new ComplexVector(columns.length);
  }

  @Override
  public void solve(ComplexVector y, Solution solution) {
    solution.clear();
    ComplexVector x = solution.x();
    Arrays.fill(power, 1);
    energy = y.energy();
    double variance = FIRST_VARIANCE;
    int done = 0;
    boolean converged = false;
    for (; done < iterations && !(converged && stopsEarly); done++) {
      factorCovariance(variance + FLOOR);
      whiten(y, whiteY);
      residual.assign(1, y);
      double determined = 0; // sum of power a^H C^-1 a, which is M - variance trace(C^-1)
      change = 0;
      for (int n = 0; n < power.length; n++) {
        if (power[n] > 0) {
          whiten(dictionary.atom(n), white);
          double re = power[n] * white.dotRe(whiteY);
          double im = power[n] * white.dotIm(whiteY);
          double share = power[n] * white.energy();
          residual.add(-re, -im, dictionary.atom(n));
          determined += share;
          change += (re - x.re()[n]) * (re - x.re()[n]) + (im - x.im()[n]) * (im - x.im()[n]);
          x.set(n, re, im);
          power[n] = x.power(n) / Math.max(share, FLOOR);
          if (power[n] < FLOOR) {
            power[n] = 0;
            x.set(n, 0, 0);
          }
        }
      }
      variance = Math.max((residual.energy() + variance * determined) / y.length(), FLOOR);
      converged = change <= TOLERANCE * TOLERANCE * x.energy();
    }
    for (int n = 0; n < power.length; n++) {
      if (power[n] > 0) {
        solution.addToSupport(n);
      }
    }
    solution.finish(done, converged);
  }

  /** SBL has no penalty and no constraint, so its objective is the squared loss. */
  @Override
  public Convergence convergence(Solution solution) {
    return new Convergence(residual.energy() / energy, 0, Math.sqrt(change / energy));
  }

  private void factorCovariance(double variance) {
    for (int j = 0; j < columns.length; j++) {
      ComplexVector column = columns[j];
      column.clear();
      for (int n = 0; n < power.length; n++) {
        if (power[n] > 0) {
          ComplexVector atom = dictionary.atom(n);
          column.addFrom(j, power[n] * atom.re()[j], -power[n] * atom.im()[j], atom);
        }
      }
      double diagonal = column.re()[j];
      for (int k = 0; k < j; k++) {
        column.addFrom(j, -columns[k].re()[j], columns[k].im()[j], columns[k]);
      }
      // Rounding can take a pivot below zero when the noise is negligible.
      column.set(j, Math.max(column.re()[j], 1e-14 * diagonal) + variance, 0);
      column.assign(1 / Math.sqrt(column.re()[j]), column);
    }
  }

  /** out = L^-1 v. */
  private void whiten(ComplexVector v, ComplexVector out) {
    out.assign(1, v);
    for (int j = 0; j < columns.length; j++) {
      out.assign(j, 1 / columns[j].re()[j], out);
      out.addFrom(j + 1, -out.re()[j], -out.im()[j], columns[j]);
    }
  }
}
