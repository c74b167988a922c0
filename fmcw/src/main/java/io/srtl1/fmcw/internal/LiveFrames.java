package io.srtl1.fmcw.internal;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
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
 * socket, so a slow reader loses whole frames, which are counted, and not a part of each.
 */
public final class LiveFrames implements FrameSource {
  private static final int SOCKET_BUFFER_BYTES = 32 << 20;
  private static final int QUEUE_BYTES = 32 << 20;
  private static final int LONGEST_QUEUE = 1024;
  private static final int LARGEST_DATAGRAM = 65_535;

  /** The card holds the last, short packet of a capture back for two seconds. */
  private static final Duration SILENCE = Duration.ofSeconds(3);

  private final DatagramSocket socket;
  private final PacketFrames frames;
  private final BlockingQueue<RawFrame> queue;
  private final AtomicLong dropped = new AtomicLong();
  private final CompletableFuture<Void> ended = new CompletableFuture<>();
  private final DatagramPacket packet =
      new DatagramPacket(new byte[LARGEST_DATAGRAM], LARGEST_DATAGRAM);

  /** Starts listening. Port 0 takes any free one. */
  public LiveFrames(InetSocketAddress address, FrameDecoder decoder, Schedule schedule)
      throws IOException {
    socket = new DatagramSocket(null);
    try {
      socket.setReceiveBufferSize(SOCKET_BUFFER_BYTES);
      socket.setSoTimeout((int) (SILENCE.toMillis() + 2e3 * schedule.framePeriodS()));
      socket.bind(address);
    } catch (SocketException e) {
      socket.close();
      throw new IOException(
          "UDP cannot use port %s on %s: %s."
              .formatted(address.getPort(), address.getHostString(), e.getMessage()),
          e);
    }
    frames = new PacketFrames(this::receive, decoder, -1);
    queue =
        new ArrayBlockingQueue<>(
            Math.max(2, Math.min(LONGEST_QUEUE, QUEUE_BYTES / decoder.frameBytes())));
    FrontEnd.daemon(this::listen, "srtl1-packets").start();
  }

  public int port() {
    return socket.getLocalPort();
  }

  /** What the system allows, which may be far less than was asked for. */
  public int socketBufferBytes() throws IOException {
    return socket.getReceiveBufferSize();
  }

  public long count(FrameAssembler.Count count) {
    return frames.count(count);
  }

  /** Frames that arrived while the queue was full. */
  public long dropped() {
    return dropped.get();
  }

  /** Waits for a frame. After {@link #close}, it gives those that had arrived and then null. */
  @Override
  public @Nullable RawFrame next() throws IOException {
    try {
      while (!ended.isDone() || !queue.isEmpty()) {
        RawFrame frame = queue.poll(50, TimeUnit.MILLISECONDS);
        if (frame != null) {
          return frame;
        }
      }
      ended.get();
      return null;
    } catch (InterruptedException e) {
      throw FrontEnd.interrupted();
    } catch (ExecutionException e) {
      throw FrontEnd.rethrow(e);
    }
  }

  @Override
  public long expected() {
    return -1;
  }

  @Override
  public void close() {
    socket.close();
  }

  private void listen() {
    try {
      for (RawFrame frame = frames.next(); frame != null; frame = frames.next()) {
        dropped.addAndGet(queue.offer(frame) ? 0 : 1);
      }
      ended.complete(null);
    } catch (IOException | RuntimeException e) {
      ended.completeExceptionally(e);
    }
  }

  private boolean receive(FrameAssembler assembler) throws IOException {
    try {
      packet.setLength(LARGEST_DATAGRAM);
      socket.receive(packet);
      assembler.accept(
          ByteBuffer.wrap(packet.getData(), 0, packet.getLength()),
          Instant.now().truncatedTo(ChronoUnit.MICROS));
    } catch (SocketTimeoutException e) {
      assembler.flush();
    } catch (IOException e) {
      if (!socket.isClosed()) {
        throw e;
      }
    }
    return !socket.isClosed();
  }
}
