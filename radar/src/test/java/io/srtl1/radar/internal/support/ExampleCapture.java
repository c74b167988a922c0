package io.srtl1.radar.internal.support;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import io.srtl1.testing.internal.Needs;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.nio.ShortBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The capture in examples/radar: four frames of an 1843boost, each with four cells. */
public final class ExampleCapture {
  public static final Path CAPTURE = Needs.ROOT.resolve("examples/radar/adc_data.bin");
  public static final Path SETTINGS = Needs.ROOT.resolve("examples/radar/radar.cfg");
  public static final int FRAME_BYTES = 32 * 12 * 128 * 4;

  /** The radar of the measured packets has one channel. Only the frame's shape is published. */
  public static final String ONE_CHANNEL_CFG =
      """
      channelCfg 1 1 0
      adcCfg 2 1
      adcbufCfg -1 0 1 1 1
      profileCfg 0 77 100 6 60 0 0 30 1 256 5000 0 0 30
      chirpCfg 0 0 0 0 0 0 0 1
      frameCfg 0 0 16 0 100 1 0
      """;

  private ExampleCapture() {}

  /** Each record is 16 bytes, then 42 of Ethernet, IP and UDP. The commands are the short ones. */
  public static List<byte[]> payloads(Path pcap) throws IOException {
    byte[] bytes = Files.readAllBytes(pcap);
    ByteBuffer file = ByteBuffer.wrap(bytes).order(LITTLE_ENDIAN);
    List<byte[]> payloads = new ArrayList<>();
    for (int at = 24; at < bytes.length; at += 16 + file.getInt(at + 8)) {
      payloads.add(Arrays.copyOfRange(bytes, at + 58, at + 16 + file.getInt(at + 8)));
    }
    return payloads.stream().filter(payload -> payload.length > 100).toList();
  }

  public static void send(List<byte[]> packets, int port) throws IOException {
    try (DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      for (byte[] packet : packets) {
        socket.send(
            new DatagramPacket(packet, packet.length, InetAddress.getLoopbackAddress(), port));
      }
    }
  }

  public static short[] words() throws IOException {
    ShortBuffer stored =
        ByteBuffer.wrap(Files.readAllBytes(CAPTURE)).order(LITTLE_ENDIAN).asShortBuffer();
    short[] words = new short[stored.limit()];
    stored.get(words);
    return words;
  }

  public static Path write(Path file, int count, IntUnaryOperator word) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(2 * count).order(LITTLE_ENDIAN);
    IntStream.range(0, count).forEach(i -> bytes.putShort((short) word.applyAsInt(i)));
    return Files.write(file, bytes.array());
  }
}
