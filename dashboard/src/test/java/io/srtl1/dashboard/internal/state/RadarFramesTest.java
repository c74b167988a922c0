package io.srtl1.dashboard.internal.state;

import static io.srtl1.dashboard.internal.Events.cell;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.srtl1.core.internal.Limits;
import io.srtl1.dashboard.internal.ReceivedEvent;
import io.srtl1.dashboard.internal.ShownScan;
import io.srtl1.schemas.TrueSource;
import io.srtl1.schemas.Truth;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Each frame has three cells, at 10, 20 and 30 m, with one detection at 30 degrees. */
class RadarFramesTest {
  private final Monitor monitor = new Monitor(new KnownArrays(List.of()), 0);
  private final List<ShownScan> scans = new ArrayList<>();
  private final OpenFrames gatherer = new OpenFrames(scans::add);

  @Test
  void cellsMayComeInAnyOrderAmongOthersAndTwice() {
    IntStream.of(2, 4, 2, 0, 3, 5, 1).forEach(n -> gatherer.add(cell(n, 0), 0));

    assertThat(scans).extracting(scan -> scan.id().sequence()).containsExactly(3L, 0L);
    assertThat(scans.get(1).points())
        .extracting(point -> point.cell().rangeM())
        .containsExactly(30.0, 20.0, 10.0);
    assertThat(scans.get(1).event().getSequence()).as("the strongest cell").isEqualTo(2);
  }

  @Test
  void aFrameThatLacksACellIsShownLaterAndIsNotScored() {
    monitor.truth(truth(source(1, 30, 10)));
    send(0, 1);
    monitor.expireFrames(OpenFrames.PATIENCE_MS - 1);
    assertThat(shown().points()).hasSize(1);

    monitor.expireFrames(OpenFrames.PATIENCE_MS);
    assertThat(shown().points()).hasSize(2);
    assertThat(shown().isWhole()).isFalse();
    assertThat(monitor.tick(3000).flow().score()).isNull();
  }

  @Test
  void withNoCountOrNumberCellsBelongTogetherByTheirTime() {
    for (int n = 3; n < 8; n++) {
      ReceivedEvent plain = cell(n, 0);
      plain.event().setCellCount(null);
      plain.event().setFrame(null);
      gatherer.add(plain, 0);
    }
    gatherer.expire(OpenFrames.SILENCE_MS);

    assertThat(scans).extracting(ShownScan::events).containsExactly(3, 2);
  }

  @Test
  void aSensorWhoseFrameNumberAndClockStandStillIsShownEverySecond() {
    for (long now = 0; now <= OpenFrames.LONGEST_MS; now += 100) {
      ReceivedEvent same = cell(now, now);
      same.event().setCellCount(null);
      same.event().setFrame(0L);
      same.event().setCapturedAt(Instant.EPOCH);
      gatherer.add(same, now);
      gatherer.expire(now);
    }
    assertThat(scans).extracting(ShownScan::events).containsExactly(11);
  }

  @Test
  void framesThatNeverEndAreBoundedInNumberAndInSize() {
    for (int frame = 0; frame < OpenFrames.ROOM / 10; frame++) {
      gatherer.add(cell(3L * frame, 0), 0);
    }
    assertThat(OpenFrames.ROOM / 10 - scans.size())
        .as("open frames")
        .isBetween(OpenFrames.ROOM / 200, OpenFrames.ROOM / 100);

    for (int n = 0; n < Limits.SCAN_DETECTIONS; n++) {
      ReceivedEvent endless = cell(n, 0);
      endless.event().setFrame(-1L);
      endless.event().setCellCount(Integer.MAX_VALUE);
      gatherer.add(endless, 0);
    }
    assertThat(scans.get(scans.size() - 1).points()).hasSize(Limits.SCAN_DETECTIONS);
  }

  @Test
  void theCellsOfAFirstFrameAreNoGaps() {
    send(1, 2, 0, 3, 4, 5);
    monitor.tick(1000);
    assertThat(monitor.tick(2000).missing()).isZero();
  }

  @Test
  void theWholeFrameIsScoredByTargetAndByRange() {
    // Target 1 has two points, and is found in the last cell. Target 2 is at a range with no cell.
    monitor.truth(truth(source(1, 30.5, 30.2), source(1, 31, 30.4), source(2, 30, 15)));
    send(2, 0, 1);

    Status.Accuracy score = monitor.tick(1000).flow().score();
    assertThat(score.pd()).isEqualTo(0.5);
    assertThat(score.pfa()).isEqualTo(2.0 / (3 * 128 - 1));
    assertThat(score.rmseDeg()).isCloseTo(0.5, within(1e-9));
    assertThat(shown().sources()).hasSize(3);
  }

  @Test
  void theTruthOfOneCellDoesNotStandForItsFrame() {
    Truth ofOneCell = truth(source(1, 30, 10));
    ofOneCell.setFrame(null);
    monitor.truth(ofOneCell);
    send(0, 1, 2);

    assertThat(shown().points()).hasSize(3);
    assertThat(shown().sources()).isNull();
  }

  private void send(int... sequences) {
    IntStream.of(sequences).forEach(n -> monitor.event(cell(n, 0), 0));
  }

  private ShownScan shown() {
    return monitor.latest("radar").orElseThrow();
  }

  private static Truth truth(TrueSource... sources) {
    Truth truth = new Truth("radar", 0L, Instant.EPOCH, List.of(sources), 0.01);
    truth.setFrame(0L);
    return truth;
  }

  private static TrueSource source(long target, double angleDeg, double rangeM) {
    TrueSource source = new TrueSource(angleDeg, 1.0, 0.0);
    source.setTargetId(target);
    source.setRangeM(rangeM);
    return source;
  }
}
