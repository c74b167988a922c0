package io.srtl1.tracking.internal;

import java.io.ByteArrayInputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.Arrays;

/**
 * The tracker's state as bytes. They outlive a release, so the first is the format's version, and a
 * change to any {@code write} method needs a new one.
 */
public final class Stored {
  private static final int VERSION = 2;

  /** Writes a value's fields. */
  @FunctionalInterface
  public interface Writer {
    void write(DataOutput out) throws IOException;
  }

  /** Reads them. */
  @FunctionalInterface
  public interface Reader<T> {
    T read(Input in) throws IOException;
  }

  /** Stored bytes, and the version that they were written in. */
  public static final class Input extends DataInputStream {
    private final int version;

    private Input(byte[] bytes) throws IOException {
      super(new ByteArrayInputStream(bytes));
      version = readUnsignedByte();
    }

    public int version() {
      return version;
    }
  }

  /** The JDK's own takes a lock for each number, which costs as much as the tracking does. */
  private static final class Bytes extends OutputStream {
    private byte[] buffer = new byte[512];
    private int length;

    @Override
    public void write(int value) {
      makeRoom(1);
      buffer[length++] = (byte) value;
    }

    @Override
    public void write(byte[] values, int from, int count) {
      makeRoom(count);
      System.arraycopy(values, from, buffer, length, count);
      length += count;
    }

    private void makeRoom(int count) {
      if (length + count > buffer.length) {
        buffer = Arrays.copyOf(buffer, 4 * (length + count));
      }
    }
  }

  private Stored() {}

  public static byte[] encode(Writer writer) {
    Bytes bytes = new Bytes();
    try {
      DataOutput out = new DataOutputStream(bytes);
      out.writeByte(VERSION);
      writer.write(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Arrays.copyOf(bytes.buffer, bytes.length);
  }

  /** Throws {@link UncheckedIOException} for an unknown version, which it must not misread. */
  public static <T> T decode(byte[] bytes, Reader<T> reader) {
    try {
      Input in = new Input(bytes);
      if (in.version < 1 || in.version > VERSION) {
        throw new IOException(
            "It has format %s, and this release reads 1 to %s.".formatted(in.version, VERSION));
      }
      return reader.read(in);
    } catch (IOException e) {
      String why = e.getMessage() == null ? "It is cut short." : e.getMessage();
      throw new UncheckedIOException(
          new IOException(
              "The tracker's stored state cannot be read. %s Run the release that wrote it, or start anew with another application id."
                  .formatted(why),
              e));
    }
  }

  public static void write(Instant time, DataOutput out) throws IOException {
    out.writeLong(time.getEpochSecond());
    out.writeInt(time.getNano());
  }

  public static Instant readInstant(DataInput in) throws IOException {
    return Instant.ofEpochSecond(in.readLong(), in.readInt());
  }
}
