package io.srtl1.radar.internal.capture;

import io.srtl1.fmcw.internal.Radar;
import io.srtl1.formats.internal.Refusal;
import io.srtl1.radar.internal.Dca1000;
import io.srtl1.radar.internal.packet.FrameAssembler;
import io.srtl1.radar.internal.packet.PacketFrames;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;

/** Compares the size of a capture with what its settings lead one to expect. */
record FrameSize(Path file, Radar radar, int frameBytes, Consumer<String> notices) {

  void check(long frames, long leftoverBytes) {
    long bytes = frames * frameBytes + leftoverBytes;
    long planned = radar.schedule().frames();
    String found =
        "holds %s bytes of samples, and the settings give frames of %s bytes (%s)"
            .formatted(bytes, frameBytes, radar.shape());
    if (frames == 0) {
      throw Refusal.of(
          file,
          "%s. That is not one whole frame: are these the settings of another capture?",
          found);
    } else if (planned > 0 && frames >= planned && leftoverBytes >= Dca1000.PAYLOAD_BYTES) {
      throw Refusal.of(
          file,
          "%s, and only %s of them. Are these the settings of another capture? If not, set their number of frames to 0.",
          found,
          planned);
    } else if (planned > 1 && leftoverBytes > 0 && isRoundFrames(bytes, planned)) {
      throw Refusal.of(
          file,
          "%s. The %s frames that they ask for would have %s bytes each. Are these the settings of another capture? If not, set their number of frames to 0.",
          found,
          planned,
          bytes / planned);
    } else if (leftoverBytes > 0) {
      notices.accept(
          ("%s %s. So it has %s whole frames, and the last %s bytes are left out: it begins or ends in mid-frame, or these are the"
                  + " settings of another capture.")
              .formatted(file, found, frames, leftoverBytes));
    } else if (planned > 0 && frames != planned) {
      notices.accept(
          "%s %s. So it has %s frames, not the %s of the settings. Are they the settings of another capture?"
              .formatted(file, found, frames, planned));
    }
  }

  /** A capture that was stopped early ends on a packet, and hardly ever divides so evenly. */
  private static boolean isRoundFrames(long bytes, long frames) {
    return bytes % (256 * frames) == 0 && bytes % Dca1000.PAYLOAD_BYTES != 0;
  }

  /** The card's count of bytes is in the packets, so the size is known only at their end. */
  PacketFrames.PacketSource checking(PacketFrames.PacketSource packets) {
    return new PacketFrames.PacketSource() {
      @Override
      public boolean feed(FrameAssembler assembler) throws IOException {
        return packets.feed(assembler);
      }

      @Override
      public void ended(long frames, long leftoverBytes) {
        check(frames, leftoverBytes);
      }

      @Override
      public void close() throws IOException {
        packets.close();
      }
    };
  }
}
