package io.srtl1.schemas.internal;

import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;
import org.apache.avro.generic.PrimitivesArrays.FloatArray;

/** Moves samples between Avro's lists and the solver's arrays. */
public final class Iq {
  private Iq() {}

  /** The samples, which may be the list's own: do not change them. */
  public static float[] toArray(List<Float> iq) {
    if (iq instanceof FloatList samples) {
      return samples.values;
    }
    float[] samples = new float[iq.size()];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = iq instanceof FloatArray decoded ? decoded.getFloat(i) : iq.get(i);
    }
    return samples;
  }

  /** A list that holds a copy of the samples, unboxed. */
  public static List<Float> toList(float[] iq) {
    return new FloatList(iq.clone());
  }

  private static final class FloatList extends AbstractList<Float> implements RandomAccess {
    private final float[] values;

    FloatList(float[] values) {
      this.values = values;
    }

    @Override
    public Float get(int index) {
      return values[index];
    }

    @Override
    public Float set(int index, Float value) {
      float old = values[index];
      values[index] = value;
      return old;
    }

    @Override
    public int size() {
      return values.length;
    }
  }
}
