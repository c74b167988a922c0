package io.srtl1.simulator.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.TrueSource;
import io.srtl1.schemas.Truth;
import io.srtl1.schemas.internal.Entry;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RadarSimulatorTest {
  private static final Controls STREET = new Controls(10, 5, 0.01);

  @Test
  void framesAreCellsInOrderAndTheFirstHasTheTruth() {
    List<List<Entry>> turns = take(new RadarSimulator(1, 2, STREET), 6);

    for (int sensor = 0; sensor < 2; sensor++) {
      long sequence = 0;
      for (long frame = 0; frame < 3; frame++) {
        List<Entry> cells = turns.get((int) (2 * frame + sensor));
        Truth truth = cells.get(0).truth();
        assertThat(truth.getFrame()).isEqualTo(frame);
        assertThat(truth.getSequence()).isEqualTo(sequence);
        assertThat(cells.subList(1, cells.size())).isNotEmpty().allMatch(e -> e.truth() == null);
        for (Entry entry : cells) {
          assertThat(new String(entry.key(), UTF_8)).isEqualTo("radar-" + (sensor + 1));
          assertThat(entry.snapshot().getSequence()).isEqualTo(sequence++);
          assertThat(entry.snapshot().getFrame()).isEqualTo(frame);
          assertThat(entry.snapshot().getCellCount()).isEqualTo(cells.size());
        }
      }
    }
  }

  @Test
  void eachCellLiesAtATruePointAndHasTheStatedNoise() {
    List<List<Entry>> frames = take(new RadarSimulator(1, 1, new Controls(1, 5, 0.02)), 12);

    for (List<Entry> frame : frames) {
      List<TrueSource> points = frame.get(0).truth().getSources();
      for (Entry entry : frame) {
        Snapshot cell = entry.snapshot();
        assertThat(points)
            .anyMatch(
                point ->
                    Math.abs(point.getRangeM() - cell.getRangeM()) < 0.4
                        && Math.abs(point.getRadialVelocityMps() - cell.getRadialVelocityMps())
                            < 0.4);
      }
    }
    double noise =
        frames.stream()
            .flatMap(List::stream)
            .mapToDouble(entry -> entry.snapshot().getNoiseVariance())
            .average()
            .orElseThrow();
    assertThat(noise).isCloseTo(0.02, within(0.004));
  }

  @Test
  void aBodyMovesAsItsRadialSpeedSaysHoweverLateAFrameIs() {
    RadarSimulator simulator = new RadarSimulator(1, 1, new Controls(10, 1, 0.01));
    simulator.nextTurn(Instant.EPOCH);
    TrueSource before = torso(simulator.nextTurn(Instant.ofEpochMilli(1000)));
    TrueSource after = torso(simulator.nextTurn(Instant.ofEpochMilli(1400)));

    assertThat(after.getTargetId()).isEqualTo(before.getTargetId());
    assertThat((after.getRangeM() - before.getRangeM()) / 0.4)
        .isCloseTo(
            (before.getRadialVelocityMps() + after.getRadialVelocityMps()) / 2, within(0.01));
  }

  @Test
  void anEmptyStreetGivesOneRecordWithNoSamples() {
    Entry only = take(new RadarSimulator(1, 1, new Controls(10, 0, 0.01)), 1).get(0).get(0);

    assertThat(only.snapshot().getCellCount()).isZero();
    assertThat(only.truth().getSources()).isEmpty();
  }

  @Test
  void aSeedGivesTheSameCells() {
    assertThat(snapshots(1)).isEqualTo(snapshots(1)).isNotEqualTo(snapshots(2));
  }

  @Test
  void whatTheStreetCannotHoldIsRefused() {
    assertThatThrownBy(() -> new RadarSimulator(1, 1, new Controls(10, 13, 0.01)))
        .hasMessageContainingAll("people and cars", "12");
    assertThatThrownBy(() -> new RadarSimulator(1, 1, new Controls(10, 5, 0)))
        .hasMessageContaining("noise variance");
  }

  private static TrueSource torso(List<Entry> frame) {
    return frame.get(0).truth().getSources().stream()
        .max(Comparator.comparingDouble(TrueSource::getAmplitude))
        .orElseThrow();
  }

  private static List<Snapshot> snapshots(long seed) {
    return take(new RadarSimulator(seed, 1, STREET), 2).stream()
        .flatMap(List::stream)
        .map(Entry::snapshot)
        .toList();
  }

  private static List<List<Entry>> take(RadarSimulator simulator, int turns) {
    return Stream.generate(() -> simulator.nextTurn(Instant.EPOCH.plus(simulator.elapsed())))
        .limit(turns)
        .toList();
  }
}
