package io.srtl1.radar.internal.capture;

import io.srtl1.formats.internal.Refusal;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A capture that the card's software may have cut into NAME_0.bin, NAME_1.bin and so on. */
record SplitFile(List<Path> parts, long bytes) {
  private static final Pattern PART =
      Pattern.compile("(.*_)(\\d{1,6})(\\.bin)", Pattern.CASE_INSENSITIVE);

  /** Java reads through a native buffer of the same size, which should stay in the cache. */
  private static final int LONGEST_READ = 1 << 17;

  /**
   * The file, and the parts that follow if it is the first.
   *
   * @param isWholeCapture whether a file of this size is a whole capture that only has such a name
   */
  static SplitFile of(Path file, Predicate<Long> isWholeCapture, Consumer<String> notices)
      throws IOException {
    List<Path> parts = new ArrayList<>(List.of(file));
    long bytes = Files.size(file);
    Matcher name = PART.matcher(String.valueOf(file.getFileName()));
    if (!name.matches()) {
      return new SplitFile(parts, bytes);
    }
    IntFunction<Path> part = index -> file.resolveSibling(name.group(1) + index + name.group(3));
    if (Integer.parseInt(name.group(2)) > 0) {
      Path first = part.apply(0);
      if (Files.isRegularFile(first) && !isWholeCapture.test(Files.size(first))) {
        throw Refusal.of(
            file, "is a later part of a split capture. Give %s, and the parts are joined.", first);
      }
      return new SplitFile(parts, bytes);
    }
    while (Files.isRegularFile(part.apply(parts.size()))) {
      parts.add(part.apply(parts.size()));
      bytes += Files.size(parts.get(parts.size() - 1));
    }
    if (Files.exists(part.apply(parts.size() + 1))) {
      notices.accept(part.apply(parts.size()) + " is missing, so the parts after it are not read.");
    }
    if (parts.size() > 1) {
      notices.accept(
          "The %s parts up to %s are joined as one capture."
              .formatted(parts.size(), parts.get(parts.size() - 1)));
    }
    return new SplitFile(parts, bytes);
  }

  /** Fills the array from this byte of the joined parts on. Returns how many bytes there were. */
  int read(long from, byte[] into) throws IOException {
    ByteBuffer buffer = ByteBuffer.wrap(into).limit(0);
    long place = from;
    for (int i = 0; i < parts.size() && buffer.position() < into.length; i++) {
      long size = Files.size(parts.get(i));
      if (place < size) {
        try (FileChannel part = FileChannel.open(parts.get(i)).position(place)) {
          do {
            buffer.limit(Math.min(into.length, buffer.position() + LONGEST_READ));
          } while (part.read(buffer) > 0);
        }
      }
      place = Math.max(0, place - size);
    }
    return buffer.position();
  }

  /** All parts as one stream, with one file open at a time. */
  InputStream open() throws IOException {
    return new InputStream() {
      private InputStream current = Files.newInputStream(parts.get(0));
      private int next = 1;

      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
      }

      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        int most = Math.min(length, LONGEST_READ);
        int count = current.read(into, offset, most);
        while (count < 0 && next < parts.size()) {
          current.close();
          current = Files.newInputStream(parts.get(next++));
          count = current.read(into, offset, most);
        }
        return count;
      }

      @Override
      public void close() throws IOException {
        current.close();
      }
    };
  }
}
