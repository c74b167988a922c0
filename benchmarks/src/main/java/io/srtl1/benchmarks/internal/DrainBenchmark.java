package io.srtl1.benchmarks.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;

import io.srtl1.core.Profile;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.ClusterSettings;
import io.srtl1.simulator.internal.ImperfectAntenna;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;

/** Times {@code bin/srtl1 process} on a backlog, in turns with {@code solve} on the same scenes. */
record DrainBenchmark(Workbench bench, String broker) {
  private static final int THOUSANDS = 2000;
  private static final int PARTITIONS = ClusterSettings.DEFAULT_PARTITIONS;

  /** The compiler has far more to do than in {@code solve}. */
  private static final int WARM_UP_SECONDS = 35;

  void report() throws IOException, InterruptedException {
    SceneFile file = SceneFile.write(bench, ImperfectAntenna.BUILT_IN, 10, THOUSANDS);
    Cluster cluster = Cluster.at(broker);
    publish(cluster);
    Markdown.start(
        "process, 30 x 256, 10 sources, with the broker on this machine",
        "Profile",
        "One thread, a second",
        "Against solve",
        "Two threads, a second",
        "Against solve on one",
        "MiB, one thread");
    try (Admin admin = cluster.admin()) {
      for (Profile profile : List.of(Profile.GRID, Profile.REFINED, Profile.FIELD)) {
        compare(file, profile, cluster, admin);
      }
    }
  }

  private void compare(SceneFile file, Profile profile, Cluster cluster, Admin admin)
      throws IOException, InterruptedException {
    // One that is suspended for ten seconds loses its partitions, so each runs its own rounds.
    try (Job solve = file.solve(bench, Workbench.LAUNCHER, profile, 1, 1)) {
      solve.warmUp(SolveBenchmark.WARM_UP_SECONDS);
      List<Object> cells = new ArrayList<>(List.of(profile));
      double mib = Double.NaN;
      for (int threads = 1; threads <= 2; threads++) {
        try (Job process = process(profile, threads, cluster, admin).warmUp(WARM_UP_SECONDS)) {
          Rounds rounds = new Rounds();
          rounds.add("solve", solve::turn);
          rounds.add("process", process::turn);
          rounds.run();
          cells.addAll(List.of(1e6 / rounds.median("process"), rounds.ratio("solve", "process")));
          mib = threads == 1 ? process.peakMib() : mib;
        }
      }
      cells.add(mib);
      Markdown.row(cells.toArray());
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A job that finds too few records fails.
  private static void publish(Cluster cluster) throws IOException {
    String topic = cluster.snapshots().name();
    cluster.prepare(topic);
    List<byte[]> values = Scenes.usual().limit(1000).map(cluster.snapshots()::encode).toList();
    try (Producer<byte[], byte[]> producer = cluster.producer()) {
      for (int i = 0; i < THOUSANDS * values.size(); i++) {
        byte[] key = Integer.toString(i).getBytes(UTF_8);
        producer.send(new ProducerRecord<>(topic, key, values.get(i % values.size())));
      }
    }
  }

  private Job process(Profile profile, int threads, Cluster cluster, Admin admin)
      throws IOException {
    String name = "drained-" + profile + threads;
    cluster.prepare(name);
    List<Object> command = new ArrayList<>(List.of(Workbench.LAUNCHER, "process"));
    command.addAll(Scenes.flags(profile, threads));
    command.addAll(
        List.of("--bootstrap-server", broker, "--application-id", name, "--detection-topic", name));
    Process process = bench.start(command, bench.file("out"));
    return new Job(bench, process, () -> records(admin, name), 1000L * THOUSANDS);
  }

  private static long records(Admin admin, String topic) throws IOException, InterruptedException {
    Map<TopicPartition, OffsetSpec> ends =
        IntStream.range(0, PARTITIONS)
            .boxed()
            .collect(toMap(p -> new TopicPartition(topic, p), p -> OffsetSpec.latest()));
    try {
      return admin.listOffsets(ends).all().get().values().stream().mapToLong(e -> e.offset()).sum();
    } catch (ExecutionException e) {
      throw new IOException("Cannot count the records of " + topic + ".", e);
    }
  }
}
