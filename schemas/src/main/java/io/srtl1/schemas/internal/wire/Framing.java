package io.srtl1.schemas.internal.wire;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.srtl1.schemas.DetectionEvent;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.Truth;
import io.srtl1.schemas.internal.BadRecordException;
import io.srtl1.schemas.internal.BadRecordException.Reason;
import io.srtl1.schemas.internal.BodyCheck;
import io.srtl1.schemas.internal.SchemaHistory;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.file.DataFileConstants;

/** The two headers that may precede an Avro body, and names for what is sent in their place. */
public final class Framing {
  /** C3 01, then the schema's CRC-64-AVRO fingerprint, little-endian. */
  public static final int SINGLE_OBJECT_HEADER = 10;

  /** 00, then the registry's id for the schema, big-endian. */
  public static final int CONFLUENT_HEADER = 5;

  private static final byte[] MARKER = {(byte) 0xC3, 0x01};
  private static final Pattern JSON = Pattern.compile("\\uFEFF?\\s*[{\\[]");
  private static final int QUOTED_BYTES = 64;

  private Framing() {}

  public static byte[] singleObjectHeader(Schema schema) {
    ByteBuffer header = ByteBuffer.allocate(SINGLE_OBJECT_HEADER).order(LITTLE_ENDIAN);
    return header.put(MARKER).putLong(SchemaNormalization.parsingFingerprint64(schema)).array();
  }

  public static boolean isSingleObject(byte[] bytes) {
    return bytes.length >= SINGLE_OBJECT_HEADER && startsWith(bytes, MARKER);
  }

  public static long fingerprint(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(LITTLE_ENDIAN).getLong(MARKER.length);
  }

  /**
   * The fingerprint that follows from {@code canonical_form} in Python's avro 1.11, which leaves
   * braces around a timestamp's type, against the specification.
   */
  public static long pythonFingerprint(Schema schema) {
    String form =
        SchemaNormalization.toParsingForm(schema)
            .replace(
                "\"capturedAt\",\"type\":\"long\"", "\"capturedAt\",\"type\":{\"type\":\"long\"}");
    return SchemaNormalization.fingerprint64(form.getBytes(UTF_8));
  }

  public static byte[] confluentHeader(int schemaId) {
    return ByteBuffer.allocate(CONFLUENT_HEADER).putInt(1, schemaId).array();
  }

  public static boolean isConfluent(byte[] bytes) {
    return bytes.length >= CONFLUENT_HEADER && bytes[0] == 0 && schemaId(bytes) >= 0;
  }

  public static int schemaId(byte[] bytes) {
    return ByteBuffer.wrap(bytes).getInt(1);
  }

  /** Says what a value is, given that it has no header that leads to a schema. */
  public static BadRecordException explain(byte[] bytes, Schema expected) {
    String wanted = "an Avro " + expected.getName() + " in single-object encoding";
    if (bytes.length == 0) {
      return found(Reason.EMPTY, "is empty; expected %s.", wanted);
    } else if (isSingleObject(bytes)) {
      return otherSchema(bytes, expected);
    } else if (startsWith(bytes, MARKER)) {
      return found(Reason.MISSING_BYTES, "ends inside its single-object header.");
    } else if (startsWith(bytes, DataFileConstants.MAGIC)) {
      return found(Reason.CONTAINER_FILE, "is an Avro container file; expected %s.", wanted);
    }
    Optional<Schema> bare =
        SchemaHistory.of(expected).versions().stream()
            .filter(version -> BodyCheck.fits(version, bytes))
            .findFirst();
    if (bare.isPresent()) {
      return found(
          Reason.BARE_AVRO,
          "is bare Avro with no header; put the single-object header %s before it.",
          HexFormat.of().formatHex(singleObjectHeader(bare.get())));
    } else if (isConfluent(bytes)) {
      return found(
          Reason.NO_REGISTRY,
          "looks like the Confluent wire format (schema %s), which needs --schema-registry.",
          schemaId(bytes));
    } else if (JSON.matcher(quoteStart(bytes)).lookingAt()) {
      return found(Reason.JSON_TEXT, "is JSON text; expected %s.", wanted);
    }
    String start = HexFormat.of().formatHex(bytes, 0, Math.min(bytes.length, 8));
    return found(
        Reason.UNKNOWN_FRAMING,
        "has an unknown framing that starts %s; expected %s.",
        start,
        wanted);
  }

  private static BadRecordException otherSchema(byte[] bytes, Schema expected) {
    String other =
        Stream.of(
                Snapshot.getClassSchema(), Truth.getClassSchema(), DetectionEvent.getClassSchema())
            .flatMap(own -> SchemaHistory.of(own).versions().stream())
            .filter(
                version -> SchemaNormalization.parsingFingerprint64(version) == fingerprint(bytes))
            .map(Schema::getName)
            .findFirst()
            .orElse(null);
    if (other != null) {
      return found(
          Reason.INCOMPATIBLE_SCHEMA,
          "is a single-object %s, not a %s; check the topic.",
          other,
          expected.getName());
    }
    return found(
        Reason.UNKNOWN_SCHEMA,
        "is single-object Avro with the unknown schema fingerprint %s;"
            + " give its schema with --writer-schema.",
        HexFormat.of().formatHex(bytes, MARKER.length, SINGLE_OBJECT_HEADER));
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static BadRecordException found(Reason reason, String predicate, Object... details) {
    return new BadRecordException(reason, "The value " + predicate.formatted(details));
  }

  private static String quoteStart(byte[] bytes) {
    return new String(bytes, 0, Math.min(bytes.length, QUOTED_BYTES), UTF_8);
  }

  private static boolean startsWith(byte[] bytes, byte[] prefix) {
    int length = prefix.length;
    return bytes.length >= length && Arrays.equals(bytes, 0, length, prefix, 0, length);
  }
}
