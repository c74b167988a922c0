package io.srtl1.radar.internal.capture;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.srtl1.core.InvalidInputException;
import io.srtl1.fmcw.internal.FrameSource;
import io.srtl1.fmcw.internal.Radar;
import io.srtl1.fmcw.internal.RawFrame;
import io.srtl1.fmcw.internal.SampleLayout;
import io.srtl1.radar.internal.LayoutFlags;
import io.srtl1.radar.internal.settings.SettingsFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CaptureFilesTest {
  private static final byte[] SAMPLES = Captures.noise(40);

  @TempDir Path folder;
  private final List<String> notices = new ArrayList<>();
  private String settings = Captures.SMALL_CFG;

  @ParameterizedTest
  @ValueSource(strings = {"headered", "payloads", "pcap", "big-endian pcap", "pcapng"})
  void packetsInAFileGiveTheSamplesThroughLossAndDisorder(String form) throws IOException {
    List<byte[]> packets = Captures.packets(SAMPLES);
    Collections.swap(packets, 8, 9);
    packets.remove(4);
    byte[] file =
        switch (form) {
          case "headered" -> Captures.headered(packets);
          case "payloads" -> Captures.payloads(packets);
          case "pcapng" -> Captures.pcapng(packets);
          default -> Captures.pcap(packets, form.equals("pcap") ? LITTLE_ENDIAN : BIG_ENDIAN);
        };

    List<RawFrame> frames = read(write("adc_data_Raw_0.bin", file));
    List<RawFrame> whole = read(write("plain.bin", SAMPLES));

    assertThat(frames).extracting(RawFrame::loss).startsWith(0f, 1456f / 4096, 0f);
    assertThat(values(frames.subList(2, 40))).isEqualTo(values(whole.subList(2, 40)));
    Instant wanted =
        form.contains("pcap") ? Instant.ofEpochMilli(1_700_000_000_250L) : whole.get(3).time();
    assertThat(frames.get(3).time()).isEqualTo(wanted);
    assertThat(notices).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aFileOfPacketsMayBeginInsideOne(boolean withLengths) throws IOException {
    List<byte[]> packets = Captures.packets(SAMPLES);
    byte[] file = withLengths ? Captures.headered(packets) : Captures.payloads(packets);

    List<RawFrame> frames = read(write("a.bin", Arrays.copyOfRange(file, 333, file.length)));

    assertThat(frames.get(0).loss()).isEqualTo(1456f / 4096);
    assertThat(values(frames.subList(1, 40)))
        .isEqualTo(values(read(write("b.bin", SAMPLES)).subList(1, 40)));
  }

  @Test
  void zerosThatStandForALostPacketMarkTheFrame() throws IOException {
    byte[] filled = SAMPLES.clone();
    Arrays.fill(filled, 4 * 1456, 5 * 1456, (byte) 0);

    List<RawFrame> frames = read(write("a.bin", filled));

    assertThat(frames.get(1).loss()).isCloseTo(1456f / 4096, within(0.001f));
    assertThat(frames).filteredOn(frame -> frame.loss() > 0).hasSize(1);
  }

  @Test
  void partsAreJoinedInTheOrderOfTheirNumbers() throws IOException {
    int part = 10 * 1456;
    for (int i = 0; i * part < SAMPLES.length; i++) {
      write(
          "a_" + i + ".bin",
          Arrays.copyOfRange(SAMPLES, i * part, Math.min(SAMPLES.length, (i + 1) * part)));
    }

    assertThat(values(read(folder.resolve("a_0.bin"))))
        .isEqualTo(values(read(write("whole.bin", SAMPLES))));
    assertThat(notices).singleElement().asString().contains("12 parts");
    assertThatThrownBy(() -> read(folder.resolve("a_3.bin")))
        .hasMessageContaining("later part")
        .hasMessageContaining("a_0.bin");
  }

  @Test
  void numberedCapturesThatAreEachCompleteAreNotJoined() throws IOException {
    settings += "frameCfg 0 1 4 40 50 1 0";
    write("trial_1.bin", SAMPLES);

    assertThat(read(write("trial_0.bin", SAMPLES))).hasSize(40);
    assertThat(notices).isEmpty();
  }

  @Test
  void aFileThatEndsInMidFrameGivesItsWholeFrames() throws IOException {
    assertThat(read(write("a.bin", Arrays.copyOf(SAMPLES, 10_001)))).hasSize(2);
    assertThat(notices).singleElement().asString().contains("2 whole frames", "1809 bytes");
  }

  @ParameterizedTest
  @CsvSource({"0, 4000", "2, 12000", "3, 9216"})
  void theSettingsOfAnotherCaptureAreRefusedWithBothSizes(int planned, int bytes) {
    settings += "frameCfg 0 1 4 " + planned + " 50 1 0";

    assertThatThrownBy(() -> read(write("a.bin", Arrays.copyOf(SAMPLES, bytes))))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(bytes + " bytes", "4096 bytes", "another capture");
  }

  @ParameterizedTest
  @CsvSource({
    "0201040306050807, demo visualiser",
    "dc0ada0cdc0ada0c, HSI headers",
    "dc0adc0ada0cda0c, HSI headers"
  })
  void whatIsNotSamplesIsRefusedByName(String start, String name) {
    byte[] file = SAMPLES.clone();
    System.arraycopy(HexFormat.of().parseHex(start), 0, file, 0, 8);

    assertThatThrownBy(() -> read(write("a.bin", file)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(name);
  }

  private Path write(String name, byte[] bytes) throws IOException {
    return Files.write(folder.resolve(name), bytes);
  }

  private List<RawFrame> read(Path file) throws IOException {
    Radar radar =
        SettingsFiles.read(write("radar.cfg", settings.getBytes(UTF_8)), notices::add).radar();
    List<RawFrame> frames = new ArrayList<>();
    try (FrameSource source =
        CaptureFiles.open(
            file, new SampleLayout(radar, 2, false), LayoutFlags.NONE, notices::add)) {
      for (RawFrame frame = source.next(); frame != null; frame = source.next()) {
        frames.add(frame);
      }
    }
    return frames;
  }

  private static float[][] values(List<RawFrame> frames) {
    float[][] values = new float[8 * frames.size()][256];
    for (int i = 0; i < values.length; i += 2) {
      frames.get(i / 8).samples().copyLoop(i / 2 % 4, values[i], values[i + 1]);
    }
    return values;
  }
}
