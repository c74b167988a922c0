package io.srtl1.fmcw.internal.kernel;

import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.MAX;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/** The Vector API. It fuses no multiply and add, so as to keep its twin's bits. */
final class SimdRowKernels implements RowKernels {
  private static final VectorSpecies<Float> FLOATS =
      FloatVector.SPECIES_PREFERRED.length() > RowLoops.LINE
          ? FloatVector.SPECIES_512
          : FloatVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Integer> INTS = FLOATS.withLanes(int.class);
  private static final VectorSpecies<Long> LONGS = FLOATS.withLanes(long.class);

  /** The exact classes. Without a cast to them, the JIT may fail to compile a reinterpretation. */
  private static final Class<? extends FloatVector> FLOAT = FloatVector.zero(FLOATS).getClass();

  private static final Class<? extends LongVector> LONG = LongVector.zero(LONGS).getClass();
  private static final VectorMask<Float> SECOND_PAIR = VectorMask.fromLong(FLOATS, 0b11 << 2);
  private static final VectorMask<Float> THIRD_PAIR = VectorMask.fromLong(FLOATS, 0b11 << 4);
  private static final VectorMask<Float> FOURTH_PAIR = VectorMask.fromLong(FLOATS, 0b11 << 6);
  private static final long LOW_HALF = 0xFFFF_FFFFL;
  private static final long BOTH_HALVES = 1 + (1L << 32);

  @Override
  public void radix4(float[][] re, float[][] im, int columns, int row, int step, Twiddle w) {
    float[] aRe = re[row];
    float[] aIm = im[row];
    float[] bRe = re[row + step];
    float[] bIm = im[row + step];
    float[] cRe = re[row + 2 * step];
    float[] cIm = im[row + 2 * step];
    float[] dRe = re[row + 3 * step];
    float[] dIm = im[row + 3 * step];
    FloatVector wr = FloatVector.broadcast(FLOATS, w.re());
    FloatVector wi = FloatVector.broadcast(FLOATS, w.im());
    FloatVector sr = FloatVector.broadcast(FLOATS, w.squareRe());
    FloatVector si = FloatVector.broadcast(FLOATS, w.squareIm());
    for (int i = 0; i < columns; i += FLOATS.length()) {
      FloatVector ar = FloatVector.fromArray(FLOATS, aRe, i);
      FloatVector ai = FloatVector.fromArray(FLOATS, aIm, i);
      FloatVector br = FloatVector.fromArray(FLOATS, bRe, i);
      FloatVector bi = FloatVector.fromArray(FLOATS, bIm, i);
      FloatVector cr = FloatVector.fromArray(FLOATS, cRe, i);
      FloatVector ci = FloatVector.fromArray(FLOATS, cIm, i);
      FloatVector dr = FloatVector.fromArray(FLOATS, dRe, i);
      FloatVector di = FloatVector.fromArray(FLOATS, dIm, i);

      FloatVector lessRe = ar.sub(cr);
      FloatVector lessIm = ai.sub(ci);
      ar = ar.add(cr);
      ai = ai.add(ci);
      cr = lessRe.mul(wr).sub(lessIm.mul(wi));
      ci = lessRe.mul(wi).add(lessIm.mul(wr));

      lessRe = br.sub(dr);
      lessIm = bi.sub(di);
      br = br.add(dr);
      bi = bi.add(di);
      dr = lessRe.mul(wi).add(lessIm.mul(wr));
      di = lessIm.mul(wi).sub(lessRe.mul(wr));

      lessRe = ar.sub(br);
      lessIm = ai.sub(bi);
      ar.add(br).intoArray(aRe, i);
      ai.add(bi).intoArray(aIm, i);
      lessRe.mul(sr).sub(lessIm.mul(si)).intoArray(bRe, i);
      lessRe.mul(si).add(lessIm.mul(sr)).intoArray(bIm, i);

      lessRe = cr.sub(dr);
      lessIm = ci.sub(di);
      cr.add(dr).intoArray(cRe, i);
      ci.add(di).intoArray(cIm, i);
      lessRe.mul(sr).sub(lessIm.mul(si)).intoArray(dRe, i);
      lessRe.mul(si).add(lessIm.mul(sr)).intoArray(dIm, i);
    }
  }

  @Override
  public void addPowerOfRadix4(float[][] re, float[][] im, int columns, int row, float[][] sums) {
    float[] aRe = re[row];
    float[] aIm = im[row];
    float[] bRe = re[row + 1];
    float[] bIm = im[row + 1];
    float[] cRe = re[row + 2];
    float[] cIm = im[row + 2];
    float[] dRe = re[row + 3];
    float[] dIm = im[row + 3];
    float[] aSum = sums[row];
    float[] bSum = sums[row + 1];
    float[] cSum = sums[row + 2];
    float[] dSum = sums[row + 3];
    for (int i = 0; i < columns; i += FLOATS.length()) {
      FloatVector ar = FloatVector.fromArray(FLOATS, aRe, i);
      FloatVector ai = FloatVector.fromArray(FLOATS, aIm, i);
      FloatVector br = FloatVector.fromArray(FLOATS, bRe, i);
      FloatVector bi = FloatVector.fromArray(FLOATS, bIm, i);
      FloatVector cr = FloatVector.fromArray(FLOATS, cRe, i);
      FloatVector ci = FloatVector.fromArray(FLOATS, cIm, i);
      FloatVector dr = FloatVector.fromArray(FLOATS, dRe, i);
      FloatVector di = FloatVector.fromArray(FLOATS, dIm, i);

      FloatVector xr = ar.add(cr);
      FloatVector xi = ai.add(ci);
      FloatVector yr = br.add(dr);
      FloatVector yi = bi.add(di);
      FloatVector r = xr.add(yr);
      FloatVector j = xi.add(yi);
      FloatVector first = r.mul(r).add(j.mul(j));
      r = xr.sub(yr);
      j = xi.sub(yi);
      FloatVector second = r.mul(r).add(j.mul(j));

      xr = ar.sub(cr);
      xi = ai.sub(ci);
      yr = bi.sub(di);
      yi = dr.sub(br);
      r = xr.add(yr);
      j = xi.add(yi);
      FloatVector third = r.mul(r).add(j.mul(j));
      r = xr.sub(yr);
      j = xi.sub(yi);
      FloatVector fourth = r.mul(r).add(j.mul(j));

      first.add(FloatVector.fromArray(FLOATS, aSum, i)).intoArray(aSum, i);
      second.add(FloatVector.fromArray(FLOATS, bSum, i)).intoArray(bSum, i);
      third.add(FloatVector.fromArray(FLOATS, cSum, i)).intoArray(cSum, i);
      fourth.add(FloatVector.fromArray(FLOATS, dSum, i)).intoArray(dSum, i);
    }
  }

  @Override
  public float window(float[] re, float[] im, int columns, float[] weights, float factor) {
    IntVector zero = IntVector.zero(INTS);
    IntVector largest = zero;
    for (int i = 0; i < columns; i += FLOATS.length()) {
      FloatVector weight = FloatVector.fromArray(FLOATS, weights, i).mul(factor);
      FloatVector x = FloatVector.fromArray(FLOATS, re, i);
      FloatVector y = FloatVector.fromArray(FLOATS, im, i);
      IntVector xSize = FLOAT.cast(x.abs()).reinterpretAsInts();
      IntVector ySize = FLOAT.cast(y.abs()).reinterpretAsInts();
      largest = xSize.max(ySize).max(largest);
      x.mul(weight).intoArray(re, i);
      y.mul(weight).intoArray(im, i);
    }
    // A method that is called on a vector which a loop carries may put it on the heap.
    return Float.intBitsToFloat(zero.max(largest).reduceLanes(MAX));
  }

  /** A count plus half of its range, put into the low bits of the float 2^23, is added to it. */
  @Override
  public void splitPairs(long[] words, int bits, float[] first, float[] second) {
    int half = 1 << (bits - 1);
    long mask = BOTH_HALVES * (2 * half - 1);
    long flip = BOTH_HALVES * Float.floatToRawIntBits(0x1p23f + half);
    int i = 0;
    for (; i < LONGS.loopBound(words.length); i += LONGS.length()) {
      LongVector four = LongVector.fromArray(LONGS, words, i);
      LongVector low = four.and(LOW_HALF);
      LongVector high = four.lanewise(LSHR, 32);
      low = low.or(low.lanewise(LSHL, 16)).and(mask).lanewise(XOR, flip);
      high = high.or(high.lanewise(LSHL, 16)).and(mask).lanewise(XOR, flip);
      LONG.cast(low).reinterpretAsFloats().sub(0x1p23f + half).intoArray(first, 2 * i);
      LONG.cast(high).reinterpretAsFloats().sub(0x1p23f + half).intoArray(second, 2 * i);
    }
    ScalarRowKernels.splitPairs(words, i, bits, first, second);
  }

  /** Only vectors of eight floats have a kernel for this. It reads six columns before its own. */
  @Override
  public void transpose(float[][] from, int first, int count, float[][] to, int at) {
    int start = Math.max(0, 6 - first);
    if (FLOATS.length() != 8 || from.length % 8 != 0 || count < start) {
      new ScalarRowKernels().transpose(from, first, count, to, at);
      return;
    }
    int end = count - (count - start) % 2;
    for (int k = 0; k < from.length; k += 8) {
      ScalarRowKernels.transposeEight(from, k, first, 0, start, to, at + k);
      transposeEight(from, k, first, start, end, to, at + k);
      ScalarRowKernels.transposeEight(from, k, first, end, count, to, at + k);
    }
  }

  /**
   * Two columns at a time. Each row is read from the place that puts those two in its own pair of
   * lanes. Blends gather the even and the odd rows, and shifts of the pairs then part the columns.
   */
  private static void transposeEight(
      float[][] from, int k, int first, int start, int end, float[][] to, int at) {
    float[] a = from[k];
    float[] b = from[k + 1];
    float[] c = from[k + 2];
    float[] d = from[k + 3];
    float[] e = from[k + 4];
    float[] f = from[k + 5];
    float[] g = from[k + 6];
    float[] h = from[k + 7];
    for (int i = first + start; i < first + end; i += 2) {
      LongVector even =
          FLOAT
              .cast(
                  FloatVector.fromArray(FLOATS, a, i)
                      .blend(FloatVector.fromArray(FLOATS, c, i - 2), SECOND_PAIR)
                      .blend(FloatVector.fromArray(FLOATS, e, i - 4), THIRD_PAIR)
                      .blend(FloatVector.fromArray(FLOATS, g, i - 6), FOURTH_PAIR))
              .reinterpretAsLongs();
      LongVector odd =
          FLOAT
              .cast(
                  FloatVector.fromArray(FLOATS, b, i)
                      .blend(FloatVector.fromArray(FLOATS, d, i - 2), SECOND_PAIR)
                      .blend(FloatVector.fromArray(FLOATS, f, i - 4), THIRD_PAIR)
                      .blend(FloatVector.fromArray(FLOATS, h, i - 6), FOURTH_PAIR))
              .reinterpretAsLongs();
      LongVector left = even.and(LOW_HALF).or(odd.lanewise(LSHL, 32));
      LongVector right = even.lanewise(LSHR, 32).or(odd.and(~LOW_HALF));
      LONG.cast(left).reinterpretAsFloats().intoArray(to[i - first], at);
      LONG.cast(right).reinterpretAsFloats().intoArray(to[i - first + 1], at);
    }
  }
}
