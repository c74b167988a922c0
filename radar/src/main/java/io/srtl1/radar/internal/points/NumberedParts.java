package io.srtl1.radar.internal.points;

import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The files into which TI's visualiser cuts a recording, 100 frames to each. */
public final class NumberedParts {
  private static final Pattern PART =
      Pattern.compile("(?i)(?:replay_(\\d{1,9})\\.json|pHistBytes_(\\d{1,9})\\.bin)");

  private NumberedParts() {}

  /**
   * All the parts in a folder, or of the kind of this one, in order. Any other file is its own only
   * part. Where a folder has both kinds, those in JSON are taken, since they have times.
   */
  public static List<Path> of(Path file, Remarks remarks) throws IOException {
    Matcher name = PART.matcher(String.valueOf(file.getFileName()));
    boolean isFolder = Files.isDirectory(file);
    if (!isFolder && !(name.matches() && Files.exists(file))) {
      return List.of(file);
    }
    Path folder = isFolder ? file : file.resolveSibling(".");
    SortedMap<Integer, Path> parts = numbered(folder, isFolder || name.group(1) != null ? 1 : 2);
    if (parts.isEmpty()) {
      parts = numbered(folder, 2);
    }
    if (parts.size() > 1) {
      int missing = parts.lastKey() - parts.firstKey() + 1 - parts.size();
      remarks.say(
          "is read as one recording of the %s parts numbered %s to %s%s."
              .formatted(
                  parts.size(),
                  parts.firstKey(),
                  parts.lastKey(),
                  missing > 0 ? ", with " + missing + " missing" : ""));
    }
    return List.copyOf(parts.values());
  }

  /** All parts as one stream, with one file open at a time. */
  public static InputStream join(List<Path> parts) {
    Iterator<Path> rest = parts.iterator();
    return new SequenceInputStream(
        new Enumeration<InputStream>() {
          @Override
          public boolean hasMoreElements() {
            return rest.hasNext();
          }

          @Override
          public InputStream nextElement() {
            try {
              return Files.newInputStream(rest.next());
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          }
        });
  }

  private static SortedMap<Integer, Path> numbered(Path folder, int group) throws IOException {
    SortedMap<Integer, Path> parts = new TreeMap<>();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
      for (Path file : files) {
        Matcher name = PART.matcher(String.valueOf(file.getFileName()));
        if (name.matches() && name.group(group) != null) {
          parts.put(Integer.valueOf(name.group(group)), file.normalize());
        }
      }
    }
    return parts;
  }
}
