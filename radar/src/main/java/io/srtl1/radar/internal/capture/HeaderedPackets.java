package io.srtl1.radar.internal.capture;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import io.srtl1.fmcw.internal.Schedule;
import io.srtl1.formats.internal.Refusal;
import io.srtl1.radar.internal.packet.FrameAssembler;
import io.srtl1.radar.internal.packet.PacketFrames;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;

/** The packets of an older _Raw_0.bin: each follows its sequence number, length and byte count. */
final class HeaderedPackets implements PacketFrames.PacketSource {
  private static final int HEADER_BYTES = 14;
  private static final int LONGEST = 1472;

  private final Path file;
  private final InputStream in;
  private final int frameBytes;
  private final Schedule schedule;
  private final ByteBuffer record =
      ByteBuffer.allocate(HEADER_BYTES + LONGEST).order(LITTLE_ENDIAN);
  private long place;

  HeaderedPackets(Path file, InputStream in, int frameBytes, Schedule schedule) {
    this.file = file;
    this.in = new BufferedInputStream(in, 1 << 16);
    this.frameBytes = frameBytes;
    this.schedule = schedule;
  }

  /** The byte count of a header is that of the full packets before it. */
  static boolean startsWithHeader(byte[] start) {
    if (start.length < HEADER_BYTES) {
      return false;
    }
    ByteBuffer header = ByteBuffer.wrap(start).order(LITTLE_ENDIAN);
    int length = header.getInt(4);
    if (length < 16 || length > LONGEST) {
      return false;
    }
    int next = HEADER_BYTES + length;
    return next + HEADER_BYTES > start.length
        ? header.getLong(6) >>> 16 == (header.getInt(0) - 1L) * length
        : header.getInt(next + 4) > 0
            && header.getInt(next + 4) <= LONGEST
            && header.getInt(next) != header.getInt(0)
            && Math.abs((header.getLong(next + 6) >>> 16) - (header.getLong(6) >>> 16)) % length
                == 0;
  }

  @Override
  public boolean feed(FrameAssembler assembler) throws IOException {
    if (in.readNBytes(record.clear().array(), 0, HEADER_BYTES) < HEADER_BYTES) {
      return false;
    }
    int length = record.getInt(4);
    if (length <= 0 || length > LONGEST) {
      throw Refusal.of(file, "has packet headers, but the one at byte %s is damaged.", place);
    }
    place += HEADER_BYTES + length;
    int held = in.readNBytes(record.array(), HEADER_BYTES, length);
    long frame = Math.min(Integer.MAX_VALUE, ((record.getLong(6) >>> 16) + held - 1) / frameBytes);
    // From its length on, a record looks like a datagram, whose sequence number is not used.
    assembler.accept(
        record.position(4).limit(HEADER_BYTES + held), PlainFrames.time(frame, schedule));
    return true;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
