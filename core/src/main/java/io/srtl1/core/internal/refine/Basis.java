package io.srtl1.core.internal.refine;

import io.srtl1.core.internal.kernel.ComplexFloats;
import io.srtl1.core.internal.kernel.FitKernels;
import io.srtl1.core.internal.kernel.Kernels;
import io.srtl1.core.internal.kernel.PanelMatrix;

/**
 * The atoms A at some angles, and their slopes A'. A thread's fits share one, since a trial model
 * has most of its atoms in common with the last one.
 */
final class Basis {
  private final AtomSampler sampler;
  private final int elements;
  private final int axes;

  /** Where the atoms were sampled, as in a {@link Projection}. */
  private final double[] anglesDeg;

  private final ComplexFloats[] atoms;
  private final ComplexFloats[] slopes;

  /** A, as rows. */
  private final PanelMatrix rows;

  /** [A, A'] as conjugate columns, and as vectors with room for y. */
  private final PanelMatrix columns;

  private final ComplexFloats[] vectors;
  private int count;

  Basis(RefinementTables tables, int mostColumns) {
    int capacity = tables.capacity(mostColumns);
    sampler = tables.newSampler();
    elements = tables.dictionary().elements();
    axes = tables.dictionary().axes();
    anglesDeg = new double[axes * capacity];
    atoms = ComplexFloats.many(capacity, elements);
    slopes = ComplexFloats.many(axes * capacity, elements);
    rows = new PanelMatrix(capacity, elements);
    columns = new PanelMatrix(elements, (1 + axes) * capacity);
    vectors = new ComplexFloats[(1 + axes) * capacity + mostColumns];
  }

  /** Takes the angles of this many atoms. */
  void moveTo(double[] wantedDeg, int wanted) {
    for (int k = 0; k < wanted; k++) {
      int p = k * axes;
      int last = p + axes - 1;
      if (k >= count || wantedDeg[p] != anglesDeg[p] || wantedDeg[last] != anglesDeg[last]) {
        anglesDeg[p] = wantedDeg[p];
        anglesDeg[last] = wantedDeg[last];
        sample(k);
      }
    }
    count = wanted;
    for (int p = 0; p < count * axes; p++) {
      columns.setAdjointColumn(count + p, slopes[p]);
    }
  }

  /** The inner products of [A, A', y] with [A, A']. Entry (i, j) is b_j^H b_i. */
  void gram(ComplexFloats[] y, int observed, PanelMatrix table) {
    int width = count * (1 + axes);
    System.arraycopy(atoms, 0, vectors, 0, count);
    System.arraycopy(slopes, 0, vectors, count, width - count);
    System.arraycopy(y, 0, vectors, width, observed);
    FitKernels.best().gram(vectors, width + observed, columns, width, table);
  }

  /** out = A c. */
  void synthesise(ComplexFloats c, ComplexFloats out) {
    Kernels.best().combine(rows, count, elements, c, out);
  }

  private void sample(int k) {
    int p = k * axes;
    sampler.sample(anglesDeg[p], atoms[k], slopes[p]);
    if (axes > 1) {
      sampler.raise(anglesDeg[p], anglesDeg[p + 1], atoms[k], slopes[p], slopes[p + 1]);
    }
    rows.setRow(k, atoms[k], elements);
    columns.setAdjointColumn(k, atoms[k]);
  }
}
