package io.srtl1.radar.internal.settings;

import io.srtl1.core.InvalidInputException;
import io.srtl1.formats.internal.Refusal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** Reads the .mmwave.json that mmWave Studio exports. */
final class StudioJson {
  private static final List<String> CHIRP_OFFSETS =
      List.of(
          "startFreqVar_MHz", "freqSlopeVar_KHz_usec", "idleTimeVar_usec", "adcStartTimeVar_usec");

  private StudioJson() {}

  static TiSettings read(JsonTree devices) {
    if (devices.items().isEmpty()) {
      throw new InvalidInputException("mmWaveDevices is empty.");
    } else if (devices.items().size() > 1) {
      throw TiSettings.cascade();
    }
    JsonTree device = devices.items().get(0);
    JsonTree rf = device.get("rfConfig");
    checkWaveform(rf);
    TiSettings chip =
        new TiSettings("rlChanCfg_t", "rlProfileCfg_t", "rlChirpCfg_t", "rlFrameCfg_t");
    chip.rxMask = rf.get("rlChanCfg_t").get("rxChannelEn").integer();
    chip.txMask = rf.get("rlChanCfg_t").get("txChannelEn").integer();
    JsonTree format = rf.get("rlAdcOutCfg_t").get("fmt");
    chip.bitsCode = format.get("b2AdcBits").integer();
    chip.formatCode = format.get("b2AdcOutFmt").integer();
    rf.get("rlProfiles").items().forEach(item -> profile(item.get("rlProfileCfg_t"), chip));
    frame(rf.get("rlFrameCfg_t"), chirps(rf.get("rlChirps").items(), chip), chip);
    mark(chip.inverted, rf.find("rlBpmChirps"), "rlBpmChirpCfg_t", "constBpmVal");
    mark(
        chip.phaseShifted,
        rf.find("rlRfPhaseShiftCfgs"),
        "rlRfPhaseShiftCfg_t",
        "tx0PhaseShift",
        "tx1PhaseShift",
        "tx2PhaseShift");
    device.find("rawDataCaptureConfig").ifPresent(capture -> capture(capture, chip));
    return chip;
  }

  private static void checkWaveform(JsonTree rf) {
    String waveform = rf.find("waveformType").map(type -> type.node().asText()).orElse("");
    if (waveform.matches("(?i)(advanced|continuous).*")) {
      throw TiSettings.unsupported("The waveformType " + Refusal.quote(waveform) + " is");
    }
  }

  /** Marks the chirps of each entry that has a value under one of the keys. With no index, all. */
  private static void mark(BitSet marks, Optional<JsonTree> list, String entry, String... keys) {
    for (JsonTree item : list.map(JsonTree::items).orElse(List.of())) {
      JsonTree values = item.find(entry).orElse(item);
      TiSettings.mark(
          marks,
          (int) values.number("chirpStartIdx", 0),
          (int) values.number("chirpEndIdx", TiSettings.CHIRP_SLOTS - 1),
          Arrays.stream(keys).anyMatch(key -> values.number(key, 0) != 0));
    }
  }

  private static void profile(JsonTree profile, TiSettings chip) {
    double startHz = profile.get("startFreqConst_GHz").number() * 1e9;
    double step = TiSettings.slopeStep(startHz);
    chip.profiles.put(
        (int) profile.number("profileId", 0),
        new TiSettings.ProfileConfig(
            startHz,
            profile.get("idleTimeConst_usec").number() * 1e-6,
            profile.get("adcStartTimeConst_usec").number() * 1e-6,
            profile.get("rampEndTime_usec").number() * 1e-6,
            Math.rint(profile.get("freqSlopeConst_MHz_usec").number() * 1e12 / step) * step,
            profile.get("numAdcSamples").integer(),
            profile.get("digOutSampleRate").number() * 1e3));
  }

  /** Returns the last index. A chirp that gives no index follows the one before it. */
  private static int chirps(List<JsonTree> items, TiSettings chip) {
    int last = -1;
    for (JsonTree item : items) {
      JsonTree chirp = item.get("rlChirpCfg_t");
      int first = (int) chirp.number("chirpStartIdx", last + 1);
      last = (int) chirp.number("chirpEndIdx", first);
      boolean varies = CHIRP_OFFSETS.stream().anyMatch(key -> chirp.number(key, 0) != 0);
      chip.chirps(
          first,
          last,
          new TiSettings.ChirpSlot(
              (int) chirp.number("profileId", 0), varies, chirp.get("txEnable").integer()));
    }
    return last;
  }

  private static void frame(JsonTree frame, int lastChirp, TiSettings chip) {
    chip.frame =
        new TiSettings.FrameConfig(
            (int) frame.number("chirpStartIdx", 0),
            (int) frame.number("chirpEndIdx", lastChirp),
            frame.get("numLoops").integer(),
            (int) frame.number("numFrames", 0),
            frame.get("framePeriodicity_msec").number() * 1e-3);
  }

  private static void capture(JsonTree capture, TiSettings chip) {
    Optional<JsonTree> format = capture.find("rlDevDataFmtCfg_t");
    if (format.isPresent()) {
      chip.qFirst = format.get().get("iqSwapSel").integer() == 1;
      chip.interleaved = format.get().number("chInterleave", 1) == 0;
    }
    capture
        .find("rlDevLaneEnable_t")
        .ifPresent(lanes -> chip.laneMask(lanes.get("laneEn").integer()));
    if (capture
        .find("rlDevDataPathCfg_t")
        .filter(path -> path.number("transferFmtPkt0", 1) != 1)
        .isPresent()) {
      chip.whyUnreadable =
          "transferFmtPkt0 adds chirp parameters or quality data to the samples, which is not supported.";
    }
  }
}
