package io.srtl1.processor.internal.support;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.internal.ArrayCopy;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.internal.Iq;
import io.srtl1.simulator.internal.BuiltInArray;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.ejml.data.ZMatrixRMaj;

/** Publishes snapshots of 24 sensors. After each hundred come junk, a NaN and a tombstone. */
public final class Feed implements AutoCloseable {
  private static final ZMatrixRMaj MANIFOLD = BuiltInArray.get().manifold();
  private static final int SENSORS = 24;

  private final Cluster cluster;
  private final Map<String, String> tags;
  private final Producer<byte[], byte[]> producer;
  private final AtomicReference<Exception> failure = new AtomicReference<>();
  private final AtomicLong sent = new AtomicLong();
  private CompletableFuture<Void> background = CompletableFuture.completedFuture(null);
  private volatile boolean flowing;
  private volatile boolean atPresent;

  public Feed(Cluster cluster) throws IOException {
    this(cluster, null);
  }

  public Feed(Cluster cluster, Map<String, String> tags) throws IOException {
    this.cluster = cluster;
    this.tags = tags;
    cluster.prepare(cluster.snapshots().name());
    producer = cluster.producer();
  }

  /** The nth snapshot: two sources in noise, on the built-in array. */
  public static Snapshot snapshot(long n) {
    SplittableRandom random = new SplittableRandom(n);
    int first = random.nextInt(40, 120);
    int second = random.nextInt(136, 216);
    float[] iq = new float[2 * MANIFOLD.numRows];
    for (int m = 0; m < MANIFOLD.numRows; m++) {
      double re = MANIFOLD.getReal(m, first) + 0.5 * MANIFOLD.getReal(m, second);
      double im = MANIFOLD.getImag(m, first) + 0.5 * MANIFOLD.getImag(m, second);
      iq[2 * m] = (float) (re + 0.02 * random.nextGaussian());
      iq[2 * m + 1] = (float) (im + 0.02 * random.nextGaussian());
    }
    Instant capturedAt = Instant.ofEpochMilli(1_700_000_000_000L + n);
    String sensor = "sensor-" + n % SENSORS;
    return new Snapshot(sensor, n / SENSORS, capturedAt, Iq.toList(iq), null, n, null, null, null);
  }

  /** The built-in array with other gains, as after the nth calibration. */
  public static AntennaArray recalibrated(int n) {
    ZMatrixRMaj manifold = MANIFOLD.copy();
    Arrays.setAll(manifold.data, i -> manifold.data[i] * (1 + 0.1 * n));
    return ArrayCopy.layout(BuiltInArray.get(), BuiltInArray.get().name())
        .manifold(manifold)
        .build();
  }

  /** From now on, each snapshot's capturedAt is when it is sent. */
  public void captureAtPresent() {
    atPresent = true;
  }

  /** Publishes at this many snapshots a second, in the background, until {@link #finish}. */
  public void flow(double rate) {
    flowing = true;
    Runnable paced =
        () -> {
          long start = System.nanoTime();
          for (long n = 0; flowing; n++) {
            LockSupport.parkNanos(start + (long) (n * 1e9 / rate) - System.nanoTime());
            sendNext();
          }
        };
    background = CompletableFuture.runAsync(paced, task -> new Thread(task, "feed").start());
  }

  /** Tops the snapshots up to this many in all, and waits until the broker has every one. */
  public void finish(long atLeast) {
    flowing = false;
    background.join();
    while (sent() < atLeast) {
      sendNext();
    }
    producer.flush();
    if (failure.get() != null) {
      throw new AssertionError("The feed lost a record.", failure.get());
    }
  }

  /** The good snapshots so far. */
  public long sent() {
    return sent.get();
  }

  @Override
  public void close() {
    flowing = false;
    producer.close(Duration.ZERO);
  }

  private void sendNext() {
    Snapshot snapshot = snapshot(sent.getAndIncrement());
    snapshot.setTags(tags);
    if (atPresent) {
      snapshot.setCapturedAt(Instant.now());
    }
    byte[] key = snapshot.getSensorId().getBytes(UTF_8);
    send(key, cluster.snapshots().encode(snapshot));
    if (sent() % 100 == 0) {
      snapshot.getIq().set(7, Float.NaN);
      send(key, cluster.snapshots().encode(snapshot));
      send(key, ("{\"junk\": " + sent + "}").getBytes(UTF_8));
      send(key, null);
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The callback gets the outcome.
  private void send(byte[] key, byte[] value) {
    producer.send(
        new ProducerRecord<>(cluster.snapshots().name(), key, value),
        (done, thrown) -> failure.compareAndSet(null, thrown));
  }
}
