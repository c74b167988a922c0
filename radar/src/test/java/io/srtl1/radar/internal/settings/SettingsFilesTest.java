package io.srtl1.radar.internal.settings;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.srtl1.core.InvalidInputException;
import io.srtl1.fmcw.internal.Board;
import io.srtl1.fmcw.internal.Chirp;
import io.srtl1.fmcw.internal.Corrections;
import io.srtl1.fmcw.internal.Radar;
import io.srtl1.fmcw.internal.Schedule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

public class SettingsFilesTest {
  static final String CFG =
      """
      % Created for SDK 3
      flushCfg
      dfeDataOutputMode 1
      channelCfg 15 7 0
      adcCfg 2 1
      adcbufCfg -1 0 1 1 1
      profileCfg 0 77 10 6 36 0 0 30 1 256 10000 0 0 30
      chirpCfg 0 0 0 0 0 0 0 2
      chirpCfg 1 1 0 0 0 0 0 1
      chirpCfg 2 2 0 0 0 0 0 4
      frameCfg 0 2 128 20 50 1 0
      cfarCfg -1 0 2 8 4 3 0 15 1
      """;

  static final String LOG =
      """
      01-Mar-2025 10:00:00: IsFPGA:,0,0,
      01-Mar-2025 10:00:01: API:select_chip_version,AR1642,0,
      01-Mar-2025 10:00:02: API:ChannelConfig,7,15,0,
      01-Mar-2025 10:00:02: API:AdcOutConfig,2,1,0,
      01-Mar-2025 10:00:02: API:DataFmtConfig,15,2,1,1,1,0,
      01-Mar-2025 10:00:03: API:LaneConfig,3,0,
      01-Mar-2025 10:00:04: API:ProfileConfig,0,1435388860,500,600,6000,0,0,100,0,64,2000,0,0,30,0,
      01-Mar-2025 10:00:05: API:ProfileConfig,0,1435388860,1000,600,3600,0,0,621,100,256,10000,0,0,30,0,
      01-Mar-2025 10:00:06: API:ChirpConfig,0,0,0,0,0,0,0,2,0,
      01-Mar-2025 10:00:06: API:ChirpConfig,1,1,0,0,0,0,0,1,0,
      01-Mar-2025 10:00:06: API:ChirpConfig,2,2,0,0,0,0,0,4,0,
      01-Mar-2025 10:00:07: API:FrameConfig,0,2,20,128,10000000,0,512,0,
      01-Mar-2025 10:00:07: API:AdvancedFrameConfig,1,0,0,0,3,128,10000000,0,
      """;

  static final String STUDIO =
      """
      {"mmWaveDevices": [{"rfConfig": {"waveformType": "legacyFrameChirp",
        "rlChanCfg_t": {"rxChannelEn": "0xF", "txChannelEn": "0x7"},
        "rlAdcOutCfg_t": {"fmt": {"b2AdcBits": 2, "b2AdcOutFmt": 1}},
        "rlProfiles": {"rlProfileCfg_t": {"profileId": 0, "startFreqConst_GHz": 77.0000000238, "idleTimeConst_usec": 10.0,
          "adcStartTimeConst_usec": 6.0, "rampEndTime_usec": 36.0, "freqSlopeConst_MHz_usec": 29.9817,
          "numAdcSamples": 256, "digOutSampleRate": 10000.0}},
        "rlChirps": [
          {"rlChirpCfg_t": {"chirpStartIdx": 0, "chirpEndIdx": 0, "startFreqVar_MHz": 0.0, "txEnable": "0x2"}},
          {"rlChirpCfg_t": {"chirpStartIdx": 1, "chirpEndIdx": 1, "txEnable": "0x1"}},
          {"rlChirpCfg_t": {"chirpStartIdx": 2, "chirpEndIdx": 2, "txEnable": "0x4"}}],
        "rlFrameCfg_t": {"chirpStartIdx": 0, "chirpEndIdx": 2, "numLoops": 128, "numFrames": 20, "framePeriodicity_msec": 50.0},
        "rlBpmChirps": []},
        "rawDataCaptureConfig": {"rlDevDataFmtCfg_t": {"iqSwapSel": 1, "chInterleave": 1},
          "rlDevDataPathCfg_t": {"transferFmtPkt0": "0x1"}, "rlDevLaneEnable_t": {"laneEn": "0x3"}}}]}
      """;

  static final String OWN =
      """
      {"startFrequencyHz": 77.17989e9, "slopeHzPerS": 29.981259e12, "sampleRateHz": 1e7, "samples": 256,
       "chirpIntervalS": 46e-6, "loops": 128, "framePeriodS": 0.05, "iqOrder": "qi", "txOrder": [2, 1, 3],
       "txPositions": [[0, 0, 0], [1, 0, -0.5], [2, 0, 0]], "rxPositions": [0, 0.5, 1, 1.5],
       "positionUnit": "wavelength", "phaseSign": 1}
      """;

  static final String INFINEON =
      """
      {"device_config": {"fmcw_single_shape": {"rx_antennas": [1, 2, 3], "tx_antennas": [1], "if_gain_dB": 33,
        "start_frequency_Hz": 60e9, "end_frequency_Hz": 61.5e9, "num_chirps_per_frame": 16, "num_samples_per_chirp": 64,
        "chirp_repetition_time_s": 0.0005, "frame_repetition_time_s": 0.1, "sample_rate_Hz": 2000000, "mimo_mode": "off"}}}
      """;

  public static final Map<String, String> KINDS =
      Map.of("cfg", CFG, "log", LOG, "studio", STUDIO, "own", OWN, "infineon", INFINEON);

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"cfg", "log", "studio", "own"})
  void everyKindOfFileGivesTheSameRadar(String kind) throws IOException {
    RadarSettings settings = read(KINDS.get(kind));
    Radar radar = settings.radar();

    assertThat(radar.shape()).isEqualTo("128 loops x 3 TX x 4 RX x 256 complex samples");
    assertThat(radar.schedule().transmitters()).containsExactly(1, 0, 2);
    assertThat(radar.schedule().framePeriodS()).isCloseTo(0.05, within(1e-9));
    assertThat(radar.chirp().rangeBinM()).isCloseTo(0.195299, within(1e-6));
    assertThat(radar.speedBinMps()).isCloseTo(0.109406, within(1e-6));
    assertThat(settings.lvds().qFirst()).isTrue();
  }

  @Test
  void ourOwnPositionsMakeTheArrayOfTheBoardThatTheyDescribe() throws IOException {
    Radar own = read(OWN).radar();
    Radar board = read(CFG).radar().on(Board.XWR1843BOOST);

    assertThat(own.antennas().array(own.schedule()).fingerprint())
        .isEqualTo(board.antennas().array(board.schedule()).fingerprint());
  }

  @ParameterizedTest
  @ValueSource(strings = {"AR1642", "IWR6843"})
  void aLogOfA60GhzChipHasSmallerSteps(String chip) throws IOException {
    String log =
        LOG.replace("AR1642", chip).replace("1435388860", "1491308089").replace(",621,", ",1933,");

    Chirp chirp = read(log).radar().chirp();

    assertThat(chirp.slopeHzPerS() / 1e12).isCloseTo(69.99, within(0.01));
    assertThat(chirp.startHz() / 1e9).isCloseTo(60.42, within(0.001));
  }

  @Test
  void infineonsSweepSpansTheAdcDelayToo() throws IOException {
    Radar radar = read(INFINEON).radar();

    assertThat(radar.shape()).isEqualTo("16 loops x 1 TX x 3 RX x 64 real samples");
    assertThat(radar.chirp().rangeBinM()).isCloseTo(0.10961, within(1e-5));
    assertThat(
            read(INFINEON.replace("start_f", "lower_f").replace("end_f", "upper_f"))
                .radar()
                .chirp())
        .isEqualTo(radar.chirp());
  }

  @Test
  void infineonsTransmittersSendBackToBack() throws IOException {
    Radar radar = read(INFINEON.replace("[1],", "[1, 2],").replace("off", "tdm")).radar();

    assertThat(radar.schedule().spacing() * radar.chirp().intervalS())
        .isCloseTo(35.1e-6, within(1e-9));
  }

  @Test
  void aLoopThatRepeatsItselfIsMoreLoops() throws IOException {
    Radar radar = read(CFG + "chirpCfg 0 7 0 0 0 0 0 4\nframeCfg 0 7 16 0 50 1 0").radar();

    assertThat(radar.shape()).startsWith("128 loops x 1 TX");
  }

  @Test
  void bpmNamesBothTransmitters() throws IOException {
    Schedule schedule =
        read(CFG + "chirpCfg 0 1 0 0 0 0 0 5\nframeCfg 0 1 16 0 50 1 0\nbpmCfg -1 1 0 1")
            .radar()
            .schedule();

    assertThat(schedule.bpm()).isTrue();
    assertThat(schedule.transmitters()).containsExactly(0, 2);
  }

  @ParameterizedTest
  @CsvSource({"5 2 5, 0 2, 0 1 2", "2 5 5, 1 2, 1 0 2", "5 2 5, 2 0, 2 1 0"})
  void bpmMayBeOnAnyTwoChirps(String masks, String pair, String transmitters) throws IOException {
    String chirps =
        "chirpCfg 0 0 0 0 0 0 0 %s\nchirpCfg 1 1 0 0 0 0 0 %s\nchirpCfg 2 2 0 0 0 0 0 %s\n"
            .formatted((Object[]) masks.split(" "));

    Schedule schedule = read(CFG + chirps + "bpmCfg -1 1 " + pair).radar().schedule();

    assertThat(schedule.bpmSlots()).map(String::valueOf).containsExactly(pair.split(" "));
    assertThat(IntStream.of(schedule.transmitters()))
        .map(String::valueOf)
        .containsExactly(transmitters.split(" "));
  }

  @Test
  void studiosBpmCountsOnlyWhileItIsSetOnAChirpOfTheFrame() throws IOException {
    String set = LOG + "API:BpmChirpConfig,1,2,48,0,\n";

    assertThatThrownBy(() -> read(set + "API:BpmChirpConfig,1,1,0,0,")).hasMessageContaining("BPM");
    assertThat(read(set + "API:BpmChirpConfig,0,2,0,0,").radar().schedule().bpm()).isFalse();
    assertThat(read(LOG + "API:BpmChirpConfig,7,7,48,0,").radar().schedule().bpm()).isFalse();
  }

  @Test
  void dopplerDivisionIsNamedInEachKindOfFile() {
    String shifts =
        "\"rlRfPhaseShiftCfgs\": [{\"rlRfPhaseShiftCfg_t\": {\"chirpStartIdx\": 1, \"chirpEndIdx\": 1, \"tx0PhaseShift\": 90}}]";

    assertThat(
            List.of(
                CFG + "chirpCfg 0 2 0 0 0 0 0 7",
                CFG
                    + "chirpCfg 0 0 0 0 0 0 0 7\nframeCfg 0 0 64 0 50 1 0\ncompressionCfg -1 1 0 0.5 8",
                LOG + "API:ChirpConfig,0,2,0,0,0,0,0,5,0,",
                STUDIO
                    .replaceAll("\"txEnable\": \"0x.\"", "\"txEnable\": 1")
                    .replace("\"rlBpmChirps\": []", shifts)))
        .allSatisfy(
            text -> assertThatThrownBy(() -> read(text)).hasMessageContaining("Doppler-division"));
  }

  @ParameterizedTest
  @CsvSource({
    "6843ods, 1 0 -1 0 1 0 -1 0, 6843aop",
    "6843aop, -1 0 1 0 1 0 -1 0, 6843ods",
    "6843isk, 1 0 -1 0 -1 0 1 0, 6843ods",
    "6843ods, 1 0 -1 0 -1 0 1 0, ''"
  })
  void theSignsOfAnotherBoardAreLeftOut(String name, String group, String other)
      throws IOException {
    Board board = Board.parse(name);
    String text =
        CFG.replace("0 77", "0 60") + "compRangeBiasAndRxChanPhase 0" + (" " + group).repeat(3);
    List<String> notices = new ArrayList<>();

    Radar radar =
        SettingsFiles.read(Files.writeString(folder.resolve("a.cfg"), text), board, notices::add)
            .radar()
            .on(board);

    assertThat(radar.corrections().times(board.signs(radar.schedule())).agreement()).isEqualTo(1);
    assertThat(notices)
        .hasSize(other.isEmpty() ? 0 : 1)
        .allMatch(notice -> notice.contains("signs of the " + other));
  }

  @Test
  void multipliersBelongToAntennasAndNotToSlots() throws IOException {
    String values = IntStream.rangeClosed(1, 12).mapToObj(n -> n + " 0").collect(joining(" "));

    Corrections corrections =
        read(CFG + "channelCfg 5 7 0\ncompRangeBiasAndRxChanPhase 0.06 " + values)
            .radar()
            .corrections();

    assertThat(corrections.rangeBiasM()).isEqualTo(0.06);
    assertThat(corrections.multipliers()).containsExactly(5, 0, 7, 0, 1, 0, 3, 0, 9, 0, 11, 0);
  }

  @Test
  void theOldBufferCommandHasNoSubframe() throws IOException {
    RadarSettings.Lvds lvds = read(CFG + "adcbufCfg 0 1 0 1").lvds();

    assertThat(lvds.qFirst()).isTrue();
    assertThat(lvds.interleaved()).isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          cfg | dfeDataOutputMode 1 | dfeDataOutputMode 3 | line 3, dfeDataOutputMode asks for advanced frames
          cfg | channelCfg 15 7 0 | channelCfg 15 7 1 | cascaded chips
          cfg | channelCfg 15 7 0 | channelCfg 15 5 0 | turns on only the mask 5
          cfg | channelCfg 15 7 0 | '' | no channelCfg
          cfg | chirpCfg 1 1 0 0 0 0 0 1 | '' | no chirpCfg for chirp 1
          cfg | chirpCfg 1 1 0 0 0 0 0 1 | chirpCfg 1 1 0 9 0 0 0 1 | offset of frequency
          cfg | chirpCfg 1 1 0 0 0 0 0 1 | chirpCfg 1 1 0 0 0 0 0 5 | several transmitters
          cfg | chirpCfg 1 1 0 0 0 0 0 1 | chirpCfg 1 1 3 0 0 0 0 1 | no profileCfg with the id 3
          cfg | 0 0 30 1 256 | 0 0 -30 1 256 | falling chirp
          cfg | 0 0 30 1 256 | 0 0 30,5 1 256 | where a number must be
          cfg | 256 10000 0 0 30 | 256 | needs 11 values
          cfg | 2 128 20 | 2 16000 20 | samples in a frame must be from 1 to 16777216
          cfg | flushCfg | chirpComnCfg 8 0 0 256 4 28 0 | xWRL
          cfg | flushCfg | ar1.ChirpConfig(0, 0) | Lua script
          cfg | flushCfg | bpmCfg -1 1 0 1 | BPM is supported only
          log | AdvancedFrameConfig,1 | AdvancedFrameConfig,2 | subframes
          studio | legacyFrameChirp | advancedFrameChirp | waveformType
          studio | "numLoops" | "loops" | rlFrameCfg_t has no numLoops
          own | "loops" | "loop" | did you mean 'loops'
          own | [2, 1, 3] | [2, 1, 4] | use TX4, but radar has 3 TX
          own | 77.17989e9 | 77 | start frequency in Hz
          infineon | "tx_antennas": [1] | "tx_antennas": [1, 2] | mimo_mode
          """)
  void whatIsNotSupportedIsRefusedByName(String kind, String from, String to, String cause) {
    assertThatThrownBy(() -> read(KINDS.get(kind).replace(from, to)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(cause)
        .hasMessageContaining("settings.txt");
  }

  private RadarSettings read(String text) throws IOException {
    return SettingsFiles.read(
        Files.writeString(folder.resolve("settings.txt"), text), notice -> {});
  }
}
