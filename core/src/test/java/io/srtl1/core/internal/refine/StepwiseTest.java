package io.srtl1.core.internal.refine;

import static io.srtl1.core.internal.refine.Fits.ARRAY;
import static io.srtl1.core.internal.refine.Fits.DICTIONARY;
import static io.srtl1.core.internal.refine.Fits.FALSE_ALARM;
import static io.srtl1.core.internal.refine.Fits.THRESHOLDS;
import static io.srtl1.core.internal.refine.Fits.input;
import static io.srtl1.core.internal.refine.Fits.steps;
import static io.srtl1.core.internal.refine.Fits.terms;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.srtl1.core.Scenes;
import io.srtl1.core.internal.detect.SolverInput;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class StepwiseTest {
  private static final double NOISE = 1e-3;

  private final Scenes scenes = new Scenes(ARRAY, 1);
  private final SourceTest test = new KnownNoise(terms(0, 1), NOISE, false);

  @Test
  void pruningDropsTheAtomsThatFitOnlyNoise() {
    Stepwise steps = steps(input(scenes.snapshot(NOISE, -20, 35)), -60, -20, 5, 35);

    steps.prune(test);

    assertThat(angles(steps)).containsExactly(new double[] {-20, 35}, within(0.2));
  }

  @Test
  void pruningNeverGoesBelowTheFewestSourcesThatTheTestAsksFor() {
    SolverInput noise = input(scenes.snapshot(NOISE));
    var one = new SourceTest.Terms(THRESHOLDS, new Assumptions(FALSE_ALARM, 0), noise.energy(), 1);
    Stepwise free = steps(noise, -20, 35);
    Stepwise held = steps(noise, -20, 35);

    free.prune(test);
    held.prune(new UnknownNoise(one));

    assertThat(angles(free)).isEmpty();
    assertThat(angles(held)).isNotEmpty();
  }

  @Test
  void anAtomIsAddedOnlyWhereASourceIs() {
    Stepwise steps = steps(input(scenes.snapshot(NOISE, -20, 35)), -20);
    steps.prune(test);

    assertThat(steps.tryAtom(pointAt(35), test)).isTrue();
    double[] found = angles(steps);
    assertThat(steps.tryAtom(pointAt(5), test)).isFalse();

    assertThat(found).containsExactly(new double[] {-20, 35}, within(0.2));
    assertThat(angles(steps)).isEqualTo(found);
  }

  @Test
  void aSplitFindsTwoSourcesInOneBeam() {
    Stepwise steps = steps(input(scenes.snapshot(NOISE, 8, 12)), 10);
    steps.prune(test);

    assertThat(steps.trySplits(test)).isTrue();
    assertThat(angles(steps)).containsExactly(new double[] {8, 12}, within(0.5));
    assertThat(steps.trySplits(test)).isFalse();
  }

  @Test
  void thereIsNoRoomOnceLessIsLeftThanASourceMustExplain() {
    Stepwise steps = steps(input(scenes.snapshot(NOISE, 10)), 10);
    assertThat(steps.hasRoom(test)).isTrue();

    steps.prune(test);

    assertThat(steps.hasRoom(new KnownNoise(terms(0.01, 16), NOISE, false))).isFalse();
  }

  private static double[] angles(Stepwise steps) {
    AngleFit best = steps.best();
    return IntStream.range(0, best.count())
        .mapToDouble(k -> best.angleDeg(k, 0))
        .sorted()
        .toArray();
  }

  private static int pointAt(double angleDeg) {
    return IntStream.range(0, DICTIONARY.size())
        .filter(n -> DICTIONARY.angleDeg(n) >= angleDeg)
        .findFirst()
        .orElseThrow();
  }
}
