package io.srtl1.radar.internal.packet;

import io.srtl1.fmcw.internal.FrameSource;
import io.srtl1.fmcw.internal.RawFrame;
import io.srtl1.radar.internal.Dca1000;
import io.srtl1.radar.internal.packet.FrameAssembler.Assembled;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** The frames in a stream of DCA1000 data packets, saved or live. */
public final class PacketFrames implements FrameSource {
  /** Where the packets come from. */
  public interface PacketSource extends Closeable {
    /** Gives the assembler the next packet, or tells it of a pause. False after the last packet. */
    boolean feed(FrameAssembler assembler) throws IOException;

    /** Told at the end how many whole frames there were, and how many bytes came after them. */
    default void ended(long frames, long leftoverBytes) {}

    @Override
    default void close() throws IOException {}
  }

  private final PacketSource packets;
  private final FrameDecoder decoder;
  private final long expected;
  private final Queue<Assembled> ready = new ArrayDeque<>();
  private final FrameAssembler assembler;
  private long frames;
  private boolean ended;
  private boolean checked;

  public PacketFrames(PacketSource packets, FrameDecoder decoder, long expected) {
    this.packets = packets;
    this.decoder = decoder;
    this.expected = expected;
    assembler = new FrameAssembler(decoder.frameBytes(), decoder::buffer, ready::add);
  }

  public long count(Dca1000.Count count) {
    return assembler.count(count);
  }

  @Override
  public @Nullable RawFrame next() throws IOException {
    Assembled frame = assemble();
    return frame == null ? null : decode(frame);
  }

  /** The first half of {@link #next}. Another thread may do the second. */
  public @Nullable Assembled assemble() throws IOException {
    while (ready.isEmpty() && !ended) {
      if (!packets.feed(assembler)) {
        ended = true;
        long leftover = assembler.finish();
        packets.ended(frames + ready.size(), leftover);
      }
    }
    Assembled frame = ready.poll();
    frames += frame == null ? 0 : 1;
    return frame;
  }

  public RawFrame decode(Assembled frame) {
    if (!checked && frame.loss() < 1) {
      checked = true;
      decoder.refuseIdleLanes(frame.bytes());
    }
    return decoder.decode(frame.number(), frame.time(), frame.bytes(), frame.loss());
  }

  @Override
  public long expected() {
    return expected;
  }

  @Override
  public void close() throws IOException {
    packets.close();
  }
}
