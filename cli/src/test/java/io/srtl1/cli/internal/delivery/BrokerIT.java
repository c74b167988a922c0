package io.srtl1.cli.internal.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.srtl1.kafka.internal.support.TestBroker;
import io.srtl1.processor.internal.support.Feed;
import io.srtl1.testing.internal.Needs;
import io.srtl1.testing.internal.Program;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class BrokerIT {
  @TempDir Path data;

  @Test
  void holdsItsFolderUntilSigterm() {
    try (Program first = Program.srtl1("broker", "--port", 0, "--data", data)) {
      first.awaitOutput("Kafka is ready");
      assertOneSentence(
          Program.srtl1("broker", "--port", 0, "--data", data).finish(),
          data + " is locked by another broker");
      assertThat(first.terminate().ok()).isEmpty();
    }
  }

  @Test
  void namesAPortInUse() throws IOException {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      int port = taken.getLocalPort();
      assertOneSentence(
          Program.srtl1("broker", "--port", port, "--data", data).finish(), "port " + port);
    }
  }

  @Test
  void namesADiskThatIsFullAtTheStart() {
    assertOneSentence(onDiskOf("4k", 0).finish(), "the disk that holds " + data + " is full");
  }

  @Test
  void namesADiskThatFillsUp() throws IOException {
    int port = Program.freePort();
    TestBroker kafka = new TestBroker("127.0.0.1:" + port, "radar");
    try (Program broker = onDiskOf("4m", port).awaitOutput("Kafka is ready");
        Feed feed = new Feed(kafka.cluster(), Map.of("ballast", "x".repeat(10_000)))) {
      feed.flow(500);
      assertOneSentence(broker.finish(), "the disk that holds " + data + " is full");
    }
  }

  /** A broker whose data folder is a tiny file system, which no other process can see. */
  private Program onDiskOf(String size, int port) {
    Path unshare = Needs.program("unshare");
    assumeTrue(
        Program.start(unshare, "-rm", "true").finish().exitCode() == 0,
        "This system allows no private mounts.");
    String script =
        "mount -t tmpfs -o size=$1 none \"$2\" && exec \"$0\" broker --data \"$2\" --port $3";
    return Program.start(
        unshare, "-rm", "sh", "-c", script, Needs.ROOT.resolve("bin/srtl1"), size, data, port);
  }

  private static void assertOneSentence(Program.Result result, String words) {
    assertThat(result.exitCode()).isEqualTo(1);
    assertThat(ProcessIT.complaints(result))
        .singleElement()
        .asString()
        .startsWith("srtl1: ")
        .contains(words);
  }
}
