package io.srtl1.benchmarks.internal;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import com.sun.management.ThreadMXBean;
import io.srtl1.fmcw.internal.Chirp;
import io.srtl1.fmcw.internal.Corrections;
import io.srtl1.fmcw.internal.FrameProcessor;
import io.srtl1.fmcw.internal.Processing;
import io.srtl1.fmcw.internal.Radar;
import io.srtl1.fmcw.internal.RawFrame;
import io.srtl1.fmcw.internal.SampleLayout;
import io.srtl1.fmcw.internal.Schedule;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** How one thread's time and heap grow with the frame, from its bytes to the end of the CFAR. */
final class FrameSizeBenchmark {
  private static final long TURN_NANOS = 300_000_000;
  private static final double MIB = 1 << 20;
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private final String shape;
  private final int frameBytes;
  private final RawFrame frame;
  private final FrameProcessor processor;
  private final long heapBytes;

  /** A frame of noise, as two lanes give it. */
  private FrameSizeBenchmark(int loops, int channels, int samples) {
    shape = "%d x %d x %d".formatted(loops, channels, samples);
    Radar radar =
        new Radar(
            new Chirp(77e9, 30e12, 10e6, samples, 1e-3, Chirp.Sampling.COMPLEX),
            new Schedule(upTo(channels / 4), upTo(4), false, loops, 1, 0),
            16,
            Corrections.none(channels),
            null);
    SampleLayout layout = new SampleLayout(radar, 2, false);
    frameBytes = layout.frameBytes();
    ByteBuffer noise = ByteBuffer.allocate(frameBytes).order(LITTLE_ENDIAN);
    new Random(1).ints(frameBytes / 2, -50, 51).forEach(word -> noise.putShort((short) word));
    frame = new RawFrame(0, Instant.EPOCH, 0, layout.samples(noise.array()));
    long before = THREADS.getCurrentThreadAllocatedBytes();
    processor = new FrameProcessor(radar, null, Processing.DEFAULTS);
    heapBytes = THREADS.getCurrentThreadAllocatedBytes() - before;
  }

  static void report() throws IOException, InterruptedException {
    // This one loads the classes, so that the heap of the others is their own.
    new FrameSizeBenchmark(128, 12, 256).turn();
    List<FrameSizeBenchmark> sizes =
        List.of(
            new FrameSizeBenchmark(128, 12, 256),
            new FrameSizeBenchmark(256, 12, 512),
            new FrameSizeBenchmark(128, 120, 256),
            new FrameSizeBenchmark(1280, 12, 256),
            new FrameSizeBenchmark(128, 12, 2560));
    Rounds rounds = new Rounds();
    sizes.forEach(size -> rounds.add(size.shape, size::turn));
    // The first run warms up, and the second replaces its results.
    rounds.run();
    rounds.run();
    Markdown.start(
        "Growth with the frame: from its bytes to the end of the CFAR, noise alone",
        "Loops x channels x samples",
        "Frame, MiB",
        "ms a frame",
        "Against the smallest",
        "Heap for each thread, MiB");
    for (FrameSizeBenchmark size : sizes) {
      Markdown.row(
          size.shape,
          size.frameBytes / MIB,
          rounds.median(size.shape),
          rounds.ratio(size.shape, sizes.get(0).shape),
          (double) size.heapBytes / MIB);
    }
  }

  /** The thread's CPU time for a frame, in milliseconds. */
  private double turn() {
    long start = THREADS.getCurrentThreadCpuTime();
    long nanos = 0;
    int frames = 0;
    for (; nanos < TURN_NANOS; frames++) {
      processor.process(frame);
      nanos = THREADS.getCurrentThreadCpuTime() - start;
    }
    return (double) nanos / 1e6 / frames;
  }

  private static int[] upTo(int count) {
    return IntStream.range(0, count).toArray();
  }
}
