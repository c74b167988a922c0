package io.srtl1.simulator.internal;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.internal.ComplexVector;
import java.util.Arrays;

/** An antenna whose elements have errors that its {@link #array} does not tell of. Immutable. */
public final class MismatchedAntenna implements Antenna {
  /** Small errors grow in proportion, so each round leaves little to correct. */
  private static final int SCALING_ROUNDS = 8;

  private final Antenna nominal;
  private final double[] nepers;
  private final double[] radians;

  /** The error of each unmasked element, at its channel. */
  private final ComplexVector gains;

  /** Element m's response is multiplied by exp(nepers(m) + j radians(m)). */
  MismatchedAntenna(Antenna nominal, double[] nepers, double[] radians) {
    this.nominal = nominal;
    this.nepers = nepers;
    this.radians = radians;
    gains = new ComplexVector(nominal.array().channels());
    int[] channelMap = nominal.array().channelMap();
    for (int m : nominal.array().activeElements()) {
      double gain = StrictMath.exp(nepers[m]);
      gains.set(
          channelMap[m], gain * StrictMath.cos(radians[m]), gain * StrictMath.sin(radians[m]));
    }
  }

  /**
   * The share of a wave's energy that the model gets wrong, if the elements are equally strong: 1 -
   * |sum g|^2 / (M sum |g|^2). What they all have in common is no error.
   */
  public double modelErrorDb() {
    double re = Arrays.stream(gains.re()).sum();
    double im = Arrays.stream(gains.im()).sum();
    double right = (re * re + im * im) / array().activeElements().length / gains.energy();
    return 10 * StrictMath.log10(Math.max(0, 1 - right));
  }

  /**
   * The same pattern of errors, made larger or smaller to reach a model error of -10 dB or less.
   */
  public MismatchedAntenna scaledTo(double modelErrorDb) {
    MismatchedAntenna scaled = this;
    for (int round = 0; round < SCALING_ROUNDS; round++) {
      scaled = scaled.times(StrictMath.pow(10, (modelErrorDb - scaled.modelErrorDb()) / 20));
    }
    return scaled;
  }

  @Override
  public AntennaArray array() {
    return nominal.array();
  }

  @Override
  public FieldOfView fieldOfView() {
    return nominal.fieldOfView();
  }

  @Override
  public double unitPower() {
    return nominal.unitPower();
  }

  @Override
  public ComplexVector steering(double angleDeg) {
    return withErrors(nominal.steering(angleDeg));
  }

  @Override
  public ComplexVector steering(double angleDeg, double elevationDeg) {
    return withErrors(nominal.steering(angleDeg, elevationDeg));
  }

  private MismatchedAntenna times(double factor) {
    return new MismatchedAntenna(
        nominal,
        Arrays.stream(nepers).map(value -> factor * value).toArray(),
        Arrays.stream(radians).map(value -> factor * value).toArray());
  }

  private ComplexVector withErrors(ComplexVector modelled) {
    ComplexVector real = new ComplexVector(modelled.length());
    for (int c = 0; c < real.length(); c++) {
      double re = modelled.re()[c];
      double im = modelled.im()[c];
      real.set(c, gains.re()[c] * re - gains.im()[c] * im, gains.re()[c] * im + gains.im()[c] * re);
    }
    return real;
  }
}
