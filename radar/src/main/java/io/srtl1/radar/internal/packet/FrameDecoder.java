package io.srtl1.radar.internal.packet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.srtl1.core.InvalidInputException;
import io.srtl1.fmcw.internal.AdcSamples;
import io.srtl1.fmcw.internal.RawFrame;
import io.srtl1.fmcw.internal.SampleLayout;
import io.srtl1.radar.internal.layout.IdleLanes;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;

/**
 * Makes raw frames of the bytes that a DCA1000 gave. The first with any signal shows their coding.
 * One thread decodes; any may take and return buffers.
 */
public final class FrameDecoder {
  /** The start of an HSI header, as it is sent and as two lanes reorder it. */
  private static final List<String> HSI_IDS =
      List.of("\u00dc\n\u00da\f\u00dc\n\u00da\f", "\u00dc\n\u00dc\n\u00da\f\u00da\f");

  private final int frameBytes;
  private final Consumer<String> notices;
  private final Queue<byte[]> spare = new ConcurrentLinkedQueue<>();
  private SampleLayout layout;
  private boolean fitted;

  public FrameDecoder(SampleLayout layout, Consumer<String> notices) {
    this.layout = layout;
    frameBytes = layout.frameBytes();
    this.notices = notices;
  }

  public int frameBytes() {
    return frameBytes;
  }

  /** Room for a frame, with any content. It is that of a released frame, if there is one. */
  public byte[] buffer() {
    byte[] bytes = spare.poll();
    return bytes == null ? new byte[frameBytes] : bytes;
  }

  /** A frame that was lost whole has no bytes to take back. */
  public void recycle(byte[] bytes) {
    if (bytes.length == frameBytes) {
      spare.add(bytes);
    }
  }

  /** Refuses a stream that holds more than samples. */
  public static void checkPlain(byte[] bytes) {
    String start = new String(bytes, 0, Math.min(bytes.length, 1 << 17), ISO_8859_1);
    if (HSI_IDS.stream().anyMatch(start::contains)) {
      throw new InvalidInputException(
          "The capture has HSI headers among its samples, which is not supported. Record it with"
              + " the header off: lvdsStreamCfg -1 0 1 0.");
    }
  }

  /** Packets are cut into frames before their words are seen, so it is too late to drop any. */
  void refuseIdleLanes(byte[] frame) {
    Optional<IdleLanes> idle = IdleLanes.in(frame, layout);
    if (idle.isPresent()) {
      throw new InvalidInputException(
          idle.get().cause() + " Set the card to two lanes (lvdsMode 2).");
    }
  }

  public RawFrame decode(long number, Instant time, byte[] bytes, float loss) {
    if (!fitted && loss < 1) {
      checkPlain(bytes);
      layout = layout.fittedTo(bytes, notices);
      fitted = true;
    }
    AdcSamples samples = layout.samples(bytes);
    return new RawFrame(
        number,
        time,
        loss,
        new AdcSamples() {
          @Override
          public void copyLoop(int loop, float[] re, float[] im) {
            samples.copyLoop(loop, re, im);
          }

          @Override
          public void release() {
            recycle(bytes);
          }
        });
  }
}
