package io.srtl1.formats.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import io.srtl1.formats.internal.reader.numpy.NpyHeader;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** Writes a complex128 .npy table as its rows come. After each write the file is whole. */
public final class NpyWriter implements Closeable {
  /** Room for any shape, and the multiple of 64 that the format asks for. */
  private static final int HEADER_BYTES = 128;

  private final Path path;
  private final FileChannel file;
  private final int columns;
  private long values;

  /** Creates the file, or empties it. */
  public NpyWriter(Path path, int columns) throws IOException {
    this.path = path;
    this.columns = columns;
    file = FileChannel.open(path, CREATE, WRITE, TRUNCATE_EXISTING);
    put(header(), 0);
  }

  /** Appends whole rows, as re, im, re, im... */
  public void write(double[] rows) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(rows.length * Double.BYTES);
    bytes.order(ByteOrder.LITTLE_ENDIAN).asDoubleBuffer().put(rows);
    put(bytes, HEADER_BYTES + values * Double.BYTES);
    values += rows.length;
    put(header(), 0);
  }

  private ByteBuffer header() {
    String start = NpyHeader.MAGIC + "\1\0" + (char) (HEADER_BYTES - 10) + "\0";
    String text =
        start
            + "{'descr': '<c16', 'fortran_order': False, 'shape': (%s, %s), }"
                .formatted(values / 2 / columns, columns);
    return ISO_8859_1.encode(text + " ".repeat(HEADER_BYTES - 1 - text.length()) + "\n");
  }

  private void put(ByteBuffer bytes, long at) throws IOException {
    try {
      while (bytes.hasRemaining()) {
        file.write(bytes, at + bytes.position());
      }
    } catch (IOException e) {
      throw new IOException("Cannot write " + path + ": " + e.getMessage() + ".", e);
    }
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
