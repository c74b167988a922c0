package io.srtl1.formats.internal.table;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileChannel.MapMode;
import java.nio.file.Path;

/**
 * A variable's numbers in the order they are stored. A complex value is two: re, then im. Several
 * threads may read them at once.
 */
@FunctionalInterface
public interface Numbers {
  double get(long index);

  /** The numbers that remain in a buffer. */
  static Numbers of(ByteBuffer buffer, Encoding encoding) {
    ByteBuffer bytes = buffer.slice().order(encoding.order());
    return index -> encoding.type().read(bytes, (int) index * encoding.type().bytes());
  }

  /** One of the first, one of the second, and so on. */
  static Numbers interleaved(Numbers first, Numbers second) {
    return index -> (index % 2 == 0 ? first : second).get(index / 2);
  }

  /** Numbers that stay in their file, so that the heap need not hold them. */
  static Numbers map(Path file, long offset, long bytes, Encoding encoding) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      return map(channel, offset, bytes, encoding);
    }
  }

  /** The same for an open file. The numbers stay readable after it is closed. */
  static Numbers map(FileChannel file, long offset, long bytes, Encoding encoding)
      throws IOException {
    int shift = 30; // A buffer holds under 2 GB, so a larger file is mapped in pages of 1 GB.
    long page = 1L << shift;
    NumberType type = encoding.type();
    ByteBuffer[] pages = new ByteBuffer[(int) (bytes >> shift) + 1];
    for (int i = 0; i < pages.length; i++) {
      long length = Math.min(page, bytes - i * page);
      pages[i] = file.map(MapMode.READ_ONLY, offset + i * page, length).order(encoding.order());
    }
    return index -> {
      long at = index * type.bytes();
      return type.read(pages[(int) (at >> shift)], (int) (at & (page - 1)));
    };
  }
}
