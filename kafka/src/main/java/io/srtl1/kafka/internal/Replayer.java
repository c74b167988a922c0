package io.srtl1.kafka.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.srtl1.schemas.PointCloud;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.Truth;
import io.srtl1.schemas.internal.Entry;
import java.io.Closeable;
import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Publishes a file's snapshots and point clouds at a pace, and the truth that is with them. */
public final class Replayer {
  /** One reading of a file. */
  public interface Pass extends Closeable {
    /** The next entry, or null after the last. */
    @Nullable Entry next() throws IOException;
  }

  /** Starts the file again. */
  @FunctionalInterface
  public interface Rewind {
    Pass open() throws IOException;
  }

  private final Cluster cluster;
  private final ReplayPacer pacer;
  private final boolean isRecording;
  private final Set<String> prepared = new HashSet<>();
  private long published;
  private long clouds;

  /** Connects. Only a recording has keys and truth; any other file is keyed by its sensor. */
  public Replayer(Cluster cluster, ReplayPacer pacer, boolean isRecording) throws IOException {
    this.cluster = cluster;
    this.pacer = pacer;
    this.isRecording = isRecording;
    cluster.connect();
  }

  /**
   * Publishes to the end or until the stop, and closes each pass.
   *
   * @param loop if given, the file is played again and again
   * @return how many snapshots and clouds were published
   */
  public long replay(Pass first, @Nullable Rewind loop, BooleanSupplier stopped)
      throws IOException {
    try (Sender sender = new Sender(cluster, stopped)) {
      publish(first, sender, stopped);
      while (loop != null && published > 0 && !stopped.getAsBoolean()) {
        pacer.rewind();
        publish(loop.open(), sender, stopped);
      }
    }
    return published;
  }

  /** How many of the published records were clouds. */
  public long clouds() {
    return clouds;
  }

  private void publish(Pass pass, Sender sender, BooleanSupplier stopped) throws IOException {
    try (pass) {
      for (Entry entry = pass.next(); entry != null; entry = pass.next()) {
        Snapshot snapshot = entry.snapshot();
        PointCloud cloud = entry.cloud();
        if ((snapshot != null && !publish(snapshot, entry.key(), sender, stopped))
            || (cloud != null && !publish(cloud, sender, stopped))) {
          return;
        }
        Truth truth = entry.truth();
        if (truth != null) {
          prepare(cluster.truth());
          sender.send(cluster.truth(), truth.getSensorId().getBytes(UTF_8), truth);
        }
      }
    }
  }

  private boolean publish(
      Snapshot snapshot, byte @Nullable [] recordedKey, Sender sender, BooleanSupplier stopped)
      throws IOException {
    prepare(cluster.snapshots());
    if (isRecording) {
      prepare(cluster.truth());
    }
    byte[] key = isRecording ? recordedKey : snapshot.getSensorId().getBytes(UTF_8);
    return count(
        pacer.await(snapshot.getSensorId(), snapshot.getCapturedAt(), stopped)
            && sender.send(cluster.snapshots(), key, snapshot));
  }

  private boolean publish(PointCloud cloud, Sender sender, BooleanSupplier stopped)
      throws IOException {
    cluster.settings().topics().checkPoints();
    prepare(cluster.points());
    boolean sent =
        pacer.await(cloud.getSensorId(), cloud.getCapturedAt(), stopped)
            && sender.send(cluster.points(), cloud.getSensorId().getBytes(UTF_8), cloud);
    clouds += sent ? 1 : 0;
    return count(sent);
  }

  /** Only when it is needed, so that a file of points takes no right to the other topics. */
  private void prepare(Topic<?> topic) throws IOException {
    if (prepared.add(topic.name())) {
      cluster.prepare(topic.name());
    }
  }

  private boolean count(boolean sent) {
    published += sent ? 1 : 0;
    return sent;
  }
}
