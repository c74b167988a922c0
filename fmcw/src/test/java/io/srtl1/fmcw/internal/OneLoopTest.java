package io.srtl1.fmcw.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.srtl1.fmcw.internal.Scene.Target;
import java.io.IOException;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Frames of one loop, in a room whose clutter fills every range bin. */
class OneLoopTest {
  private static final int SAMPLES = 128;
  private static final Radar RADAR = Scene.radar(Board.XWR1642BOOST, SAMPLES, 1, 0, 1);
  private static final Processing MOVING =
      new Processing(1e-6, true, OptionalDouble.empty(), 1e9, 99, true, false);

  /** A Hann window lets in 1.5 bins of noise. */
  private static final double NOISE = 1.5 / SAMPLES;

  @Test
  void theNoiseIsThatBetweenFramesAndNotTheClutter() throws IOException {
    List<FrameCells> frames = Scene.run(RADAR, room(4), Processing.DEFAULTS, 1);

    assertThat(frames).allMatch(frame -> !frame.cells().isEmpty());
    assertThat(frames.stream().flatMap(frame -> frame.cells().stream()))
        .allSatisfy(cell -> assertThat(cell.noiseVariance() / NOISE).isBetween(0.6, 1.7));
    assertThat(Scene.run(RADAR, room(1), Processing.DEFAULTS, 1).get(0).cells())
        .isNotEmpty()
        .allMatch(cell -> cell.noiseVariance() > 50 * NOISE);
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 6, 24})
  void whatStaysTheSameIsRemovedAndTheWalkerLeavesNoTrail(int count) throws IOException {
    List<FrameCells> frames = Scene.run(RADAR, room(count), MOVING, 1);

    assertThat(frames)
        .hasSize(count)
        .allSatisfy(
            frame ->
                assertThat(frame.cells())
                    .singleElement()
                    .matches(cell -> Math.abs(cell.rangeM() - walkerM(frame.number())) < 0.03));
    assertThat(Scene.run(RADAR, room(count), MOVING, 4))
        .usingRecursiveComparison()
        .withComparatorForType(Double::compare, Double.class)
        .isEqualTo(frames);
  }

  @Test
  void oneFrameCannotTellWhatIsStatic() {
    assertThatThrownBy(() -> Scene.run(RADAR, room(1), MOVING, 1)).hasMessageContaining("one loop");
  }

  private static double walkerM(long frame) {
    return 2 + 0.85 * frame;
  }

  private static List<RawFrame> room(int frames) {
    return IntStream.range(0, frames)
        .mapToObj(
            frame -> {
              Scene scene = new Scene(RADAR, 1);
              Random clutter = new Random(2);
              for (int i = 0; i < SAMPLES; i++) {
                scene.add(
                    new Target(clutter.nextDouble(0.5, 24.5), 0, clutter.nextDouble(-60, 60), 23));
              }
              return scene
                  .reseed(7919L * (frame + 1))
                  .noise()
                  .add(new Target(walkerM(frame), 0, 10, 45))
                  .frame(frame);
            })
        .toList();
  }
}
