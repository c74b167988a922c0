package io.srtl1.radar.internal.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.srtl1.core.InvalidInputException;
import io.srtl1.radar.internal.capture.Captures;
import io.srtl1.radar.internal.settings.SettingsFiles;
import io.srtl1.radar.internal.support.Clouds;
import io.srtl1.radar.internal.support.DemoFrames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The readers that are fuzzed, each with some valid inputs to start from. */
enum RadarTarget {
  SETTINGS,
  CAPTURE,
  POINTS;

  void parse(byte[] input, Path folder) throws IOException {
    Path file = Files.write(folder.resolve("input"), input);
    switch (this) {
      case SETTINGS -> SettingsFiles.read(file, notice -> {});
      case CAPTURE -> drain(Files.writeString(folder.resolve("a.cfg"), Captures.SMALL_CFG), file);
      case POINTS -> new Clouds().read(file, null);
    }
  }

  List<byte[]> seeds() {
    return switch (this) {
      case SETTINGS -> Captures.settings();
      case CAPTURE -> Captures.forms();
      case POINTS -> clouds();
    };
  }

  void writeSeeds(Path corpus) throws IOException {
    int number = 0;
    for (byte[] seed : seeds()) {
      Files.write(corpus.resolve("seed-" + number++), seed);
    }
  }

  private static List<byte[]> clouds() {
    Stream<String> texts =
        Stream.of(
            Clouds.REPLAY.formatted(Clouds.replayEntry(1) + "," + Clouds.replayEntry(2)),
            "{\"frame\":1,\"capturedAt\":\"2025-03-04T05:06:07Z\",\"points\":[{\"xM\":1,\"yM\":2}]}\n",
            "Frame #,X,Y,Z,Doppler,Intensity,y,m,d,h,m,s\n1,1,2,3,0.5,30,2020,1,2,3,4,5.5\n",
            "time,point_id,range_mm,azimuth,v,snr\n0.1,0,900,45,0.5,12\n0.2,0,900,45,0.5,12\n",
            "ply\nformat ascii 1.0\ncomment frame 1 1\nelement vertex 1\nproperty float x\nproperty float y\nproperty float z\nend_header\n1 2 3\n");
    return Stream.concat(
            texts.map(text -> text.getBytes(UTF_8)),
            Stream.of(
                DemoFrames.sdk3(1, 1, 2, 3, 4),
                DemoFrames.frame(48, 1, DemoFrames.tlv(6, 1f, 1f, 1f, 1f, 1f, 5, 5))))
        .toList();
  }

  /** A refusal after the first frame comes as the cause of an IOException. */
  private static void drain(Path settings, Path capture) throws IOException {
    try {
      Captures.drain(settings, capture);
    } catch (IOException e) {
      if (e.getCause() instanceof InvalidInputException refusal) {
        throw refusal;
      }
      throw e;
    }
  }
}
