package io.srtl1.cli.internal.radar;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import io.srtl1.cli.internal.support.InProcess;
import io.srtl1.fmcw.internal.Board;
import io.srtl1.fmcw.internal.Processing;
import io.srtl1.formats.internal.ReadRequest;
import io.srtl1.formats.internal.SnapshotSource;
import io.srtl1.radar.internal.RadarInput;
import io.srtl1.schemas.Snapshot;
import io.srtl1.testing.internal.Needs;
import io.srtl1.testing.internal.Program.Result;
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
import java.util.stream.Stream;

/** The capture in examples/radar: four frames of an 1843boost, each with four cells. */
final class Example {
  static final Path CAPTURE = Needs.ROOT.resolve("examples/radar/adc_data.bin");
  static final Path SETTINGS = Needs.ROOT.resolve("examples/radar/radar.cfg");
  static final int FRAME_BYTES = 32 * 12 * 128 * 4;

  /** The radar of the measured packets has one channel. Only the frame's shape is published. */
  static final String ONE_CHANNEL_CFG =
      """
      channelCfg 1 1 0
      adcCfg 2 1
      adcbufCfg -1 0 1 1 1
      profileCfg 0 77 100 6 60 0 0 30 1 256 5000 0 0 30
      chirpCfg 0 0 0 0 0 0 0 1
      frameCfg 0 0 16 0 100 1 0
      """;

  private Example() {}

  static Result solve(Path capture, Path settings, Object... flags) {
    Stream<Object> command =
        Stream.of(
            "solve", capture, "--radar", settings, "--board", "1843boost", "--sensor-id", "radar");
    return InProcess.srtl1(Stream.concat(command, Arrays.stream(flags)).toArray());
  }

  static RadarInput input(Path settings) throws IOException {
    RadarInput.Request request =
        new RadarInput.Request(
            settings, Board.XWR1843BOOST, null, null, null, Processing.DEFAULTS, 1);
    return new RadarInput(
        request, new ReadRequest(List.of(), 0, null, null, "radar", notice -> {}));
  }

  static List<Snapshot> cells(Path capture, Path settings) throws IOException {
    List<Snapshot> cells = new ArrayList<>();
    try (SnapshotSource source = input(settings).open(capture, null)) {
      for (Snapshot next = source.nextSnapshot(); next != null; next = source.nextSnapshot()) {
        cells.add(next);
      }
    }
    return cells;
  }

  /** Each record is 16 bytes, then 42 of Ethernet, IP and UDP. The commands are the short ones. */
  static List<byte[]> payloads(Path pcap) throws IOException {
    byte[] bytes = Files.readAllBytes(pcap);
    ByteBuffer file = ByteBuffer.wrap(bytes).order(LITTLE_ENDIAN);
    List<byte[]> payloads = new ArrayList<>();
    for (int at = 24; at < bytes.length; at += 16 + file.getInt(at + 8)) {
      payloads.add(Arrays.copyOfRange(bytes, at + 58, at + 16 + file.getInt(at + 8)));
    }
    return payloads.stream().filter(payload -> payload.length > 100).toList();
  }

  static void send(List<byte[]> packets, int port) throws IOException {
    try (DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
      for (byte[] packet : packets) {
        socket.send(
            new DatagramPacket(packet, packet.length, InetAddress.getLoopbackAddress(), port));
      }
    }
  }

  static short[] words() throws IOException {
    ShortBuffer stored =
        ByteBuffer.wrap(Files.readAllBytes(CAPTURE)).order(LITTLE_ENDIAN).asShortBuffer();
    short[] words = new short[stored.limit()];
    stored.get(words);
    return words;
  }

  static Path write(Path file, int count, IntUnaryOperator word) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(2 * count).order(LITTLE_ENDIAN);
    IntStream.range(0, count).forEach(i -> bytes.putShort((short) word.applyAsInt(i)));
    return Files.write(file, bytes.array());
  }
}
