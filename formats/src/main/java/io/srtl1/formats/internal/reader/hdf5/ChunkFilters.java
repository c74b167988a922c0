package io.srtl1.formats.internal.reader.hdf5;

import static io.srtl1.formats.internal.reader.hdf5.CheckedStorage.require;

import io.jhdf.filter.BitShuffleFilter;
import io.jhdf.filter.ByteShuffleFilter;
import io.jhdf.filter.Lz4Filter;
import io.jhdf.filter.LzfFilter;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import io.srtl1.formats.internal.Refusal;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.zip.InflaterInputStream;

/** Undoes a chunk's filters. None may give more than a chunk holds, whatever it claims. */
record ChunkFilters(List<FilterInfo> filters, int chunkBytes) {
  private static final int DEFLATE = 1;
  private static final int SHUFFLE = 2;
  private static final int FLETCHER32 = 3;
  private static final int LZF = 32000;
  private static final int LZ4 = 32004;
  private static final int BITSHUFFLE = 32008;

  byte[] decode(byte[] stored, int skipped) throws IOException {
    byte[] bytes = stored;
    for (int i = filters.size() - 1; i >= 0; i--) {
      if ((skipped >> i & 1) == 0) {
        bytes = undo(i, bytes);
      }
    }
    require(bytes.length == chunkBytes, "a chunk has the wrong size");
    return bytes;
  }

  private byte[] undo(int position, byte[] bytes) throws IOException {
    FilterInfo filter = filters.get(position);
    int[] settings = filter.getData();
    boolean summed = filters.subList(0, position).stream().anyMatch(f -> f.getId() == FLETCHER32);
    int plainBytes = chunkBytes + (summed ? Integer.BYTES : 0);
    return switch (filter.getId()) {
      case DEFLATE -> inflate(bytes, plainBytes);
      case SHUFFLE -> unshuffle(bytes, settings);
      case FLETCHER32 -> withoutChecksum(bytes);
      case LZF -> new LzfFilter().decode(bytes, new int[] {0, 0, plainBytes});
      case LZ4 -> new Lz4Filter().decode(checkedBlocks(bytes, true), settings);
      case BITSHUFFLE -> {
        require(
            settings[2] > 0 && settings[2] <= 16 && settings[3] >= 0 && settings[3] <= 1 << 20,
            "a filter has impossible settings");
        boolean packed = settings[4] == BitShuffleFilter.LZ4_COMPRESSION;
        yield new BitShuffleFilter().decode(packed ? checkedBlocks(bytes, false) : bytes, settings);
      }
      default ->
          throw new IllegalArgumentException(
              "it uses the filter number %s, %s; save it with gzip"
                  .formatted(filter.getId(), Refusal.quote(String.valueOf(filter.getName()))));
    };
  }

  private static byte[] inflate(byte[] bytes, int plainBytes) throws IOException {
    try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(bytes))) {
      byte[] plain = new byte[plainBytes];
      require(
          in.readNBytes(plain, 0, plainBytes) == plainBytes && in.read() < 0,
          "a chunk has the wrong size");
      return plain;
    }
  }

  /** What is left over after the last whole value, such as a checksum, was not shuffled. */
  private static byte[] unshuffle(byte[] bytes, int[] settings) {
    require(settings[0] > 0, "a filter has impossible settings");
    int whole = bytes.length - bytes.length % settings[0];
    byte[] values = new ByteShuffleFilter().decode(Arrays.copyOf(bytes, whole), settings);
    System.arraycopy(values, 0, bytes, 0, whole);
    return bytes;
  }

  /** Fletcher's two sums, over big-endian 16-bit words. jHDF does not check them. */
  private static byte[] withoutChecksum(byte[] bytes) {
    int length = bytes.length - Integer.BYTES;
    int sum = 0;
    int sumOfSums = 0;
    for (int i = 0; i < length; i += 2) {
      sum = (sum + ((bytes[i] & 0xff) << 8) + (i + 1 < length ? bytes[i + 1] & 0xff : 0)) % 0xffff;
      sumOfSums = (sumOfSums + sum) % 0xffff;
    }
    int stored = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(length);
    require(
        (stored & 0xffff) % 0xffff == sum && (stored >>> 16) % 0xffff == sumOfSums,
        "a chunk's checksum is wrong");
    return Arrays.copyOf(bytes, length);
  }

  /** LZ4 data claims a whole size, a block size, and a packed size before each block. */
  private byte[] checkedBlocks(byte[] bytes, boolean lastIsShort) {
    ByteBuffer claims = ByteBuffer.wrap(bytes);
    long whole = claims.getLong();
    int block = claims.getInt();
    require(
        whole == chunkBytes && block > 0 && (lastIsShort || block <= 1 << 24),
        "a chunk has the wrong size");
    // Bitshuffle packs a last, short block only if it has eight values, and stores the rest bare.
    long blocks = lastIsShort ? (whole + block - 1) / block : Math.max(1, whole / block);
    for (long n = 0; n < blocks; n++) {
      CheckedStorage.take(claims, claims.getInt());
    }
    require(
        claims.remaining() < 128 || claims.getInt() <= claims.remaining(),
        "a chunk has the wrong size");
    return bytes;
  }
}
