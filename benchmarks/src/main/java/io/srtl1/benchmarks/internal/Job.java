package io.srtl1.benchmarks.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A command with a long input, which runs only when it has its turn and is suspended in between. So
 * it is warmed up once, and the jobs of a comparison meet the same machine within seconds.
 */
final class Job implements AutoCloseable {
  /** Counts the records that are done. */
  @FunctionalInterface
  interface Progress {
    long done() throws IOException, InterruptedException;
  }

  private record Mark(long done, long nanos) {}

  private static final long TURN_MILLIS = 400;
  private static final long LONGEST_STALL_NANOS = 120_000_000_000L;
  private static final Pattern RESIDENT = Pattern.compile("RssAnon:\\s*(\\d+) kB");

  private final Workbench bench;
  private final Process process;
  private final Progress progress;
  private final long records;
  private double peakMib = Double.NaN;

  Job(Workbench bench, Process process, Progress progress, long records) {
    this.bench = bench;
    this.process = process;
    this.progress = progress;
    this.records = records;
  }

  /** Waits until this many records are done. */
  void await(long count) throws IOException, InterruptedException {
    markPast(count - 1);
  }

  /** Runs for this long after its first record, or through 40% of its input, and suspends. */
  Job warmUp(int seconds) throws IOException, InterruptedException {
    await(1);
    run(1000L * seconds, records * 2 / 5);
    signal("STOP");
    return this;
  }

  /** Takes one turn, and returns the microseconds for each record. */
  double turn() throws IOException, InterruptedException {
    signal("CONT");
    // What was under way at the suspension comes out first, and is not counted.
    Mark from = markPast(markPast(markPast(progress.done()).done()).done());
    run(TURN_MILLIS, from.done() + records / 4 / Rounds.COUNT);
    Mark to = markPast(progress.done());
    signal("STOP");
    return (to.nanos() - from.nanos()) / 1e3 / (double) (to.done() - from.done());
  }

  /** The most memory that was seen resident, without mapped files. NaN except on Linux. */
  double peakMib() {
    return peakMib;
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }

  private void run(long millis, long most) throws IOException, InterruptedException {
    long end = System.nanoTime() + millis * 1_000_000;
    while (System.nanoTime() - end < 0 && progress.done() < most) {
      Thread.sleep(50);
      noteMemory();
    }
  }

  /** Output comes in batches, so a time is taken just when the count has moved. */
  private Mark markPast(long count) throws IOException, InterruptedException {
    long start = System.nanoTime();
    while (true) {
      boolean alive = process.isAlive();
      long done = progress.done();
      if (done > count) {
        return new Mark(done, System.nanoTime());
      } else if (!alive || System.nanoTime() - start > LONGEST_STALL_NANOS) {
        throw bench.failure("A job stopped after %s of %s records".formatted(done, records));
      }
      Thread.sleep(2);
    }
  }

  private void noteMemory() throws IOException {
    Path status = Path.of("/proc/" + process.pid() + "/status");
    Matcher resident = RESIDENT.matcher(Files.exists(status) ? Files.readString(status) : "");
    if (resident.find()) {
      double mib = Long.parseLong(resident.group(1)) / 1024.0;
      peakMib = mib < peakMib ? peakMib : mib;
    }
  }

  private void signal(String name) throws IOException {
    if (!process.isAlive()) {
      throw bench.failure("A job ended early, with exit code " + process.exitValue());
    }
    bench.finish(new ProcessBuilder("sh", "-c", "kill -" + name + " " + process.pid()).start());
  }
}
