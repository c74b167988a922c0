package io.srtl1.benchmarks.internal;

import io.srtl1.core.internal.kernel.ComplexFloats;
import io.srtl1.core.internal.kernel.Kernels;
import io.srtl1.core.internal.kernel.PanelMatrix;
import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;

/** The dense product of 30 x 256, beside as many multiply-adds with no memory to read. */
public class KernelBenchmark extends Timed {
  private static final VectorSpecies<Float> F = FloatVector.SPECIES_PREFERRED;
  private static final int ROWS = 30;
  private static final int COLUMNS = 256;

  private final PanelMatrix matrix = new PanelMatrix(ROWS, COLUMNS);
  private final ComplexFloats weights = new ComplexFloats(COLUMNS);
  private final ComplexFloats out = new ComplexFloats(COLUMNS);

  @Setup
  public void setUp() {
    Arrays.fill(weights.re(), 0.5f);
    Arrays.fill(weights.im(), 0.25f);
    for (int row = 0; row < ROWS; row++) {
      matrix.setRow(row, weights, COLUMNS);
    }
  }

  @Benchmark
  public ComplexFloats denseProduct() {
    Kernels.best().combine(matrix, ROWS, COLUMNS, weights, out);
    return out;
  }

  @Benchmark
  public ComplexFloats fmaLimit() {
    FloatVector x = FloatVector.fromArray(F, weights.re(), 0);
    FloatVector a = x.add(1), b = x.add(2), c = x.add(3), d = x.add(4);
    FloatVector e = x.add(5), f = x.add(6), g = x.add(7), h = x.add(8);
    FloatVector p = x.add(9), q = x.add(10), r = x.add(11), s = x.add(12);
    // Twelve chains, since the eight that the latency asks for leave no slack.
    for (int i = 0; i < 4 * ROWS * COLUMNS / F.length() / 12; i++) {
      a = x.fma(x, a);
      b = x.fma(x, b);
      c = x.fma(x, c);
      d = x.fma(x, d);
      e = x.fma(x, e);
      f = x.fma(x, f);
      g = x.fma(x, g);
      h = x.fma(x, h);
      p = x.fma(x, p);
      q = x.fma(x, q);
      r = x.fma(x, r);
      s = x.fma(x, s);
    }
    a.add(b).add(c.add(d)).add(e.add(f).add(g.add(h))).intoArray(out.re(), 0);
    p.add(q).add(r.add(s)).intoArray(out.im(), 0);
    return out;
  }
}
