package io.srtl1.fmcw.internal.kernel;

import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorSpecies;

/** The Vector API. It fuses no multiply and add, so as to keep its twin's bits. */
final class SimdRowKernels implements RowKernels {
  private static final VectorSpecies<Float> FLOATS =
      FloatVector.SPECIES_PREFERRED.length() > Rows.LINE
          ? FloatVector.SPECIES_512
          : FloatVector.SPECIES_PREFERRED;
  private static final VectorSpecies<Long> LONGS = FLOATS.withLanes(long.class);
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

  /** A count plus half of its range, put into the low bits of the float 2^23, is added to it. */
  @Override
  public void splitPairs(long[] words, int bits, float[] first, float[] second) {
    int half = 1 << (bits - 1);
    long mask = BOTH_HALVES * (2 * half - 1);
    long flip = BOTH_HALVES * Float.floatToRawIntBits(0x1p23f + half);
    int i = 0;
    for (; i < LONGS.loopBound(words.length); i += LONGS.length()) {
      LongVector four = LongVector.fromArray(LONGS, words, i);
      LongVector low = four.and(0xFFFF_FFFFL);
      LongVector high = four.lanewise(LSHR, 32);
      low = low.or(low.lanewise(LSHL, 16)).and(mask).lanewise(XOR, flip);
      high = high.or(high.lanewise(LSHL, 16)).and(mask).lanewise(XOR, flip);
      low.reinterpretAsFloats().sub(0x1p23f + half).intoArray(first, 2 * i);
      high.reinterpretAsFloats().sub(0x1p23f + half).intoArray(second, 2 * i);
    }
    ScalarRowKernels.splitPairs(words, i, bits, first, second);
  }
}
