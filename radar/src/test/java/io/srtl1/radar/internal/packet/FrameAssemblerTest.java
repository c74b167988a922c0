package io.srtl1.radar.internal.packet;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;

import io.srtl1.radar.internal.Dca1000;
import io.srtl1.radar.internal.Dca1000.Count;
import io.srtl1.radar.internal.packet.FrameAssembler.Assembled;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FrameAssemblerTest {
  private static final int FRAME = 20_000;
  private static final int PAYLOAD = Dca1000.PAYLOAD_BYTES;

  /** One buffer for all packets, as a socket has. */
  private final ByteBuffer datagram = ByteBuffer.allocate(10 + PAYLOAD).order(LITTLE_ENDIAN);

  private final List<Assembled> frames = new ArrayList<>();
  private final FrameAssembler assembler =
      new FrameAssembler(FRAME, FrameAssemblerTest::usedBuffer, frames::add);

  private static byte[] usedBuffer() {
    byte[] bytes = new byte[FRAME];
    Arrays.fill(bytes, (byte) 0x55);
    return bytes;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void everyByteThatArrivesIsInItsPlace(int seed) {
    Random random = new Random(seed);
    List<Long> sent = new ArrayList<>();
    for (long packet = 0; packet < 1000; packet++) {
      int copies =
          packet == 0 || packet > 990
              ? 1
              : random.nextInt(50) == 0 ? 0 : 1 + random.nextInt(20) / 19;
      sent.addAll(Collections.nCopies(copies, packet));
    }
    for (int i = 0; i < sent.size() - 10; i += 10) {
      Collections.swap(sent, i, i + random.nextInt(10));
    }

    sent.forEach(packet -> send(packet * PAYLOAD));

    assertThat(assembler.finish()).isEqualTo(1000 * PAYLOAD % FRAME);
    assertThat(frames).hasSize(1000 * PAYLOAD / FRAME);
    Set<Long> arrived = Set.copyOf(sent);
    for (Assembled frame : frames) {
      byte[] wanted = new byte[FRAME];
      int lost = 0;
      for (int i = 0; i < FRAME; i++) {
        long at = frame.number() * FRAME + i;
        wanted[i] = arrived.contains(at / PAYLOAD) ? content(at) : 0;
        lost += wanted[i] == 0 ? 1 : 0;
      }
      assertThat(frame.bytes()).isEqualTo(wanted);
      assertThat(frame.loss()).isEqualTo((float) lost / FRAME);
    }
    assertThat(assembler.count(Count.LATE_PACKETS)).isEqualTo(sent.size() - arrived.size());
  }

  @Test
  void aWholeFrameIsGivenOutAtOnce() {
    sendAll(0, 14);

    assertThat(frames).singleElement().matches(frame -> frame.loss() == 0);
  }

  @Test
  void aStreamThatIsJoinedLateIsCutAtItsOwnFrames() {
    sendAll(1_000_000, 1_000_100);

    long start = (1_000_000L * PAYLOAD / FRAME + 1) * FRAME;
    assertThat(frames.get(1).number()).isEqualTo(1);
    assertThat(frames.get(1).bytes()).startsWith(content(start), content(start + 1));
  }

  @Test
  void framesThatAreLostWholeKeepTheirNumbers() {
    sendAll(0, 14);
    sendAll(200, 300);

    assertThat(frames)
        .extracting(Assembled::number)
        .isEqualTo(LongStream.range(0, 21).boxed().toList());
    assertThat(frames.get(5).loss()).isEqualTo(1);
    assertThat(frames.get(20).loss()).isZero();
  }

  @Test
  void oneWildPacketDisturbsNothing() {
    sendAll(0, 20);
    send(1L << 40);
    assembler.accept(ByteBuffer.allocate(7), Instant.EPOCH);
    sendAll(20, 42);

    assertThat(frames).hasSize(3).allMatch(frame -> frame.loss() == 0);
    assertThat(assembler.count(Count.STRAY_PACKETS)).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource({"14, true", "100, false", "1000, false"})
  void aNewCaptureGoesOnWithTheNextNumber(int packets, boolean pause) {
    sendAll(0, packets);
    if (pause) {
      assembler.flush();
    }
    sendAll(0, 14);

    Assembled last = frames.get(frames.size() - 1);
    assertThat(assembler.count(Count.RESTARTS)).isEqualTo(1);
    assertThat(last.number()).isEqualTo(packets * PAYLOAD / FRAME + 1);
    assertThat(last.bytes()).isEqualTo(frames.get(0).bytes());
  }

  private void sendAll(long first, long end) {
    LongStream.range(first, end).forEach(packet -> send(packet * PAYLOAD));
  }

  private void send(long offset) {
    datagram
        .clear()
        .putInt((int) (77 + offset / PAYLOAD))
        .putInt((int) offset)
        .putShort((short) (offset >> 32));
    LongStream.range(offset, offset + PAYLOAD).forEach(at -> datagram.put(content(at)));
    assembler.accept(datagram.flip(), Instant.EPOCH);
  }

  private static byte content(long at) {
    return (byte) (1 + at % 251);
  }
}
