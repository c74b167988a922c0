package io.srtl1.schemas.internal.wire;

import static org.assertj.core.api.Assertions.assertThat;

import io.srtl1.schemas.ArrayVersion;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A version of an array as Python's avro wrote it. Never change the file. */
class ArrayVersionTest {
  private static final ArrayVersion VERSION =
      ArrayVersion.newBuilder()
          .setName("mast-ä")
          .setValidFrom(Instant.parse("2025-03-04T05:06:07.890123Z"))
          .setPositions(List.of(0.0, 1.0))
          .setPhaseSign(1)
          .setAnglesDeg(List.of(0.0, 30.0))
          .setManifold(List.of(1.0, 0.0, 1.0, 0.0, 1.0, 0.0, 0.0, 1.0))
          .setIdeal(false)
          .setChannelMap(List.of(1, 0))
          .setMasked(List.of())
          .setChannels(3)
          .setModelErrorDb(-25.0)
          .build();

  @Test
  void theFrozenSampleIsReadAndWritten() throws IOException {
    byte[] frozen =
        Files.readAllBytes(Path.of("src/test/resources/frozen/2.0/ArrayVersion.single-object.bin"));

    assertThat(ArrayVersion.fromByteBuffer(ByteBuffer.wrap(frozen))).isEqualTo(VERSION);
    assertThat(VERSION.toByteBuffer()).isEqualTo(ByteBuffer.wrap(frozen));
  }
}
