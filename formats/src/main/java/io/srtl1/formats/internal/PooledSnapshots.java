package io.srtl1.formats.internal;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.averagingDouble;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.InvalidInputException;
import io.srtl1.core.internal.Limits;
import io.srtl1.detector.internal.Records;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.internal.Entry;
import io.srtl1.schemas.internal.Iq;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Makes one record of each run of a sensor's snapshots. The records are numbered from 0, and have
 * the time and the labels of their first snapshot. Truth and stored events are left out.
 */
public final class PooledSnapshots implements SnapshotSource {
  /** Numbers in all the blocks that are still being filled. */
  private static final int MOST_WAITING = 1 << 24;

  private static final int MOST_SENSORS = 10_000;

  /** Snapshots share a block only if they agree in all of this. */
  private record Scene(String sensorId, @Nullable String arrayName, int length) {}

  private final SnapshotSource source;
  private final int size;
  private final Consumer<String> notices;
  private final Map<Scene, List<Entry>> filling = new LinkedHashMap<>();
  private final Map<String, Long> blocks = new HashMap<>();
  private long waiting;
  private boolean ended;
  private @Nullable IOException broken;

  /** The size is in snapshots. It closes the source. */
  public PooledSnapshots(SnapshotSource source, int size, Consumer<String> notices) {
    this.source = source;
    this.size = size;
    this.notices = notices;
  }

  @Override
  public List<AntennaArray> arrays() {
    return source.arrays();
  }

  @Override
  public boolean hasPace() {
    return source.hasPace();
  }

  @Override
  public long expected() throws IOException {
    return (source.expected() + size - 1) / size;
  }

  @Override
  public @Nullable Entry next() throws IOException {
    for (Entry entry = read(); entry != null; entry = read()) {
      Snapshot snapshot = entry.snapshot();
      if (snapshot != null) {
        Scene scene = admit(snapshot);
        List<Entry> block = filling.computeIfAbsent(scene, unused -> new ArrayList<>());
        block.add(Entry.of(entry.key(), snapshot));
        if (block.size() == size) {
          return pool(scene);
        }
      }
    }
    if (!filling.isEmpty()) {
      Map.Entry<Scene, List<Entry>> last = filling.entrySet().iterator().next();
      notices.accept(
          "The last block of %s has %s snapshots, not %s."
              .formatted(Refusal.quote(last.getKey().sensorId()), last.getValue().size(), size));
      return pool(last.getKey());
    } else if (broken != null) {
      throw broken;
    }
    return null;
  }

  @Override
  public void close() throws IOException {
    source.close();
  }

  /** A failure waits until what came before it has been given out. */
  private @Nullable Entry read() {
    Entry entry = null;
    try {
      entry = ended ? null : source.next();
    } catch (IOException e) {
      broken = e;
    }
    ended = entry == null;
    return entry;
  }

  private Scene admit(Snapshot snapshot) {
    boolean ofFrame = Records.kind(snapshot).isOfFrame();
    if (ofFrame || snapshot.getSnapshotCount() != null) {
      throw new InvalidInputException(
          "--pool needs single snapshots of one scene, and these are "
              + (ofFrame ? "a radar's cells." : "pooled already."));
    }
    int length = snapshot.getIq().size();
    Limits.checkBlock((long) size * (length / 2));
    blocks.putIfAbsent(snapshot.getSensorId(), 0L);
    waiting += length + 64;
    if (waiting > MOST_WAITING || blocks.size() > MOST_SENSORS) {
      throw new InvalidInputException(
          "The file has too many sensors to pool " + size + " snapshots of each at once.");
    }
    return new Scene(snapshot.getSensorId(), snapshot.getArrayName(), length);
  }

  private Entry pool(Scene scene) {
    List<Entry> entries = requireNonNull(filling.remove(scene));
    List<Snapshot> block = entries.stream().map(entry -> requireNonNull(entry.snapshot())).toList();
    waiting -= (long) block.size() * (scene.length() + 64);
    float[] iq = new float[block.size() * scene.length()];
    for (int t = 0; t < block.size(); t++) {
      System.arraycopy(Iq.toArray(block.get(t).getIq()), 0, iq, t * scene.length(), scene.length());
    }
    Snapshot pooled = block.get(0);
    // A variance of 0 is one that is not stated.
    boolean stated =
        block.stream()
            .map(Snapshot::getNoiseVariance)
            .allMatch(noise -> noise != null && noise != 0);
    pooled.setNoiseVariance(
        stated ? block.stream().collect(averagingDouble(Snapshot::getNoiseVariance)) : null);
    pooled.setSequence(blocks.merge(scene.sensorId(), 1L, Long::sum) - 1);
    pooled.setIq(Iq.toList(iq));
    pooled.setSnapshotCount(block.size());
    return Entry.of(entries.get(0).key(), pooled);
  }
}
