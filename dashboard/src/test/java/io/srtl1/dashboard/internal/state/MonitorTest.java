package io.srtl1.dashboard.internal.state;

import static io.srtl1.dashboard.internal.Events.received;
import static io.srtl1.dashboard.internal.Events.tracks;
import static io.srtl1.dashboard.internal.Events.truth;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.srtl1.dashboard.internal.ReceivedEvent;
import io.srtl1.dashboard.internal.ReceivedTracks;
import io.srtl1.dashboard.internal.state.Status.DeadLetter;
import io.srtl1.kafka.internal.Origin;
import io.srtl1.schemas.Truth;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MonitorTest {
  private final Monitor monitor = new Monitor(new KnownArrays(List.of()), 0);

  @Test
  void rateAndLatencyCoverTheLastFewSeconds() {
    for (int n = 1; n <= 100; n++) {
      monitor.event(received("a", n, 500), 500 - n);
    }
    Status.Flow flow = monitor.tick(1000).flow();
    assertThat(flow.rate()).isEqualTo(100);
    assertThat(flow.latency()).isEqualTo(new Status.Latency(50, 95, 99));
    for (int second = 1; second <= FlowWindow.TICKS; second++) {
      flow = monitor.tick(1000 + 1000L * second).flow();
    }
    assertThat(flow).isEqualTo(new Status.Flow(0, null, 0, null));
  }

  @Test
  void truthIsScoredWhetherItComesBeforeItsEventOrAfter() {
    monitor.truth(truth("a", 1, 30.5));
    monitor.event(received("a", 1, 0), 0);
    monitor.event(received("a", 2, 0), 0);
    monitor.truth(truth("a", 2, -30));
    monitor.truth(truth("another", 2, 30));
    Status.Accuracy score = monitor.tick(1000).flow().score();
    assertThat(score.pd()).isEqualTo(0.5);
    assertThat(score.pfa()).isPositive();
    assertThat(score.rmseDeg()).isCloseTo(0.5, within(1e-9));
    assertThat(monitor.latest("a").orElseThrow().truth().get(0).angleDeg()).isEqualTo(-30);
  }

  @Test
  void aFalseAlarmCountsInSmallUnitsToo() {
    ReceivedEvent faint = received("a", 1, 0);
    faint.event().getDetections().get(0).setAmplitude(1e-6);
    Truth elsewhere = truth("a", 1, -30);
    elsewhere.getSources().get(0).setAmplitude(1e-6);
    monitor.event(faint, 0);
    monitor.truth(elsewhere);

    assertThat(monitor.tick(1000).flow().score().pfa()).isEqualTo(1.0 / 127);
  }

  @Test
  void truthWaitsForAProcessorThatIsFarBehind() {
    long read = 0;
    for (int n = 0; n < Monitor.ROOM / 4; n++) {
      while (!monitor.isTooEarlyForTruth(Instant.ofEpochMilli(read))) {
        monitor.truth(truth("a", read++, 30));
      }
      monitor.event(received("a", n, 2000L * n), 0);
      assertThat(monitor.latest("a").orElseThrow().truth()).isNotNull();
    }
  }

  @Test
  void truthWhoseEventsNeverComeDoesNotHoldUpTheRest() {
    for (int n = 0; n < Monitor.ROOM / 4; n++) {
      monitor.truth(truth("rejected", n, 30));
    }
    monitor.event(received("a", Monitor.ROOM, 0), 0);
    assertThat(monitor.isTooEarlyForTruth(Instant.ofEpochMilli(Monitor.ROOM))).isFalse();
    monitor.truth(truth("a", Monitor.ROOM, 30));
    assertThat(monitor.latest("a").orElseThrow().truth()).isNotNull();
  }

  @Test
  void anOlderSnapshotDoesNotReplaceANewerOneThatIsFresh() {
    monitor.event(received("a", 9, 0), 0);
    monitor.event(received("a", 5, 10), 0);
    assertThat(monitor.latest("a").orElseThrow().event().getSequence()).isEqualTo(9);
    monitor.event(received("a", 6, 5000), 0);
    assertThat(monitor.latest("a").orElseThrow().event().getSequence()).isEqualTo(6);
  }

  @Test
  void aLoopIsShownAtOnceAndWithoutTheLateTracksOfThePassBefore() {
    long offset = 0;
    for (long sequence : new long[] {0, 1, 2, 0, 1}) {
      monitor.event(
          new ReceivedEvent(received("a", sequence, 0).event(), new Origin(0, offset), offset++),
          0);
      assertThat(monitor.latest("a").orElseThrow().id().sequence()).isEqualTo(sequence);
    }
    assertThat(monitor.runBeganAt("a")).contains(3L);
    monitor.tracks(tracks("a", 2, 1), 5);
    assertThat(monitor.tracks("a")).isEmpty();
    monitor.tracks(tracks("a", 1, 1), 6);
    assertThat(monitor.tracks("a")).isPresent();
  }

  @Test
  void aPartitionThatIsBehindAndARedeliveryBeginNoRun() {
    monitor.event(received("a", 8, 0), 0);
    monitor.event(received("a", 9, 0), 0);
    monitor.event(new ReceivedEvent(received("a", 3, 0).event(), new Origin(1, 20), 1), 0);
    monitor.event(received("a", 8, 2), 0);
    assertThat(monitor.runBeganAt("a")).isEmpty();
  }

  @Test
  void sensorsAreBoundedAndIdleOnesMakeRoom() {
    for (int n = 0; n < 100 * Sensors.LIMIT; n++) {
      monitor.event(received("sensor " + n, 0, 0), 0);
    }
    Status full = monitor.tick(1000);
    assertThat(full.sensors()).hasSize(Sensors.LIMIT);
    assertThat(full.moreSensors()).isTrue();

    long later = 2 * Sensors.IDLE_MS;
    monitor.event(received("new", 0, later), 0);
    monitor.tick(later);
    monitor.event(received("new", 1, later), 0);
    assertThat(monitor.sensors()).containsExactly("new");
  }

  @Test
  void tracksAreBoundedAndAListedSensorAlwaysHasRoom() {
    for (int n = 0; n < 10 * Sensors.LIMIT; n++) {
      monitor.tracks(tracks("sensor " + n, 0, 1), 0);
    }
    assertThat(IntStream.range(0, 10 * Sensors.LIMIT).mapToObj(n -> monitor.tracks("sensor " + n)))
        .filteredOn(kept -> kept.isPresent())
        .hasSize(Sensors.LIMIT);

    monitor.event(received("a", 0, 0), 0);
    monitor.tracks(tracks("a", 0, 500), 0);
    ReceivedTracks kept = monitor.tracks("a").orElseThrow();
    assertThat(kept.tracks()).hasSize(ReceivedTracks.MOST_TRACKS);
    assertThat(kept.count()).isEqualTo(500);
  }

  @Test
  void eventsThatTheDashboardSkipsCountInTheRateAndAreNotMissing() {
    monitor.event(received("a", 0, 0), 0);
    monitor.skipped(998, 0);
    monitor.event(received("a", 999, 0), 0);
    assertThat(monitor.tick(1000).flow().rate()).isEqualTo(1000);
    assertThat(monitor.tick(2000).missing()).isZero();
  }

  @Test
  void aFloodOfOneReasonDoesNotHideTheOthers() {
    monitor.deadLetter(new DeadLetter(0, "rare", "", null, null, null), true);
    for (int n = 1; n <= 100; n++) {
      monitor.deadLetter(new DeadLetter(n, "common", "number " + n, null, null, null), false);
    }
    Status.DeadLetters letters = monitor.tick(1000).deadLetters();
    assertThat(letters.count()).isEqualTo(100);
    assertThat(letters.latest()).extracting(DeadLetter::detail).containsExactly("number 100", "");
  }
}
