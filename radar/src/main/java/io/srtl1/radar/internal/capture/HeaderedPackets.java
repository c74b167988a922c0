package io.srtl1.radar.internal.capture;

import static io.srtl1.radar.internal.Dca1000.PAYLOAD_BYTES;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import io.srtl1.fmcw.internal.Schedule;
import io.srtl1.formats.internal.Refusal;
import io.srtl1.radar.internal.Dca1000;
import io.srtl1.radar.internal.packet.FrameAssembler;
import io.srtl1.radar.internal.packet.PacketFrames;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A file of packets that have kept their headers: the sequence number and the byte count of a UDP
 * payload, and in an older _Raw_0.bin the length between the two.
 */
final class HeaderedPackets implements PacketFrames.PacketSource {
  private static final int HEADER_BYTES = 14;
  private static final int LONGEST = 1472;

  /** Two packets that follow each other in a file are no farther apart in the stream. */
  private static final int MOST_STEP = 100;

  /**
   * Where the first header stands.
   *
   * @param length of each packet's samples, or 0 if its header says it
   */
  record Framing(int first, int length) {}

  private final Path file;
  private final InputStream in;
  private final Framing framing;
  private final int frameBytes;
  private final Schedule schedule;
  private final ByteBuffer record =
      ByteBuffer.allocate(HEADER_BYTES + LONGEST).order(LITTLE_ENDIAN);
  private long place;

  /** The first byte count, less that which its sequence number stands for. */
  private long firstLead;

  HeaderedPackets(Path file, InputStream in, Framing framing, int frameBytes, Schedule schedule) {
    this.file = file;
    this.in = new BufferedInputStream(in, 1 << 16);
    this.framing = framing;
    this.frameBytes = frameBytes;
    this.schedule = schedule;
  }

  /** Empty if the file has no headers. It may have been cut inside a packet of the usual length. */
  static Optional<Framing> framing(byte[] start) {
    if (startsWithHeader(start)) {
      return Optional.of(new Framing(0, 0));
    }
    Stream<Framing> whole =
        IntStream.rangeClosed(16, LONGEST).mapToObj(length -> new Framing(0, length));
    Stream<Framing> cut =
        IntStream.range(1, HEADER_BYTES + PAYLOAD_BYTES)
            .boxed()
            .flatMap(first -> Stream.of(new Framing(first, PAYLOAD_BYTES), new Framing(first, 0)));
    ByteBuffer bytes = ByteBuffer.wrap(start).order(LITTLE_ENDIAN);
    return Stream.concat(whole, cut).filter(framing -> countsAgree(bytes, framing)).findFirst();
  }

  /** From one header to the next, the byte count rises by a packet for each sequence number. */
  private static boolean countsAgree(ByteBuffer start, Framing framing) {
    int header = framing.length == 0 ? HEADER_BYTES : Dca1000.HEADER_BYTES;
    int length = framing.length == 0 ? PAYLOAD_BYTES : framing.length;
    int next = framing.first + header + length;
    if (next + header > start.limit()) {
      return false;
    }
    long step = (long) start.getInt(next) - start.getInt(framing.first);
    long bytes =
        (start.getLong(next + header - 8) >>> 16)
            - (start.getLong(framing.first + header - 8) >>> 16);
    return step != 0 && Math.abs(step) <= MOST_STEP && bytes == step * length;
  }

  /** The byte count of a header is that of the full packets before it. */
  private static boolean startsWithHeader(byte[] start) {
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
    if (place < framing.first) {
      in.skipNBytes(framing.first);
      place = framing.first;
    }
    int header = framing.length == 0 ? HEADER_BYTES : Dca1000.HEADER_BYTES;
    if (in.readNBytes(record.clear().array(), HEADER_BYTES - header, header) < header) {
      return false;
    }
    int length = framing.length == 0 ? record.getInt(4) : framing.length;
    // After a short packet, a file without lengths has samples where a header should be.
    long lead = (record.getLong(6) >>> 16) - Integer.toUnsignedLong(record.getInt(4)) * length;
    firstLead = place == framing.first ? lead : firstLead;
    boolean outOfStep = framing.length > 0 && lead != firstLead;
    if (length <= 0 || length > LONGEST || outOfStep) {
      throw Refusal.of(file, "has packet headers, but the one at byte %s is damaged.", place);
    }
    place += header + length;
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
