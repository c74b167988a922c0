package io.srtl1.tracking.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.srtl1.core.internal.Cell;
import io.srtl1.core.internal.Point;
import io.srtl1.core.internal.Reading;
import io.srtl1.core.internal.Scan;
import io.srtl1.tracking.Track;
import io.srtl1.tracking.TrackerSettings;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TrackerPoolTest {
  private static final Instant START = Instant.parse("2025-03-04T05:06:07Z");
  private static final ScanSettings SETTINGS = new ScanSettings(TrackerSettings.defaults(), null);

  /** One sensor's trackers, with a store as the stream has. */
  private static final class Run implements TrackerPool.Listener {
    final List<TrackedScan> scans = new ArrayList<>();
    final List<Drop> drops = new ArrayList<>();
    final Map<String, byte[]> states = new HashMap<>();
    final Set<Cell<Point>> held = new HashSet<>();
    TrackerPool trackers = new TrackerPool(SETTINGS, this);
    int restarts;

    Run offer(List<Cell<Point>> cells) {
      cells.forEach(cell -> trackers.offer(cell, 0));
      return this;
    }

    void crash() {
      trackers = new TrackerPool(SETTINGS, this);
      states.forEach((id, state) -> trackers.restore(id, state, 0));
      for (Cell<Point> cell : held) {
        trackers.hold(
            Stored.decode(Stored.encode(out -> out.writeCell(cell)), in -> in.readCell("mast")), 0);
      }
    }

    List<Track> lastTracks() {
      return scans.get(scans.size() - 1).tracks();
    }

    @Override
    public void tracked(TrackedScan scan) {
      scans.add(scan);
    }

    @Override
    public void dropped(String sensorId, Drop why) {
      drops.add(why);
    }

    @Override
    public void restarted(String sensorId) {
      restarts++;
    }

    @Override
    public void held(Cell<Point> cell) {
      assertThat(held.add(cell)).isTrue();
    }

    @Override
    public void released(Cell<Point> cell) {
      assertThat(held.remove(cell)).isTrue();
    }

    @Override
    public void changed(String sensorId, Supplier<byte[]> state) {
      states.put(sensorId, state.get());
    }

    @Override
    public void forgotten(String sensorId) {
      states.remove(sensorId);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {Cell.ALONE, 3, 0})
  void anyOrderWithRedeliveriesAndCrashesGivesTheSameTracks(int count) {
    List<Cell<Point>> cells = count == Cell.ALONE ? bearings(0, 90, START) : frames(30, count);
    Run expected = new Run().offer(cells);
    expected.trackers.forgetSilentSince(0);
    assertThat(expected.scans).hasSize(count == Cell.ALONE ? 90 : 30);
    assertThat(expected.lastTracks()).isNotEmpty();

    for (int seed = 0; seed < 10; seed++) {
      Random random = new Random(seed);
      List<Cell<Point>> mixed = new ArrayList<>(cells);
      random.ints(40, 0, cells.size()).forEach(i -> mixed.add(cells.get(i)));
      Collections.shuffle(mixed, random);
      Run run = new Run();
      mixed.forEach(cell -> run.offer(List.of(cell)).crash());
      run.trackers.forgetSilentSince(0);

      assertThat(run.scans).isEqualTo(expected.scans);
      assertThat(run.drops).hasSize(40).containsOnly(Drop.REDELIVERED);
      assertThat(run.held).isEmpty();
      assertThat(run.states).isEmpty();
    }
  }

  @Test
  void aGapIsWaitedForAndWhatFillsItAfterwardsIsLate() {
    List<Cell<Point>> cells = bearings(0, 20, START);
    Run run = new Run().offer(cells.subList(0, 10));
    cells.subList(11, 20).forEach(cell -> run.trackers.offer(cell, 100));

    run.trackers.releaseWaitingSince(99);
    assertThat(run.scans).hasSize(10);
    run.trackers.releaseWaitingSince(100);
    assertThat(run.scans).hasSize(19);
    assertThat(run.trackers.waiting()).isZero();

    run.offer(List.of(cells.get(10), cells.get(9), cells.get(11)));
    assertThat(run.drops).containsExactly(Drop.LATE, Drop.REDELIVERED, Drop.REDELIVERED);
  }

  @Test
  void aPartitionThatIsCatchingUpIsWaitedForAsLongAsItMoves() {
    List<Cell<Point>> cells = bearings(0, 30, START);
    Run run = new Run();
    IntStream.range(0, 30).filter(k -> k % 3 > 0).forEach(k -> run.offer(cells.subList(k, k + 1)));
    for (int k = 0; k < 30; k += 3) {
      run.trackers.offer(cells.get(k), 10 + k);
      run.trackers.releaseWaitingSince(10 + k - 5);
    }

    assertThat(run.scans).hasSize(30);
    assertThat(run.drops).isEmpty();
  }

  @Test
  void aFrameThatLostACellIsTrackedAfterTheWaitAndTheCellIsLate() {
    List<Cell<Point>> cells = frames(2, 3);
    Run run = new Run().offer(cells.subList(0, 5));
    run.trackers.releaseWaitingSince(0);
    run.offer(cells.subList(5, 6));

    assertThat(run.scans).extracting(TrackedScan::cells).containsExactly(3, 2);
    assertThat(run.drops).containsExactly(Drop.LATE);
  }

  /** Its first sequence is not 0, so that all its frames wait together. */
  @ParameterizedTest
  @CsvSource({"3, 0", "3, 500", "0, 0", "0, 500"})
  void aFrameNumberThatStandsStillLosesNoScan(int count, int firstSequence) {
    List<Cell<Point>> stuck =
        frames(30, count).stream()
            .map(
                c ->
                    new Cell<>(
                        "mast",
                        c.capturedAt(),
                        firstSequence + c.sequence(),
                        c.fingerprint(),
                        7L,
                        count,
                        1,
                        c.items()))
            .toList();

    Run run = new Run().offer(stuck);
    run.trackers.releaseWaitingSince(0);

    assertThat(run.scans).hasSize(30).allMatch(scan -> scan.cells() == 3);
    assertThat(run.drops).isEmpty();
    assertThat(run.lastTracks()).extracting(Track::id).containsExactly(1L, 2L, 3L);
  }

  /** The new run's first sequence number, and its clock against the old run's start. */
  @ParameterizedTest
  @CsvSource({"0, 0", "0, -1", "0, -86400", "100, -60", "100, 2"})
  void aRestartThatGoesBackInTimeGivesNewIdsAndLosesNoScan(int sequence, int seconds) {
    List<Cell<Point>> again =
        bearings(sequence, 50, START.plusSeconds(seconds)).stream()
            .map(
                p ->
                    new Cell<>(
                        "mast",
                        p.capturedAt(),
                        p.sequence(),
                        ~p.fingerprint(),
                        null,
                        p.count(),
                        1,
                        p.items()))
            .toList();
    Run run = new Run().offer(bearings(0, 100, START)).offer(again);
    run.trackers.releaseWaitingSince(0);

    assertThat(run.restarts).isOne();
    assertThat(run.scans).hasSize(150);
    assertThat(run.lastTracks()).extracting(Track::id).containsExactly(2L);
  }

  @Test
  void aRestartOfTheCountAloneKeepsTheTracksAndStillKnowsTheOldEvents() {
    List<Cell<Point>> before = bearings(0, 40, START);
    Run run = new Run().offer(before).offer(bearings(0, 40, START.plusMillis(2050)));
    run.trackers.releaseWaitingSince(0);
    run.offer(before);

    assertThat(run.scans).hasSize(80);
    assertThat(run.lastTracks()).extracting(Track::id).containsExactly(1L);
    assertThat(run.drops).hasSize(40).containsOnly(Drop.REDELIVERED);
  }

  @Test
  void oneEventWithAnOldTimeIsLateAndNoRestart() {
    List<Cell<Point>> cells = bearings(0, 40, START);
    Run run =
        new Run().offer(cells.subList(0, 20)).offer(bearings(999, 1, START.minusSeconds(3600)));
    run.offer(cells.subList(20, 40));

    assertThat(run.scans).isEqualTo(new Run().offer(cells).scans);
    assertThat(run.drops).containsExactly(Drop.LATE);
  }

  @Test
  void oneEventFromTheFarFutureDoesNotBlockASensor() {
    List<Cell<Point>> cells = bearings(0, 60, START);
    Run run =
        new Run().offer(cells.subList(0, 20)).offer(bearings(20, 1, START.plusSeconds(1 << 30)));
    run.offer(cells.subList(21, 60)).trackers.releaseWaitingSince(0);

    assertThat(run.scans).hasSize(60);
    assertThat(run.lastTracks()).hasSize(1);
  }

  @Test
  void aRateTimesPooledRecordsByTheirSnapshots() {
    ScanTracker tracker = new ScanTracker(ScanSettings.parse("coast=2 rate=80"));
    List<Track> tracks = List.of();
    for (Cell<Point> cell : bearings(0, 41, START)) {
      Cell<Point> pooled =
          new Cell<>("mast", START, cell.sequence(), 0, null, Cell.ALONE, 8, cell.items());
      tracks = tracker.update(Scan.of(pooled)).tracks();
    }

    assertThat(tracks.get(0).ageSeconds()).isCloseTo(4, within(1e-9));
  }

  @Test
  void sensorsAndWaitingEventsAreBoundedAndSilentSensorsAreForgotten() {
    Run run = new Run();
    Cell<Point> first = bearings(0, 1, START).get(0);
    for (int i = 0; i < TrackerPool.MOST_SENSORS + 5; i++) {
      run.trackers.offer(
          new Cell<>("mast-" + i, START, 0, 0, null, Cell.ALONE, 1, first.items()), i);
    }
    assertThat(run.states).hasSize(TrackerPool.MOST_SENSORS).doesNotContainKey("mast-4");
    run.trackers.forgetSilentSince(TrackerPool.MOST_SENSORS + 2);
    assertThat(run.states).hasSize(2);

    List<Point> many = Collections.nCopies(4000, first.items().get(0));
    for (int k = 1; k < 53; k++) {
      run.offer(
          List.of(new Cell<>("mast", START.plusSeconds(k), 2L * k, k, null, Cell.ALONE, 1, many)));
      assertThat(run.trackers.waiting()).isBetween(1L, (long) TrackerPool.MOST_WAITING);
    }
  }

  /** Changelogs outlive releases. Never change the files: add a version instead. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aStoredStateOfAnyVersionStillOpensAndAnUnknownVersionIsRefused(int version)
      throws IOException {
    byte[] frozen;
    try (InputStream file =
        getClass().getResourceAsStream("/frozen/sensor-state-" + version + ".bin")) {
      frozen = file.readAllBytes();
    }
    Run run = new Run();
    run.trackers.restore("mast", frozen, 0);
    run.offer(frames(21, 3).subList(57, 63));

    assertThat(run.drops).hasSize(3).containsOnly(Drop.REDELIVERED);
    assertThat(run.scans).singleElement().extracting(TrackedScan::number).isEqualTo(20L);
    assertThat(run.lastTracks()).extracting(Track::id).containsExactly(1L, 2L, 3L);
    assertThat(run.lastTracks().get(0).angleDeg().value()).isCloseTo(1, within(0.3));

    frozen[0] = 4;
    assertThatThrownBy(() -> run.trackers.restore("other", frozen, 0))
        .hasMessageContaining("It has format 4");
  }

  /** One target that turns 1 degree a second, at 20 scans a second. */
  private static List<Cell<Point>> bearings(int from, int count, Instant start) {
    return IntStream.range(0, count)
        .mapToObj(
            k -> {
              Point plot = new Point(new Reading(k / 20.0, 0.5), null, null, null, 10);
              return new Cell<>(
                  "mast",
                  start.plusMillis(50L * k),
                  from + k,
                  k,
                  null,
                  Cell.ALONE,
                  1,
                  List.of(plot));
            })
        .toList();
  }

  /** Three targets, one in each cell. */
  private static List<Cell<Point>> frames(int count, int cells) {
    return IntStream.range(0, 3 * count)
        .mapToObj(
            k -> {
              long frame = k / 3;
              Reading range = new Reading(5 + 5 * (k % 3), 0.05);
              Point plot =
                  new Point(
                      new Reading(frame / 20.0, 0.5), null, range, new Reading(0, 0.1), 20 - k % 3);
              return new Cell<>(
                  "mast", START.plusMillis(50 * frame), k, k, frame, cells, 1, List.of(plot));
            })
        .toList();
  }
}
