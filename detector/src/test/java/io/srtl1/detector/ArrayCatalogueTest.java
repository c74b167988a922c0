package io.srtl1.detector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.Estimator;
import io.srtl1.core.Settings;
import io.srtl1.core.internal.ArrayCopy;
import io.srtl1.detector.ArrayCatalogue.Version;
import io.srtl1.detector.internal.ArrayRecords;
import io.srtl1.schemas.ArrayVersion;
import io.srtl1.schemas.Snapshot;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArrayCatalogueTest {
  private static final AntennaArray ROOF = line("roof", 1);
  private static final Version SECOND = new Version(line("roof", 0.9), Instant.ofEpochSecond(100));
  private static final Version THIRD = new Version(line("roof", 0.8), Instant.ofEpochSecond(200));
  private static final Version MAST = new Version(line("mast", 0.7), Instant.ofEpochSecond(150));

  private final ArrayCatalogue catalogue = new ArrayCatalogue(List.of(ROOF));
  private final List<AntennaArray> setUp = new CopyOnWriteArrayList<>();
  private long nanos;
  private final EstimatorCache estimators =
      new EstimatorCache(
          array -> {
            setUp.add(array);
            return Estimator.of(array, Settings.defaults());
          },
          () -> nanos);

  @Test
  void theSimulatedRadarDoesNotTakeSnapshotsThatNameNoArray() {
    List<AntennaArray> simulated =
        Stream.of("built-in-radar", "built-in")
            .map(
                name ->
                    AntennaArray.builder(name)
                        .coordinates(new double[][] {{0, 0, 0}, {1, 0, 0}})
                        .build())
            .toList();
    Snapshot unnamed =
        new Snapshot("s", 0L, Instant.EPOCH, List.of(), null, null, null, null, null);

    assertThat(new ArrayCatalogue(simulated).versionFor(unnamed).array().name())
        .isEqualTo("built-in");
  }

  @Test
  void eachSnapshotIsSolvedWithTheVersionOfItsTimeInAnyOrder() {
    SnapshotSolver solver = new Detector(catalogue, Settings.defaults()).newSolver();
    List.of(THIRD, MAST, SECOND).forEach(catalogue::add);

    for (long second : new long[] {200, 99, 199, 100, 0, 5000}) {
      AntennaArray valid = second < 100 ? ROOF : second < 200 ? SECOND.array() : THIRD.array();
      SnapshotSolver plain = new Detector(List.of(valid), Settings.defaults()).newSolver();
      assertThat(solver.detect(snapshot("roof", second)))
          .isEqualTo(plain.detect(snapshot("roof", second)));
      assertThat(solver.detect(snapshot(null, second)))
          .isEqualTo(plain.detect(snapshot(null, second)));
    }
  }

  @Test
  void aNewNameIsUnknownBeforeItsTimeAndAfterItsRemoval() {
    catalogue.add(MAST);
    assertThat(catalogue.versionFor(snapshot("mast", 150))).isEqualTo(MAST);
    assertThatThrownBy(() -> catalogue.versionFor(snapshot("mast", 149)))
        .isInstanceOf(RejectedSnapshotException.class)
        .hasMessageContaining("valid only from 1970-01-01T00:02:30Z");

    catalogue.remove("mast", MAST.validFrom());
    assertThatThrownBy(() -> catalogue.versionFor(snapshot("mast", 150)))
        .hasMessageEndingWith("the arrays are [roof].");
  }

  @Test
  void theBuiltInArrayStandsInOnlyUntilAnotherIsValid() {
    ArrayCatalogue usual = new ArrayCatalogue(List.of(line("built-in", 1)));
    List.of(SECOND, MAST).forEach(usual::add);

    assertThat(usual.versionFor(snapshot(null, 99)).isInitial()).isTrue();
    assertThat(usual.versionFor(snapshot(null, 149))).isEqualTo(SECOND);
    assertThatThrownBy(() -> usual.versionFor(snapshot(null, 150)))
        .hasMessageContaining("no array");
  }

  @Test
  void versionsPastTheLimitAreRefusedUntilOneIsRemoved() {
    IntStream.range(0, 10_000)
        .forEach(n -> catalogue.add(new Version(ROOF, Instant.ofEpochSecond(n))));

    assertThatThrownBy(() -> catalogue.add(MAST)).hasMessageContaining("remove old ones");
    catalogue.add(SECOND);
    catalogue.remove("roof", Instant.EPOCH);
    catalogue.add(MAST);
    assertThat(catalogue.versions()).contains(SECOND, MAST).hasSize(10_001);
  }

  @Test
  void threadsShareOneSetUp() {
    assertThat(
            IntStream.range(0, 64)
                .parallel()
                .mapToObj(n -> estimators.of(SECOND).estimator())
                .distinct())
        .hasSize(1);
    assertThat(setUp).containsExactly(SECOND.array());
  }

  @Test
  void onlyAnUnusedVersionIsDropped() {
    Version initial = catalogue.versions().get(0);
    List.of(initial, SECOND, THIRD).forEach(version -> estimators.of(version).estimator());
    for (int second = 0; second < 90; second++) {
      nanos += 1_000_000_000L;
      estimators.of(THIRD).estimator();
    }
    setUp.clear();

    List.of(initial, SECOND, THIRD).forEach(version -> estimators.of(version).estimator());

    assertThat(setUp).containsExactly(SECOND.array());
  }

  @Test
  void aQuickReplayKeepsOnlyItsLatestVersions() {
    for (int second : new int[] {0, 1, 2, 3, 4, 5, 6, 7, 8, 1, 0}) {
      nanos++;
      estimators.of(new Version(ROOF, Instant.ofEpochSecond(second))).estimator();
    }

    assertThat(setUp).hasSize(10);
  }

  @Test
  void everyKindOfArrayKeepsItsFingerprintInAvro() throws IOException {
    AntennaArray planar =
        AntennaArray.builder("planar")
            .coordinates(new double[][] {{0, 0, 0}, {1, 0, 0}, {0, 0, 1}, {1, 0, 1}})
            .channelMap(3, 1, 0, 2)
            .channels(6)
            .masked(1)
            .phaseSign(1)
            .modelErrorDb(-25)
            .build();
    AntennaArray measured = ArrayCopy.layout(ROOF, "measured").manifold(ROOF.manifold()).build();

    for (AntennaArray array : List.of(ROOF, planar, measured)) {
      ArrayVersion sent = ArrayRecords.of(new Version(array, MAST.validFrom()));
      Version read = ArrayRecords.version(ArrayVersion.fromByteBuffer(sent.toByteBuffer()));
      assertThat(read.array().fingerprint()).isEqualTo(array.fingerprint());
      assertThat(read.validFrom()).isEqualTo(MAST.validFrom());
    }
  }

  private static AntennaArray line(String name, double step) {
    return AntennaArray.builder(name).positions(0, step, 2 * step, 3 * step).build();
  }

  private static Snapshot snapshot(String array, long second) {
    List<Float> iq = List.of(1f, 0f, 0f, -1f, -1f, 0f, 0f, 1f);
    return new Snapshot(
        "north", 0L, Instant.ofEpochSecond(second), iq, array, null, null, null, null);
  }
}
