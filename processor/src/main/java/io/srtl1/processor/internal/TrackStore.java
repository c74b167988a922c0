package io.srtl1.processor.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.srtl1.core.internal.Cell;
import io.srtl1.core.internal.Point;
import io.srtl1.tracking.internal.Stored;
import io.srtl1.tracking.internal.TrackerPool;
import java.nio.ByteBuffer;
import java.time.Instant;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;

/**
 * The stored copy of one partition's trackers: an entry for each sensor, and one for each event
 * that waits, so that a long wait does not rewrite a long value. A key is a kind, for an event its
 * time, sequence and fingerprint, and then the sensor's id. Sensors sort before events.
 */
final class TrackStore {
  private static final byte SENSOR = 'S';
  private static final byte WAITING = 'W';
  private static final int WAITING_PREFIX = 1 + 3 * Long.BYTES + Integer.BYTES;

  private final KeyValueStore<byte[], byte[]> store;

  TrackStore(KeyValueStore<byte[], byte[]> store) {
    this.store = store;
  }

  /** With the cache, a sensor's state reaches the changelog once a commit, not once a scan. */
  static StoreBuilder<KeyValueStore<byte[], byte[]>> builder(String name) {
    return Stores.keyValueStoreBuilder(
            Stores.inMemoryKeyValueStore(name), Serdes.ByteArray(), Serdes.ByteArray())
        .withCachingEnabled();
  }

  void restore(TrackerPool trackers, long now) {
    try (KeyValueIterator<byte[], byte[]> entries = store.all()) {
      while (entries.hasNext()) {
        KeyValue<byte[], byte[]> entry = entries.next();
        if (entry.key[0] == SENSOR) {
          trackers.restore(sensorId(entry.key, 1), entry.value, now);
        } else {
          String sensorId = sensorId(entry.key, WAITING_PREFIX);
          trackers.hold(Stored.decode(entry.value, in -> in.readCell(sensorId)), now);
        }
      }
    }
  }

  void put(String sensorId, byte[] state) {
    store.put(key(sensorId), state);
  }

  void delete(String sensorId) {
    store.delete(key(sensorId));
  }

  void put(Cell<Point> cell) {
    store.put(key(cell), Stored.encode(out -> out.writeCell(cell)));
  }

  void delete(Cell<Point> cell) {
    store.delete(key(cell));
  }

  private static byte[] key(String sensorId) {
    byte[] id = sensorId.getBytes(UTF_8);
    return ByteBuffer.allocate(1 + id.length).put(SENSOR).put(id).array();
  }

  private static byte[] key(Cell<Point> cell) {
    byte[] id = cell.sensorId().getBytes(UTF_8);
    Instant time = cell.capturedAt();
    return ByteBuffer.allocate(WAITING_PREFIX + id.length)
        .put(WAITING)
        .putLong(time.getEpochSecond())
        .putInt(time.getNano())
        .putLong(cell.sequence())
        .putLong(cell.fingerprint())
        .put(id)
        .array();
  }

  private static String sensorId(byte[] key, int from) {
    return new String(key, from, key.length - from, UTF_8);
  }
}
