package io.srtl1.schemas.internal.wire;

import static org.assertj.core.api.Assertions.assertThat;

import io.srtl1.schemas.CloudPoint;
import io.srtl1.schemas.PointCloud;
import io.srtl1.schemas.RadarSerdes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A cloud as Python's avro wrote it. Never change the file. */
class PointCloudTest {
  private static final PointCloud CLOUD =
      new PointCloud(
          "mast-ä",
          7L,
          Instant.parse("2025-03-04T05:06:07.890123Z"),
          3L,
          List.of(
              new CloudPoint(-1.5f, 6.25f, 0.5f, -1.25f, 15.5f),
              new CloudPoint(2f, 3f, 0f, null, null)));

  @Test
  void theFrozenSampleOfVersion3IsReadAndWritten() throws IOException {
    byte[] sample =
        Files.readAllBytes(Path.of("src/test/resources/frozen/3.0/PointCloud.single-object.bin"));

    assertThat(RadarSerdes.points().deserializer().deserialize("topic", sample)).isEqualTo(CLOUD);
    assertThat(RadarSerdes.points().serializer().serialize("topic", CLOUD)).isEqualTo(sample);
    assertThat(CLOUD.toByteBuffer()).isEqualTo(ByteBuffer.wrap(sample));
    assertThat(Files.readString(Path.of("../docs/wire-format.md")))
        .contains("c301 " + HexFormat.of().formatHex(sample, 2, 10));
  }
}
