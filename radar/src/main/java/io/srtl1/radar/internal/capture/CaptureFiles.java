package io.srtl1.radar.internal.capture;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import io.srtl1.fmcw.internal.FrameSource;
import io.srtl1.fmcw.internal.SampleLayout;
import io.srtl1.fmcw.internal.Schedule;
import io.srtl1.formats.internal.Refusal;
import io.srtl1.radar.internal.LayoutFlags;
import io.srtl1.radar.internal.layout.CaptureFit;
import io.srtl1.radar.internal.layout.IdleLanes;
import io.srtl1.radar.internal.packet.FrameDecoder;
import io.srtl1.radar.internal.packet.PacketFrames;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;

/** Opens a file of a DCA1000's output: samples alone, packets with their headers, or pcap. */
public final class CaptureFiles {
  private static final int START_BYTES = 1 << 17;
  private static final String DEMO_MAGIC = "\2\1\4\3\6\5\10\7";

  private CaptureFiles() {}

  public static FrameSource open(
      Path file, SampleLayout layout, LayoutFlags flags, Consumer<String> notices)
      throws IOException {
    byte[] start;
    try (InputStream in = Files.newInputStream(file)) {
      start = in.readNBytes(START_BYTES);
    }
    int frameBytes = layout.frameBytes();
    Schedule schedule = layout.radar().schedule();
    FrameSize size = new FrameSize(file, layout.radar(), frameBytes, notices);
    Optional<HeaderedPackets.Framing> framing = HeaderedPackets.framing(start);
    boolean pcap = PcapPackets.isPcap(start);
    if ((pcap || framing.isPresent()) && flags.skipBytes() != null) {
      throw Refusal.of(
          file, "has packet headers, which tell where its frames begin; leave out --skip-bytes.");
    } else if (pcap) {
      long frames = Files.size(file) / frameBytes;
      PcapPackets packets = new PcapPackets(file, start, Files.newInputStream(file), notices);
      return new PacketFrames(size.checking(packets), new FrameDecoder(layout, notices), frames);
    } else if (framing.isPresent()) {
      SplitFile split = SplitFile.of(file, bytes -> true, notices);
      HeaderedPackets packets =
          new HeaderedPackets(file, split.open(), framing.get(), frameBytes, schedule);
      return new PacketFrames(
          size.checking(packets), new FrameDecoder(layout, notices), split.bytes() / frameBytes);
    }
    refuseOtherContent(file, start);
    // A file that has all the frames of its settings is no part of another, whatever its name.
    boolean whole = Files.size(file) == schedule.frames() * frameBytes;
    SplitFile split =
        whole
            ? new SplitFile(List.of(file), Files.size(file))
            : SplitFile.of(file, bytes -> bytes % frameBytes == 0, notices);
    return plain(
        file,
        new StoredWords(split, requireNonNullElse(flags.skipBytes(), 0L), null),
        layout,
        flags,
        notices);
  }

  private static FrameSource plain(
      Path file, StoredWords all, SampleLayout stated, LayoutFlags flags, Consumer<String> notices)
      throws IOException {
    IdleLanes idle = IdleLanes.in(all.read(0, START_BYTES), stated).orElse(null);
    boolean keep = idle == null || Objects.equals(flags.lanes(), 2);
    if (idle != null) {
      notices.accept(
          keep
              ? "Warning: " + idle.cause() + " Without --lanes 2, they are left out."
              : idle.cause() + " They are left out; to keep them, give --lanes 2.");
    }
    StoredWords words = keep ? all : new StoredWords(all.file(), all.first(), idle);
    CaptureFit.Found found =
        new CaptureFit(file, words, keep ? stated : stated.onLanes(2), notices).find(flags);
    if (found.start() > 0) {
      notices.accept(
          "%s begins in mid-frame, so it is read from byte %s. If that is wrong, give --skip-bytes."
              .formatted(file, words.placeInFile(found.start())));
    }
    int frameBytes = found.layout().frameBytes();
    long bytes = words.bytes() - found.start();
    new FrameSize(file, stated.radar(), frameBytes, notices)
        .check(bytes / frameBytes, bytes % frameBytes);
    return new PlainFrames(
        words, found.start(), new FrameDecoder(found.layout(), notices), stated.radar().schedule());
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
