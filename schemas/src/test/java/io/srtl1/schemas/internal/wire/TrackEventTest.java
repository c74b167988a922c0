package io.srtl1.schemas.internal.wire;

import static org.assertj.core.api.Assertions.assertThat;

import io.srtl1.schemas.RadarSerdes;
import io.srtl1.schemas.TrackEvent;
import io.srtl1.schemas.TrackedTarget;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import org.apache.kafka.common.serialization.Serde;
import org.junit.jupiter.api.Test;

/** A track event as Python's avro wrote it. Never change the file. */
class TrackEventTest {
  private static final TrackedTarget TRACK =
      TrackedTarget.newBuilder()
          .setTrackId(4)
          .setAgeSeconds(2.5)
          .setCoasting(true)
          .setAngleDeg(30)
          .setAngleStdDeg(0.25)
          .setAngleRateDegPerS(-1.5)
          .setAngleRateStdDegPerS(0.5)
          .setXM(6.25)
          .setVzStdMps(0.125)
          .build();
  private static final TrackEvent EVENT =
      new TrackEvent(
          "mast-ä",
          7L,
          Instant.parse("2025-03-04T05:06:07.890123Z"),
          3L,
          2L,
          5,
          List.of(TRACK),
          "coast=4.0");

  @Test
  void theFrozenSampleIsReadAndWrittenAndItsHeaderIsInTheManual() throws IOException {
    byte[] frozen;
    try (InputStream file =
        getClass().getResourceAsStream("/frozen/2.0/TrackEvent.single-object.bin")) {
      frozen = file.readAllBytes();
    }
    Serde<TrackEvent> serde = RadarSerdes.tracks();

    assertThat(serde.deserializer().deserialize("topic", frozen)).isEqualTo(EVENT);
    assertThat(serde.serializer().serialize("topic", EVENT)).isEqualTo(frozen);
    assertThat(TrackEvent.fromByteBuffer(ByteBuffer.wrap(frozen))).isEqualTo(EVENT);
    assertThat(Path.of("../docs/wire-format.md"))
        .content()
        .contains("c301 " + HexFormat.of().formatHex(frozen, 2, 10));
  }
}
