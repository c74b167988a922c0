package io.srtl1.processor.internal;

import java.util.List;
import java.util.Map;
import org.apache.kafka.streams.Topology;

/** What {@link StreamsRunner} runs: a topology, its topics and its properties. */
public interface StreamsApplication {
  /** The topics that it reads, the main one first. */
  List<String> inputs();

  /** The topics that it writes, the main one first. Those of state stores are not among them. */
  List<String> outputs();

  /** Usually made by {@link StreamsProperties}. */
  Map<String, Object> properties();

  /**
   * Called once.
   *
   * @param gate for each encode and decode, so that an outage of the registry is waited out
   * @param metrics where the topology declares its own
   */
  Topology topology(RegistryGate gate, ProgramMetrics metrics);

  /** Whether it is held up by a topic that it reads outside its topology. */
  default boolean waitsForBroker() {
    return false;
  }

  /** Asked when a stream thread dies: has the application changed so that a new try may pass? */
  default boolean hasAdapted() {
    return false;
  }
}
