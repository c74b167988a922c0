package io.srtl1.recordings.internal;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.InvalidInputException;
import io.srtl1.recordings.internal.container.Container;
import io.srtl1.recordings.internal.container.RowCodec;
import io.srtl1.recordings.internal.container.RowReader;
import io.srtl1.schemas.internal.Entry;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.file.DataFileConstants;
import org.apache.avro.generic.GenericRecord;
import org.jspecify.annotations.Nullable;

/** Reads a recording, a block at a time. A broken one gives all that it can, and then throws. */
public final class RecordingReader implements Closeable {
  private final Path file;
  private final SeekableByteChannel channel;
  private final Container container;
  private final Schema written;
  private final RowReader<GenericRecord> rows;
  private final List<AntennaArray> arrays;

  private long snapshots;
  private long clouds;
  private boolean ended;

  private RecordingReader(Path file, SeekableByteChannel channel) throws IOException {
    this.file = file;
    this.channel = channel;
    BufferedInputStream in = new BufferedInputStream(Channels.newInputStream(channel), 1 << 16);
    if (!Arrays.equals(in.readNBytes(DataFileConstants.MAGIC.length), DataFileConstants.MAGIC)) {
      throw new InvalidInputException(file + " is not a recording: it is not an Avro container.");
    }
    try {
      container = new Container(in);
    } catch (IOException | RuntimeException e) {
      throw broken(e);
    }
    checkFormat();
    try {
      written = new Schema.Parser().parse(container.metadata(DataFileConstants.SCHEMA));
      rows = new RowReader<>(container, written, RowCodec.SCHEMA);
      arrays = RowCodec.arrays(nextRow());
    } catch (IOException | RuntimeException e) {
      throw broken(e);
    }
  }

  /**
   * Opens a recording and reads its arrays.
   *
   * @throws InvalidInputException if the file is not a recording that this release can read
   * @throws IOException if it is cut short or damaged before the end of its arrays
   */
  public static RecordingReader open(Path file) throws IOException {
    if (Files.isDirectory(file)) {
      throw new InvalidInputException(file + " is a folder, not a recording.");
    }
    SeekableByteChannel channel = Files.newByteChannel(file);
    try {
      return new RecordingReader(file, channel);
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw e;
    }
  }

  public List<AntennaArray> arrays() {
    return arrays;
  }

  /**
   * The next entry, or null after the last.
   *
   * @throws IOException if the file is cut short or damaged here; the message states the loss
   */
  public @Nullable Entry next() throws IOException {
    if (ended) {
      return null;
    }
    try {
      GenericRecord row = nextRow();
      Long endCount = RowCodec.endCount(row);
      if (endCount == null) {
        Entry entry = RowCodec.entry(row);
        snapshots += entry.snapshot() == null ? 0 : 1;
        clouds += entry.cloud() == null ? 0 : 1;
        return entry;
      }
      if (endCount != snapshots + clouds) {
        throw new IOException(
            "its end mark counts "
                + endCount
                + (clouds == 0 ? " snapshots" : " snapshots and clouds"));
      }
      if (rows.hasMore()) {
        throw new IOException("it goes on after its end mark");
      }
      ended = true;
      return null;
    } catch (IOException | RuntimeException e) {
      throw broken(e);
    }
  }

  /** Whether the file's version has a place for changes of array. */
  boolean mayChangeArrays() {
    return written.getField("arrayVersion") != null;
  }

  /** How far into the file the reader is, for showing progress. */
  public long bytesRead() throws IOException {
    return channel.position();
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }

  private void checkFormat() {
    String version = container.metadata(RowCodec.VERSION_KEY);
    if (version == null || !version.matches("[1-9][0-9]{0,8}")) {
      throw new InvalidInputException(
          "%s is an Avro file but not a recording: its header has no %s."
              .formatted(file, RowCodec.VERSION_KEY));
    }
    if (Integer.parseInt(version) > RowCodec.VERSION) {
      throw new InvalidInputException(
          "%s is a recording of format version %s, and this release reads up to %s; upgrade srtl1."
              .formatted(file, version, RowCodec.VERSION));
    }
    if (!container.hasKnownCodec()) {
      throw new InvalidInputException(
          "%s is compressed with %.40s; only the null and deflate codecs are read."
              .formatted(file, container.codec()));
    }
  }

  /** The end mark is a row, so a file that ends before one is cut short. */
  private GenericRecord nextRow() throws IOException {
    GenericRecord row = rows.next();
    if (row == null) {
      throw new EOFException();
    }
    return row;
  }

  private IOException broken(Exception cause) {
    String fault =
        cause instanceof EOFException
            ? "is cut short, or its recorder was killed"
            : "is damaged (%.200s)".formatted(cause.getMessage());
    return new IOException(
        "%s %s: %s snapshots%s were read, and whatever followed them is lost."
            .formatted(
                file, fault, snapshots, clouds == 0 ? "" : " and " + clouds + " point clouds"),
        cause);
  }
}
