package io.srtl1.formats.internal.reader.mat;

import io.srtl1.formats.internal.table.Scratch;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.StreamCorruptedException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.InflaterInputStream;

/**
 * The bytes of one variable of a MAT file, inflated if need be, as nested elements. An element is a
 * type, a length and that many bytes; its length is checked against the element around it.
 */
final class MatStream implements Closeable {
  static final int MATRIX = 14;
  static final int COMPRESSED = 15;
  static final int TAG_BYTES = 8;

  /** An element's data is from start to start + bytes, and the next element is at end. */
  record Element(int type, long start, long bytes, long end) {}

  /** Where a variable lies in its file. */
  record ElementAddress(Path file, ByteOrder order, long offset, long bytes, boolean compressed) {}

  private final InputStream in;
  private final ByteOrder order;
  private long position;

  MatStream(ElementAddress place) throws IOException {
    SeekableByteChannel channel = Files.newByteChannel(place.file());
    InputStream stored = Channels.newInputStream(channel.position(place.offset()));
    in = new BufferedInputStream(place.compressed() ? new InflaterInputStream(stored) : stored);
    order = place.order();
  }

  static void require(boolean holds, String fault) throws StreamCorruptedException {
    if (!holds) {
      throw new StreamCorruptedException(fault);
    }
  }

  /** The element at this position, which must lie inside the limit. Positions only rise. */
  Element element(long at, long limit) throws IOException {
    require(at + TAG_BYTES <= limit, "a variable lacks a part");
    int word = read(at, 4).getInt();
    if (word >>> 16 != 0) { // Up to four bytes of data are packed into the tag.
      require(word >>> 16 <= 4, "a part has an impossible length");
      return new Element(word & 0xffff, at + 4, word >>> 16, at + TAG_BYTES);
    }
    long bytes = Integer.toUnsignedLong(read(at + 4, 4).getInt());
    long start = at + TAG_BYTES;
    require(bytes <= limit - start, "a part claims more bytes than its variable holds");
    return new Element(word, start, bytes, start + (bytes + 7) / 8 * 8);
  }

  /** The data of an element that may have this many bytes. */
  ByteBuffer data(Element element, int most) throws IOException {
    require(element.bytes() <= most, "a name or a shape has an impossible length");
    return read(element.start(), (int) element.bytes());
  }

  void copy(Element element, Scratch scratch) throws IOException {
    for (long done = 0; done < element.bytes(); ) {
      int count = (int) Math.min(1 << 16, element.bytes() - done);
      scratch.append(read(element.start() + done, count).array(), count);
      done += count;
    }
  }

  /** Reads a compressed variable to its end, where its checksum is tested. */
  void finish() throws IOException {
    in.transferTo(OutputStream.nullOutputStream());
  }

  private ByteBuffer read(long at, int count) throws IOException {
    in.skipNBytes(at - position);
    byte[] bytes = in.readNBytes(count);
    require(bytes.length == count, "a variable is shorter than it claims");
    position = at + count;
    return ByteBuffer.wrap(bytes).order(order);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
