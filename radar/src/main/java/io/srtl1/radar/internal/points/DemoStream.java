package io.srtl1.radar.internal.points;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import io.srtl1.radar.internal.points.Dialect.Tlv;
import io.srtl1.radar.internal.points.Remarks.Loss;
import io.srtl1.schemas.CloudPoint;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The frames that TI's demos send on their data port. A frame is given as soon as its last byte has
 * come, unless its last bytes could be the start of another. After a read has failed, as at a
 * port's timeout, the next call goes on where it was.
 */
public final class DemoStream implements CloudReader {
  /** Starts each frame. It is a character for each byte. */
  public static final String MAGIC = "\2\1\4\3\6\5\10\7";

  /** A frame with both heat maps has some 100 kB. */
  private static final int LONGEST_FRAME = 1 << 20;

  private static final int VERSION_END = 12;
  private static final int LENGTH_AT = 12;
  private static final int NUMBER_AT = 20;

  private final InputStream in;
  private final Remarks remarks;
  private final TlvPoints payloads;
  private byte[] buffer = new byte[1 << 16];
  private int start;
  private int end;

  /** Whether the bytes before {@link #start} were a good frame, so that another should follow. */
  private boolean inStep;

  public DemoStream(InputStream in, DemoConfig config, Remarks remarks) {
    this.in = in;
    this.remarks = remarks;
    payloads = new TlvPoints(config, remarks);
  }

  @Override
  public @Nullable CloudFrame next() throws IOException {
    while (findMagic()) {
      int length = has(LENGTH_AT + 4) ? bytes(LENGTH_AT + 4).getInt(LENGTH_AT) : 0;
      CloudFrame frame = isWhole(length) ? read(bytes(length)) : null;
      inStep = frame != null;
      start += inStep ? length : MAGIC.length();
      if (frame != null) {
        return frame;
      }
      remarks.count(Loss.DAMAGED_FRAME);
    }
    return null;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private boolean findMagic() throws IOException {
    int matched = 0;
    for (int skipped = 0; matched < MAGIC.length(); ) {
      if (!has(matched + 1)) {
        return false;
      } else if (buffer[start + matched] == MAGIC.charAt(matched)) {
        matched++;
      } else {
        matched = 0;
        start++;
        // More than padding or a prompt: a frame has lost its start.
        if (++skipped == Dialect.SHORTEST_HEADER && inStep) {
          remarks.count(Loss.DAMAGED_FRAME);
          inStep = false;
        }
      }
    }
    return true;
  }

  /** Where bytes were lost, the next frame's magic and version begin inside this one. */
  private boolean isWhole(int length) throws IOException {
    if (length < Dialect.SHORTEST_HEADER || length > LONGEST_FRAME) {
      return false;
    }
    for (int at = MAGIC.length(); at < length; at++) {
      int same = 0;
      while (same < VERSION_END
          && has(at + same + 1)
          && buffer[start + at + same] == buffer[start + same]) {
        same++;
      }
      if (same == VERSION_END || end - start <= at) {
        return false;
      }
    }
    return true;
  }

  private @Nullable CloudFrame read(ByteBuffer frame) {
    for (Dialect dialect : Dialect.values()) {
      List<Tlv> tlvs = dialect.tlvs(frame);
      List<CloudPoint> points = tlvs == null ? null : payloads.read(dialect, tlvs);
      if (points != null) {
        return new CloudFrame(null, Integer.toUnsignedLong(frame.getInt(NUMBER_AT)), null, points);
      }
    }
    return null;
  }

  private ByteBuffer bytes(int count) {
    return ByteBuffer.wrap(buffer).slice(start, count).order(LITTLE_ENDIAN);
  }

  /** Waits for so many bytes from {@link #start} on. False if the stream ends first. */
  private boolean has(int count) throws IOException {
    while (end - start < count) {
      if (end == buffer.length) {
        buffer = Arrays.copyOfRange(buffer, start, start + Math.max(buffer.length, 2 * count));
        end -= start;
        start = 0;
      }
      int read = in.read(buffer, end, buffer.length - end);
      if (read < 0) {
        return false;
      }
      end += read;
    }
    return true;
  }
}
