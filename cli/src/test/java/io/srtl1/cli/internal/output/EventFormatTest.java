package io.srtl1.cli.internal.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import io.srtl1.core.AntennaArray;
import io.srtl1.core.Settings;
import io.srtl1.detector.Detector;
import io.srtl1.schemas.Alias;
import io.srtl1.schemas.DetectedSource;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.SolveDiagnostics;
import io.srtl1.schemas.internal.SchemaHistory;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import org.apache.avro.Schema;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EventFormatTest {
  private final DetectionEvent event =
      new Detector(
              List.of(AntennaArray.builder("line").positions(0, 1, 2, 3).build()),
              Settings.defaults())
          .newSolver()
          .detect(
              new Snapshot(
                  "mast",
                  0L,
                  Instant.ofEpochSecond(1_700_000_000),
                  List.of(1f, 0f, 0f, 1f, -1f, 0f, 0f, -1f),
                  "line",
                  0L,
                  2.5,
                  null,
                  Map.of("a", "é")));

  @Test
  void jsonHasEveryFieldOfTheSchemaWithNoWrappers() throws IOException {
    JsonNode json = new ObjectMapper().readTree(print(EventFormat.JSONL));

    Schema first = SchemaHistory.released("1.0", "DetectionEvent").orElseThrow();
    assertFields(json, first);
    assertFields(json.at("/detections/0"), first.getField("detections").schema().getElementType());
    assertFields(json.at("/spectrum/0"), first.getField("spectrum").schema().getElementType());
    assertThat(json.get("rangeM").doubleValue()).isEqualTo(2.5);
    assertThat(json.get("radialVelocityMps").isNull()).isTrue();
    assertThat(json.at("/tags/a").asText()).isEqualTo("é");
    assertThat(json.get("capturedAt").asText()).isEqualTo("2023-11-14T22:13:20Z");
    assertThat(json.at("/detections/0/angleDeg").doubleValue())
        .isEqualTo(event.getDetections().get(0).getAngleDeg());
  }

  @Test
  void plyHasAPointForAnEventWithARangeThoughItIsNoCountedCell() {
    assertThat(event.getCellCount()).isNull();

    assertThat(EventFormat.PLY.format(List.of(event), false))
        .startsWith("-1.2500 2.1651 0.0000 0.0000 ");
  }

  @Test
  void csvHasARowForEachDetection() {
    event.setDetections(
        List.of(
            new DetectedSource(-1.0 / 3, 2e-60, -0.05f, 7f, 0.25f),
            new DetectedSource(8.0, 1.0, 0f, 0f, 1f)));

    List<NamedCsvRecord> rows = csv();

    assertThat(rows).extracting(row -> row.getField("rank")).containsExactly("1", "2");
    assertThat(rows.get(0).getFields())
        .startsWith("mast", "0", "2023-11-14T22:13:20Z", "line", "0", "2.5", "")
        .endsWith("-0.333333", "2.0E-60", "-0.050", "7.00", "0.250000");
  }

  @Test
  void csvAsksForAllColumnsJustWhenTheyHoldSomething() {
    List<Consumer<DetectionEvent>> additions =
        List.of(
            one -> {},
            one -> one.setRangeStdM(0.1f),
            one -> one.setSnapshotCount(8),
            one -> one.setCell(0),
            one -> one.setCellCount(1),
            one -> one.setFrameLoss(0.5f),
            one -> one.setDiagnostics(new SolveDiagnostics()),
            one -> one.getDetections().get(0).setElevationDeg(3.0),
            one -> one.getDetections().get(0).setXM(1.0),
            one -> one.getDetections().get(0).setAliases(List.of(new Alias(40.0, null))));
    for (Consumer<DetectionEvent> addition : additions) {
      DetectionEvent changed = DetectionEvent.newBuilder(event).build();
      addition.accept(changed);

      String all = EventFormat.CSV.format(List.of(changed), true).replaceAll(",+\n", "\n");
      boolean hidden = !all.equals(EventFormat.CSV.format(List.of(changed), false));

      assertThat(EventFormat.CSV.needsAllColumns(changed)).as(all).isEqualTo(hidden);
    }
  }

  @Test
  void anEmptyEventIsVisible() {
    event.setDetections(List.of());

    assertThat(csv())
        .singleElement()
        .satisfies(row -> assertThat(row.getFields()).endsWith("0", "", "", "", "", ""));
    assertThat(print(EventFormat.TABLE)).containsPattern("mast +0 .* none");
  }

  @Test
  void aSpreadsheetTakesNamesAsText() {
    event.setSensorId("=SUM(1,\"2\")");

    assertThat(csv().get(0).getField("sensorId")).isEqualTo("'=SUM(1,\"2\")");
  }

  @ParameterizedTest
  @EnumSource
  void aNameCannotBreakALineOrCommandATerminal(EventFormat format) {
    long lines = print(format).lines().count();
    event.setSensorId("a\n\u001b[2J\u009b");

    assertThat(print(format)).hasLineCount((int) lines).doesNotContain("\u001b", "\u009b");
  }

  @Test
  void fixedDecimalsAreTheValueRounded() {
    Random random = new Random(1);
    for (int i = 0; i < 2000; i++) {
      double value = random.nextGaussian() * Math.pow(10, random.nextInt(12) - 4);
      int places = 1 + random.nextInt(6);

      String text = new TextBuffer().fixed(value, places).toString();

      assertThat(text).matches("-?\\d+\\.\\d{" + places + "}");
      assertThat(Double.parseDouble(text)).isCloseTo(value, within(0.51 * Math.pow(10, -places)));
    }
  }

  @Test
  void aValueThatRoundsToZeroHasNoSign() {
    TextBuffer text = new TextBuffer().fixed(-0.004, 2).append(' ').fixed(-0.0, 2).append(' ');

    assertThat(text.fixed(-0.006, 2)).hasToString("0.00 0.00 -0.01");
  }

  private String print(EventFormat format) {
    return format.header(false) + format.format(List.of(event), false);
  }

  private List<NamedCsvRecord> csv() {
    return CsvReader.builder().ofNamedCsvRecord(print(EventFormat.CSV)).stream().toList();
  }

  private static void assertFields(JsonNode json, Schema schema) {
    assertThat(json.fieldNames())
        .toIterable()
        .containsExactlyElementsOf(schema.getFields().stream().map(Schema.Field::name).toList());
  }
}
