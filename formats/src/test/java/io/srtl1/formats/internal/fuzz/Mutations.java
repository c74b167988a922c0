package io.srtl1.formats.internal.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.jhdf.checksum.ChecksumUtils;
import io.srtl1.core.InvalidInputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Feeds the binary parsers seeded mutations of valid files: {@code Mutations FOLDER COUNT}. */
final class Mutations {
  private static final int[] LENGTHS = {
    0, 1, -1, 255, 1 << 16, 100 << 20, Integer.MAX_VALUE - 8, Integer.MIN_VALUE
  };
  private static final Pattern SUMMED_BLOCK =
      Pattern.compile("OHDR|OCHK|[EF]AHD|[EF]ADB|EAIB|BT(HD|IN|LF)|FRHP");

  private Mutations() {}

  /** Prints how many were refused. Anything but a result or a refusal ends it. */
  public static void main(String[] args) throws IOException {
    Path folder = Path.of(args[0]);
    Random random = new Random(1);
    int refused = 0;
    for (Target target : List.of(Target.MAT, Target.HDF5, Target.ARCHIVE)) {
      for (byte[] seed : target.seeds()) {
        List<int[]> blocks = summedBlocks(seed);
        for (int n = Integer.parseInt(args[1]); n > 0; n--) {
          try {
            target.parse(mutated(seed, blocks, random), folder);
          } catch (InvalidInputException refusal) {
            refused++;
          }
        }
      }
    }
    System.out.println(refused);
  }

  /** Checksums are made right again, so that the claims behind them are reached. */
  private static byte[] mutated(byte[] seed, List<int[]> blocks, Random random) {
    ByteBuffer bytes = ByteBuffer.wrap(seed.clone()).order(ByteOrder.LITTLE_ENDIAN);
    for (int n = random.nextInt(3); n >= 0; n--) {
      int at = random.nextInt(seed.length - 4);
      for (int tries = 0; tries < 20 && bytes.getInt(at) == 0; tries++) {
        at = random.nextInt(seed.length - 4);
      }
      if (random.nextBoolean()) {
        bytes.put(at, (byte) random.nextInt(256));
      } else {
        bytes.putInt(random.nextBoolean() ? at : at & ~3, LENGTHS[random.nextInt(LENGTHS.length)]);
      }
    }
    blocks.forEach(block -> bytes.putInt(block[1], checksum(bytes.array(), block[0], block[1])));
    return bytes.array();
  }

  /** The start of each HDF5 block that has a checksum, and the place of that. */
  private static List<int[]> summedBlocks(byte[] file) {
    ByteBuffer bytes = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
    return SUMMED_BLOCK
        .matcher(new String(file, ISO_8859_1))
        .results()
        .flatMap(
            found ->
                IntStream.range(found.end(), file.length - 3)
                    .filter(end -> checksum(file, found.start(), end) == bytes.getInt(end))
                    .limit(1)
                    .mapToObj(end -> new int[] {found.start(), end}))
        .toList();
  }

  private static int checksum(byte[] file, int start, int end) {
    return ChecksumUtils.checksum(Arrays.copyOfRange(file, start, end));
  }
}
