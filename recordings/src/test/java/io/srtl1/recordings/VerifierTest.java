package io.srtl1.recordings;

import static io.srtl1.recordings.internal.Samples.LINE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.InvalidInputException;
import io.srtl1.core.Profile;
import io.srtl1.core.Settings;
import io.srtl1.core.internal.ArrayCopy;
import io.srtl1.recordings.internal.RecordingFile;
import io.srtl1.recordings.internal.Samples;
import io.srtl1.schemas.DetectedSource;
import io.srtl1.schemas.TrueSource;
import io.srtl1.schemas.internal.Entry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VerifierTest {
  private static final AntennaArray MIRRORED =
      AntennaArray.builder("mirrored")
          .positions(LINE.positions().orElseThrow())
          .phaseSign(1)
          .build();

  @TempDir Path folder;

  private final List<Entry> entries = Samples.entries(40, Settings.defaults());

  @Test
  void eachSnapshotIsSolvedWithItsOwnSettingsToTheBitInAnyOrder() throws IOException {
    entries.addAll(Samples.entries(50, Settings.defaults().with(Profile.GRID)).subList(40, 50));
    List<Entry> apart = new ArrayList<>();
    for (Entry entry : entries) {
      apart.addAll(
          List.of(
              Entry.of(null, entry.snapshot()), Entry.of(entry.truth()), Entry.of(entry.event())));
    }
    Collections.shuffle(apart, new Random(1));
    Verification result = verifier(apart).angleToleranceDeg(0).amplitudeTolerance(0).run();
    result.assertPassed();
    assertThat(result.compared()).isEqualTo(50);
  }

  /** Users keep such files as regression tests, so only a correction may change an answer. */
  @ParameterizedTest
  @ValueSource(strings = {"grid", "refined", "refined-noise"})
  void theAnswersOfTheFirstReleaseStillVerify(String name) throws IOException {
    Verification result =
        Verifier.of(Path.of("src/test/resources/answers-1.0", name + ".avro")).run();

    result.assertPassed();
    assertThat(result.compared()).isGreaterThanOrEqualTo(20);
  }

  @Test
  void everyKindOfDifferenceIsNamed() throws IOException {
    detections(1).get(0).setAngleDeg(detections(1).get(0).getAngleDeg() + 0.02);
    detections(2).get(0).setAmplitude(1.1);
    detections(3).clear();
    detections(4).add(new DetectedSource(70.0, 0.5, 0f, 0f, 0f));
    entries.get(5).snapshot().getIq().set(0, Float.NaN);
    Verification result = verifier(entries).run();
    assertThat(result.differences())
        .satisfiesExactly(
            line -> assertThat(line).startsWith("mast #1: ").contains(" is now "),
            line -> assertThat(line).startsWith("mast #2: ").contains("(1.100) is now "),
            line -> assertThat(line).startsWith("mast #3: new -3"),
            line -> assertThat(line).isEqualTo("mast #4: lost 70.0000 deg (0.5000)"),
            line -> assertThat(line).startsWith("mast #5: it cannot be solved.").contains("NaN"));
    assertThatThrownBy(result::assertPassed)
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("FAILED: 35 of 40");
    assertThat(
            verifier(entries).angleToleranceDeg(0.03).amplitudeTolerance(0.1).run().differences())
        .hasSize(3);
  }

  @Test
  void anotherArrayIsNamedAsTheCauseAndTheListIsKeptShort() throws IOException {
    List<String> lines = verifier(entries).arrays(List.of(MIRRORED)).run().differences();
    assertThat(lines).hasSize(21).endsWith("... and 20 more snapshots.");
    assertThat(lines.get(0)).contains("another array");
  }

  @Test
  void withoutDetectionsTheTruthIsTheReference() throws IOException {
    entries.replaceAll(entry -> new Entry(null, entry.snapshot(), entry.truth(), null));
    assertThat(verifier(entries).run().toString()).startsWith("PASSED: 40").contains("Pd 1.0000");
    assertThat(verifier(entries).maxRmseDeg(0.001).run().differences())
        .singleElement()
        .asString()
        .startsWith("RMSE is 0.0");
    assertThat(verifier(entries).arrays(List.of(MIRRORED)).maxPfa(0.001).run().differences())
        .map(line -> line.substring(0, 3))
        .containsExactly("Pd ", "Pfa");
    assertThat(verifier(entries).angleToleranceDeg(1).run().passed()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(floats = {1, 0.001f, 1000})
  void aFalseTargetFailsInAnyUnits(float gain) throws IOException {
    for (Entry entry : entries) {
      entry.snapshot().setIq(entry.snapshot().getIq().stream().map(v -> v * gain).toList());
      entry.truth().setNoiseVariance(2e-4 * gain * gain);
      entry.truth().setSources(List.of(new TrueSource(80.0, (double) gain, 0.0)));
    }
    assertThat(verifier(entries).minPd(0).maxPfa(0.005).run().differences())
        .containsExactly("Pfa is 0.0079, above 0.005.");

    entries.forEach(entry -> entry.truth().setSources(List.of()));
    assertThat(verifier(entries).maxPfa(0.005).run().differences())
        .containsExactly("Pfa is 0.0078, above 0.005.");
  }

  @Test
  void anElevationThatIsLostIsADifference() throws IOException {
    detections(0).get(0).setElevationDeg(5.0);
    Path file = folder.resolve("raised.avro");
    try (RecordingFile out = new RecordingFile(file, Files.newOutputStream(file), List.of(LINE))) {
      out.write(entries.get(0));
    }

    assertThat(Verifier.of(file).run().differences())
        .singleElement()
        .asString()
        .contains("deg, elevation 5.0000 (", " is now ");
  }

  @Test
  void anArrayStandsInOnlyForTheOneThatTheRecordingHolds() throws IOException {
    entries.get(1).snapshot().setArrayName(null);
    entries.get(2).snapshot().setArrayName("another");

    assertThat(
            verifier(entries)
                .arrays(List.of(ArrayCopy.of(LINE, "new").build()))
                .run()
                .differences())
        .singleElement()
        .asString()
        .startsWith("mast #2: it cannot be solved.")
        .contains("another");
  }

  @Test
  void otherSettingsMayFailTheDetectionsAndPassTheTruth() throws IOException {
    Verifier grid = verifier(entries).settings(stored -> stored.with(Profile.GRID));
    assertThat(grid.run().passed()).isFalse();
    assertThat(grid.againstTruth().run().passed()).isTrue();
  }

  @Test
  void whatIsUnpairedIsCountedButComparingNothingFails() throws IOException {
    Entry whole = entries.get(0);
    entries.set(1, Entry.of(null, entries.get(1).snapshot()));
    entries.addAll(List.of(Entry.of(whole.event()), Entry.of(whole.event())));
    assertThat(verifier(entries).run().toString())
        .startsWith("PASSED: 39 of 39")
        .contains("1 snapshots without stored detections, and 2 the other way round");
    assertThat(verifier(List.of(Entry.of(null, whole.snapshot()))).run().passed()).isFalse();
  }

  @Test
  void aCutRecordingFails() throws IOException {
    byte[] whole = Samples.recording(List.of(LINE), entries);
    Path cut = Files.write(folder.resolve("cut.avro"), Arrays.copyOf(whole, whole.length - 1));
    Verification result = Verifier.of(cut).run();
    assertThat(result.compared()).isPositive();
    assertThat(result.differences()).singleElement().asString().contains("is cut short");
  }

  @Test
  void senselessTolerancesAreRefused() throws IOException {
    Verifier verifier = verifier(entries);
    assertThatThrownBy(() -> verifier.minPd(Double.NaN)).isInstanceOf(InvalidInputException.class);
    assertThatThrownBy(() -> verifier.minPd(1).angleToleranceDeg(1).run())
        .hasMessageContaining("one kind only");
  }

  private List<DetectedSource> detections(int entry) {
    return entries.get(entry).event().getDetections();
  }

  private Verifier verifier(List<Entry> rows) throws IOException {
    byte[] bytes = Samples.recording(List.of(LINE), rows);
    return Verifier.of(Files.write(folder.resolve("test.avro"), bytes));
  }
}
