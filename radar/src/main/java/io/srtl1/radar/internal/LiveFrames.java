package io.srtl1.radar.internal;

import io.srtl1.fmcw.internal.FrameSource;
import io.srtl1.fmcw.internal.RawFrame;
import io.srtl1.fmcw.internal.Schedule;
import io.srtl1.radar.internal.packet.FrameAssembler;
import io.srtl1.radar.internal.packet.FrameAssembler.Assembled;
import io.srtl1.radar.internal.packet.FrameDecoder;
import io.srtl1.radar.internal.packet.PacketFrames;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.ClosedSelectorException;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * The frames that a DCA1000 sends to a UDP port. It only listens. A thread of its own empties the
 * socket and does no more, so a slow reader loses whole frames, which are counted, and not a part
 * of each.
 */
public final class LiveFrames implements FrameSource {
  private static final int SOCKET_BUFFER_BYTES = 32 << 20;
  private static final int LONGEST_QUEUE = 1024;
  private static final int LARGEST_DATAGRAM = 65_535;

  /** Over three seconds at the card's 600 Mbit/s, to outlast a short stall of Kafka. */
  private static final int QUEUE_BYTES = 256 << 20;

  /** The card holds the last, short packet of a capture back for two seconds. */
  private static final Duration SILENCE = Duration.ofSeconds(3);

  private final DatagramChannel channel;
  private final Selector selector;
  private final long silenceMillis;
  private final FrameDecoder decoder;
  private final PacketFrames frames;
  private final BlockingQueue<Assembled> queue;
  private final AtomicLong dropped = new AtomicLong();
  private final CompletableFuture<Void> ended = new CompletableFuture<>();
  private final ByteBuffer packet = ByteBuffer.allocateDirect(LARGEST_DATAGRAM);
  private long wanted = Long.MAX_VALUE;

  /** Starts listening. Port 0 takes any free one. */
  public LiveFrames(InetSocketAddress address, FrameDecoder decoder, Schedule schedule)
      throws IOException {
    this.decoder = decoder;
    silenceMillis = SILENCE.toMillis() + (long) (2e3 * schedule.framePeriodS());
    channel = DatagramChannel.open();
    try {
      channel.socket().setReceiveBufferSize(SOCKET_BUFFER_BYTES);
      channel.socket().bind(address);
    } catch (SocketException e) {
      channel.close();
      throw new IOException(
          "UDP cannot use port %s on %s: %s."
              .formatted(address.getPort(), address.getHostString(), e.getMessage()),
          e);
    }
    // A blocking read with a timeout would take several system calls for each packet.
    selector = Selector.open();
    channel.configureBlocking(false).register(selector, SelectionKey.OP_READ);
    frames = new PacketFrames(this::receive, decoder, -1);
    long room = Math.min(QUEUE_BYTES, Runtime.getRuntime().maxMemory() / 4);
    queue =
        new ArrayBlockingQueue<>(
            (int) Math.max(2, Math.min(LONGEST_QUEUE, room / decoder.frameBytes())));
    Thread listener = new Thread(this::listen, "srtl1-packets");
    listener.setDaemon(true);
    listener.start();
  }

  public int port() {
    return channel.socket().getLocalPort();
  }

  /** What the system allows, which may be far less than was asked for. */
  public int socketBufferBytes() throws IOException {
    return channel.socket().getReceiveBufferSize();
  }

  public long count(Dca1000.Count count) {
    return frames.count(count);
  }

  /** Frames that arrived while the queue was full. */
  public long dropped() {
    return dropped.get();
  }

  /** Makes {@link #next} end after this many frames. */
  public void endAfter(long count) {
    wanted = count;
  }

  /** Waits for a frame. After {@link #close}, it gives those that had arrived and then null. */
  @Override
  public @Nullable RawFrame next() throws IOException {
    try {
      if (wanted == 0) {
        return null;
      }
      while (!ended.isDone() || !queue.isEmpty()) {
        Assembled frame = queue.poll(50, TimeUnit.MILLISECONDS);
        if (frame != null) {
          wanted--;
          return frames.decode(frame);
        }
      }
      ended.get();
      return null;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("Interrupted while waiting for a frame.");
    } catch (ExecutionException e) {
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e.getCause());
    }
  }

  @Override
  public boolean isReady() {
    return !queue.isEmpty();
  }

  @Override
  public long expected() {
    return -1;
  }

  @Override
  public void close() {
    try (channel) {
      selector.close();
    } catch (IOException e) {
      ended.completeExceptionally(e);
    }
  }

  private void listen() {
    try {
      for (Assembled frame = frames.assemble(); frame != null; frame = frames.assemble()) {
        if (!queue.offer(frame)) {
          dropped.incrementAndGet();
          decoder.recycle(frame.bytes());
        }
      }
      ended.complete(null);
    } catch (IOException | RuntimeException e) {
      ended.completeExceptionally(e);
    }
  }

  private boolean receive(FrameAssembler assembler) throws IOException {
    try {
      if (channel.receive(packet.clear()) != null) {
        assembler.accept(packet.flip(), Instant.now().truncatedTo(ChronoUnit.MICROS));
      } else if (selector.select(ready -> {}, silenceMillis) == 0 && selector.isOpen()) {
        assembler.flush();
      }
      return true;
    } catch (ClosedChannelException | ClosedSelectorException e) {
      return false;
    }
  }
}
