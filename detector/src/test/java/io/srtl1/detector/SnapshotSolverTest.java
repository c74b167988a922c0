package io.srtl1.detector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.Profile;
import io.srtl1.core.Settings;
import io.srtl1.detector.RejectedSnapshotException.Reason;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.Snapshot;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class SnapshotSolverTest {
  private static final AntennaArray MINUS = line("minus", -1);
  private static final Detector DETECTOR =
      new Detector(List.of(MINUS, line("plus", 1)), Settings.defaults());

  private final SnapshotSolver solver = DETECTOR.newSolver();

  private static AntennaArray line(String name, int sign) {
    return AntennaArray.builder(name).positions(0, 1, 2, 3).phaseSign(sign).build();
  }

  private static Snapshot.Builder snapshot() {
    return Snapshot.newBuilder()
        .setSensorId("roof")
        .setSequence(7)
        .setCapturedAt(Instant.ofEpochSecond(1_000_000))
        .setArrayName("minus")
        .setIq(List.of(1f, 0f, 0f, -1f, -1f, 0f, 0f, 1f));
  }

  @Test
  void eachSnapshotIsSolvedWithItsOwnArray() {
    for (String name : List.of("minus", "plus", "minus")) {
      DetectionEvent event = solver.detect(snapshot().setArrayName(name).build());
      assertThat(event.getArrayName()).isEqualTo(name);
      assertThat(event.getDetections().get(0).getAngleDeg())
          .isCloseTo(name.equals("minus") ? 30 : -30, within(1e-3));
    }
  }

  @Test
  void whatTheRadarKnowsPassesThrough() {
    Map<String, String> tags = Map.of("site", "north");
    DetectionEvent event =
        solver.detect(
            snapshot()
                .setFrame(3L)
                .setRangeM(41.5)
                .setRadialVelocityMps(-2.0)
                .setTags(tags)
                .build());
    assertThat(event)
        .extracting("sensorId", "sequence", "frame", "rangeM", "radialVelocityMps", "tags")
        .containsExactly("roof", 7L, 3L, 41.5, -2.0, tags);
  }

  @Test
  void theIdRepeatsOnlyForTheSameSnapshotArrayAndSettings() {
    String id = solver.detect(snapshot().build()).getEventId();
    SnapshotSolver grid =
        new Detector(List.of(MINUS), Settings.defaults().with(Profile.GRID)).newSolver();
    assertThat(DETECTOR.newSolver().detect(snapshot().build()).getEventId()).isEqualTo(id);
    assertThat(
            List.of(
                id,
                grid.detect(snapshot().build()).getEventId(),
                solver.detect(snapshot().setSequence(8).build()).getEventId(),
                solver.detect(snapshot().setArrayName("plus").build()).getEventId(),
                solver.detect(snapshot().setIq(Collections.nCopies(8, 1f)).build()).getEventId()))
        .doesNotHaveDuplicates();
  }

  static Stream<Arguments> rejections() {
    return Stream.of(
        arguments(snapshot().setArrayName("other"), Reason.UNKNOWN_ARRAY, "[minus, plus]"),
        arguments(snapshot().setArrayName(null), Reason.UNKNOWN_ARRAY, "names no array"),
        arguments(snapshot().setIq(List.of(1f)), Reason.WRONG_LENGTH, "4 channels need 8"),
        arguments(snapshot().setIq(Collections.nCopies(8, Float.NaN)), Reason.NOT_FINITE, "NaN"),
        arguments(snapshot().setSensorId("x".repeat(257)), Reason.TOO_LARGE, "sensorId"),
        arguments(snapshot().setTags(Map.of("a", "x".repeat(1025))), Reason.TOO_LARGE, "1024"));
  }

  @ParameterizedTest
  @MethodSource("rejections")
  void aRejectionHasItsReason(Snapshot.Builder bad, Reason reason, String detail) {
    assertThatThrownBy(() -> solver.detect(bad.build()))
        .hasMessageContaining(detail)
        .isInstanceOfSatisfying(
            RejectedSnapshotException.class, e -> assertThat(e.reason()).isEqualTo(reason));
  }

  @Test
  void twoDifferentArraysMayNotShareAName() {
    assertThatThrownBy(() -> new Detector(List.of(MINUS, line("minus", 1)), Settings.defaults()))
        .hasMessageContaining("rename one");
  }
}
