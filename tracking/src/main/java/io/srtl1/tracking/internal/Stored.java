package io.srtl1.tracking.internal;

import io.srtl1.core.internal.Cell;
import io.srtl1.core.internal.Point;
import io.srtl1.core.internal.Reading;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The tracker's state as bytes. They outlive a release, so the first is the format's version, and a
 * change to any {@code write} method needs a new one.
 */
public final class Stored {
  private static final int VERSION = 3;

  /** Reads a value's fields. */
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

    /** The sensor is not stored with its cells, since it is in their key. */
    public Cell<Point> readCell(String sensorId) throws IOException {
      Instant capturedAt = Instant.ofEpochSecond(readLong(), readInt());
      long sequence = readLong();
      long fingerprint = readLong();
      Long frame = readBoolean() ? readLong() : null;
      int count = readInt();
      int snapshots = readInt();
      List<Point> points = new ArrayList<>();
      for (int left = readInt(); left > 0; left--) {
        points.add(readPoint());
      }
      return new Cell<>(
          sensorId, capturedAt, sequence, fingerprint, frame, count, snapshots, points);
    }

    private Point readPoint() throws IOException {
      Reading angle = readReading();
      if (angle == null) {
        throw new IOException("A detection has no angle.");
      }
      return new Point(angle, readReading(), readReading(), readReading(), readDouble());
    }

    private @Nullable Reading readReading() throws IOException {
      return readBoolean() ? new Reading(readDouble(), readDouble()) : null;
    }
  }

  /** Writes what {@link Input} reads. The JDK's streams would cost as much as the tracking. */
  public static final class Output {
    private ByteBuffer bytes = ByteBuffer.allocate(1024);

    private Output() {}

    public void writeBoolean(boolean value) {
      room().put((byte) (value ? 1 : 0));
    }

    public void writeByte(int value) {
      room().put((byte) value);
    }

    public void writeShort(int value) {
      room().putShort((short) value);
    }

    public void writeInt(int value) {
      room().putInt(value);
    }

    public void writeLong(long value) {
      room().putLong(value);
    }

    public void writeFloat(float value) {
      room().putFloat(value);
    }

    public void writeDouble(double value) {
      room().putDouble(value);
    }

    public void writeCell(Cell<Point> cell) {
      writeLong(cell.capturedAt().getEpochSecond());
      writeInt(cell.capturedAt().getNano());
      writeLong(cell.sequence());
      writeLong(cell.fingerprint());
      Long frame = cell.frame();
      writeBoolean(frame != null);
      if (frame != null) {
        writeLong(frame);
      }
      writeInt(cell.count());
      writeInt(cell.snapshots());
      writeInt(cell.items().size());
      for (Point point : cell.items()) {
        writeReading(point.angleDeg());
        writeReading(point.elevationDeg());
        writeReading(point.rangeM());
        writeReading(point.speedMps());
        writeDouble(point.snrDb());
      }
    }

    private void writeReading(@Nullable Reading reading) {
      writeBoolean(reading != null);
      if (reading != null) {
        writeDouble(reading.value());
        writeDouble(reading.std());
      }
    }

    private ByteBuffer room() {
      if (bytes.remaining() < Long.BYTES) {
        bytes = ByteBuffer.allocate(4 * bytes.capacity()).put(bytes.flip());
      }
      return bytes;
    }
  }

  private Stored() {}

  public static byte[] encode(Consumer<Output> writer) {
    Output out = new Output();
    out.writeByte(VERSION);
    writer.accept(out);
    return Arrays.copyOf(out.bytes.array(), out.bytes.position());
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
}
