package io.srtl1.radar.internal.capture;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import io.srtl1.formats.internal.Refusal;
import io.srtl1.radar.internal.Dca1000;
import io.srtl1.radar.internal.packet.FrameAssembler;
import io.srtl1.radar.internal.packet.PacketFrames;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The DCA1000 data packets in a pcap or pcapng file: UDP over IPv4, to port 4098. */
final class PcapPackets implements PacketFrames.PacketSource {
  private static final int MICROSECONDS = 0xa1b2c3d4;
  private static final int NANOSECONDS = 0xa1b23c4d;
  private static final int SECTION_BLOCK = 0x0a0d0d0a;
  private static final int SECTION_ORDER = 0x1a2b3c4d;
  private static final int INTERFACE_BLOCK = 1;
  private static final int PACKET_BLOCK = 6;
  private static final int RESOLUTION_OPTION = 9;
  private static final int LONGEST_RECORD = 1 << 20;
  private static final int MOST_INTERFACES = 1024;
  private static final int UDP = 17;

  /** A network interface: its link type, and the ticks of its clock in a second. */
  private record Link(int type, double ticksPerSecond) {}

  private final Path file;
  private final InputStream in;
  private final Consumer<String> notices;
  private final ByteBuffer buffer = ByteBuffer.allocate(LONGEST_RECORD);
  private final List<Link> links = new ArrayList<>();
  private final boolean blocks;
  private long dataPackets;

  PcapPackets(Path file, byte[] start, InputStream in, Consumer<String> notices) {
    this.file = file;
    this.in = new BufferedInputStream(in, 1 << 16);
    this.notices = notices;
    blocks = ByteBuffer.wrap(start).getInt() == SECTION_BLOCK;
  }

  static boolean isPcap(byte[] start) {
    if (start.length < 12) {
      return false;
    }
    ByteBuffer header = ByteBuffer.wrap(start);
    return header.getInt(0) == SECTION_BLOCK
        ? isEitherWay(header.getInt(8), SECTION_ORDER)
        : isEitherWay(header.getInt(0), MICROSECONDS) || isEitherWay(header.getInt(0), NANOSECONDS);
  }

  @Override
  public boolean feed(FrameAssembler assembler) throws IOException {
    if (blocks ? readBlock(assembler) : readRecord(assembler)) {
      return true;
    } else if (dataPackets == 0) {
      throw Refusal.of(
          file, "holds no DCA1000 data packets, which are UDP to port %s.", Dca1000.DATA_PORT);
    }
    return false;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private boolean readRecord(FrameAssembler assembler) throws IOException {
    if (links.isEmpty()) {
      if (!fill(0, 24)) {
        return false;
      }
      int magic = buffer.getInt(0);
      buffer.order(magic == MICROSECONDS || magic == NANOSECONDS ? BIG_ENDIAN : LITTLE_ENDIAN);
      links.add(new Link(buffer.getInt(20) & 0xffff, buffer.getInt(0) == NANOSECONDS ? 1e9 : 1e6));
    }
    if (!fill(0, 16) || !fill(16, buffer.getInt(8))) {
      return false;
    }
    Link link = links.get(0);
    long micros =
        Integer.toUnsignedLong(buffer.getInt(0)) * 1_000_000
            + (long) (buffer.getInt(4) * 1e6 / link.ticksPerSecond);
    packet(buffer.slice(16, buffer.getInt(8)), link, micros, assembler);
    return true;
  }

  private boolean readBlock(FrameAssembler assembler) throws IOException {
    if (!fill(0, 12)) {
      return false;
    } else if (buffer.getInt(0) == SECTION_BLOCK) {
      buffer.order(
          buffer.order(BIG_ENDIAN).getInt(8) == SECTION_ORDER ? BIG_ENDIAN : LITTLE_ENDIAN);
      links.clear();
    }
    int length = buffer.getInt(4);
    if (!fill(12, length - 12L)) {
      return false;
    } else if (buffer.getInt(0) == INTERFACE_BLOCK) {
      require(length >= 20 && links.size() < MOST_INTERFACES);
      links.add(new Link(Short.toUnsignedInt(buffer.getShort(8)), ticksPerSecond(length)));
    } else if (buffer.getInt(0) == PACKET_BLOCK) {
      int index = buffer.getInt(8);
      int held = buffer.getInt(20);
      require(
          length >= 32 && index >= 0 && index < links.size() && held >= 0 && held <= length - 32);
      long ticks = ((long) buffer.getInt(12) << 32) | Integer.toUnsignedLong(buffer.getInt(16));
      Link link = links.get(index);
      packet(buffer.slice(28, held), link, (long) (ticks * (1e6 / link.ticksPerSecond)), assembler);
    }
    return true;
  }

  private double ticksPerSecond(int blockLength) {
    for (int at = 16;
        at + 8 <= blockLength;
        at += 4 + ((Short.toUnsignedInt(buffer.getShort(at + 2)) + 3) & ~3)) {
      if (buffer.getShort(at) == RESOLUTION_OPTION) {
        byte exponent = buffer.get(at + 4);
        return Math.pow(exponent < 0 ? 2 : 10, exponent & 0x7f);
      }
    }
    return 1e6;
  }

  private void packet(ByteBuffer frame, Link link, long micros, FrameAssembler assembler) {
    int ip = ipHeader(frame, link.type);
    // A fragment after the first has no UDP header.
    if (frame.limit() < ip + 20
        || frame.get(ip) >> 4 != 4
        || frame.get(ip + 9) != UDP
        || (frame.getShort(ip + 6) & 0x1fff) != 0) {
      return;
    }
    int udp = ip + 4 * (frame.get(ip) & 15);
    if (frame.limit() < udp + 8 || frame.getShort(udp + 2) != Dca1000.DATA_PORT) {
      return;
    }
    int length = Math.max(8, Short.toUnsignedInt(frame.getShort(udp + 4)));
    if (udp + length > frame.limit()) {
      throw Refusal.of(
          file,
          "holds only the start of a data packet; record whole packets, as tcpdump -s 0 does.");
    }
    dataPackets++;
    assembler.accept(
        frame.slice(udp + 8, length - 8), Instant.EPOCH.plus(micros, ChronoUnit.MICROS));
  }

  /**
   * Past the link's own header: loopback, Ethernet with or without a VLAN tag, none, or Linux's.
   */
  private int ipHeader(ByteBuffer frame, int linkType) {
    return switch (linkType) {
      case 0, 108 -> 4;
      case 1 -> frame.limit() >= 14 && frame.getShort(12) == (short) 0x8100 ? 18 : 14;
      case 12, 101, 228 -> 0;
      case 113 -> 16;
      case 276 -> 20;
      default ->
          throw Refusal.of(
              file, "has the link type %s, which is not supported; record on Ethernet.", linkType);
    };
  }

  /** Reads into the buffer. False at the end of the file. */
  private boolean fill(int at, long length) throws IOException {
    require(length >= 0 && at + length <= LONGEST_RECORD);
    int held = in.readNBytes(buffer.array(), at, (int) length);
    if (held < length && at + held > 0) {
      notices.accept(file + " ends in the middle of a packet.");
    }
    return held == length;
  }

  private void require(boolean holds) {
    if (!holds) {
      throw Refusal.of(file, "is a damaged pcap file, after %s data packets.", dataPackets);
    }
  }

  private static boolean isEitherWay(int word, int magic) {
    return word == magic || Integer.reverseBytes(word) == magic;
  }
}
