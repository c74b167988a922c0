package io.srtl1.core.internal.kernel;

import static io.srtl1.core.internal.kernel.PairPanels.LOW_HALF;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.OR;

import io.srtl1.core.internal.ComplexVector;
import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The Vector API twin. Each lane owns a column, and no sum crosses lanes.
 *
 * <p>The bodies are written out flat because a vector that is passed to a method which the JIT does
 * not inline is boxed on the heap. For the same reason, no method is called on a sum that a loop
 * carries: a JIT that compiles early does not know its class. So a - b is (-1) b + a.
 */
final class SimdKernels implements Kernels {
  private static final VectorSpecies<Float> F = FloatVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Double> D = DoubleVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Integer> I = F.withLanes(int.class);
  private static final VectorSpecies<Long> L = F.withLanes(long.class);

  /**
   * A vector is cast to its exact class before it is reinterpreted. The JIT would otherwise need a
   * type profile from inside the JDK, and with none it leaves the kernel ten times slower.
   */
  private static final Class<? extends FloatVector> FLOAT = FloatVector.zero(F).getClass();

  private static final Class<? extends LongVector> LONG = LongVector.zero(L).getClass();
  private static final int LANES = F.length();
  private static final int PAIRS = L.length();
  private static final int WIDTH = 2 * LANES;
  private static final int[] LANE_BITS = IntStream.range(0, LANES).map(i -> 1 << i).toArray();

  private SimdKernels() {}

  /** Typed as the interface, so that verifying a caller does not load the Vector API. */
  static Kernels create() {
    return new SimdKernels();
  }

  static int bits() {
    return F.vectorBitSize();
  }

  @Override
  public int panelWidth() {
    return WIDTH;
  }

  @Override
  public void combine(
      PanelMatrix matrix, int rows, int columns, ComplexFloats weights, ComplexFloats out) {
    for (int j = 0; j < columns; j += WIDTH) {
      combinePanel(matrix.data, matrix.index(0, j), rows, weights, out, j);
    }
  }

  /**
   * Eight independent sums, which keep two FMA units with a latency of four busy. JDK 17 unrolls
   * the loop if its index has a single factor, and AVX2 then runs out of registers.
   */
  private static void combinePanel(
      float[] data, int start, int rows, ComplexFloats weights, ComplexFloats out, int j) {
    float[] weightRe = weights.re();
    float[] weightIm = weights.im();
    FloatVector zero = FloatVector.zero(F);
    FloatVector rr0 = zero, ri0 = zero, ir0 = zero, ii0 = zero;
    FloatVector rr1 = zero, ri1 = zero, ir1 = zero, ii1 = zero;
    for (int i = 0; i < rows; i++) {
      int at = start + i * 2 * WIDTH;
      FloatVector wRe = FloatVector.broadcast(F, weightRe[i]);
      FloatVector wIm = FloatVector.broadcast(F, weightIm[i]);
      FloatVector re0 = FloatVector.fromArray(F, data, at);
      FloatVector re1 = FloatVector.fromArray(F, data, at + LANES);
      FloatVector im0 = FloatVector.fromArray(F, data, at + WIDTH);
      FloatVector im1 = FloatVector.fromArray(F, data, at + WIDTH + LANES);
      rr0 = re0.fma(wRe, rr0);
      ri0 = re0.fma(wIm, ri0);
      rr1 = re1.fma(wRe, rr1);
      ri1 = re1.fma(wIm, ri1);
      ir0 = im0.fma(wRe, ir0);
      ii0 = im0.fma(wIm, ii0);
      ir1 = im1.fma(wRe, ir1);
      ii1 = im1.fma(wIm, ii1);
    }
    FloatVector plus = FloatVector.broadcast(F, 1f);
    FloatVector minus = FloatVector.broadcast(F, -1f);
    minus.fma(ii0, rr0).intoArray(out.re(), j);
    minus.fma(ii1, rr1).intoArray(out.re(), j + LANES);
    plus.fma(ir0, ri0).intoArray(out.im(), j);
    plus.fma(ir1, ri1).intoArray(out.im(), j + LANES);
  }

  @Override
  public void combine(
      PanelMatrix matrix,
      int[] rows,
      int count,
      int columns,
      ComplexFloats weights,
      ComplexFloats out) {
    for (int j = 0; j < columns; j += WIDTH) {
      combinePanel(matrix.data, matrix.index(0, j), rows, count, weights, out, j);
    }
  }

  private static void combinePanel(
      float[] data,
      int start,
      int[] rows,
      int count,
      ComplexFloats weights,
      ComplexFloats out,
      int j) {
    float[] weightRe = weights.re();
    float[] weightIm = weights.im();
    FloatVector zero = FloatVector.zero(F);
    FloatVector rr0 = zero, ri0 = zero, ir0 = zero, ii0 = zero;
    FloatVector rr1 = zero, ri1 = zero, ir1 = zero, ii1 = zero;
    for (int i = 0; i < count; i++) {
      int at = start + rows[i] * 2 * WIDTH;
      FloatVector wRe = FloatVector.broadcast(F, weightRe[i]);
      FloatVector wIm = FloatVector.broadcast(F, weightIm[i]);
      FloatVector re0 = FloatVector.fromArray(F, data, at);
      FloatVector re1 = FloatVector.fromArray(F, data, at + LANES);
      FloatVector im0 = FloatVector.fromArray(F, data, at + WIDTH);
      FloatVector im1 = FloatVector.fromArray(F, data, at + WIDTH + LANES);
      rr0 = re0.fma(wRe, rr0);
      ri0 = re0.fma(wIm, ri0);
      rr1 = re1.fma(wRe, rr1);
      ri1 = re1.fma(wIm, ri1);
      ir0 = im0.fma(wRe, ir0);
      ii0 = im0.fma(wIm, ii0);
      ir1 = im1.fma(wRe, ir1);
      ii1 = im1.fma(wIm, ii1);
    }
    FloatVector plus = FloatVector.broadcast(F, 1f);
    FloatVector minus = FloatVector.broadcast(F, -1f);
    minus.fma(ii0, rr0).intoArray(out.re(), j);
    minus.fma(ii1, rr1).intoArray(out.re(), j + LANES);
    plus.fma(ir0, ri0).intoArray(out.im(), j);
    plus.fma(ir1, ri1).intoArray(out.im(), j + LANES);
  }

  @Override
  public void combine(
      DoublePanels matrix,
      int[] rows,
      int count,
      int columns,
      ComplexVector weights,
      ComplexVector out) {
    for (int j = 0; j < columns; j += 2 * D.length()) {
      combinePanel(matrix.data, matrix.index(0, j), rows, count, weights, out, j);
    }
  }

  private static void combinePanel(
      double[] data,
      int start,
      int[] rows,
      int count,
      ComplexVector weights,
      ComplexVector out,
      int j) {
    int lanes = D.length();
    double[] weightRe = weights.re();
    double[] weightIm = weights.im();
    DoubleVector zero = DoubleVector.zero(D);
    DoubleVector rr0 = zero, ri0 = zero, ir0 = zero, ii0 = zero;
    DoubleVector rr1 = zero, ri1 = zero, ir1 = zero, ii1 = zero;
    for (int i = 0; i < count; i++) {
      int at = start + rows[i] * 4 * lanes;
      DoubleVector wRe = DoubleVector.broadcast(D, weightRe[i]);
      DoubleVector wIm = DoubleVector.broadcast(D, weightIm[i]);
      DoubleVector re0 = DoubleVector.fromArray(D, data, at);
      DoubleVector re1 = DoubleVector.fromArray(D, data, at + lanes);
      DoubleVector im0 = DoubleVector.fromArray(D, data, at + 2 * lanes);
      DoubleVector im1 = DoubleVector.fromArray(D, data, at + 3 * lanes);
      rr0 = re0.fma(wRe, rr0);
      ri0 = re0.fma(wIm, ri0);
      rr1 = re1.fma(wRe, rr1);
      ri1 = re1.fma(wIm, ri1);
      ir0 = im0.fma(wRe, ir0);
      ii0 = im0.fma(wIm, ii0);
      ir1 = im1.fma(wRe, ir1);
      ii1 = im1.fma(wIm, ii1);
    }
    DoubleVector plus = DoubleVector.broadcast(D, 1.0);
    DoubleVector minus = DoubleVector.broadcast(D, -1.0);
    minus.fma(ii0, rr0).intoArray(out.re(), j);
    minus.fma(ii1, rr1).intoArray(out.re(), j + lanes);
    plus.fma(ir0, ri0).intoArray(out.im(), j);
    plus.fma(ir1, ri1).intoArray(out.im(), j + lanes);
  }

  @Override
  public void combine(PairPanels matrix, int columns, ComplexFloats weights, ComplexFloats out) {
    for (int j = 0; j < columns; j += WIDTH) {
      combinePanel(matrix.data, matrix.start(j), matrix.rows, weights, out, j);
    }
  }

  /** The sums a and b are of the entries times the weights' re and im, so the result is a + j b. */
  private static void combinePanel(
      long[] data, int start, int rows, ComplexFloats weights, ComplexFloats out, int j) {
    float[] weightRe = weights.re();
    float[] weightIm = weights.im();
    FloatVector zero = FloatVector.zero(F);
    FloatVector a0 = zero, a1 = zero, a2 = zero, a3 = zero;
    FloatVector b0 = zero, b1 = zero, b2 = zero, b3 = zero;
    for (int i = 0; i < rows; i++) {
      int at = start + i * 2 * LANES;
      FloatVector wRe = FloatVector.broadcast(F, weightRe[i]);
      FloatVector wIm = FloatVector.broadcast(F, weightIm[i]);
      FloatVector v0 = LONG.cast(LongVector.fromArray(L, data, at)).reinterpretAsFloats();
      FloatVector v1 = LONG.cast(LongVector.fromArray(L, data, at + PAIRS)).reinterpretAsFloats();
      FloatVector v2 =
          LONG.cast(LongVector.fromArray(L, data, at + 2 * PAIRS)).reinterpretAsFloats();
      FloatVector v3 =
          LONG.cast(LongVector.fromArray(L, data, at + 3 * PAIRS)).reinterpretAsFloats();
      a0 = v0.fma(wRe, a0);
      b0 = v0.fma(wIm, b0);
      a1 = v1.fma(wRe, a1);
      b1 = v1.fma(wIm, b1);
      a2 = v2.fma(wRe, a2);
      b2 = v2.fma(wIm, b2);
      a3 = v3.fma(wRe, a3);
      b3 = v3.fma(wIm, b3);
    }
    FloatVector one = FloatVector.broadcast(F, 1f);
    for (int half = 0; half < 2; half++) {
      LongVector aEven = FLOAT.cast(one.mul(half == 0 ? a0 : a1)).reinterpretAsLongs();
      LongVector aOdd = FLOAT.cast(one.mul(half == 0 ? a2 : a3)).reinterpretAsLongs();
      LongVector bEven = FLOAT.cast(one.mul(half == 0 ? b0 : b1)).reinterpretAsLongs();
      LongVector bOdd = FLOAT.cast(one.mul(half == 0 ? b2 : b3)).reinterpretAsLongs();
      FloatVector aRe =
          LONG.cast(aEven.and(LOW_HALF).or(aOdd.lanewise(LSHL, 32))).reinterpretAsFloats();
      FloatVector bRe =
          LONG.cast(bEven.and(LOW_HALF).or(bOdd.lanewise(LSHL, 32))).reinterpretAsFloats();
      FloatVector aIm =
          LONG.cast(aEven.lanewise(LSHR, 32).or(aOdd.and(~LOW_HALF))).reinterpretAsFloats();
      FloatVector bIm =
          LONG.cast(bEven.lanewise(LSHR, 32).or(bOdd.and(~LOW_HALF))).reinterpretAsFloats();
      aRe.sub(bIm).intoArray(out.re(), j + half * LANES);
      bRe.add(aIm).intoArray(out.im(), j + half * LANES);
    }
  }

  @Override
  public int listAbove(ComplexFloats values, float limit, int[] list) {
    int count = 0;
    for (int first = 0; first < values.re().length; first += Long.SIZE) {
      for (long bits = bitsAbove(values, limit, first); bits != 0; bits &= bits - 1) {
        list[count++] = first + Long.numberOfTrailingZeros(bits);
      }
    }
    return count;
  }

  /** A bit for each of up to 64 entries. JDK 17 has no fast way from a mask to its bits. */
  private static long bitsAbove(ComplexFloats values, float limit, int first) {
    FloatVector bars = FloatVector.broadcast(F, limit);
    IntVector laneBits = IntVector.fromArray(I, LANE_BITS, 0);
    int end = Math.min(first + Long.SIZE, values.re().length);
    long bits = 0;
    for (int i = first; i < end; i += LANES) {
      FloatVector re = FloatVector.fromArray(F, values.re(), i);
      FloatVector im = FloatVector.fromArray(F, values.im(), i);
      IntVector margins = FLOAT.cast(bars.sub(re.mul(re).add(im.mul(im)))).reinterpretAsInts();
      long above = margins.lanewise(ASHR, 31).and(laneBits).reduceLanes(OR);
      bits |= above << (i - first);
    }
    return bits;
  }

  @Override
  public void invert(Inversion inversion, float f, float[] y, float[] ep, float[] s, float[] q) {
    float r = inversion.relaxation();
    for (int m = 0; m < inversion.gains().length; m += LANES) {
      FloatVector oldS = FloatVector.fromArray(F, s, m);
      FloatVector oldQ = FloatVector.fromArray(F, q, m);
      FloatVector t =
          FloatVector.fromArray(F, y, m)
              .add(oldQ.mul(2 * f - 1))
              .sub(FloatVector.fromArray(F, ep, m))
              .add(FloatVector.fromArray(F, inversion.squares(), m).mul(oldS))
              .mul(FloatVector.fromArray(F, inversion.gains(), m));
      oldS.add(t.sub(oldS).mul(r)).intoArray(s, m);
      oldQ.mul(1 - r * (1 - f)).sub(t.mul(r * inversion.mu())).intoArray(q, m);
    }
  }

  @Override
  public void shrink(
      Shrinkage shrinkage,
      int atoms,
      ComplexFloats correlation,
      ComplexFloats carry,
      ComplexFloats z,
      ComplexFloats source) {
    FloatVector threshold = FloatVector.broadcast(F, shrinkage.threshold());
    FloatVector b = FloatVector.broadcast(F, shrinkage.concavity());
    FloatVector r = FloatVector.broadcast(F, shrinkage.relaxation());
    FloatVector one = FloatVector.broadcast(F, 1f);
    FloatVector rest = one.sub(r);
    FloatVector scale = threshold.mul(b);
    for (int i = 0; i < atoms; i += LANES) {
      FloatVector carryRe = FloatVector.fromArray(F, carry.re(), i);
      FloatVector carryIm = FloatVector.fromArray(F, carry.im(), i);
      FloatVector vRe = FloatVector.fromArray(F, correlation.re(), i).add(carryRe);
      FloatVector vIm = FloatVector.fromArray(F, correlation.im(), i).add(carryIm);
      FloatVector size = vRe.fma(vRe, vIm.mul(vIm)).sqrt().max(threshold);
      FloatVector kept = size.sub(threshold);
      FloatVector knee = kept.fma(b, one);
      FloatVector slope = knee.fma(scale, scale).div(knee.mul(knee));
      FloatVector share = kept.div(size);
      FloatVector zRe = vRe.mul(share);
      FloatVector zIm = vIm.mul(share);
      FloatVector dRe = carryRe.sub(zRe);
      FloatVector dIm = carryIm.sub(zIm);
      FloatVector relaxed = slope.fma(r, one);
      zRe.intoArray(z.re(), i);
      zIm.intoArray(z.im(), i);
      zRe.fma(slope, zRe.sub(dRe)).intoArray(source.re(), i);
      zIm.fma(slope, zIm.sub(dIm)).intoArray(source.im(), i);
      zRe.fma(relaxed, dRe.mul(rest)).intoArray(carry.re(), i);
      zIm.fma(relaxed, dIm.mul(rest)).intoArray(carry.im(), i);
    }
  }

  @Override
  public void shrink(AtomState state, int atoms, double threshold, double ridge) {
    DoubleVector limit = DoubleVector.broadcast(D, threshold);
    DoubleVector share = DoubleVector.broadcast(D, 1 / (1 + ridge));
    for (int i = 0; i < atoms; i += D.length()) {
      DoubleVector uRe = DoubleVector.fromArray(D, state.u2().re(), i);
      DoubleVector uIm = DoubleVector.fromArray(D, state.u2().im(), i);
      DoubleVector wRe = DoubleVector.fromArray(D, state.z2().re(), i).sub(uRe);
      DoubleVector wIm = DoubleVector.fromArray(D, state.z2().im(), i).sub(uIm);
      wRe = wRe.add(DoubleVector.fromArray(D, state.gradient().re(), i));
      wIm = wIm.add(DoubleVector.fromArray(D, state.gradient().im(), i));
      DoubleVector xRe = wRe.fma(share, DoubleVector.fromArray(D, state.correlation().re(), i));
      DoubleVector xIm = wIm.fma(share, DoubleVector.fromArray(D, state.correlation().im(), i));
      DoubleVector vRe = xRe.add(uRe);
      DoubleVector vIm = xIm.add(uIm);
      DoubleVector cut = limit.div(vRe.fma(vRe, vIm.mul(vIm)).sqrt().max(limit));
      uRe = vRe.mul(cut);
      uIm = vIm.mul(cut);
      xRe.intoArray(state.x().re(), i);
      xIm.intoArray(state.x().im(), i);
      vRe.sub(uRe).intoArray(state.z2().re(), i);
      vIm.sub(uIm).intoArray(state.z2().im(), i);
      uRe.intoArray(state.u2().re(), i);
      uIm.intoArray(state.u2().im(), i);
    }
  }
}
