package io.srtl1.recordings.internal;

import static java.util.Objects.requireNonNull;

import io.srtl1.core.AntennaArray;
import io.srtl1.recordings.internal.container.RowCodec;
import io.srtl1.schemas.internal.Entry;
import io.srtl1.schemas.internal.RecordingSink;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A recording on its way to a file, which is named when a write fails.
 *
 * <p>It starts in the oldest format version, so that earlier releases can read it. At the first
 * entry that needs a newer one, what was written is copied into that version.
 */
public final class RecordingFile implements RecordingSink, Closeable {
  private final Path file;
  private final OutputStream out;
  private final List<AntennaArray> arrays;

  /** A pipe cannot be written twice, so its first entry chooses its version. */
  private @Nullable RecordingWriter writer;

  private long entries;

  /** The stream leads to the file, and is closed with this. */
  public RecordingFile(Path file, OutputStream out, List<AntennaArray> arrays) throws IOException {
    this.file = file;
    this.out = out;
    this.arrays = arrays;
    if (Files.isRegularFile(file)) {
      attempt(() -> writer(1));
    }
  }

  @Override
  public void write(Entry entry) throws IOException {
    attempt(() -> writerFor(entry).write(entry));
    entries++;
  }

  @Override
  public void flush() throws IOException {
    if (writer != null) {
      attempt(writer::flush);
    }
  }

  @Override
  public void close() throws IOException {
    attempt(() -> writer(1).close());
  }

  private RecordingWriter writer(int leastVersion) throws IOException {
    if (writer == null) {
      writer = new RecordingWriter(out, arrays, leastVersion);
    }
    return writer;
  }

  private RecordingWriter writerFor(Entry entry) throws IOException {
    int needed = RowCodec.versionFor(RowCodec.of(entry));
    RecordingWriter current = writer(needed);
    return needed <= current.version() ? current : upgrade(current, needed);
  }

  /**
   * The copy takes the file's place in one step. Until then the file is left as it is, so neither a
   * kill nor a full disk loses what it holds.
   */
  private RecordingWriter upgrade(RecordingWriter earlier, int version) throws IOException {
    if (!Files.isRegularFile(file)) {
      throw new IOException(
          "a later entry needs format version "
              + version
              + ", and only a regular file can be rewritten");
    }
    Path real = file.toRealPath();
    Path copy =
        real.resolveSibling(real.getFileName() + "." + ProcessHandle.current().pid() + ".part");
    earlier.flush();
    OutputStream copyOut = Files.newOutputStream(copy, StandardOpenOption.CREATE_NEW);
    RecordingWriter later;
    try (RecordingReader written = RecordingReader.open(real)) {
      if (real.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.setPosixFilePermissions(copy, Files.getPosixFilePermissions(real));
      }
      later = new RecordingWriter(copyOut, arrays, version);
      for (long i = 0; i < entries; i++) {
        later.write(requireNonNull(written.next()));
      }
      later.flush();
      Files.move(copy, real, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException | RuntimeException e) {
      Files.deleteIfExists(copy);
      copyOut.close();
      throw e;
    }
    writer = later;
    earlier.close();
    return later;
  }

  private interface Writing {
    void run() throws IOException;
  }

  private void attempt(Writing writing) throws IOException {
    try {
      writing.run();
    } catch (IOException e) {
      throw new IOException(
          "Cannot write %s (%s); the whole blocks in it can still be read."
              .formatted(file, e.getMessage()),
          e);
    }
  }
}
