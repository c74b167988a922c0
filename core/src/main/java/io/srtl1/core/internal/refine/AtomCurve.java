package io.srtl1.core.internal.refine;

import static io.srtl1.core.internal.kernel.ComplexFloats.narrow;

import io.srtl1.core.internal.ComplexVector;
import io.srtl1.core.internal.Steering;
import io.srtl1.core.internal.kernel.PanelMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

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

  /** Row p of the coefficients multiplies t^p, as t runs from 0 to 1 over the width. */
  record Piece(double startDeg, double widthDeg, PanelMatrix coefficients) {}

  private final Piece[] pieces;
  private final double firstDeg;
  private final double lastDeg;

  private final double roughness;

  /** For each of as many equal bins as there are pieces, the piece at its start. */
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
        chain.add(new Piece(start, width / splits, pack(part)));
      }
    }
    pieces = chain.toArray(Piece[]::new);
    firstDeg = knots[0];
    lastDeg = knots[knots.length - 1];

    roughness = steering.roughness();
    pieceAtBin = new int[pieces.length];
    for (int bin = 1; bin < pieces.length; bin++) {
      double start = firstDeg + (lastDeg - firstDeg) * bin / pieces.length;
      pieceAtBin[bin] = advance(pieceAtBin[bin - 1], start);
    }
  }

  /** See {@link Steering#roughness}. */
  double roughness() {
    return roughness;
  }

  /** The piece that holds a confined angle. */
  Piece piece(double angleDeg) {
    int bin = (int) ((angleDeg - firstDeg) / (lastDeg - firstDeg) * pieces.length);
    return pieces[advance(pieceAtBin[Math.min(bin, pieces.length - 1)], angleDeg)];
  }

  /** The atom at the start of each piece. */
  List<ComplexVector> samples(int elements) {
    return Arrays.stream(pieces).map(piece -> start(piece, elements)).toList();
  }

  /** Fits often start at a knot, where the slope jumps; rounding must not pick the side. */
  private int advance(int from, double angleDeg) {
    int index = from;
    while (index + 1 < pieces.length && pieces[index + 1].startDeg() <= angleDeg + 1e-9) {
      index++;
    }
    return index;
  }

  private static ComplexVector start(Piece piece, int elements) {
    ComplexVector atom = new ComplexVector(elements);
    for (int m = 0; m < elements; m++) {
      atom.set(m, piece.coefficients().re(0, m), piece.coefficients().im(0, m));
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

  private static PanelMatrix pack(ComplexVector[] coefficients) {
    PanelMatrix packed = new PanelMatrix(coefficients.length, coefficients[0].length());
    for (int p = 0; p < coefficients.length; p++) {
      for (int m = 0; m < coefficients[p].length(); m++) {
        packed.set(p, m, narrow(coefficients[p].re()[m]), narrow(coefficients[p].im()[m]));
      }
    }
    return packed;
  }
}
