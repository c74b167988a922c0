package io.srtl1.simulator.internal;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.internal.ComplexVector;
import io.srtl1.simulator.internal.model.Matern;
import java.util.Arrays;
import org.ejml.data.ZMatrixRMaj;

/**
 * The paper's sparse line: a(theta) = Gamma (psi(theta) * ideal(theta)). Immutable.
 *
 * <p>A model gives the same bits everywhere, because recordings and events carry its fingerprint.
 */
public final class ImperfectAntenna implements Antenna {
  public static final ImperfectAntenna BUILT_IN = new ImperfectAntenna(ArrayModel.BUILT_IN);

  private final int[] slots;
  private final double stepDeg;

  /** psi: the elements' gain and phase errors, at each grid angle. */
  private final ComplexVector[] errors;

  /** gamma: entry m couples elements m and m + 1. */
  private final ComplexVector coupling;

  private final AntennaArray array;

  public ImperfectAntenna(ArrayModel model) {
    stepDeg = 180.0 / model.gridPoints();
    slots = drawSlots(model, new SeededRandom(model.seed(), 0));
    errors = drawErrors(model, stepDeg, new SeededRandom(model.seed(), 1));
    coupling = drawCoupling(model, slots, new SeededRandom(model.seed(), 2));
    array = tabulate(model.name());
  }

  @Override
  public AntennaArray array() {
    return array;
  }

  @Override
  public FieldOfView fieldOfView() {
    return new FieldOfView(-90, 90);
  }

  @Override
  public double unitPower() {
    return 1;
  }

  @Override
  public ComplexVector steering(double angleDeg) {
    ComplexVector alone = errorsAt(angleDeg);
    turnByPosition(alone, angleDeg);
    ComplexVector coupled = new ComplexVector(alone.re().clone(), alone.im().clone());
    for (int m = 0; m < coupling.length(); m++) {
      addCoupling(m, alone, m + 1, coupled, m);
      addCoupling(m, alone, m, coupled, m + 1);
    }
    return coupled;
  }

  /** Linear between grid angles, and constant past the last. */
  private ComplexVector errorsAt(double angleDeg) {
    double place = Math.max(0, Math.min((angleDeg + 90) / stepDeg, errors.length - 1));
    int before = Math.min((int) place, errors.length - 2);
    ComplexVector between = new ComplexVector(slots.length);
    between.assign(before + 1 - place, errors[before]);
    between.add(place - before, errors[before + 1]);
    return between;
  }

  /** Multiplies by exp(-j pi slot sin(theta)): powers of one number, so one sine serves all. */
  private void turnByPosition(ComplexVector wave, double angleDeg) {
    double turn = -Math.PI * StrictMath.sin(Math.toRadians(angleDeg));
    double cos = StrictMath.cos(turn);
    double sin = StrictMath.sin(turn);
    double re = 1;
    double im = 0;
    for (int slot = 0, m = 0; m < slots.length; slot++) {
      if (slot == slots[m]) {
        wave.set(m, re * wave.re()[m] - im * wave.im()[m], re * wave.im()[m] + im * wave.re()[m]);
        m++;
      }
      double next = re * cos - im * sin;
      im = re * sin + im * cos;
      re = next;
    }
  }

  /** out(to) += gamma(pair) in(from). */
  private void addCoupling(int pair, ComplexVector in, int from, ComplexVector out, int to) {
    double re = coupling.re()[pair];
    double im = coupling.im()[pair];
    out.re()[to] += re * in.re()[from] - im * in.im()[from];
    out.im()[to] += re * in.im()[from] + im * in.re()[from];
  }

  private AntennaArray tabulate(String name) {
    double[] grid = new double[errors.length];
    ZMatrixRMaj manifold = new ZMatrixRMaj(slots.length, grid.length);
    for (int n = 0; n < grid.length; n++) {
      grid[n] = -90 + stepDeg * n;
      ComplexVector column = steering(grid[n]);
      for (int m = 0; m < slots.length; m++) {
        manifold.set(m, n, column.re()[m], column.im()[m]);
      }
    }
    return AntennaArray.builder(name)
        .positions(Arrays.stream(slots).asDoubleStream().toArray())
        .anglesDeg(grid)
        .manifold(manifold)
        .build();
  }

  /** Both ends, and an even choice among the rest: each is taken with odds of wanted to left. */
  private static int[] drawSlots(ArrayModel model, SeededRandom random) {
    int[] taken = new int[model.elements()];
    int last = taken.length - 1;
    taken[last] = model.slots() - 1;
    for (int slot = 1, m = 1; m < last; slot++) {
      if (random.uniform(0, taken[last] - slot) < last - m) {
        taken[m++] = slot;
      }
    }
    return taken;
  }

  private static ComplexVector[] drawErrors(ArrayModel model, double stepDeg, SeededRandom random) {
    ComplexVector[] errors = new ComplexVector[model.gridPoints()];
    Arrays.setAll(errors, n -> new ComplexVector(model.elements()));
    double step = stepDeg / model.correlationDeg();
    double swing = Math.toRadians(model.phaseErrorDeg());
    for (int m = 0; m < model.elements(); m++) {
      double[] gain =
          Matern.stretch(Matern.draw(errors.length, step, random), 1, model.gainError());
      double[] phase = Matern.stretch(Matern.draw(errors.length, step, random), 0, swing);
      for (int n = 0; n < errors.length; n++) {
        errors[n].set(m, gain[n] * StrictMath.cos(phase[n]), gain[n] * StrictMath.sin(phase[n]));
      }
    }
    return errors;
  }

  private static ComplexVector drawCoupling(ArrayModel model, int[] slots, SeededRandom random) {
    ComplexVector coupling = new ComplexVector(slots.length - 1);
    for (int m = 0; m < coupling.length(); m++) {
      double mean = model.coupling() / (slots[m + 1] - slots[m]);
      double size = mean * (1 + Math.sqrt(3) * model.couplingSpread() * random.uniform(-1, 1));
      double phase = random.uniform(0, 2 * Math.PI);
      coupling.set(m, size * StrictMath.cos(phase), size * StrictMath.sin(phase));
    }
    return coupling;
  }
}
