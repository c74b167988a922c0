package io.srtl1.schemas.internal.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.sun.management.ThreadMXBean;
import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.internal.BadRecordException;
import io.srtl1.schemas.internal.BadRecordException.Reason;
import io.srtl1.schemas.internal.Codec;
import java.lang.management.ManagementFactory;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.apache.avro.Schema;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CodecTest {
  private static final byte[] GOOD = Samples.frozen("Snapshot.single-object.bin");
  private static final String HEADER = HexFormat.of().formatHex(GOOD, 0, 10);
  private static final String REQUIRED_FIELDS =
      """
      {"name": "sensorId", "type": "string"}, {"name": "sequence", "type": "int"},
      {"name": "capturedAt", "type": {"type": "long", "logicalType": "timestamp-micros"}},
      {"name": "iq", "type": {"type": "array", "items": "float"}}""";

  /** As Spark and ksqlDB write them. */
  private static final String NULLABLE_FIELDS =
      """
      {"name": "sensorId", "type": ["null", "string"]},
      {"name": "sequence", "type": ["null", "long"]},
      {"name": "capturedAt", "type": ["null", {"type": "long", "logicalType": "timestamp-micros"}]},
      {"name": "iq", "type": ["null", {"type": "array", "items": ["null", "float"]}]}""";

  /** Sensor "s", sequence 1, captured at 2, iq 1 and -1. */
  private static final String REQUIRED_BODY = "0273 02 04 04 0000803f 000080bf 00";

  private static final Snapshot PLAIN =
      new Snapshot(
          "s", 1L, Instant.ofEpochSecond(0, 2000), List.of(1f, -1f), null, null, null, null, null);

  private final Codec<Snapshot> codec = new Codec<>(Snapshot.class, null, List.of());

  static List<Arguments> badRecords() {
    return List.of(
        arguments(new byte[0], Reason.EMPTY, "is empty"),
        arguments(" {\"sensorId\": \"a\"}".getBytes(UTF_8), Reason.JSON_TEXT, "JSON text"),
        arguments("\uFEFF[1, 2]".getBytes(UTF_8), Reason.JSON_TEXT, "JSON text"),
        arguments(Arrays.copyOfRange(GOOD, 10, GOOD.length), Reason.BARE_AVRO, HEADER),
        arguments(hex("00 02 04 00 0000000000"), Reason.BARE_AVRO, "bare Avro"),
        arguments("Obj\1more".getBytes(UTF_8), Reason.CONTAINER_FILE, "container file"),
        arguments(
            Samples.frozen("Snapshot.confluent.bin"), Reason.NO_REGISTRY, "--schema-registry"),
        arguments(hex("c301 0102030405060708 00"), Reason.UNKNOWN_SCHEMA, "0102030405060708"),
        arguments(Samples.frozen("Truth.single-object.bin"), Reason.INCOMPATIBLE_SCHEMA, "Truth"),
        arguments(Arrays.copyOf(GOOD, GOOD.length + 3), Reason.TRAILING_BYTES, "3 trailing"),
        arguments(Arrays.copyOf(GOOD, 40), Reason.MISSING_BYTES, "Snapshot.iq"),
        arguments(hex(HEADER + REQUIRED_BODY + "08"), Reason.CORRUPT, "Snapshot.arrayName"),
        arguments(hex(HEADER + "01"), Reason.CORRUPT, "negative length"),
        arguments("hello".getBytes(UTF_8), Reason.UNKNOWN_FRAMING, "68656c6c6f"));
  }

  @ParameterizedTest(name = "{1}: {2}")
  @MethodSource("badRecords")
  void namesWhatItFound(byte[] bytes, Reason reason, String words) {
    BadRecordException refusal = refusal(codec, bytes);

    assertThat(refusal.reason()).isEqualTo(reason);
    assertThat(refusal).hasMessageContaining(words);
  }

  @Test
  void everyCutIsMissingBytes() {
    for (int length = 2; length < GOOD.length; length++) {
      assertThat(refusal(codec, Arrays.copyOf(GOOD, length)).reason())
          .isEqualTo(Reason.MISSING_BYTES);
    }
  }

  /** A billion letters, floats or tags, and counts that overflow. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "80a8d6b907",
        "0273 02 04 80a8d6b907",
        "0273 02 04 ffa7d6b907 00 00 0000000000",
        "0273 02 04 feffffffffffffffff01",
        "0273 02 04 ffffffffffffffffff01 00 00 0000000000",
        REQUIRED_BODY + "00000000 02 80a8d6b907"
      })
  void claimedLengthsAllocateNothing(String body) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    byte[] bytes = hex(HEADER + body);
    assertThat(refusal(codec, bytes).reason()).isEqualTo(Reason.MISSING_BYTES);

    long before = threads.getCurrentThreadAllocatedBytes();
    refusal(codec, bytes);
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(100_000);
  }

  @Test
  void damageGivesARecordOrARefusalAndNothingElse() {
    Codec<DetectionEvent> events = new Codec<>(DetectionEvent.class, null, List.of());
    Random random = new Random(1);
    int refused = 0;
    for (int trial = 0; trial < 5000; trial++) {
      byte[] bytes = events.encode("topic", Samples.EVENT);
      for (int hits = random.nextInt(3); hits >= 0; hits--) {
        bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
      }
      try {
        assertThat(events.encode("topic", events.decode(bytes))).isNotEmpty();
      } catch (BadRecordException e) {
        refused++;
      }
    }
    assertThat(refused).isBetween(1000, 4000);
  }

  @Test
  void readsBlocksThatStateTheirSize() {
    assertThat(codec.decode(hex(HEADER + "0273 02 04 01 08 0000803f 02 000080bf 00 0000000000")))
        .isEqualTo(PLAIN);
  }

  @Test
  void acceptsTheFingerprintThatPythonComputes() {
    assertThat(codec.decode(hex("c301 81a1131d8193926e" + REQUIRED_BODY + "0000000000")))
        .isEqualTo(PLAIN);
  }

  @Test
  void readsAnOlderAndANewerSchemaOnceItIsGiven() {
    Schema older = schema(REQUIRED_FIELDS);
    Schema newer = schema("{\"name\": \"beam\", \"type\": \"string\"}," + REQUIRED_FIELDS);
    Codec<Snapshot> told = new Codec<>(Snapshot.class, null, List.of(older, newer));

    assertThat(refusal(codec, framed(older, REQUIRED_BODY)).reason())
        .isEqualTo(Reason.UNKNOWN_SCHEMA);
    assertThat(told.decode(framed(older, REQUIRED_BODY))).isEqualTo(PLAIN);
    assertThat(told.decode(framed(newer, "0262" + REQUIRED_BODY))).isEqualTo(PLAIN);
    assertThat(told.decode(GOOD)).isEqualTo(Samples.SNAPSHOT);
  }

  @Test
  void refusesAnIncompatibleSchema() {
    assertThat(refusal(REQUIRED_FIELDS.replace("\"iq\"", "\"samples\""), REQUIRED_BODY))
        .hasMessageContaining("lacks the field iq");
    assertThat(refusal(REQUIRED_FIELDS.replace("micros", "millis"), REQUIRED_BODY))
        .hasMessageContaining("capturedAt is timestamp-millis");
  }

  @Test
  void aNullableFieldIsRefusedOnlyWhenItIsNull() {
    Schema nullable = schema(NULLABLE_FIELDS);
    Codec<Snapshot> told = new Codec<>(Snapshot.class, null, List.of(nullable));

    assertThat(told.decode(framed(nullable, "020273 0202 0204 02 04 020000803f 02000080bf 00")))
        .isEqualTo(PLAIN);
    assertThat(refusal(NULLABLE_FIELDS, "00 0202 0204 02 00"))
        .hasMessage("The value has a null in sensorId, which a Snapshot needs.");
    assertThat(refusal(NULLABLE_FIELDS, "020273 00 0204 02 00"))
        .hasMessageContaining("in sequence");
    assertThat(refusal(NULLABLE_FIELDS, "020273 0202 0204 02 02 00 00"))
        .hasMessageContaining("null in iq");
    assertThat(refusal(NULLABLE_FIELDS.replace("micros", "millis"), "020273 0202 0204 02 00"))
        .hasMessageContaining("capturedAt is timestamp-millis");
  }

  @Test
  void boundsTheWorkThatAWritersSchemaCanCause() {
    String nulls = ", {\"name\": \"x\", \"type\": {\"type\": \"array\", \"items\": \"null\"}}";
    String chain = ", {\"name\": \"x\", \"type\": [\"null\", \"Snapshot\"]}";

    assertThat(refusal(REQUIRED_FIELDS + nulls, REQUIRED_BODY + "80a8d6b907 00").reason())
        .isEqualTo(Reason.CORRUPT);
    assertThat(refusal(REQUIRED_FIELDS + chain, (REQUIRED_BODY + "02").repeat(20_000)).reason())
        .isEqualTo(Reason.CORRUPT);
  }

  private static BadRecordException refusal(String fields, String body) {
    Schema written = schema(fields);
    return refusal(new Codec<>(Snapshot.class, null, List.of(written)), framed(written, body));
  }

  private static BadRecordException refusal(Codec<?> codec, byte[] bytes) {
    return catchThrowableOfType(BadRecordException.class, () -> codec.decode(bytes));
  }

  private static Schema schema(String fields) {
    return new Schema.Parser()
        .parse("{\"type\": \"record\", \"name\": \"Snapshot\", \"fields\": [" + fields + "]}");
  }

  private static byte[] framed(Schema schema, String body) {
    return hex(HexFormat.of().formatHex(Framing.singleObjectHeader(schema)) + body);
  }

  private static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits.replace(" ", ""));
  }
}
