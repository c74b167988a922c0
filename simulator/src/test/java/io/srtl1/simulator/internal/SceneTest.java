package io.srtl1.simulator.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.srtl1.core.AntennaArray;
import io.srtl1.simulator.internal.model.MovingScene;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SceneTest {
  private static final Antenna BUILT_IN = ImperfectAntenna.BUILT_IN;

  @Test
  void randomScenesFollowThePaper() {
    List<Source> all = new ArrayList<>();
    for (int scene = 0; scene < 2000; scene++) {
      List<Source> sources = RandomScene.draw(BUILT_IN, 10, new SeededRandom(1, scene));
      for (int k = 1; k < 10; k++) {
        assertThat(frequency(sources.get(k)) - frequency(sources.get(k - 1)))
            .isGreaterThan(1.0 / 90 - 1e-12);
      }
      all.addAll(sources);
    }
    var amplitudes = all.stream().mapToDouble(Source::amplitude).summaryStatistics();
    assertThat(new double[] {amplitudes.getMin(), amplitudes.getAverage(), amplitudes.getMax()})
        .containsExactly(new double[] {0.05, 0.525, 1}, within(0.01));
    double central = all.stream().filter(source -> Math.abs(source.angleDeg()) < 30).count();
    assertThat(central / all.size()).isCloseTo(0.5, within(0.02));
  }

  @Test
  void sourcesStayWithinAUsersGrid() {
    AntennaArray sector =
        AntennaArray.builder("sector").positions(0, 1, 2, 3).anglesDeg(-20, 0, 20, 40).build();
    Antenna antenna = new TabulatedAntenna(sector);
    for (int i = 0; i < 200; i++) {
      List<Source> sources = new ArrayList<>(RandomScene.draw(antenna, 12, new SeededRandom(i)));
      sources.addAll(new MovingScene(antenna.fieldOfView(), 1, 0).at(i, 5, new SeededRandom(i)));
      assertThat(sources).allMatch(source -> source.angleDeg() >= -20 && source.angleDeg() <= 40);
    }
  }

  @Test
  void movingTargetsAppearFadeAndCrossWithoutJumping() {
    MovingScene scene = new MovingScene(BUILT_IN.fieldOfView(), 1, 0);
    List<List<Source>> frames =
        IntStream.range(0, 3000).mapToObj(i -> scene.at(i / 50.0, 2, new SeededRandom(i))).toList();
    assertThat(frames).map(List::size).contains(1, 2);
    assertThat(frames)
        .anyMatch(now -> now.size() == 2 && now.get(1).angleDeg() - now.get(0).angleDeg() < 0.3);
    for (int i = 1; i < frames.size(); i++) {
      for (Source now : frames.get(i)) {
        boolean wasThere =
            frames.get(i - 1).stream().anyMatch(s -> Math.abs(s.angleDeg() - now.angleDeg()) < 0.3);
        assertThat(wasThere || now.amplitude() < 0.06).as("frame %s", i).isTrue();
      }
    }
  }

  @Test
  void addingATargetMovesNoOther() {
    MovingScene scene = new MovingScene(BUILT_IN.fieldOfView(), 1, 0);
    assertThat(scene.at(3, 6, new SeededRandom(0)))
        .hasSize(6)
        .containsAll(scene.at(3, 4, new SeededRandom(0)));
  }

  @Test
  void aFlatRingHasSourcesAllRoundAndApartAcrossItsSeam() {
    double[][] square = {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}};
    Antenna ring = new TabulatedAntenna(AntennaArray.builder("ring").coordinates(square).build());
    int[] random = new int[12];
    int[] moving = new int[12];
    for (int i = 0; i < 1200; i++) {
      List<Source> sources = RandomScene.draw(ring, 3, new SeededRandom(i));
      assertThat(sources).allMatch(source -> source.elevationDeg() == null);
      assertThat(sources.get(2).angleDeg() - sources.get(0).angleDeg()).isBetween(59.999, 330.001);
      sources.forEach(source -> random[(int) (source.angleDeg() + 180) / 30]++);
      new MovingScene(ring.fieldOfView(), 1, 0)
          .at(i, 1, new SeededRandom(i))
          .forEach(source -> moving[(int) (source.angleDeg() + 180) / 30]++);
    }

    assertThat(Arrays.stream(random)).allMatch(count -> count > 250 && count < 350);
    assertThat(moving).doesNotContain(0);
  }

  private static double frequency(Source source) {
    return Math.sin(Math.toRadians(source.angleDeg())) / 2;
  }
}
