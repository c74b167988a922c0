package io.srtl1.kafka.internal;

import io.srtl1.schemas.internal.BadRecordException;
import io.srtl1.schemas.internal.Text;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Decodes for a reader that has no dead-letter topic. It waits for the registry, and it counts what
 * it skips; the first bad record of each kind is logged.
 */
public final class Decoding {
  private static final Logger LOG = LoggerFactory.getLogger(Decoding.class);

  private final BooleanSupplier stopped;
  private final Set<BadRecordException.Reason> logged =
      EnumSet.noneOf(BadRecordException.Reason.class);
  private long tombstones;
  private long undecoded;

  public Decoding(BooleanSupplier stopped) {
    this.stopped = stopped;
  }

  public <T extends SpecificRecord> Optional<T> value(
      Topic<T> topic, ConsumerRecord<byte[], byte[]> record) {
    if (record.value() == null) {
      tombstones++;
      return Optional.empty();
    }
    Optional<T> value = Optional.empty();
    try {
      value = RegistryWait.retry(() -> topic.decode(record.headers(), record.value()), stopped);
    } catch (BadRecordException e) {
      if (logged.add(e.reason())) {
        LOG.warn(
            "Skipping {} partition {} offset {}, and any more like it. {}",
            record.topic(),
            record.partition(),
            record.offset(),
            Text.printable(String.valueOf(e.getMessage())));
      }
    }
    undecoded += value.isEmpty() ? 1 : 0;
    return value;
  }

  public long tombstones() {
    return tombstones;
  }

  /** The bad records, and those that were still waiting for the registry at the stop. */
  public long undecoded() {
    return undecoded;
  }
}
