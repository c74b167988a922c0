package io.srtl1.core.internal.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.Golden;
import io.srtl1.core.Scenes;
import io.srtl1.core.internal.ComplexVector;
import io.srtl1.core.internal.Dictionary;
import io.srtl1.core.internal.sparse.Admm.Loss;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The solvers and their parts, against the objective as the paper defines it. */
class ObjectiveTest {
  private static final Dictionary DICTIONARY = new Dictionary(Golden.ARRAY);
  private static final Factorisation FACTORS = new Factorisation(DICTIONARY);
  private static final Penalty TL1 = new Penalty.Tl1(0.2, 1);

  private final Random random = new Random(1);

  /** Length 1 is the soft threshold, and a longer vector the loss's prox. */
  @ParameterizedTest
  @CsvSource({"1, 0.3", "1, 5", "30, 2", "30, 20"})
  void theProxMinimisesItsDefinition(int length, double threshold) {
    ComplexVector v = Scenes.gaussian(random, length);
    ToDoubleFunction<ComplexVector> cost =
        z -> threshold * Math.sqrt(z.energy()) + plus(z, -1, v).energy() / 2;
    ComplexVector prox = new ComplexVector(length);
    prox.assign(Prox.shrinkFactor(v.energy(), threshold), v);
    for (int trial = 0; trial < 200; trial++) {
      ComplexVector direction = trial % 2 == 0 ? v : Scenes.gaussian(random, length);
      ComplexVector rival = plus(prox, 1e-3 * random.nextGaussian(), direction);
      assertThat(cost.applyAsDouble(rival)).isGreaterThanOrEqualTo(cost.applyAsDouble(prox));
    }
  }

  static Stream<Penalty> penalties() {
    return Stream.of(
        new Penalty.L1(0.3),
        new Penalty.Tl1(0.2, 0.7),
        new Penalty.L1MinusL2(0.3),
        new Penalty.Mcp(0.2, 1.2));
  }

  @ParameterizedTest
  @MethodSource("penalties")
  void theGradientMatchesDifferences(Penalty penalty) {
    ToDoubleFunction<ComplexVector> g = x -> penalty.weight() * sum(x, a -> a) - value(penalty, x);
    ComplexVector x = Scenes.gaussian(random, 20);
    ComplexVector gradient = new ComplexVector(20);
    penalty.gradient(x, gradient);
    for (int trial = 0; trial < 20; trial++) {
      ComplexVector d = Scenes.gaussian(random, 20);
      double rise = g.applyAsDouble(plus(x, 1e-6, d)) - g.applyAsDouble(plus(x, -1e-6, d));
      assertThat(gradient.dotRe(d)).isCloseTo(rise / 2e-6, within(1e-7));
    }
  }

  @Test
  void nearExactDcaStepsLowerTheObjective() {
    ComplexVector y = snapshot(0);
    double before = objective(y, new ComplexVector(DICTIONARY.size()));
    for (int steps = 1; steps <= 5; steps++) {
      Admm admm = new Admm(Loss.ROOT, TL1, 1, 2, 1e-8, 4000 * steps, 4000, false);
      double after = objective(y, solve(DcaSolver.prepare(FACTORS, admm).get(), y));
      assertThat(after).isLessThan(before);
      before = after;
    }
  }

  @Test
  void theFastScheduleReachesTheMinimumOfAConvexObjective() {
    Penalty l1 = new Penalty.L1(0.3);
    Admm fast = new Admm(Loss.ROOT, l1, 0.8, 1.4, 0, 200, 1, true);
    Admm slow = new Admm(Loss.ROOT, l1, 1, 2, 0, 5000, 20, false);
    for (int row = 0; row < Golden.SNAPSHOTS; row++) {
      ComplexVector y = snapshot(row);
      double least = objective(l1, y, solve(DcaSolver.prepare(FACTORS, slow).get(), y));
      ComplexVector x = solve(new FastSolver(new PackedDictionary(FACTORS), fast), y);
      assertThat(objective(l1, y, x) / least).isBetween(0.9999, 1.01);
    }
  }

  /** L1 has no gradient, so the length of a DCA step decides only whether atoms are screened. */
  @ParameterizedTest
  @CsvSource({"5, 11", "13, 101", "37, 331"})
  void screeningChangesNoIterate(int elements, int angles) {
    AntennaArray line =
        Scenes.line(elements).anglesDeg(Scenes.range(-60, 120.0 / angles, angles)).build();
    Dictionary dictionary = new Dictionary(line);
    ComplexVector y = new ComplexVector(elements);
    dictionary.gather(new Scenes(line, 1).snapshot(0.01, -31.3, 8.4), y);
    List<ComplexVector> answers = new ArrayList<>();
    for (int inner : new int[] {1, 50}) {
      Admm admm = new Admm(Loss.ROOT, new Penalty.L1(0.6), 1, 10, 0, 300, inner, false);
      Solution solution = new Solution(angles);
      DcaSolver.prepare(new Factorisation(dictionary), admm).get().solve(y, solution);
      answers.add(solution.x());
    }

    assertThat(plus(answers.get(0), -1, answers.get(1)).energy())
        .isLessThanOrEqualTo(1e-20 * answers.get(0).energy());
    assertThat(answers.get(0).energy()).isPositive();
  }

  private static ComplexVector snapshot(int row) {
    ComplexVector y = new ComplexVector(DICTIONARY.elements());
    DICTIONARY.gather(Golden.snapshot(row), y);
    y.assign(10 / Math.sqrt(y.energy()), y);
    return y;
  }

  private static ComplexVector solve(SparseSolver solver, ComplexVector y) {
    Solution solution = new Solution(DICTIONARY.size());
    solver.solve(y, solution);
    return solution.x();
  }

  private static double objective(ComplexVector y, ComplexVector x) {
    return objective(TL1, y, x);
  }

  private static double objective(Penalty penalty, ComplexVector y, ComplexVector x) {
    ComplexVector residual = plus(y, 0, y);
    for (int n = 0; n < x.length(); n++) {
      residual.add(-x.re()[n], -x.im()[n], DICTIONARY.atom(n));
    }
    return Math.sqrt(residual.energy()) + value(penalty, x);
  }

  private static double value(Penalty penalty, ComplexVector x) {
    if (penalty instanceof Penalty.Tl1 p) {
      return p.kappa() * sum(x, a -> (p.alpha() + 1) * a / (p.alpha() + a));
    } else if (penalty instanceof Penalty.Mcp p) {
      return p.weight() * sum(x, a -> a < p.gamma() ? a - a * a / 2 / p.gamma() : p.gamma() / 2);
    }
    double l2 = penalty instanceof Penalty.L1MinusL2 ? Math.sqrt(x.energy()) : 0;
    return penalty.weight() * (sum(x, a -> a) - l2);
  }

  private static double sum(ComplexVector x, DoubleUnaryOperator ofModulus) {
    return IntStream.range(0, x.length()).mapToDouble(x::abs).map(ofModulus).sum();
  }

  private static ComplexVector plus(ComplexVector x, double a, ComplexVector d) {
    ComplexVector sum = new ComplexVector(x.re().clone(), x.im().clone());
    sum.add(a, d);
    return sum;
  }
}
