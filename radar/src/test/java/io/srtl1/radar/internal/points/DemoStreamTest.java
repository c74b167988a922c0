package io.srtl1.radar.internal.points;

import static io.srtl1.radar.internal.support.DemoFrames.frame;
import static io.srtl1.radar.internal.support.DemoFrames.join;
import static io.srtl1.radar.internal.support.DemoFrames.sdk3;
import static io.srtl1.radar.internal.support.DemoFrames.tlv;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.srtl1.radar.internal.PointInput;
import io.srtl1.schemas.CloudPoint;
import io.srtl1.schemas.PointCloud;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DemoStreamTest {
  /** A Doppler bin is 0.125 m/s. */
  private static final List<String> CONFIG =
      List.of("profileCfg 0 77 429.7 7 57 0 0 70 1 256 5209 0 0 30", "frameCfg 0 1 16 0 100 1 0");

  private final List<String> notices = new ArrayList<>();

  /** Each has a point 4 m away, 30 degrees to the left and level, at -0.5 m/s and 20 dB. */
  static Stream<byte[]> dialects() {
    float y = 3.4641f;
    float azimuth = -0.5236f;
    byte[] fixed = tlv(1, s(1), s(9), s(90), s(-4), s(100), s(-1024), s(1774), s(0));
    byte[] side = tlv(7, s(200), s(1));
    Number[] packed = {
      0.01f, 0.01309f, 0.25f, 0.002f, 0.04f, b(0), b(-40), s(-2), s(2000), s(2500)
    };
    Number[] low = {
      0.001f, 0.01f, 0.125f, 1f, s(1), s(0), s(-2000), s(3464), s(0), s(-50), b(160), b(9)
    };
    return Stream.of(
        frame(36, 7, fixed),
        frame(40, 7, fixed, tlv(6, 1, 2, 3, 4, 5, 6)),
        frame(40, 7, tlv(1, -2f, y, 0f, -0.5f), side, tlv(9, 1, 2, 3, 4, 5, 6, 7)),
        frame(40, 7, tlv(301, low), tlv(308, 1)),
        frame(40, 7, tlv(1000, 4f, azimuth, 0f, -0.5f), side),
        frame(40, 7, tlv(1020, packed), tlv(1011, b(3)), tlv(1021, 1)),
        frame(44, 7, tlv(1, 4f, azimuth, 0f, -0.5f), side),
        frame(44, 7, tlv(8, -2f, y, 0f, -0.5f), tlv(9, s(200), s(1))),
        frame(48, 7, tlv(6, packed), tlv(7, 5), tlv(8, b(1))));
  }

  @ParameterizedTest
  @MethodSource("dialects")
  void readsEachDialect(byte[] frame) throws IOException {
    List<PointCloud> clouds = read(join(frame, frame));

    assertThat(clouds).extracting(PointCloud::getFrame).containsExactly(7L, 7L);
    assertThat(clouds.get(1).getPoints()).hasSize(1);
    CloudPoint p = clouds.get(1).getPoints().get(0);
    assertThat(
            new float[] {p.getXM(), p.getYM(), p.getZM(), p.getRadialVelocityMps(), p.getSnrDb()})
        .containsExactly(new float[] {-2, 3.464f, 0, -0.5f, 20}, within(0.002f));
  }

  @Test
  void aFrameMayHaveNoPoints() throws IOException {
    assertThat(read(join(frame(36, 1), frame(40, 2), frame(44, 3), frame(48, -1))))
        .allMatch(cloud -> cloud.getPoints().isEmpty())
        .extracting(PointCloud::getFrame)
        .containsExactly(1L, 2L, 3L, 0xffffffffL);
  }

  @Test
  void anyLossInsideAFrameCostsThatFrameAlone() throws IOException {
    byte[] hit = sdk3(2, 1, 2, 3, 4);
    for (int from = 0; from < hit.length; from++) {
      for (int to = from + 1; to <= hit.length; to++) {
        byte[] rest = join(Arrays.copyOf(hit, from), Arrays.copyOfRange(hit, to, hit.length));

        assertThat(read(join(sdk3(1, 1, 2, 3, 4), rest, sdk3(3, 1, 2, 3, 4))))
            .extracting(PointCloud::getFrame)
            .as("without bytes %s to %s", from, to)
            .containsExactly(1L, 3L);
      }
    }
  }

  @Test
  void countsDamageButNotTheBytesBeforeTheFirstFrame() throws IOException {
    byte[] good = sdk3(1, 1, 2, 3, 4);
    byte[] tail = Arrays.copyOfRange(good, 20, good.length);

    assertThat(read(join(tail, good, tail, good, sdk3(2, 1e20f, 1, 1, 1), Arrays.copyOf(good, 50))))
        .hasSize(2);
    assertThat(notices).containsExactly("board has damaged or incomplete frames; 3 left out.");
  }

  @Test
  void theMagicAloneMayStandInAPayload() throws IOException {
    assertThat(read(frame(40, 1, tlv(2, 0x03040102, 0x07080506, 0)))).hasSize(1);
  }

  @Test
  void needsNoByteAfterAFrameAndGoesOnAfterATimeout() throws IOException {
    Queue<Byte> sent = new ArrayDeque<>();
    InputStream port =
        new InputStream() {
          @Override
          public int read() throws IOException {
            if (sent.isEmpty()) {
              throw new IOException("timed out");
            }
            return Byte.toUnsignedInt(sent.remove());
          }
        };
    PointInput input = PointInput.ofPort(port, "board", List.of(), notices::add);
    for (byte next : sdk3(5, 1, 2, 3, 4)) {
      assertThatThrownBy(input::next).hasMessage("timed out");
      sent.add(next);
    }

    assertThat(input.next()).extracting(PointCloud::getFrame).isEqualTo(5L);
  }

  private List<PointCloud> read(byte[] bytes) throws IOException {
    PointInput input =
        PointInput.ofPort(new ByteArrayInputStream(bytes), "board", CONFIG, notices::add);
    List<PointCloud> clouds = new ArrayList<>();
    for (PointCloud cloud = input.next(); cloud != null; cloud = input.next()) {
      clouds.add(cloud);
    }
    return clouds;
  }

  private static Short s(int value) {
    return (short) value;
  }

  private static Byte b(int value) {
    return (byte) value;
  }
}
