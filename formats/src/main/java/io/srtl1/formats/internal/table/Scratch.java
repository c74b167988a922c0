package io.srtl1.formats.internal.table;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;

/**
 * A temporary file for numbers that had to be unpacked or parsed, so that the heap need not hold
 * them. What was mapped from it outlives closing; the disk space is freed when that is collected.
 */
public final class Scratch implements Closeable {
  public static final Encoding DOUBLES = new Encoding(NumberType.F8, ByteOrder.BIG_ENDIAN, false);

  private final FileChannel file;
  private final ByteBuffer pending = ByteBuffer.allocate(1 << 16);
  private long flushed;

  public Scratch() throws IOException {
    file = FileChannel.open(Files.createTempFile("srtl1-", ".tmp"), READ, WRITE, DELETE_ON_CLOSE);
  }

  /** Appends a number as {@link #DOUBLES}. */
  public void append(double value) throws IOException {
    if (pending.remaining() < Double.BYTES) {
      flush();
    }
    pending.putDouble(value);
  }

  /** Appends the start of an array. */
  public void append(byte[] bytes, int length) throws IOException {
    for (int at = 0; at < length; ) {
      if (!pending.hasRemaining()) {
        flush();
      }
      int part = Math.min(length - at, pending.remaining());
      pending.put(bytes, at, part);
      at += part;
    }
  }

  /** Writes at any position. What is passed over takes no space on most disks. */
  public void write(long position, byte[] bytes) throws IOException {
    if (position != flushed + pending.position()) {
      flush();
      flushed = position;
    }
    append(bytes, bytes.length);
  }

  /** All that was written. */
  public Numbers numbers(Encoding encoding) throws IOException {
    flush();
    return Numbers.map(file, 0, file.size(), encoding);
  }

  private void flush() throws IOException {
    try {
      for (pending.flip(); pending.hasRemaining(); ) {
        flushed += file.write(pending, flushed);
      }
      pending.clear();
    } catch (IOException e) {
      throw new IOException(
          "Cannot unpack the file into %s: %s."
              .formatted(System.getProperty("java.io.tmpdir"), e.getMessage()),
          e);
    }
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
