package io.srtl1.radar.internal.capture;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.srtl1.fmcw.internal.FrameSource;
import io.srtl1.fmcw.internal.Radar;
import io.srtl1.fmcw.internal.SampleLayout;
import io.srtl1.formats.internal.Refusal;
import io.srtl1.radar.internal.packet.FrameDecoder;
import io.srtl1.radar.internal.packet.PacketFrames;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** Opens a file of a DCA1000's output: samples alone, packets with their headers, or pcap. */
public final class CaptureFiles {
  private static final int START_BYTES = 1 << 17;
  private static final String DEMO_MAGIC = "\2\1\4\3\6\5\10\7";

  private CaptureFiles() {}

  public static FrameSource open(
      Path file, Radar radar, SampleLayout layout, Consumer<String> notices) throws IOException {
    byte[] start;
    try (InputStream in = Files.newInputStream(file)) {
      start = in.readNBytes(START_BYTES);
    }
    int frameBytes = layout.frameBytes();
    FrameSize size = new FrameSize(file, radar, frameBytes, notices);
    FrameDecoder decoder = new FrameDecoder(layout, notices);
    if (PcapPackets.isPcap(start)) {
      long frames = Files.size(file) / frameBytes;
      PcapPackets packets = new PcapPackets(file, start, Files.newInputStream(file), notices);
      return new PacketFrames(size.checking(packets), decoder, frames);
    } else if (HeaderedPackets.startsWithHeader(start)) {
      SplitFile split = SplitFile.of(file, bytes -> true, notices);
      HeaderedPackets packets =
          new HeaderedPackets(file, split.open(), frameBytes, radar.schedule());
      return new PacketFrames(size.checking(packets), decoder, split.bytes() / frameBytes);
    }
    refuseOtherContent(file, start);
    // A file that has all the frames of its settings is no part of another, whatever its name.
    boolean whole = Files.size(file) == radar.schedule().frames() * frameBytes;
    SplitFile split =
        whole
            ? new SplitFile(List.of(file), Files.size(file))
            : SplitFile.of(file, bytes -> bytes % frameBytes == 0, notices);
    size.check(split.bytes() / frameBytes, split.bytes() % frameBytes);
    return new PlainFrames(split.open(), decoder, radar.schedule(), split.bytes() / frameBytes);
  }

  private static void refuseOtherContent(Path file, byte[] start) {
    String text = new String(start, ISO_8859_1);
    if (text.contains(DEMO_MAGIC)) {
      throw Refusal.of(
          file,
          "is a recording of TI's demo visualiser. It holds the demo's own points, and no raw samples. Give it to points or track.");
    } else if (text.chars().allMatch(c -> c >= ' ' || Character.isWhitespace(c))
        && text.contains("\n")) {
      throw Refusal.of(
          file,
          "is text. Raw frames are a DCA1000 file, a pcap file, or a cube in npy, MAT or HDF5.");
    }
    FrameDecoder.checkPlain(start);
  }
}
