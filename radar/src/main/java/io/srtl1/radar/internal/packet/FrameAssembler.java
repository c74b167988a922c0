package io.srtl1.radar.internal.packet;

import static io.srtl1.radar.internal.Dca1000.HEADER_BYTES;
import static io.srtl1.radar.internal.Dca1000.PAYLOAD_BYTES;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.util.Objects.requireNonNull;

import io.srtl1.radar.internal.Dca1000.Count;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Rebuilds frames from a DCA1000's data packets, through loss, repeats and reordering. Each packet
 * says how many bytes came before it, and that alone gives its place. For one thread; any thread
 * may read the counts.
 */
public final class FrameAssembler {
  /** A frame waits for its missing packets until the stream is this far past its end. */
  private static final int REORDER_BYTES = 64 * PAYLOAD_BYTES;

  /** After a longer gap, the lost frames are counted but not reported one by one. */
  private static final int MOST_EMPTY_FRAMES = 1000;

  /** A frame's bytes. Those that were lost are 0, and a frame that was lost whole has none. */
  public record Assembled(long number, Instant time, byte[] bytes, float loss) {}

  /** The payload is a view of the caller's buffer, so a packet that is kept must be copied. */
  private record Packet(long offset, ByteBuffer payload, Instant time) {
    Packet copy() {
      return new Packet(offset, ByteBuffer.allocate(payload.limit()).put(payload), time);
    }
  }

  private record OpenFrame(Instant time, byte[] bytes, BitSet filled) {
    /** Returns how many bytes are no gap. */
    int clearGaps() {
      for (int from = filled.nextClearBit(0); from < bytes.length; ) {
        int next = filled.nextSetBit(from);
        int to = next < 0 ? bytes.length : next;
        Arrays.fill(bytes, from, to, (byte) 0);
        from = filled.nextClearBit(to);
      }
      return filled.cardinality();
    }
  }

  private final int frameBytes;
  private final Supplier<byte[]> buffers;
  private final Consumer<Assembled> frames;
  private final Map<Long, OpenFrame> open = new HashMap<>();
  private final Map<Count, AtomicLong> counts = new EnumMap<>(Count.class);

  /** The place in the stream of the oldest frame that is not yet given out, and its number. */
  private long head;

  private long number;

  private long reached = -1;
  private boolean paused;
  private Instant latest = Instant.EPOCH;

  /** A packet far from the others. It is believed only if the next one lies near it. */
  private @Nullable Packet unconfirmed;

  /** Each buffer has the size of a frame, and may hold anything. */
  public FrameAssembler(int frameBytes, Supplier<byte[]> buffers, Consumer<Assembled> frames) {
    this.buffers = buffers;
    this.frameBytes = frameBytes;
    this.frames = frames;
    Arrays.stream(Count.values()).forEach(count -> counts.put(count, new AtomicLong()));
  }

  public long count(Count count) {
    return requireNonNull(counts.get(count)).get();
  }

  /** Takes the UDP payload that lies between the buffer's position and its limit. */
  public void accept(ByteBuffer datagram, Instant time) {
    add(Count.PACKETS, 1);
    ByteBuffer packet = datagram.slice().order(LITTLE_ENDIAN);
    int length = packet.limit() - HEADER_BYTES;
    if (length <= 0 || length > REORDER_BYTES) {
      add(Count.STRAY_PACKETS, 1);
      return;
    }
    accept(new Packet(packet.getLong(2) >>> 16, packet.slice(HEADER_BYTES, length), time));
  }

  /** The stream has paused: gives out the frames that are begun, whatever they lack. */
  public void flush() {
    resolveUnconfirmed();
    while (head * frameBytes < reached) {
      release();
    }
    paused = true;
  }

  /** The stream has ended: gives out the frames that it passed, and tells the bytes after them. */
  public long finish() {
    resolveUnconfirmed();
    while ((head + 1) * frameBytes <= reached) {
      release();
    }
    return Math.max(0, reached - head * frameBytes);
  }

  private void accept(Packet packet) {
    Packet before = unconfirmed;
    unconfirmed = null;
    if (before != null && confirms(packet, before)) {
      jumpTo(Math.min(before.offset, packet.offset));
      place(before);
      place(packet);
      return;
    }
    add(Count.STRAY_PACKETS, before == null ? 0 : 1);
    if (isExpected(packet)) {
      place(packet);
    } else {
      unconfirmed = packet.copy();
    }
  }

  private boolean confirms(Packet packet, Packet before) {
    long apart = Math.abs(packet.offset - before.offset);
    return apart > 0
        && apart <= REORDER_BYTES
        && (!isExpected(packet) || apart < Math.abs(packet.offset - reached));
  }

  private boolean isExpected(Packet packet) {
    long least = paused ? reached : Math.min(head * frameBytes, reached) - 4L * REORDER_BYTES;
    // A count of 0 in a frame that has its start already is a new capture, or one stray repeat.
    OpenFrame first = open.get(0L);
    boolean startsAgain =
        packet.offset == 0 && reached > REORDER_BYTES && (first == null || first.filled.get(0));
    return reached >= 0
        && !startsAgain
        && packet.offset >= least
        && packet.offset <= reached + REORDER_BYTES;
  }

  /**
   * No packet will come to confirm the last. It is kept if it is the only one, or a little ahead.
   */
  private void resolveUnconfirmed() {
    Packet last = unconfirmed;
    unconfirmed = null;
    if (last != null
        && (reached < 0 || (last.offset > reached && last.offset < reached + frameBytes))) {
      jumpTo(last.offset);
      place(last);
    } else if (last != null) {
      add(Count.STRAY_PACKETS, 1);
    }
  }

  private void jumpTo(long offset) {
    long frame = offset / frameBytes;
    if (reached >= 0 && offset > reached && frame - head <= MOST_EMPTY_FRAMES) {
      return;
    }
    flush();
    if (reached >= 0 && offset > reached) {
      add(Count.LOST_BYTES, (frame - head) * frameBytes);
      number += frame - head;
    } else if (reached >= 0) {
      add(Count.RESTARTS, 1);
    }
    head = frame;
    reached = offset;
  }

  private void place(Packet packet) {
    paused = false;
    latest = packet.time;
    long end = packet.offset + packet.payload.limit();
    boolean used = false;
    for (long at = Math.max(packet.offset, head * frameBytes); at < end; ) {
      OpenFrame frame =
          open.computeIfAbsent(
              at / frameBytes,
              key -> new OpenFrame(packet.time, buffers.get(), new BitSet(frameBytes)));
      int from = (int) (at % frameBytes);
      int length = (int) Math.min(end - at, frameBytes - from);
      if (!frame.filled.get(from)) {
        packet.payload.get((int) (at - packet.offset), frame.bytes, from, length);
        frame.filled.set(from, from + length);
        used = true;
      }
      at += length;
    }
    add(Count.LATE_PACKETS, used ? 0 : 1);
    reached = Math.max(reached, end);
    while (headIsDone()) {
      release();
    }
  }

  private boolean headIsDone() {
    long past = reached - (head + 1) * frameBytes;
    OpenFrame frame = open.get(head);
    return past > REORDER_BYTES
        || (past >= 0 && frame != null && frame.filled.nextClearBit(0) == frameBytes);
  }

  private void release() {
    OpenFrame frame = open.remove(head++);
    int lost = frameBytes - (frame == null ? 0 : frame.clearGaps());
    add(Count.LOST_BYTES, lost);
    frames.accept(
        frame == null
            ? new Assembled(number++, latest, new byte[0], 1)
            : new Assembled(number++, frame.time, frame.bytes, (float) lost / frameBytes));
  }

  private void add(Count count, long amount) {
    requireNonNull(counts.get(count)).addAndGet(amount);
  }
}
