package io.srtl1.kafka.internal;

import java.io.IOException;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.apache.avro.specific.SpecificRecord;

/** Follows one topic, and hands on its committed records as they arrive. */
public final class Tail<T extends SpecificRecord> implements AutoCloseable {
  /** Takes the records of one poll, which may be none. */
  @FunctionalInterface
  public interface BatchHandler<T> {
    void accept(List<T> records) throws IOException;
  }

  private final Topic<T> topic;
  private final TimeOrderedReader reader;

  /** Connects. From here on, no record is missed. */
  public Tail(Cluster cluster, Topic<T> topic, boolean fromBeginning) throws IOException {
    this.topic = topic;
    cluster.connect();
    reader = new TimeOrderedReader(cluster, fromBeginning, topic.name());
  }

  /**
   * Reads this many records, or until the stop.
   *
   * @return how many others were skipped, because they could not be decoded
   */
  public long follow(long most, BatchHandler<T> handler, BooleanSupplier stopped)
      throws IOException {
    Decoding decoding = new Decoding(stopped);
    for (long left = most; left > 0 && !stopped.getAsBoolean(); ) {
      List<T> records =
          reader.poll().stream()
              .flatMap(record -> decoding.value(topic, record).stream())
              .limit(left)
              .toList();
      handler.accept(records);
      left -= records.size();
    }
    return decoding.undecoded();
  }

  @Override
  public void close() {
    reader.close();
  }
}
