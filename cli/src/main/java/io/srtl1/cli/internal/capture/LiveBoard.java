package io.srtl1.cli.internal.capture;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import io.srtl1.core.InvalidInputException;
import io.srtl1.core.internal.Limits;
import io.srtl1.radar.internal.PointInput;
import io.srtl1.schemas.PointCloud;
import io.srtl1.schemas.internal.Text;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The point clouds that a board sends on a serial port. A thread of its own reads the port, so a
 * frame's time is that of its arrival even while Kafka is slow. A lost port is opened again, and
 * the board, which has usually lost its power too, is given its commands again.
 */
public final class LiveBoard implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(LiveBoard.class);
  private static final Duration RETRY = Duration.ofMillis(500);

  /** A board sends several frames a second. */
  private static final Duration SILENCE = Duration.ofSeconds(5);

  /** Over three minutes at 20 frames a second, which a serial port fills with 20 MB at most. */
  private static final int LONGEST_QUEUE = 4096;

  final AtomicLong bytes = new AtomicLong();
  final AtomicLong damaged = new AtomicLong();
  final AtomicLong dropped = new AtomicLong();
  final AtomicLong reconnections = new AtomicLong();

  private final BoardSetup setup;
  private final String sensorId;
  private final BlockingQueue<PointCloud> queue = new ArrayBlockingQueue<>(LONGEST_QUEUE);
  private final CompletableFuture<Void> reading;
  private volatile boolean connected = true;
  private volatile boolean closed;
  private long sequence;

  /** Opens the port, and sends the commands if there is a port for them. */
  public LiveBoard(BoardSetup setup, String sensorId) throws IOException {
    this.setup = setup;
    this.sensorId = sensorId;
    BoardPort first = connect();
    reading = CompletableFuture.runAsync(() -> follow(first), LiveBoard::inBackground);
  }

  boolean isConnected() {
    return connected;
  }

  /** Waits for a frame. After {@link #close}, it gives those that had arrived and then null. */
  @Nullable PointCloud next() throws IOException {
    try {
      while (!queue.isEmpty() || !(closed || reading.isDone())) {
        PointCloud cloud = queue.poll(50, MILLISECONDS);
        if (cloud != null) {
          return cloud;
        }
      }
      reading.getNow(null); // Throws what has killed the reader.
      return null;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("Interrupted while waiting for a frame.");
    }
  }

  @Override
  public void close() {
    closed = true;
  }

  private static void inBackground(Runnable work) {
    Thread thread = new Thread(work, "srtl1-serial");
    thread.setDaemon(true);
    thread.start();
  }

  private BoardPort connect() throws IOException {
    BoardPort data = new BoardPort(setup.dataPort(), setup.firstBaud());
    try {
      Path commandPort = setup.commandPort();
      if (setup.hasOnePort()) {
        new BoardConsole(data).send(setup);
      } else if (commandPort != null) {
        try (BoardPort commands = new BoardPort(commandPort, BoardSetup.COMMAND_BAUD)) {
          new BoardConsole(commands).send(setup);
        }
      }
      if (commandPort != null) {
        LOG.info("The board has accepted {} commands.", setup.commands().size());
      }
      return data;
    } catch (IOException | InvalidInputException e) {
      data.close();
      throw e;
    }
  }

  private void follow(BoardPort first) {
    for (BoardPort next = first; next != null; next = reconnect()) {
      try (BoardPort port = next) {
        read(port);
      } catch (IOException e) {
        connected = false;
        if (!closed) {
          warn(e.getMessage() + " Waiting for it to come back.");
        }
      }
    }
  }

  /** Null once closed. A board takes a moment to start, so no failure is final. */
  private @Nullable BoardPort reconnect() {
    String told = "";
    while (!closed) {
      LockSupport.parkNanos(RETRY.toNanos());
      try {
        BoardPort port = connect();
        reconnections.incrementAndGet();
        connected = true;
        LOG.info("{} is back.", Text.printable(setup.dataPort().toString()));
        return port;
      } catch (IOException | InvalidInputException e) {
        if (!told.equals(e.getMessage())) {
          told = String.valueOf(e.getMessage());
          warn(told);
        }
      }
    }
    return null;
  }

  /** Ends when this is closed. */
  private void read(BoardPort port) throws IOException {
    Incoming incoming = new Incoming(port);
    for (PointCloud cloud = incoming.next(); cloud != null; cloud = incoming.next()) {
      cloud.setSequence(sequence);
      cloud.setCapturedAt(Instant.now().truncatedTo(ChronoUnit.MICROS));
      if (cloud.getPoints().size() <= Limits.CLOUD_POINTS && queue.offer(cloud)) {
        sequence++;
      } else {
        dropped.incrementAndGet();
      }
    }
  }

  private static void warn(String sentence) {
    LOG.warn("{}", Text.printable(sentence));
  }

  /** One connection's bytes, on their way to the parser. It says why no frames come. */
  private final class Incoming extends InputStream {
    private final BoardPort port;
    private final PointInput frames;
    private final long damagedBefore = damaged.get();
    private long lastFrameAt = System.nanoTime();
    private long bytesAtLastFrame = bytes.get();
    private boolean toldOfSilence;

    Incoming(BoardPort port) {
      this.port = port;
      frames = PointInput.ofPort(this, sensorId, setup.commands(), LiveBoard::warn);
    }

    @Nullable PointCloud next() throws IOException {
      PointCloud cloud = frames.next();
      damaged.set(damagedBefore + frames.damaged());
      lastFrameAt = System.nanoTime();
      bytesAtLastFrame = bytes.get();
      toldOfSilence = false;
      return cloud;
    }

    @Override
    public int read(byte[] into, int from, int most) throws IOException {
      damaged.set(damagedBefore + frames.damaged());
      while (!closed) {
        int count = port.read(into, from, most);
        bytes.addAndGet(count);
        if (!toldOfSilence && System.nanoTime() - lastFrameAt > SILENCE.toNanos()) {
          toldOfSilence = true;
          warn(whySilent());
        }
        if (count > 0) {
          return count;
        }
      }
      return -1;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    private String whySilent() {
      return bytes.get() == bytesAtLastFrame
          ? "Nothing comes on %s. Is it the data port, and has the board been sent a .cfg with sensorStart?"
              .formatted(port.path())
          : "Bytes come on %s, but no frames of TI's demos. Is %s the right --baud?"
              .formatted(port.path(), port.baud());
    }
  }
}
