package io.srtl1.benchmarks.internal;

import static java.util.stream.Collectors.toMap;

import io.srtl1.core.Profile;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.ClusterSettings;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;

/** Times {@code bin/srtl1 process} on a backlog, by watching the detection topic grow. */
record DrainBenchmark(Workbench bench, String broker) {
  void report(SolveBenchmark solve) throws IOException, InterruptedException, ExecutionException {
    System.out.println("\ndrain     threads  snapshots/s  of solve on one thread");
    for (Profile profile : new Profile[] {Profile.GRID, Profile.REFINED}) {
      double alone = SolveBenchmark.snapshots(profile) / solve.run(profile, 1).warmSeconds();
      int backlog = 3 * SolveBenchmark.snapshots(profile) / 2;
      bench.finish(start(profile, "simulate --spread --seed 1 --rate max --count " + backlog));
      for (int threads = 1; threads <= 2; threads++) {
        double rate = backlog / drain(profile, threads, backlog).warmSeconds();
        System.out.printf("%-9s %7d %12.0f %22.0f%%%n", profile, threads, rate, 100 * rate / alone);
      }
    }
  }

  private Timeline drain(Profile profile, int threads, int backlog)
      throws IOException, InterruptedException, ExecutionException {
    String name = "drained-" + profile + threads;
    Cluster cluster = Cluster.at(broker);
    cluster.prepare(name);
    String flags = "--profile %s --threads %d --application-id %3$s --detection-topic %3$s";
    Process process = start(profile, "process " + flags.formatted(profile, threads, name));
    Timeline timeline = new Timeline();
    try (Admin admin = cluster.admin()) {
      for (long done = 0; done < backlog && !process.waitFor(100, TimeUnit.MILLISECONDS); ) {
        done = records(admin, name);
        timeline.note(done);
      }
    }
    process.destroy();
    bench.finish(process);
    return timeline;
  }

  private Process start(Profile profile, String command) throws IOException {
    String line = command + " --bootstrap-server " + broker + " --topic-prefix " + profile;
    return bench.start((Object[]) line.split(" "));
  }

  private static long records(Admin admin, String topic)
      throws InterruptedException, ExecutionException {
    Map<TopicPartition, OffsetSpec> ends =
        IntStream.range(0, ClusterSettings.DEFAULT_PARTITIONS)
            .boxed()
            .collect(toMap(p -> new TopicPartition(topic, p), p -> OffsetSpec.latest()));
    return admin.listOffsets(ends).all().get().values().stream().mapToLong(e -> e.offset()).sum();
  }
}
