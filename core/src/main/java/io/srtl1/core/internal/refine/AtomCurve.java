package io.srtl1.core.internal.refine;

import static io.srtl1.core.internal.kernel.ComplexFloats.narrow;

import io.srtl1.core.internal.ComplexVector;
import io.srtl1.core.internal.Steering;
import io.srtl1.core.internal.kernel.ComplexFloats;
import io.srtl1.core.internal.kernel.FitKernels;
import io.srtl1.core.internal.kernel.PanelMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * {@link Steering#atom(double)} as a chain of cubics, so that an atom or its slope costs four
 * multiply-adds an element and no trigonometry. Immutable, and shared by threads.
 */
final class AtomCurve {
  /** The squared error that a piece aims for, well under the noise floor. */
  private static final double TOLERANCE = 5e-9;

  /** Bounds memory, as pieces times elements. */
  private static final int BUDGET = 1 << 20;

  private static final int MOST_SPLITS = 32;

  /** Where a piece is sampled, and the matrix that takes those samples to powers of t. */
  private static final double[] NODES = {0, 0.25, 0.75, 1};

  private static final double[][] THIRDS_OF_POWERS = {
    {3, 0, 0, 0}, {-19, 24, -8, 3}, {32, -56, 40, -16}, {-16, 32, -32, 16}
  };

  /** Enough that a bin seldom holds the end of a piece. */
  private static final int BINS_PER_PIECE = 3;

  /** Entry p of the coefficients multiplies t^p, as t runs from 0 to 1 over the width. */
  private record Piece(double startDeg, double widthDeg, ComplexVector[] coefficients) {}

  // The pieces lie in flat arrays, since they are looked up at random, and outgrow the cache.
  private final double[] startsDeg;
  private final float[] rates;
  private final PanelMatrix coefficients;

  private final double firstDeg;
  private final double lastDeg;

  private final double roughness;

  /** For each of some equal bins, the piece at its start. */
  private final int[] pieceAtBin;

  AtomCurve(Steering steering, int elements) {
    double[] knots = steering.knotsDeg();
    int mostSplits = Math.max(1, Math.min(MOST_SPLITS, BUDGET / elements / (knots.length - 1)));
    List<Piece> chain = new ArrayList<>();
    for (int n = 0; n + 1 < knots.length; n++) {
      double width = knots[n + 1] - knots[n];
      ComplexVector[] whole = cubic(steering, knots[n], width);
      // A cubic's squared error falls with the eighth power of its width.
      double error = midpointError(whole, steering.atom(knots[n] + width / 2));
      double needed = error > 0.01 ? MOST_SPLITS : StrictMath.pow(error / TOLERANCE, 1.0 / 8);
      int splits = (int) Math.max(1, Math.min(mostSplits, Math.ceil(needed)));
      for (int k = 0; k < splits; k++) {
        double start = knots[n] + k * width / splits;
        ComplexVector[] part = splits == 1 ? whole : cubic(steering, start, width / splits);
        chain.add(new Piece(start, width / splits, part));
      }
    }
    startsDeg = chain.stream().mapToDouble(Piece::startDeg).toArray();
    rates = new float[chain.size()];
    coefficients = new PanelMatrix(NODES.length * chain.size(), elements);
    for (int index = 0; index < rates.length; index++) {
      pack(index, chain.get(index));
    }
    firstDeg = knots[0];
    lastDeg = knots[knots.length - 1];

    roughness = steering.roughness();
    pieceAtBin = new int[BINS_PER_PIECE * startsDeg.length];
    for (int bin = 1; bin < pieceAtBin.length; bin++) {
      double start = firstDeg + (lastDeg - firstDeg) * bin / pieceAtBin.length;
      pieceAtBin[bin] = advance(pieceAtBin[bin - 1], start);
    }
  }

  /** See {@link Steering#roughness}. */
  double roughness() {
    return roughness;
  }

  /** The atom at a confined angle, and its slope for a degree. */
  void sample(double angleDeg, ComplexFloats atom, ComplexFloats slope) {
    int bin = (int) ((angleDeg - firstDeg) / (lastDeg - firstDeg) * pieceAtBin.length);
    int index = advance(pieceAtBin[Math.min(bin, pieceAtBin.length - 1)], angleDeg);
    float t = narrow((angleDeg - startsDeg[index]) * rates[index]);
    FitKernels.best().cubic(coefficients, NODES.length * index, t, rates[index], atom, slope);
  }

  /** The atom at the start of each piece. */
  List<ComplexVector> samples(int elements) {
    return IntStream.range(0, startsDeg.length).mapToObj(index -> start(index, elements)).toList();
  }

  /** Fits often start at a knot, where the slope jumps; rounding must not pick the side. */
  private int advance(int from, double angleDeg) {
    int index = from;
    while (index + 1 < startsDeg.length && startsDeg[index + 1] <= angleDeg + 1e-9) {
      index++;
    }
    return index;
  }

  private ComplexVector start(int index, int elements) {
    int row = NODES.length * index;
    ComplexVector atom = new ComplexVector(elements);
    for (int m = 0; m < elements; m++) {
      atom.set(m, coefficients.re(row, m), coefficients.im(row, m));
    }
    atom.assign(1 / Math.sqrt(atom.energy()), atom);
    return atom;
  }

  private static ComplexVector[] cubic(Steering steering, double startDeg, double widthDeg) {
    ComplexVector[] samples = new ComplexVector[NODES.length];
    Arrays.setAll(samples, k -> steering.atom(startDeg + NODES[k] * widthDeg));
    ComplexVector[] coefficients = new ComplexVector[NODES.length];
    for (int p = 0; p < NODES.length; p++) {
      coefficients[p] = new ComplexVector(samples[0].length());
      for (int k = 0; k < NODES.length; k++) {
        coefficients[p].add(THIRDS_OF_POWERS[p][k] / 3, samples[k]);
      }
    }
    return coefficients;
  }

  private static double midpointError(ComplexVector[] coefficients, ComplexVector exact) {
    for (int p = 0; p < coefficients.length; p++) {
      exact.add(-1.0 / (1 << p), coefficients[p]);
    }
    return exact.energy();
  }

  private void pack(int index, Piece piece) {
    rates[index] = (float) (1 / piece.widthDeg());
    for (int p = 0; p < NODES.length; p++) {
      ComplexVector row = piece.coefficients()[p];
      for (int m = 0; m < row.length(); m++) {
        coefficients.set(NODES.length * index + p, m, narrow(row.re()[m]), narrow(row.im()[m]));
      }
    }
  }
}
