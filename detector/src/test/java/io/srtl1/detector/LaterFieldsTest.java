package io.srtl1.detector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.Profile;
import io.srtl1.core.Settings;
import io.srtl1.detector.RejectedSnapshotException.Reason;
import io.srtl1.schemas.DetectedSource;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.Snapshot;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The fields that version 2 of the schemas added, on their way from snapshot to event. */
class LaterFieldsTest {
  private static final AntennaArray CORNER =
      AntennaArray.builder("corner")
          .coordinates(new double[][] {{0, 0, 0}, {1, 0, 0}, {0, 0, 1}, {1, 0, 1}})
          .phaseSign(1)
          .build();

  private final SnapshotSolver solver =
      new Detector(List.of(CORNER), Settings.defaults().with(Profile.FIELD)).newSolver();

  /** A wave from straight ahead and 30 degrees up. */
  private final Snapshot snapshot =
      new Snapshot(
          "radar",
          0L,
          Instant.EPOCH,
          List.of(1f, 0f, 1f, 0f, 0f, 1f, 0f, 1f),
          null,
          7L,
          10.0,
          1.0,
          null);

  @Test
  void aCellBecomesAPointEvenBelowItsNoise() {
    snapshot.setCell(2);
    snapshot.setCellCount(3);
    snapshot.setNoiseVariance(100.0);

    DetectionEvent event = solver.detect(snapshot);

    DetectedSource point = event.getDetections().get(0);
    assertThat(new double[] {point.getXM(), point.getYM(), point.getZM()})
        .containsExactly(new double[] {0, 8.66, 5}, within(0.01));
    assertThat(List.of(event.getCell(), event.getCellCount())).containsExactly(2, 3);
  }

  @Test
  void anEmptyFrameGivesAnEmptyEvent() {
    snapshot.setCellCount(0);
    snapshot.setIq(List.of());

    DetectionEvent event = solver.detect(snapshot);

    assertThat(event.getDetections()).isEmpty();
    assertThat(event.getFrame()).isEqualTo(7);
    assertThat(event.getCellCount()).isZero();
  }

  @Test
  void anotherNoiseIsAnotherEvent() {
    String without = solver.detect(snapshot).getEventId();
    snapshot.setNoiseVariance(0.01);

    assertThat(solver.detect(snapshot).getEventId()).isNotEqualTo(without);
  }

  @ParameterizedTest
  @CsvSource({"NaN, 1, BAD_FIELD", "-1, 1, BAD_FIELD", "1, 0, BAD_FIELD", "1, 2, WRONG_LENGTH"})
  void impossibleFieldsAreRejected(double noise, int count, Reason reason) {
    snapshot.setNoiseVariance(noise);
    snapshot.setSnapshotCount(count);

    assertThatThrownBy(() -> solver.detect(snapshot))
        .isInstanceOfSatisfying(
            RejectedSnapshotException.class, e -> assertThat(e.reason()).isEqualTo(reason));
  }

  @Test
  void aBlockIsRejectedByAProfileThatCannotPool() {
    snapshot.setSnapshotCount(2);
    SnapshotSolver grid =
        new Detector(List.of(CORNER), Settings.defaults().with(Profile.GRID)).newSolver();

    assertThatThrownBy(() -> grid.detect(snapshot))
        .isInstanceOfSatisfying(
            RejectedSnapshotException.class,
            e -> assertThat(e.reason()).isEqualTo(Reason.CANNOT_POOL));
  }
}
