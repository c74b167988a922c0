package io.srtl1.fmcw.internal.spectrum;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * All four butterflies in registers. It fuses no multiply and add, so as to keep its twin's bits.
 */
final class SimdButterflies implements Butterflies {
  private static final VectorSpecies<Float> FLOATS =
      FloatVector.SPECIES_PREFERRED.length() > Rows.LINE
          ? FloatVector.SPECIES_512
          : FloatVector.SPECIES_PREFERRED;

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
}
