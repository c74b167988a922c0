package io.srtl1.radar.internal.capture;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.srtl1.core.InvalidInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A damaged file may be read or refused. Any other end is a fault. */
class MutationTest {
  private static final List<String> WORDS =
      List.of(
          "0",
          "-1",
          "1e300",
          "2147483647",
          "0.5",
          "1e-300",
          "null",
          "[]",
          "{}",
          "\"x\"",
          "512",
          "");
  private static final Pattern NUMBER = Pattern.compile("\\d[\\d.e]*");

  @TempDir Path folder;
  private final Random random = new Random(1);

  @Test
  void settingsWithWrongValues() throws IOException {
    Path capture = Files.write(folder.resolve("a.bin"), Captures.noise(1));
    List<byte[]> seeds = new ArrayList<>(Captures.settings());
    seeds.add(Captures.SMALL_CFG.getBytes(UTF_8));
    int read = 0;
    for (int trial = 0; trial < 1200; trial++) {
      String text =
          NUMBER
              .matcher(new String(seeds.get(trial % seeds.size()), UTF_8))
              .replaceAll(
                  number ->
                      random.nextInt(40) == 0
                          ? WORDS.get(random.nextInt(WORDS.size()))
                          : number.group());
      read += survives(Files.writeString(folder.resolve("radar"), text), capture) ? 1 : 0;
    }
    assertThat(read).isBetween(20, 200);
  }

  @Test
  void capturesWithDamagedBytes() throws IOException {
    Path settings = Files.writeString(folder.resolve("radar"), Captures.SMALL_CFG);
    List<byte[]> seeds = Captures.forms();
    int read = 0;
    for (int trial = 0; trial < 600; trial++) {
      byte[] seed = seeds.get(trial % seeds.size());
      byte[] file =
          Arrays.copyOf(seed, trial % 5 == 0 ? 1 + random.nextInt(seed.length) : seed.length);
      for (int i = 0; i < 3; i++) {
        file[random.nextInt(Math.min(file.length, i == 0 ? file.length : 250))] =
            (byte) random.nextInt();
      }
      read += survives(settings, Files.write(folder.resolve("a.bin"), file)) ? 1 : 0;
    }
    assertThat(read).isBetween(200, 590);
  }

  private static boolean survives(Path settings, Path capture) {
    try {
      Captures.drain(settings, capture);
      return true;
    } catch (InvalidInputException | IOException refusal) {
      assertThat(refusal.getMessage()).isNotBlank();
      return false;
    }
  }
}
