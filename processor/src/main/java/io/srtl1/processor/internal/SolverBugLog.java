package io.srtl1.processor.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs each distinct bug once with its stack trace, and after that only its count. Thread-safe. */
public final class SolverBugLog {
  private static final Logger LOG = LoggerFactory.getLogger(SolverBugLog.class);

  /** By class and place. A message can differ with each snapshot, so it is no part of the key. */
  private final Map<String, Long> counts = new ConcurrentHashMap<>();

  void add(RuntimeException bug) {
    List<StackTraceElement> place = Arrays.stream(bug.getStackTrace()).limit(1).toList();
    String key = bug.getClass().getName() + " at " + place;
    long count = counts.merge(key, 1L, Long::sum);
    if (count == 1) {
      LOG.error("The solver failed, which is a bug. Each snapshot that meets it is rejected.", bug);
    } else if (isPowerOfTen(count)) {
      LOG.error("The solver has failed {} times with {}.", count, key);
    }
  }

  static boolean isPowerOfTen(long count) {
    return Math.log10((double) count) % 1 == 0;
  }
}
