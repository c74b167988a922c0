package io.srtl1.core.internal.sparse;

import static io.srtl1.core.internal.kernel.ComplexFloats.narrow;

import io.srtl1.core.internal.kernel.ComplexFloats;
import io.srtl1.core.internal.kernel.Kernels;
import io.srtl1.core.internal.kernel.PairPanels;
import io.srtl1.core.internal.kernel.PanelMatrix;

/** The factors D = U E in float32, laid out for the kernels. Immutable, and shared by threads. */
public final class PackedDictionary {
  private final int elements;
  private final ComplexFloats[] atoms;
  private final long[][] adjointColumns;
  private final float[] squaredSingularValues;
  private final PanelMatrix rotation;
  private final PanelMatrix adjoint;
  private final PanelMatrix transpose;

  public PackedDictionary(Factorisation factors) {
    elements = factors.elements();
    atoms = new ComplexFloats[factors.size()];
    adjointColumns = new long[atoms.length][];
    squaredSingularValues = new float[elements];
    rotation = new PanelMatrix(elements, elements);
    adjoint = new PanelMatrix(elements, atoms.length);
    transpose = new PanelMatrix(atoms.length, elements);
    ComplexFloats column = new ComplexFloats(elements);
    for (int m = 0; m < elements; m++) {
      squaredSingularValues[m] = narrow(factors.squaredSingularValue(m));
      column.assign(factors.basis(m));
      rotation.setAdjointColumn(m, column);
    }
    for (int n = 0; n < atoms.length; n++) {
      atoms[n] = new ComplexFloats(elements);
      atoms[n].assign(factors.atom(n));
      adjoint.setAdjointColumn(n, atoms[n]);
      adjointColumns[n] = PairPanels.adjointColumn(atoms[n], elements);
      transpose.setRow(n, atoms[n], elements);
    }
  }

  int elements() {
    return elements;
  }

  int size() {
    return atoms.length;
  }

  /** Column n of E. */
  ComplexFloats atom(int n) {
    return atoms[n];
  }

  /** Its conjugate, for {@link PairPanels}. It is shared: do not change it. */
  long[] adjointColumn(int n) {
    return adjointColumns[n];
  }

  /** Sigma^2. It is shared: do not change it. */
  float[] squaredSingularValues() {
    return squaredSingularValues;
  }

  /** out = U^H y. */
  public void rotate(ComplexFloats y, ComplexFloats out) {
    Kernels.best().combine(rotation, elements, elements, y, out);
  }

  /** out = E x, for the x that holds values(i) at support(i), for i below the count. */
  void synthesise(int[] support, int count, ComplexFloats values, ComplexFloats out) {
    Kernels.best().combine(transpose, support, count, elements, values, out);
  }

  /** out = E^H s: the one product whose cost is M N. */
  public void correlate(ComplexFloats s, ComplexFloats out) {
    Kernels.best().combine(adjoint, elements, atoms.length, s, out);
  }
}
