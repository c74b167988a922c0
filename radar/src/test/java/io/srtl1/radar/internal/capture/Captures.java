package io.srtl1.radar.internal.capture;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.srtl1.radar.internal.Dca1000;
import io.srtl1.radar.internal.settings.SettingsFilesTest;
import io.srtl1.radar.internal.support.CaptureReader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Writes samples in the forms that a DCA1000 and its tools save them in. */
public final class Captures {
  /** Two slots, two receivers, four loops of 64 samples: 4,096 bytes a frame. */
  public static final String SMALL_CFG =
      """
      channelCfg 3 3 0
      adcCfg 2 1
      adcbufCfg -1 0 0 1 1
      profileCfg 0 77 10 6 36 0 0 30 1 64 5000 0 0 30
      chirpCfg 0 0 0 0 0 0 0 1
      chirpCfg 1 1 0 0 0 0 0 2
      frameCfg 0 1 4 0 50 1 0
      """;

  static final int FRAME_BYTES = 4096;
  private static final int PAYLOAD = Dca1000.PAYLOAD_BYTES;

  private Captures() {}

  public static List<byte[]> settings() {
    return new TreeMap<>(SettingsFilesTest.KINDS)
        .values().stream().map(text -> text.getBytes(UTF_8)).toList();
  }

  /** Frames of the small settings, in each form. */
  public static List<byte[]> forms() {
    byte[] samples = noise(2);
    return List.of(
        samples,
        headered(packets(samples)),
        payloads(packets(samples)),
        pcap(packets(samples), BIG_ENDIAN),
        pcapng(packets(samples)));
  }

  /** Reads the capture to its end, as a 1843boost took it. */
  public static void drain(Path settings, Path capture) throws IOException {
    assertThat(new CaptureReader(settings).cells(capture))
        .allMatch(cell -> cell.getIq().stream().allMatch(Float::isFinite));
  }

  static byte[] noise(int frames) {
    Random random = new Random(frames);
    ByteBuffer words = ByteBuffer.allocate(frames * FRAME_BYTES).order(LITTLE_ENDIAN);
    while (words.hasRemaining()) {
      words.putShort((short) (200 * random.nextGaussian()));
    }
    return words.array();
  }

  static List<byte[]> packets(byte[] samples) {
    List<byte[]> packets = new ArrayList<>();
    for (int at = 0; at < samples.length; at += PAYLOAD) {
      int length = Math.min(PAYLOAD, samples.length - at);
      ByteBuffer packet = ByteBuffer.allocate(10 + length).order(LITTLE_ENDIAN);
      packets.add(
          packet
              .putInt(packets.size() + 1)
              .putInt(at)
              .putShort((short) 0)
              .put(samples, at, length)
              .array());
    }
    return packets;
  }

  static byte[] payloads(List<byte[]> packets) {
    ByteBuffer file = buffer(packets, LITTLE_ENDIAN);
    packets.forEach(file::put);
    return used(file);
  }

  static byte[] headered(List<byte[]> packets) {
    ByteBuffer file = buffer(packets, LITTLE_ENDIAN);
    packets.forEach(
        packet ->
            file.put(packet, 0, 4).putInt(packet.length - 10).put(packet, 4, packet.length - 4));
    return used(file);
  }

  static byte[] pcap(List<byte[]> packets, ByteOrder order) {
    ByteBuffer file = buffer(packets, order);
    file.putInt(0xa1b2c3d4)
        .putShort((short) 2)
        .putShort((short) 4)
        .putLong(0)
        .putInt(65_535)
        .putInt(1);
    for (byte[] frame : ethernet(packets)) {
      file.putInt(1_700_000_000)
          .putInt(250_000)
          .putInt(frame.length)
          .putInt(frame.length)
          .put(frame);
    }
    return used(file);
  }

  /** With a clock in nanoseconds. */
  static byte[] pcapng(List<byte[]> packets) {
    ByteBuffer file = buffer(packets, LITTLE_ENDIAN);
    file.putInt(0x0a0d0d0a).putInt(28).putInt(0x1a2b3c4d).putInt(1).putLong(-1).putInt(28);
    file.putInt(1)
        .putInt(32)
        .putInt(1)
        .putInt(0)
        .putShort((short) 9)
        .putShort((short) 1)
        .putInt(9)
        .putInt(0)
        .putInt(32);
    long nanos = 1_700_000_000_250_000_000L;
    for (byte[] frame : ethernet(packets)) {
      int padded = (frame.length + 3) & ~3;
      file.putInt(6).putInt(32 + padded).putInt(0).putInt((int) (nanos >> 32)).putInt((int) nanos);
      file.putInt(frame.length)
          .putInt(frame.length)
          .put(Arrays.copyOf(frame, padded))
          .putInt(32 + padded);
    }
    return used(file);
  }

  /** A command packet comes first, as in a real recording. */
  private static List<byte[]> ethernet(List<byte[]> packets) {
    return Stream.concat(
            Stream.of(udp(new byte[16], 4096)), packets.stream().map(packet -> udp(packet, 4098)))
        .toList();
  }

  private static byte[] udp(byte[] payload, int port) {
    ByteBuffer frame = ByteBuffer.allocate(42 + payload.length);
    frame
        .putShort(12, (short) 0x0800)
        .put(14, (byte) 0x45)
        .putShort(16, (short) (28 + payload.length))
        .put(23, (byte) 17);
    return frame
        .putShort(36, (short) port)
        .putShort(38, (short) (8 + payload.length))
        .put(42, payload)
        .array();
  }

  private static ByteBuffer buffer(List<byte[]> packets, ByteOrder order) {
    return ByteBuffer.allocate(1600 * (packets.size() + 1)).order(order);
  }

  private static byte[] used(ByteBuffer file) {
    byte[] bytes = new byte[file.position()];
    file.get(0, bytes);
    return bytes;
  }
}
