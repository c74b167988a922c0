package io.srtl1.recordings.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.sun.management.ThreadMXBean;
import io.srtl1.core.AntennaArray;
import io.srtl1.core.InvalidInputException;
import io.srtl1.core.Settings;
import io.srtl1.recordings.internal.container.Container;
import io.srtl1.recordings.internal.container.RowCodec;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.apache.avro.io.Encoder;
import org.apache.avro.io.EncoderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files that lie get a sentence, at little cost. */
class HostileRecordingTest {
  private static final String SCHEMA = RowCodec.SCHEMA.toString();
  private static final byte[] MAGIC = {'O', 'b', 'j', 1};
  private static final byte[] SYNC = new byte[16];
  private static final long HUGE = 1_000_000_000;

  @TempDir Path folder;

  @Test
  void whatIsNoRecordingOfOursIsNamed() throws IOException {
    assertInvalid(new byte[0], "not an Avro container");
    assertInvalid(header("", "null", "\"int\""), "not a recording");
    assertInvalid(
        header("4", "null", "\"int\""), "format version 4, and this release reads up to 3");
    assertInvalid(header("1", "snappy", SCHEMA), "compressed with snappy");
  }

  @Test
  void claimedLengthsAllocateNothing() throws IOException {
    byte[] header = header("1", "null", SCHEMA);
    assertBroken(avro(MAGIC, 1, HUGE), "claims a length");
    assertBroken(avro(MAGIC, 1, -5), "claims a length");
    assertBroken(avro(header, 1, HUGE), "claims a length");
    assertBroken(avro(header, 1, Container.BLOCK_LIMIT), "cut short");
    assertBroken(avro(header, block(HUGE, new byte[6])), "claims 1000000000 rows");
    assertBroken(avro(header, block(1, avro(1, HUGE))), "damaged"); // a key
    assertBroken(avro(header, block(1, avro(0, 1, "s", 0, 0, HUGE))), "damaged"); // iq
    assertBroken(
        avro(header, block(1, avro(0, 1, "s", 0, 0, 0, 0, 0, 0, 0, 1, HUGE))), "damaged"); // tags
  }

  @Test
  void aSchemaCannotMakeTheReaderLoopOrOverflowItsStack() throws IOException {
    String entry =
        "{\"type\": \"record\", \"name\": \"Entry\", \"fields\": [{\"name\": \"x\", \"type\": %s}]}";
    String nulls = entry.formatted("{\"type\": \"array\", \"items\": \"null\"}");
    assertBroken(avro(header("1", "null", nulls), block(1, avro(2 * HUGE, 0))), "damaged");
    assertBroken(
        avro(header("1", "null", entry.formatted("\"Entry\"")), block(1, avro(0))), "damaged");
    assertBroken(avro(header("1", "null", "\"int\""), block(1, avro(0))), "damaged");
    assertBroken(header("1", "null", "[".repeat(100_000)), "damaged");
  }

  @Test
  void aBlockCannotInflatePastTheLimit() throws IOException {
    ByteArrayOutputStream bomb = new ByteArrayOutputStream();
    try (var deflated = new DeflaterOutputStream(bomb, new Deflater(1, true))) {
      deflated.write(new byte[Container.BLOCK_LIMIT + 1]);
    }
    assertThat(failure(avro(header("1", "deflate", SCHEMA), block(1, bomb.toByteArray()))))
        .hasMessageContaining("inflates to more than");
  }

  @Test
  void anyFlippedByteIsReadOrReported() throws IOException {
    var array = AntennaArray.builder("pair").positions(0, 1).anglesDeg(-9, 9).build();
    byte[] whole = Samples.recording(List.of(array), Samples.entries(20, Settings.defaults()));
    Random random = new Random(1);
    int reported = 0;
    for (int trial = 0; trial < 300; trial++) {
      byte[] flipped = whole.clone();
      flipped[random.nextInt(whole.length)] ^= (byte) (1 << random.nextInt(8));
      Throwable failure = failure(flipped);
      if (failure != null) {
        assertThat(failure).isInstanceOfAny(IOException.class, InvalidInputException.class);
        reported++;
      }
    }
    assertThat(reported).isPositive();
  }

  private void assertInvalid(byte[] file, String words) throws IOException {
    assertThat(failure(file)).isInstanceOf(InvalidInputException.class).hasMessageContaining(words);
  }

  private void assertBroken(byte[] file, String words) throws IOException {
    assertThat(failure(file)).isInstanceOf(IOException.class).hasMessageContaining(words);
    // The second time, classes are loaded, and only the reader's own allocation counts.
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    assertThat(failure(file)).isNotNull();
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(8 << 20);
  }

  private Throwable failure(byte[] bytes) throws IOException {
    Path file = Files.write(folder.resolve("hostile.avro"), bytes);
    return catchThrowable(() -> Samples.read(file, new ArrayList<>()));
  }

  private static byte[] header(String version, String codec, String schema) throws IOException {
    return avro(
        MAGIC,
        3,
        RowCodec.VERSION_KEY,
        version,
        "avro.codec",
        codec,
        "avro.schema",
        schema,
        0,
        SYNC);
  }

  private static byte[] block(long rows, byte[] bytes) throws IOException {
    return avro(rows, bytes.length, bytes, SYNC);
  }

  /** Numbers and strings in Avro's encoding, and bytes as they are. */
  private static byte[] avro(Object... values) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Encoder out = EncoderFactory.get().directBinaryEncoder(bytes, null);
    for (Object value : values) {
      if (value instanceof Number number) {
        out.writeLong(number.longValue());
      } else if (value instanceof String text) {
        out.writeString(text);
      } else {
        out.writeFixed((byte[]) value);
      }
    }
    return bytes.toByteArray();
  }
}
