package io.srtl1.core.internal.sparse;

import io.srtl1.core.internal.ComplexVector;

/** A sparsity penalty, split for DCA as weight ||x||_1 - g(x), with g convex. */
public sealed interface Penalty {
  double weight();

  double value(Solution solution);

  /** out = 2 grad g(x). */
  void gradient(ComplexVector x, ComplexVector out);

  /** kappa ||x||_1. */
  record L1(double weight) implements Penalty {
    @Override
    public void gradient(ComplexVector x, ComplexVector out) {
      out.clear();
    }

    @Override
    public double value(Solution solution) {
      return weight * solution.sum(size -> size);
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

    @Override
    public double value(Solution solution) {
      return kappa * solution.sum(size -> (alpha + 1) * size / (alpha + size));
    }
  }

  /** kappa (||x||_1 - ||x||_2). */
  record L1MinusL2(double weight) implements Penalty {
    @Override
    public void gradient(ComplexVector x, ComplexVector out) {
      double norm = Math.sqrt(x.energy());
      out.assign(norm == 0 ? 0 : weight / norm, x);
    }

    @Override
    public double value(Solution solution) {
      return weight * (solution.sum(size -> size) - Math.sqrt(solution.sum(size -> size * size)));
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

    @Override
    public double value(Solution solution) {
      return weight
          * solution.sum(size -> size < gamma ? size - size * size / (2 * gamma) : gamma / 2);
    }
  }
}
