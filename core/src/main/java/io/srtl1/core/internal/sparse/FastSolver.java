package io.srtl1.core.internal.sparse;

import io.srtl1.core.internal.ComplexVector;
import io.srtl1.core.internal.kernel.ComplexFloats;
import io.srtl1.core.internal.kernel.Inversion;
import io.srtl1.core.internal.kernel.Kernels;
import io.srtl1.core.internal.kernel.Shrinkage;

/**
 * The square-root loss on the fast schedule: float32, over-relaxed by r, with the DCA gradient
 * taken from z2 at every iteration. It expects a snapshot of norm {@link #WORKING_NORM}.
 *
 * <p>The dual u2 is held as E^H s plus a sparse rest, and z1 and u1 as y + f q and (1 - f) q. An
 * iteration is {@link Kernels#invert}, then the loss's prox, f = max(0, 1 - 1 / (rho1 ||q||)), and
 * then {@link Kernels#shrink} on the {@link WorkingSet}.
 */
public final class FastSolver implements SparseSolver {
  /** The norm of a typical snapshot in the paper, for which its parameters were chosen. */
  public static final double WORKING_NORM = 10;

  private static final float RELAXATION = 1.7f;

  /** Converged: between two refreshes z2 moved less than this, a hundredth of the snapshot. */
  static final double TOLERANCE = 0.1;

  /** The most iterations between refreshes. The first ones come sooner, while the set settles. */
  private static final int LONGEST_RUN = 8;

  /** In this many, no value decays from negligible to subnormal. */
  private static final int DECAY_ITERATIONS = 8 * LONGEST_RUN;

  private final PackedDictionary dictionary;
  private final Admm admm;
  private final Inversion inversion;
  private final WorkingSet atoms;
  private final ComplexFloats y;
  private final ComplexFloats s;
  private final ComplexFloats q;
  private final ComplexFloats ep;
  private float f;
  private double step;

  public FastSolver(PackedDictionary dictionary, Admm admm) {
    this.dictionary = dictionary;
    this.admm = admm;
    int elements = dictionary.elements();
    inversion = inversion(dictionary, admm);
    atoms = new WorkingSet(dictionary, shrinkage(admm));
    y = new ComplexFloats(elements);
    s = new ComplexFloats(elements);
    q = new ComplexFloats(elements);
    ep = new ComplexFloats(elements);
  }

  @Override
  public void solve(ComplexVector snapshot, Solution solution) {
    ep.assign(snapshot);
    dictionary.rotate(ep, y);
    s.clear();
    q.clear();
    f = 0;
    atoms.clear();
    solution.clear();
    int done = 0;
    boolean converged = false;
    while (done < admm.iterations() && !converged) {
      int run = Math.min(Math.max(2, Math.min(done, LONGEST_RUN)), admm.iterations() - done);
      boolean missed = iterate(run);
      done += run;
      if (done % DECAY_ITERATIONS == 0) {
        atoms.dropNegligible();
      }
      // The step over a short run is needed only if it is the last.
      if (done >= LONGEST_RUN || admm.iterations() <= LONGEST_RUN) {
        step = atoms.copyInto(solution);
      }
      converged = step < TOLERANCE * TOLERANCE && !missed && run == LONGEST_RUN;
    }
    atoms.listSupport(solution);
    solution.finish(done, converged);
  }

  @Override
  public Convergence convergence(Solution solution) {
    atoms.fit(ep);
    return Convergence.of(admm, solution, y.energy(), gap(y, 0, q, ep), gap(y, f, q, ep), step);
  }

  static Inversion inversion(PackedDictionary dictionary, Admm admm) {
    return Inversion.of(
        dictionary.squaredSingularValues(), (float) (admm.rho2() / admm.rho1()), RELAXATION);
  }

  static Shrinkage shrinkage(Admm admm) {
    float threshold = (float) (admm.penalty().weight() / admm.rho2());
    float concavity = admm.penalty() instanceof Penalty.Tl1 tl1 ? (float) (1 / tl1.alpha()) : 0;
    return new Shrinkage(threshold, concavity, RELAXATION);
  }

  /** ||y + f q - fit||^2: the residual for f = 0, and otherwise the distance from z1. */
  static double gap(ComplexFloats y, float f, ComplexFloats q, ComplexFloats fit) {
    double sum = 0;
    for (int m = 0; m < y.re().length; m++) {
      double re = y.re()[m] + f * q.re()[m] - fit.re()[m];
      double im = y.im()[m] + f * q.im()[m] - fit.im()[m];
      sum += re * re + im * im;
    }
    return sum;
  }

  /** Runs some iterations, the first on every atom. Returns whether the set had missed one. */
  private boolean iterate(int count) {
    boolean missed = false;
    for (int i = 0; i < count; i++) {
      atoms.synthesise(ep);
      Kernels.best().invert(inversion, f, y.re(), ep.re(), s.re(), q.re());
      Kernels.best().invert(inversion, f, y.im(), ep.im(), s.im(), q.im());
      f = (float) Prox.shrinkFactor(q.energy(), 1 / admm.rho1());
      if (i == 0) {
        missed = atoms.refresh(s);
      } else {
        atoms.correlate(s);
      }
      atoms.shrink();
    }
    return missed;
  }
}
