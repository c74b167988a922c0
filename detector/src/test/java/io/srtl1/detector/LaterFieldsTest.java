package io.srtl1.detector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.Parameter;
import io.srtl1.core.Profile;
import io.srtl1.core.Settings;
import io.srtl1.core.internal.ArrayCopy;
import io.srtl1.detector.RejectedSnapshotException.Reason;
import io.srtl1.detector.internal.Records;
import io.srtl1.detector.internal.Tags;
import io.srtl1.schemas.DetectedSource;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.Snapshot;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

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
  void aMeasuredModelErrorReplacesOnlyTheUsualOne() {
    Settings field = Settings.defaults().with(Profile.FIELD);
    AntennaArray stated = ArrayCopy.of(CORNER, "corner").modelErrorDb(-30).build();
    DetectionEvent plain = solver.detect(snapshot);
    snapshot.setTags(Map.of(Tags.MODEL_ERROR_DB, "-12"));

    assertThat(solver.detect(snapshot).getDiagnostics().getModelErrorDb()).isEqualTo(-12);
    assertThat(solver.detect(snapshot).getEventId()).isNotEqualTo(plain.getEventId());
    assertThat(detect(stated, field).getDiagnostics().getModelErrorDb()).isEqualTo(-30);
    assertThat(
            detect(CORNER, field.with(Parameter.MODEL_ERROR, -25))
                .getDiagnostics()
                .getModelErrorDb())
        .isEqualTo(-25);
    snapshot.setTags(null);
    assertThat(solver.detect(snapshot)).isEqualTo(plain);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "NaN", "12", "-101", "-Infinity", "-12 dB"})
  void aBadModelErrorIsRejectedByName(String text) {
    snapshot.setTags(Map.of(Tags.MODEL_ERROR_DB, text));

    assertThatThrownBy(() -> solver.detect(snapshot))
        .isInstanceOf(RejectedSnapshotException.class)
        .hasMessageContaining(Tags.MODEL_ERROR_DB);
  }

  @ParameterizedTest
  @CsvSource({
    "min-snr, 5, 25",
    "max-azimuth, 40, 20",
    "max-elevation, 40, 20",
    "max-angle-std, 20, 0.1",
    "max-unexplained, 0.1, 1e-4"
  })
  void aFilterKeepsOrRemovesAPoint(String name, double loose, double strict) {
    snapshot.setIq(List.of(1.2f, 0f, 0.2f, 0.98f, 0f, 1f, -0.98f, 0.2f));
    snapshot.setCellCount(1);
    snapshot.setNoiseVariance(0.05);

    DetectionEvent kept = detect(CORNER, Settings.parse("profile=field " + name + "=" + loose));
    DetectionEvent removed = detect(CORNER, Settings.parse("profile=field " + name + "=" + strict));

    assertThat(kept.getDetections()).hasSize(1).isEqualTo(solver.detect(snapshot).getDetections());
    assertThat(removed.getDetections()).isEmpty();
    assertThat(Records.cell(removed).items()).isEmpty();
  }

  @Test
  void aCellOfOneChannelHasAnSnr() {
    snapshot.setIq(List.of(6f, 8f));
    snapshot.setCellCount(1);
    snapshot.setNoiseVariance(0.1);

    assertThat(solver.detect(snapshot).getTags()).containsEntry(Tags.SNR_DB, "30.00");
    assertThat(Records.cell(solver.detect(snapshot)).items().get(0).snrDb()).isEqualTo(30);
    assertThat(detect(CORNER, Settings.parse("min-snr=31")).getTags())
        .containsOnlyKeys(Tags.FILTERED);
    assertThat(snapshot.getTags()).isNull();
  }

  private DetectionEvent detect(AntennaArray array, Settings settings) {
    return new Detector(List.of(array), settings).newSolver().detect(snapshot);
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
