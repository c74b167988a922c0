package io.srtl1.benchmarks.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;

/** How many events a command has appended to a CSV file, from the sequence in its last row. */
final class CsvProgress implements Job.Progress {
  private static final int TAIL_BYTES = 1024;

  /** Past this the file is emptied, so that the disk does not set the pace. */
  private static final long MOST_BYTES = 32 << 20;

  private final Path file;
  private long done;

  CsvProgress(Path file) {
    this.file = file;
  }

  @Override
  public long done() throws IOException {
    try (RandomAccessFile csv = new RandomAccessFile(file.toFile(), "rw")) {
      long length = csv.length();
      byte[] tail = new byte[(int) Math.min(length, TAIL_BYTES)];
      csv.seek(length - tail.length);
      csv.readFully(tail);
      // The first piece is the header or part of a row, and the last is a row still to be ended.
      String[] rows = new String(tail, ISO_8859_1).split("\n", -1);
      if (rows.length > 2) {
        done = Long.parseLong(rows[rows.length - 2].split(",", 3)[1]) + 1;
      }
      if (length > MOST_BYTES) {
        csv.setLength(0);
      }
      return done;
    }
  }
}
