package io.srtl1.radar.internal.packet;

import static io.srtl1.radar.internal.Dca1000.HEADER_BYTES;
import static io.srtl1.radar.internal.Dca1000.PAYLOAD_BYTES;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import io.srtl1.core.internal.Workers;
import io.srtl1.fmcw.internal.FrameSource;
import io.srtl1.fmcw.internal.FrontEnd;
import io.srtl1.fmcw.internal.Processing;
import io.srtl1.fmcw.internal.Radar;
import io.srtl1.fmcw.internal.SampleLayout;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.SplittableRandom;

/**
 * Runs packets of noise through the front end, and throws the cells away. Java is many times slower
 * until the JIT has compiled the code, and a card that sends at full rate does not wait for that.
 */
public final class WarmUp implements PacketFrames.PacketSource {
  /** As much as the radar sends in this time, so a slow one waits for next to nothing. */
  private static final double SECONDS = 4;

  private static final long MOST_BYTES = 200 << 20;
  private static final int MOST_FRAMES = 1000;

  private final SplittableRandom random = new SplittableRandom(0);
  private final ByteBuffer packet =
      ByteBuffer.allocateDirect(HEADER_BYTES + PAYLOAD_BYTES).order(LITTLE_ENDIAN);
  private long sent;

  private WarmUp() {}

  public static void run(Radar radar, SampleLayout layout) throws IOException {
    long frames =
        Math.min(
            (long) (SECONDS / radar.schedule().framePeriodS()), MOST_BYTES / layout.frameBytes());
    FrameSource noise = new PacketFrames(new WarmUp(), new FrameDecoder(layout, notice -> {}), -1);
    try (FrontEnd frontEnd =
        new FrontEnd(noise, radar, null, Processing.DEFAULTS, false, new Workers(1))) {
      for (long frame = 0; frame < Math.min(frames, MOST_FRAMES); frame++) {
        frontEnd.next();
      }
    }
  }

  @Override
  public boolean feed(FrameAssembler assembler) {
    packet.clear().putInt(0).putLong(sent).position(HEADER_BYTES);
    while (packet.hasRemaining()) {
      packet.putLong(random.nextLong() & 0x003f_003f_003f_003fL);
    }
    assembler.accept(packet.flip(), Instant.EPOCH);
    sent += PAYLOAD_BYTES;
    return true;
  }
}
