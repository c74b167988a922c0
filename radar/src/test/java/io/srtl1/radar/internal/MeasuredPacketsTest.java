package io.srtl1.radar.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.srtl1.fmcw.internal.FrameSource;
import io.srtl1.fmcw.internal.RawFrame;
import io.srtl1.radar.internal.support.CaptureReader;
import io.srtl1.radar.internal.support.ExampleCapture;
import io.srtl1.testing.internal.Needs;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One frame of packets from a real DCA1000. */
class MeasuredPacketsTest {
  @TempDir Path folder;

  @Test
  void aRealCardsPacketsHoldTheSamplesThatTheirPublishersState() throws IOException {
    Path pcap = Needs.measured("dca1000-packets/test_one_frame.pcap");
    RadarInput input =
        new CaptureReader(
                Files.writeString(folder.resolve("a.cfg"), ExampleCapture.ONE_CHANNEL_CFG))
            .input();

    try (FrameSource frames = input.frames(pcap)) {
      assertStatedSamples(frames.next());
      assertThat(frames.next()).isNull();
    }
    try (LiveFrames frames =
        input.listen(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))) {
      ExampleCapture.send(ExampleCapture.payloads(pcap), frames.port());
      assertStatedSamples(frames.next());
    }
  }

  private static void assertStatedSamples(RawFrame frame) {
    float[] re = new float[256];
    float[] im = new float[256];
    frame.samples().copyLoop(4065 / 256, re, im);
    assertThat(new float[] {re[4065 % 256], im[4065 % 256]}).containsExactly(223, 120);
    frame.samples().copyLoop(3293 / 256, re, im);
    assertThat(new float[] {re[3293 % 256], im[3293 % 256]}).containsExactly(-90, -615);
  }
}
