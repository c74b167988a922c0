package io.srtl1.radar.internal.settings;

import io.srtl1.core.InvalidInputException;
import io.srtl1.fmcw.internal.Board;
import io.srtl1.formats.internal.JsonFiles;
import io.srtl1.formats.internal.JsonFiles.Member;
import io.srtl1.formats.internal.Refusal;
import io.srtl1.formats.internal.TextFiles;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads a radar's settings from any supported file. The kind is told by content. */
public final class SettingsFiles {
  /** mmWave Studio's log grows for as long as the program is open. */
  private static final int MOST_BYTES = 16 << 20;

  private static final String KINDS =
      "a TI .cfg, mmWave Studio's _LogFile.txt or .mmwave.json, Infineon's config.json, or a radar file in JSON";

  private SettingsFiles() {}

  public static RadarSettings read(Path file, Consumer<String> notices) throws IOException {
    return read(file, null, notices);
  }

  /** The board, if the user has named one, supplies what the file may leave to it. */
  public static RadarSettings read(Path file, @Nullable Board board, Consumer<String> notices)
      throws IOException {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw Refusal.of(file, "is not a file; the radar's settings are %s.", KINDS);
    } else if (Files.size(file) > MOST_BYTES) {
      throw Refusal.of(
          file,
          "has %s bytes, and the limit for a radar's settings is %s.",
          Files.size(file),
          MOST_BYTES);
    }
    List<Member> json = isJson(file) ? JsonFiles.read(file, "a radar's settings") : null;
    try {
      return json == null ? fromText(file, board, notices) : fromJson(json, board, notices);
    } catch (InvalidInputException e) {
      throw new InvalidInputException(file + ": " + e.getMessage(), e);
    }
  }

  private static boolean isJson(Path file) throws IOException {
    try (BufferedReader text = TextFiles.open(file)) {
      String first =
          text.lines()
              .map(String::strip)
              .filter(line -> !line.matches("|(#|//).*"))
              .findFirst()
              .orElse("");
      return first.startsWith("{") || first.startsWith("/*");
    }
  }

  private static RadarSettings fromJson(
      List<Member> members, @Nullable Board board, Consumer<String> notices) {
    for (Member member : members) {
      JsonTree tree = new JsonTree(member.key(), member.value());
      if (tree.isNamed("mmWaveDevices")) {
        return StudioJson.read(tree).settings(board, notices);
      } else if (tree.isNamed("device_config")) {
        return InfineonConfig.read(tree, notices);
      } else if (tree.isNamed("configUsed") || tree.isNamed("DCA1000Config")) {
        throw new InvalidInputException(
            "This sets up the capture card, and has no chirp. Give the radar's .mmwave.json or .cfg.");
      }
    }
    return RadarJson.read(members, board);
  }

  private static RadarSettings fromText(Path file, @Nullable Board board, Consumer<String> notices)
      throws IOException {
    SdkConfig config = new SdkConfig();
    StudioLog log = new StudioLog();
    try (BufferedReader text = TextFiles.open(file)) {
      int number = 0;
      for (String line = text.readLine(); line != null; line = text.readLine()) {
        number++;
        if (line.stripLeading().startsWith("ar1.")) {
          throw new InvalidInputException(
              "A Lua script of mmWave Studio is not supported. Give the _LogFile.txt beside the capture.");
        } else if (!log.accept(line, number)) {
          config.accept(line, number);
        }
      }
    }
    if (!log.isUsed() && !config.isUsed()) {
      throw new InvalidInputException("There are no radar settings in it. They are " + KINDS + ".");
    }
    return (log.isUsed() ? log.finish() : config.finish()).settings(board, notices);
  }
}
