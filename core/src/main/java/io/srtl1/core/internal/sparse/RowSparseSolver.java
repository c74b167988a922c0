package io.srtl1.core.internal.sparse;

import io.srtl1.core.internal.ComplexVector;
import io.srtl1.core.internal.kernel.ComplexFloats;
import io.srtl1.core.internal.kernel.Inversion;
import io.srtl1.core.internal.kernel.Kernels;
import io.srtl1.core.internal.kernel.Shrinkage;
import java.util.BitSet;
import java.util.List;

/**
 * SR-TL1 for several columns Y that share their sources, on {@link FastSolver}'s schedule and with
 * its inverse:
 *
 * <pre>minimise over X    ||Y - D X||_F  +  penalty(the norms of the rows of X)</pre>
 *
 * <p>The columns meet in two places only: the loss's prox takes the norm of all of them, and the
 * threshold takes the norm of a row. It expects Y at norm {@link FastSolver#WORKING_NORM}.
 */
public final class RowSparseSolver {
  /** One column's ADMM state, under {@link FastSolver}'s names. */
  private record Column(
      ComplexFloats y,
      ComplexFloats s,
      ComplexFloats q,
      ComplexFloats v,
      ComplexFloats carry,
      ComplexFloats z,
      ComplexFloats source) {
    Column(int elements, int atoms) {
      this(
          new ComplexFloats(elements),
          new ComplexFloats(elements),
          new ComplexFloats(elements),
          new ComplexFloats(atoms),
          new ComplexFloats(atoms),
          new ComplexFloats(atoms),
          new ComplexFloats(atoms));
    }
  }

  private final PackedDictionary dictionary;
  private final Admm admm;
  private final Inversion inversion;
  private final Shrinkage shrinkage;
  private final ComplexFloats product;

  /** The rows that have been active. All of another row's state is zero. */
  private final BitSet touched = new BitSet();

  private Column[] columns = {};
  private float f;
  private double step;

  public RowSparseSolver(PackedDictionary dictionary, Admm admm) {
    this.dictionary = dictionary;
    this.admm = admm;
    inversion = FastSolver.inversion(dictionary, admm);
    shrinkage = FastSolver.shrinkage(admm);
    product = new ComplexFloats(dictionary.elements());
  }

  /** The solution gets the norm of each row. */
  public void solve(List<ComplexVector> y, Solution solution) {
    columns = y.stream().map(this::start).toArray(Column[]::new);
    touched.clear();
    f = 0;
    solution.clear();
    for (int i = 0; i < admm.iterations(); i++) {
      invert();
      step = 0;
      for (int n = 0; n < dictionary.size(); n++) {
        shrink(n, solution.x());
      }
    }
    touched.stream().filter(n -> solution.x().power(n) > 0).forEach(solution::addToSupport);
    solution.finish(admm.iterations(), step < FastSolver.TOLERANCE * FastSolver.TOLERANCE / 64);
  }

  /** See {@link SparseSolver#convergence}. */
  public Convergence convergence(Solution solution) {
    double energy = 0;
    double residual = 0;
    double gap = 0;
    for (Column column : columns) {
      synthesise(column.z);
      energy += column.y.energy();
      residual += FastSolver.gap(column.y, 0, column.q, product);
      gap += FastSolver.gap(column.y, f, column.q, product);
    }
    return Convergence.of(admm, solution, energy, residual, gap, step);
  }

  private Column start(ComplexVector y) {
    Column column = new Column(dictionary.elements(), dictionary.size());
    product.assign(y);
    dictionary.rotate(product, column.y);
    return column;
  }

  /** The dense half of an iteration. It leaves E^H s in v. */
  private void invert() {
    double energy = 0;
    for (Column column : columns) {
      synthesise(column.source);
      Kernels.best()
          .invert(inversion, f, column.y.re(), product.re(), column.s.re(), column.q.re());
      Kernels.best()
          .invert(inversion, f, column.y.im(), product.im(), column.s.im(), column.q.im());
      dictionary.correlate(column.s, column.v);
      energy += column.q.energy();
    }
    f = (float) Prox.shrinkFactor(energy, 1 / admm.rho1());
  }

  /** {@link Kernels#shrink}, with the norm of row n in place of a modulus. */
  private void shrink(int n, ComplexVector norms) {
    float energy = 0;
    for (Column column : columns) {
      column.v.set(
          n, column.v.re()[n] + column.carry.re()[n], column.v.im()[n] + column.carry.im()[n]);
      energy += column.v.power(n);
    }
    float share = (float) Prox.shrinkFactor(energy, shrinkage.threshold());
    if (share == 0 && !touched.get(n)) {
      return;
    }
    touched.set(n);
    float norm = share * (float) Math.sqrt(energy);
    float b = shrinkage.concavity();
    float slope = shrinkage.threshold() * b * (2 + b * norm) / ((1 + b * norm) * (1 + b * norm));
    for (Column column : columns) {
      update(n, share, slope, column.v.re(), column.carry.re(), column.z.re(), column.source.re());
      update(n, share, slope, column.v.im(), column.carry.im(), column.z.im(), column.source.im());
    }
    step += (norm - norms.re()[n]) * (norm - norms.re()[n]);
    norms.set(n, norm, 0);
  }

  private void update(
      int n, float share, float slope, float[] v, float[] carry, float[] z, float[] source) {
    float r = shrinkage.relaxation();
    z[n] = share * v[n];
    float d = carry[n] - z[n];
    source[n] = (1 + slope) * z[n] - d;
    carry[n] = ComplexFloats.narrow((1 + r * slope) * z[n] + (1 - r) * d);
  }

  /** product = E x. */
  private void synthesise(ComplexFloats x) {
    product.clear();
    for (int n = touched.nextSetBit(0); n >= 0; n = touched.nextSetBit(n + 1)) {
      product.add(x.re()[n], x.im()[n], dictionary.atom(n));
    }
  }
}
