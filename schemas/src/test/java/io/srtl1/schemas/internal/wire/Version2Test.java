package io.srtl1.schemas.internal.wire;

import static java.util.Collections.nCopies;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.srtl1.schemas.Alias;
import io.srtl1.schemas.DetectedSource;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.RadarSerdes;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.SolveDiagnostics;
import io.srtl1.schemas.SpectrumLine;
import io.srtl1.schemas.TrueSource;
import io.srtl1.schemas.Truth;
import io.srtl1.schemas.internal.SchemaHistory;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.message.BinaryMessageEncoder;
import org.apache.avro.message.MessageDecoder;
import org.apache.avro.message.MessageEncoder;
import org.apache.avro.specific.SpecificRecordBase;
import org.apache.kafka.common.serialization.Serde;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Version 2.0's records as Python's avro wrote them, and when version 1.0 is written instead. */
class Version2Test {
  private static final Snapshot SNAPSHOT =
      Snapshot.newBuilder(Samples.SNAPSHOT)
          .setNoiseVariance(0.75)
          .setSnapshotCount(2)
          .setCell(4)
          .setCellCount(5)
          .setFrameLoss(0.5f)
          .setRangeStdM(0.25f)
          .setRadialVelocityStdMps(0.125f)
          .build();
  private static final TrueSource TRUE_SOURCE =
      TrueSource.newBuilder(Samples.TRUTH.getSources().get(0))
          .setTargetId(9L)
          .setElevationDeg(10.0)
          .setRangeM(12.5)
          .setRadialVelocityMps(-1.25)
          .build();
  private static final Truth TRUTH =
      Truth.newBuilder(Samples.TRUTH).setSources(List.of(TRUE_SOURCE)).setFrame(3L).build();
  private static final DetectedSource SOURCE =
      DetectedSource.newBuilder(Samples.EVENT.getDetections().get(0))
          .setElevationDeg(10.5)
          .setElevationStdDeg(0.5f)
          .setXM(6.25)
          .setYM(10.5)
          .setZM(2.25)
          .setAliases(List.of(new Alias(-30.5, 10.5)))
          .build();
  private static final SpectrumLine LINE =
      SpectrumLine.newBuilder(Samples.EVENT.getSpectrum().get(0)).setElevationDeg(10f).build();
  private static final DetectionEvent EVENT =
      DetectionEvent.newBuilder(Samples.EVENT)
          .setDetections(List.of(SOURCE))
          .setSpectrum(List.of(LINE))
          .setSnapshotCount(2)
          .setCell(4)
          .setCellCount(5)
          .setFrameLoss(0.5f)
          .setRangeStdM(0.25f)
          .setRadialVelocityStdMps(0.125f)
          .setDiagnostics(new SolveDiagnostics(true, 0.75, -20f, 0.5f, 0.25f, 0.125f))
          .build();

  static List<Arguments> samples() {
    return List.of(
        arguments("Snapshot", RadarSerdes.snapshots(), Samples.SNAPSHOT, SNAPSHOT),
        arguments("Truth", RadarSerdes.truth(), Samples.TRUTH, TRUTH),
        arguments("DetectionEvent", RadarSerdes.detections(), Samples.EVENT, EVENT));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("samples")
  <T> void theFrozenSampleIsReadAndWritten(String type, Serde<T> serde, T old, T full)
      throws IOException {
    assertThat(serde.deserializer().deserialize("topic", frozen("2.0", type))).isEqualTo(full);
    assertThat(serde.serializer().serialize("topic", full)).isEqualTo(frozen("2.0", type));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("samples")
  <T extends SpecificRecordBase> void anyOneNewValueBringsTheNewVersion(
      String type, Serde<T> serde, T old, T full) throws IOException {
    for (Schema.Field field : full.getSchema().getFields()) {
      T mixed = serde.deserializer().deserialize("topic", frozen("1.0", type));
      mixed.put(field.pos(), full.get(field.pos()));
      byte[] bytes = serde.serializer().serialize("topic", mixed);

      assertThat(bytes)
          .as(field.name())
          .startsWith(header(mixed.equals(old) ? "1.0" : "2.0", type));
      assertThat(serde.deserializer().deserialize("topic", bytes)).isEqualTo(mixed);
    }
  }

  @Test
  void aNewValueInTheLastDetectionAloneIsKept() {
    List<DetectedSource> sources = List.of(Samples.EVENT.getDetections().get(0), SOURCE);
    DetectionEvent event = DetectionEvent.newBuilder(Samples.EVENT).setDetections(sources).build();
    Serde<DetectionEvent> serde = RadarSerdes.detections();

    assertThat(
            serde.deserializer().deserialize("topic", serde.serializer().serialize("topic", event)))
        .isEqualTo(event);
  }

  /** Their items take fewer bytes than any of version 2.0 could. */
  @ParameterizedTest
  @ValueSource(ints = {2, 8, 1000})
  void longListsOfVersion1AreRead(int length) throws IOException {
    Truth truth =
        Truth.newBuilder(Samples.TRUTH)
            .setSources(nCopies(length, Samples.TRUTH.getSources().get(0)))
            .build();
    DetectionEvent event =
        DetectionEvent.newBuilder(Samples.EVENT)
            .setDetections(nCopies(length, Samples.EVENT.getDetections().get(0)))
            .setSpectrum(nCopies(length, Samples.EVENT.getSpectrum().get(0)))
            .build();
    byte[] truthBytes = truth.toByteBuffer().array();
    byte[] eventBytes = event.toByteBuffer().array();

    assertThat(truthBytes).startsWith(header("1.0", "Truth"));
    assertThat(eventBytes).startsWith(header("1.0", "DetectionEvent"));
    assertThat(RadarSerdes.truth().deserializer().deserialize("topic", truthBytes))
        .isEqualTo(truth);
    assertThat(RadarSerdes.detections().deserializer().deserialize("topic", eventBytes))
        .isEqualTo(event);
    assertThat(Truth.getDecoder().decode(truthBytes)).isEqualTo(truth);
    assertThat(DetectionEvent.fromByteBuffer(ByteBuffer.wrap(eventBytes))).isEqualTo(event);
  }

  @Test
  void toByteBufferAndFromByteBufferKnowBothVersions() throws IOException {
    check(
        Snapshot.getEncoder(), Snapshot.getDecoder(), Samples.SNAPSHOT, frozen("1.0", "Snapshot"));
    check(Snapshot.getEncoder(), Snapshot.getDecoder(), SNAPSHOT, frozen("2.0", "Snapshot"));
    check(Truth.getEncoder(), Truth.getDecoder(), Samples.TRUTH, frozen("1.0", "Truth"));
    check(Truth.getEncoder(), Truth.createDecoder(null), TRUTH, frozen("2.0", "Truth"));
    assertThat(Samples.EVENT.toByteBuffer())
        .isEqualTo(ByteBuffer.wrap(frozen("1.0", "DetectionEvent")));
    assertThat(DetectionEvent.fromByteBuffer(Samples.EVENT.toByteBuffer()))
        .isEqualTo(Samples.EVENT);
    assertThat(DetectionEvent.fromByteBuffer(EVENT.toByteBuffer())).isEqualTo(EVENT);
  }

  @Test
  void soDoThoseOfARecordsParts() throws IOException {
    DetectedSource source = Samples.EVENT.getDetections().get(0);
    SpectrumLine line = Samples.EVENT.getSpectrum().get(0);
    TrueSource truth = Samples.TRUTH.getSources().get(0);

    check(
        DetectedSource.getEncoder(),
        DetectedSource.getDecoder(),
        source,
        asRelease1(source, "DetectionEvent", "detections"));
    check(
        SpectrumLine.getEncoder(),
        SpectrumLine.getDecoder(),
        line,
        asRelease1(line, "DetectionEvent", "spectrum"));
    check(
        TrueSource.getEncoder(),
        TrueSource.getDecoder(),
        truth,
        asRelease1(truth, "Truth", "sources"));
    assertThat(DetectedSource.fromByteBuffer(SOURCE.toByteBuffer())).isEqualTo(SOURCE);
    assertThat(SpectrumLine.fromByteBuffer(LINE.toByteBuffer())).isEqualTo(LINE);
    assertThat(TrueSource.fromByteBuffer(TRUE_SOURCE.toByteBuffer())).isEqualTo(TRUE_SOURCE);
  }

  @Test
  void aSerdeReadsAWriterSchemaThatItIsGiven() throws IOException {
    String added = "\"fields\":[{\"name\":\"note\",\"type\":\"string\"},";
    Schema theirs =
        new Schema.Parser().parse(Snapshot.SCHEMA$.toString().replace("\"fields\":[", added));
    GenericRecord record = new GenericData.Record(theirs);
    Snapshot.SCHEMA$
        .getFields()
        .forEach(field -> record.put(field.name(), SNAPSHOT.get(field.pos())));
    record.put("note", "of their own");
    byte[] bytes =
        new BinaryMessageEncoder<>(SNAPSHOT.getSpecificData(), theirs).encode(record).array();

    assertThat(RadarSerdes.snapshots(theirs).deserializer().deserialize("topic", bytes))
        .isEqualTo(SNAPSHOT);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("samples")
  void theManualGivesEveryHeader(String type) throws IOException {
    for (String release : SchemaHistory.RELEASES) {
      assertThat(Path.of("../docs/wire-format.md"))
          .content()
          .contains("c301 " + HexFormat.of().formatHex(header(release, type), 2, 10));
    }
  }

  private static <T> void check(
      MessageEncoder<T> encoder, MessageDecoder<T> decoder, T value, byte[] bytes)
      throws IOException {
    assertThat(decoder.decode(bytes)).isEqualTo(value);
    assertThat(encoder.encode(value)).isEqualTo(ByteBuffer.wrap(bytes));
  }

  /** By Avro's own encoder, and the schema as it was frozen. */
  private static byte[] asRelease1(SpecificRecordBase part, String whole, String list)
      throws IOException {
    try (InputStream text =
        Version2Test.class.getResourceAsStream("/frozen/1.0/" + whole + ".avsc")) {
      Schema schema = new Schema.Parser().parse(text).getField(list).schema().getElementType();
      return new BinaryMessageEncoder<>(GenericData.get(), schema).encode(part).array();
    }
  }

  private static byte[] header(String release, String type) throws IOException {
    return Arrays.copyOf(frozen(release, type), Framing.SINGLE_OBJECT_HEADER);
  }

  private static byte[] frozen(String release, String type) throws IOException {
    String name = "/frozen/%s/%s.single-object.bin".formatted(release, type);
    try (InputStream file = Version2Test.class.getResourceAsStream(name)) {
      return file.readAllBytes();
    }
  }
}
