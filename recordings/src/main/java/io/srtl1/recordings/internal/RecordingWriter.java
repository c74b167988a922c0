package io.srtl1.recordings.internal;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.InvalidInputException;
import io.srtl1.recordings.internal.container.Container;
import io.srtl1.recordings.internal.container.RowCodec;
import io.srtl1.schemas.internal.Entry;
import io.srtl1.schemas.internal.SchemaHistory;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HexFormat;
import java.util.List;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.generic.GenericRecord;

/**
 * Writes a recording, a block at a time. Wherever it is stopped, all whole blocks can be read.
 *
 * <p>Blocks are not compressed: noisy samples would hardly shrink, and this way the same entries
 * give the same bytes on every machine.
 */
public final class RecordingWriter implements Closeable {
  /** Avro would draw this marker at random, and two equal recordings would differ. */
  private static final String SYNC_MARKER = "9d2c5e81f4a7306bc1e8571da39f04b6";

  private static final int BLOCK_BYTES = 16 * 1024;

  private final DataFileWriter<GenericRecord> container;
  private final int version;
  private long measurements;

  /** Writes the oldest format version that holds these arrays. */
  public RecordingWriter(OutputStream out, List<AntennaArray> arrays) throws IOException {
    this(out, arrays, 1);
  }

  /** Writes the arrays at once, in this version or later. Closing the writer closes the stream. */
  public RecordingWriter(OutputStream out, List<AntennaArray> arrays, int leastVersion)
      throws IOException {
    checkSize(arrays);
    GenericRecord first = RowCodec.first(arrays);
    version = Math.max(leastVersion, RowCodec.versionFor(first));
    container = new DataFileWriter<>(SchemaHistory.writer(RowCodec.schema(version)));
    container
        .setMeta(RowCodec.VERSION_KEY, version)
        .setSyncInterval(BLOCK_BYTES)
        .create(RowCodec.schema(version), out, HexFormat.of().parseHex(SYNC_MARKER));
    container.append(first);
    flush();
  }

  int version() {
    return version;
  }

  /** Appends an entry, of which this writer's version must lose nothing. */
  public void write(Entry entry) throws IOException {
    GenericRecord row = RowCodec.of(entry);
    if (RowCodec.versionFor(row) > version) {
      throw new IllegalArgumentException("Version " + version + " cannot hold " + entry);
    }
    container.append(row);
    measurements += (entry.snapshot() == null ? 0 : 1) + (entry.cloud() == null ? 0 : 1);
  }

  /** Ends the current block and hands it to the system, so that it outlives a kill. */
  public void flush() throws IOException {
    container.flush();
  }

  /** Writes the end mark, without which a reader reports the recording as cut short. */
  @Override
  public void close() throws IOException {
    try (container) {
      container.append(RowCodec.last(measurements));
    }
  }

  /** Never writes what the reader would refuse. */
  private static void checkSize(List<AntennaArray> arrays) {
    long values = 0;
    for (AntennaArray array : arrays) {
      // The manifold, with a spare row and spare columns to cover the angles, wiring and name.
      values += 2L * (array.elements() + 1) * (array.anglesDeg().length + 32);
    }
    if (values * Double.BYTES > Container.BLOCK_LIMIT) {
      throw new InvalidInputException(
          "These arrays take more than the %s MiB that a recording has for them."
              .formatted(Container.BLOCK_LIMIT >> 20));
    }
  }
}
