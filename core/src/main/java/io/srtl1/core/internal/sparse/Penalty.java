package io.srtl1.core.internal.sparse;

import io.srtl1.core.internal.ComplexVector;

/** A sparsity penalty, split for DCA as weight ||x||_1 - g(x), with g convex. */
public sealed interface Penalty {
  double weight();

  /** out = 2 grad g(x). */
  void gradient(ComplexVector x, ComplexVector out);

  /** kappa ||x||_1. */
  record L1(double weight) implements Penalty {
    @Override
    public void gradient(ComplexVector x, ComplexVector out) {
      out.clear();
    }
  }

  /** kappa sum (alpha + 1) |x| / (alpha + |x|). */
  record Tl1(double kappa, double alpha) implements Penalty {
    @Override
    public double weight() {
      return kappa * (alpha + 1) / alpha;
    }

    @Override
    public void gradient(ComplexVector x, ComplexVector out) {
      for (int n = 0; n < x.length(); n++) {
        double knee = alpha + x.abs(n);
        out.assign(n, weight() * (alpha + knee) / (knee * knee), x);
      }
    }
  }

  /** kappa (||x||_1 - ||x||_2). */
  record L1MinusL2(double weight) implements Penalty {
    @Override
    public void gradient(ComplexVector x, ComplexVector out) {
      double norm = Math.sqrt(x.energy());
      out.assign(norm == 0 ? 0 : weight / norm, x);
    }
  }

  /** kappa sum (|x| - |x|^2 / (2 gamma)), held level past |x| = gamma. */
  record Mcp(double weight, double gamma) implements Penalty {
    @Override
    public void gradient(ComplexVector x, ComplexVector out) {
      for (int n = 0; n < x.length(); n++) {
        out.assign(n, weight / Math.max(x.abs(n), gamma), x);
      }
    }
  }
}
