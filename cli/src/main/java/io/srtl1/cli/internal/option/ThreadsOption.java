package io.srtl1.cli.internal.option;

import static java.util.Objects.requireNonNullElse;

import io.srtl1.core.internal.Workers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --threads} flag, and the one set of threads that it stands for. */
public final class ThreadsOption {
  @Option(
      names = "--threads",
      paramLabel = "N",
      description =
          "Threads for all the work (default: one for each core). No result depends on it.")
  private @Nullable Integer threads;

  private @Nullable Workers workers;

  /** Null if the flag was not given. */
  public @Nullable Integer given() {
    return threads;
  }

  public int count() {
    int count = requireNonNullElse(threads, Workers.usualThreads());
    Workers.check("--threads", count);
    return count;
  }

  public Workers workers() {
    if (workers == null) {
      workers = new Workers(count());
    }
    return workers;
  }
}
