package io.srtl1.core.internal.sparse;

import static io.srtl1.core.internal.kernel.DoublePanels.vector;

import io.srtl1.core.internal.ComplexVector;
import io.srtl1.core.internal.kernel.AtomState;
import io.srtl1.core.internal.sparse.Admm.Loss;
import java.util.function.Supplier;

/**
 * The paper's Algorithms 1 and 2, in float64, for either loss and any penalty.
 *
 * <p>Names are the paper's. A name that starts with e is E times the rest: following those products
 * by their own recursions is what leaves one dense product in an iteration.
 */
public final class DcaSolver implements SparseSolver {
  /** Algorithm 1's err, as a share of ||x||. */
  private static final double TOLERANCE = 1e-3;

  private final Factorisation factors;
  private final LowRankInverse inverse;
  private final Admm admm;
  private final SafeScreening screening;
  private final AtomState atoms;
  private final ComplexVector previous;

  private final ComplexVector y;
  private final ComplexVector z1;
  private final ComplexVector u1;
  private final ComplexVector ex;
  private final ComplexVector ew;
  private final ComplexVector ez2;
  private final ComplexVector eu2;
  private final ComplexVector eGradient;

  /** The part of the iteration's state that starts at zero. */
  private final ComplexVector[] state;

  private DcaSolver(Factorisation factors, LowRankInverse inverse, Admm admm) {
    this.factors = factors;
    this.inverse = inverse;
    this.admm = admm;
    atoms = new AtomState(factors.size());
    screening = new SafeScreening(factors, inverse, admm, atoms);
    previous = vector(factors.size());
    y = vector(factors.elements());
    z1 = vector(factors.elements());
    u1 = vector(factors.elements());
    ex = vector(factors.elements());
    ew = vector(factors.elements());
    ez2 = vector(factors.elements());
    eu2 = vector(factors.elements());
    eGradient = vector(factors.elements());
    state = new ComplexVector[] {atoms.x(), atoms.z2(), atoms.u2(), z1, u1, ez2, eu2};
  }

  /** Computes the inverse once, and makes solvers that share it. */
  public static Supplier<SparseSolver> prepare(Factorisation factors, Admm admm) {
    var inverse = new LowRankInverse(factors, admm.rho2() * (1 + admm.ridge()) / admm.rho1());
    return () -> new DcaSolver(factors, inverse, admm);
  }

  @Override
  public void solve(ComplexVector snapshot, Solution solution) {
    factors.rotate(snapshot, y);
    for (ComplexVector vector : state) {
      vector.clear();
    }
    ComplexVector x = atoms.x();
    int done = 0;
    boolean converged = false;
    while (done < admm.iterations() && !(converged && admm.stopsEarly())) {
      previous.assign(1, x);
      linearise();
      int inner = Math.min(admm.innerIterations(), admm.iterations() - done);
      for (int l = 0; l < inner; l++) {
        // The next gradient needs all of x, and so all of u2 from the iteration before.
        iterate(l >= inner - 2);
      }
      done += inner;
      previous.add(-1, x);
      converged = previous.energy() <= TOLERANCE * TOLERANCE * Math.max(x.energy(), 1e-12);
    }
    solution.clear();
    solution.x().assign(1, x);
    for (int n = 0; n < factors.size(); n++) {
      if (atoms.z2().power(n) > 0) {
        solution.addToSupport(n);
      }
    }
    solution.finish(done, converged);
  }

  @Override
  public Convergence convergence(Solution solution) {
    double residual = distance(y, ez2);
    double gap = distance(admm.loss() == Loss.ROOT ? z1 : ex, ez2);
    return Convergence.of(admm, solution, y.energy(), residual, gap, previous.energy());
  }

  private double distance(ComplexVector a, ComplexVector b) {
    ew.assign(1, a);
    ew.add(-1, b);
    return ew.energy();
  }

  /** A DCA step begins: gradient = 2 grad g(x) / rho2. The ADMM state carries over. */
  private void linearise() {
    ComplexVector gradient = atoms.gradient();
    admm.penalty().gradient(atoms.x(), gradient);
    gradient.assign(1 / admm.rho2(), gradient);
    inverse.synthesise(gradient, eGradient);
  }

  private void iterate(boolean needsEveryAtom) {
    invert();
    if (needsEveryAtom) {
      screening.updateAll(ew, ez2);
    } else if (!screening.updateWatched(ew, ez2)) {
      screening.updateAll(ew, ez2);
      screening.watch();
    }
    updateResidual();
    eu2.add(1, ex);
    eu2.add(-1, ez2);
  }

  /** Leaves t in ew, for x = w + E^H t with w = (z2 - u2 + gradient) / (1 + ridge). */
  private void invert() {
    if (admm.loss() == Loss.ROOT) {
      ex.assign(1, z1);
      ex.add(-1, u1);
    } else {
      ex.assign(1, y);
    }
    double share = 1 / (1 + admm.ridge());
    for (int m = 0; m < ew.length(); m++) {
      ew.set(
          m,
          share * (ez2.re()[m] - eu2.re()[m] + eGradient.re()[m]),
          share * (ez2.im()[m] - eu2.im()[m] + eGradient.im()[m]));
    }
    inverse.apply(ex, ew);
  }

  /** q = u1 + E x - y; z1 = y + prox(q); u1 += E x - z1. */
  private void updateResidual() {
    if (admm.loss() == Loss.ROOT) {
      u1.add(1, ex);
      u1.add(-1, y);
      double kept = Prox.shrinkFactor(u1.energy(), 1 / admm.rho1());
      z1.assign(1, y);
      z1.add(kept, u1);
      u1.assign(1 - kept, u1);
    }
  }
}
