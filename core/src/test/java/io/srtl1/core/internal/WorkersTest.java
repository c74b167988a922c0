package io.srtl1.core.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WorkersTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void twoStagesShareTheThreadsAndKeepTheOrder(int threads) throws IOException {
    Workers workers = new Workers(threads);
    Set<Thread> used = ConcurrentHashMap.newKeySet();
    List<Integer> results = new ArrayList<>();
    BatchedJobs<Integer, List<Integer>> second =
        new BatchedJobs<>(workers, () -> batch -> noted(used, batch), results::addAll);

    for (int job : workers.map(5000, () -> job -> noted(used, job))) {
      second.add(job, 1);
    }
    second.flush();

    assertThat(results).isEqualTo(IntStream.range(0, 5000).boxed().toList());
    assertThat(used).hasSizeBetween(1, threads);
    assertThat(used.contains(Thread.currentThread())).isEqualTo(threads == 1);
  }

  @Test
  void aJobsFailureReachesTheCallerAsItWasThrown() {
    assertThatThrownBy(() -> new Workers(2).map(9, () -> job -> 1 / (job - 4)))
        .isInstanceOf(ArithmeticException.class);
  }

  private static <T> T noted(Set<Thread> used, T result) {
    used.add(Thread.currentThread());
    return result;
  }
}
