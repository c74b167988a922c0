package io.srtl1.recordings.internal.container;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import org.apache.avro.file.DataFileConstants;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.jspecify.annotations.Nullable;

/**
 * The framing of an Avro container file: a header, then blocks.
 *
 * <p>Avro's own reader allocates whatever size a block claims, and can take a cut for the end. Here
 * a cut is an {@link EOFException}, and memory follows the bytes that are really there.
 */
public final class Container {
  /** The arrays share the first block, and three of the largest size fit. */
  public static final int BLOCK_LIMIT = 64 << 20;

  private static final int HEADER_LIMIT = 1 << 20;

  /** Some rows, still encoded. */
  record Block(long rows, byte[] bytes) {}

  private final InputStream in;
  private final BinaryDecoder numbers;
  private final Map<String, String> metadata = new HashMap<>();
  private final byte[] syncMarker;

  /** Reads the header, from just after the four magic bytes. */
  public Container(BufferedInputStream in) throws IOException {
    this.in = in;
    numbers = DecoderFactory.get().directBinaryDecoder(in, null);
    int room = HEADER_LIMIT;
    for (long pairs = numbers.readMapStart(); pairs != 0; pairs = numbers.mapNext()) {
      for (long i = 0; i < pairs; i++) {
        byte[] name = sized(room);
        byte[] value = sized(room);
        room -= 2 + name.length + value.length;
        metadata.put(new String(name, UTF_8), new String(value, UTF_8));
      }
    }
    syncMarker = exactly(DataFileConstants.SYNC_SIZE);
  }

  public @Nullable String metadata(String name) {
    return metadata.get(name);
  }

  public String codec() {
    return metadata.getOrDefault(DataFileConstants.CODEC, DataFileConstants.NULL_CODEC);
  }

  /** The two codecs that the Avro specification requires. */
  public boolean hasKnownCodec() {
    return codec().equals(DataFileConstants.NULL_CODEC) || isDeflated();
  }

  Block next() throws IOException {
    long rows = numbers.readLong();
    byte[] stored = sized(BLOCK_LIMIT);
    if (!Arrays.equals(exactly(syncMarker.length), syncMarker)) {
      throw new IOException("a block does not end with the file's sync marker");
    }
    byte[] bytes = isDeflated() ? inflate(stored) : stored;
    if (rows < 0 || rows > bytes.length) {
      throw new IOException("a block of " + bytes.length + " bytes claims " + rows + " rows");
    }
    return new Block(rows, bytes);
  }

  boolean hasMore() throws IOException {
    in.mark(1);
    boolean more = in.read() >= 0;
    in.reset();
    return more;
  }

  private boolean isDeflated() {
    return codec().equals(DataFileConstants.DEFLATE_CODEC);
  }

  private byte[] sized(int limit) throws IOException {
    long size = numbers.readLong();
    if (size < 0 || size > limit) {
      throw new IOException("it claims a length of " + size + " bytes");
    }
    return exactly((int) size);
  }

  private byte[] exactly(int size) throws IOException {
    byte[] bytes = in.readNBytes(size);
    if (bytes.length < size) {
      throw new EOFException();
    }
    return bytes;
  }

  private static byte[] inflate(byte[] stored) throws IOException {
    Inflater raw = new Inflater(true);
    try (InputStream inflated = new InflaterInputStream(new ByteArrayInputStream(stored), raw)) {
      byte[] bytes = inflated.readNBytes(BLOCK_LIMIT);
      if (inflated.read() >= 0) {
        throw new IOException("a block inflates to more than " + BLOCK_LIMIT + " bytes");
      }
      return bytes;
    } finally {
      raw.end();
    }
  }
}
