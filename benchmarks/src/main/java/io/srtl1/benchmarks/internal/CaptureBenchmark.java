package io.srtl1.benchmarks.internal;

import static io.srtl1.radar.internal.Dca1000.HEADER_BYTES;
import static io.srtl1.radar.internal.Dca1000.PAYLOAD_BYTES;
import static java.nio.ByteOrder.LITTLE_ENDIAN;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.file.Files;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Plays a DCA1000 on loopback to a {@code bin/srtl1 capture} that has just started. */
record CaptureBenchmark(Workbench bench, ReferenceCapture capture, String broker) {
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
  private static final int SECONDS = 8;

  /** The card's own rate three times, since one run without loss shows little. */
  private static final int[] MEGABITS = {600, 600, 600, 1200, 2400};

  private static final Pattern LISTENING = Pattern.compile("Listening on UDP \\S+:(\\d+)");
  private static final Pattern SUMMARY =
      Pattern.compile("in (\\d+) frames of (\\d+) packets\\. (\\d+) frames lacked");

  static void report(Workbench bench) throws IOException, InterruptedException {
    String broker = bench.broker();
    ReferenceCapture capture = ReferenceCapture.make(bench);
    if (capture == null) {
      return;
    }
    byte[] samples = Files.readAllBytes(capture.samples());
    Markdown.startPlain(
        "capture on loopback, for its first %d s. Each row is one run.".formatted(SECONDS),
        "Mbit/s",
        "Frames sent",
        "Frames searched whole",
        "Packets lost",
        "Cores used");
    for (int megabits : MEGABITS) {
      new CaptureBenchmark(bench, capture, broker).run(samples, megabits);
    }
  }

  private void run(byte[] samples, int megabits) throws IOException, InterruptedException {
    long frameBytes = samples.length / ReferenceCapture.FRAMES;
    long frames = megabits * 125_000L * SECONDS / frameBytes;
    int logStart = Files.readString(bench.file("log")).length();
    String command =
        "capture --udp-host %s --udp-port 0 --bootstrap-server %s --topic-prefix capture"
            .formatted(LOOPBACK.getHostAddress(), broker);
    Process process = capture.start(bench.newFile(".txt"), (Object[]) command.split(" "));
    int port = Integer.parseInt(awaitLog(process, logStart, LISTENING).group(1));
    Duration cpuBefore = cpu(process);
    long start = System.nanoTime();
    long packets = send(samples, frames * frameBytes, megabits, port);
    double nanos = (double) (System.nanoTime() - start);
    double cores = (double) cpu(process).minus(cpuBefore).toNanos() / nanos;
    // What is still in the socket gets a moment. A stop finishes the frames that have arrived.
    process.waitFor(500, TimeUnit.MILLISECONDS);
    process.destroy();
    bench.finish(process);
    Matcher summary = awaitLog(process, logStart, SUMMARY);
    Markdown.row(
        8e3 * (double) (frames * frameBytes) / nanos,
        frames,
        Long.parseLong(summary.group(1)) - Long.parseLong(summary.group(3)),
        packets - Long.parseLong(summary.group(2)),
        cores);
  }

  /** Sends the samples again and again, evenly, up to this many bytes. Returns the packets. */
  private static long send(byte[] samples, long bytes, int megabits, int port) throws IOException {
    ByteBuffer packet =
        ByteBuffer.allocateDirect(HEADER_BYTES + PAYLOAD_BYTES).order(LITTLE_ENDIAN);
    int packets = 0;
    try (DatagramChannel card = DatagramChannel.open()) {
      card.bind(new InetSocketAddress(LOOPBACK, 0)).connect(new InetSocketAddress(LOOPBACK, port));
      long start = System.nanoTime();
      for (long sent = 0; sent < bytes; sent += PAYLOAD_BYTES) {
        LockSupport.parkNanos(start + 8000 * sent / megabits - System.nanoTime());
        int length = (int) Math.min(PAYLOAD_BYTES, bytes - sent);
        int from = (int) (sent % samples.length);
        int beforeEnd = Math.min(length, samples.length - from);
        packet.clear().putInt(++packets).putLong(sent).position(HEADER_BYTES);
        card.write(packet.put(samples, from, beforeEnd).put(samples, 0, length - beforeEnd).flip());
      }
    }
    return packets;
  }

  private Matcher awaitLog(Process process, int from, Pattern line)
      throws IOException, InterruptedException {
    while (true) {
      boolean ended = process.waitFor(20, TimeUnit.MILLISECONDS);
      String log = Files.readString(bench.file("log")).substring(from);
      Matcher matcher = line.matcher(log);
      if (matcher.find()) {
        return matcher;
      } else if (ended) {
        throw new IOException("capture ended early:\n" + log);
      }
    }
  }

  private static Duration cpu(Process process) {
    return process.info().totalCpuDuration().orElseThrow();
  }
}
