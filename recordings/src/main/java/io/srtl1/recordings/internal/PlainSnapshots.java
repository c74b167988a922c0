package io.srtl1.recordings.internal;

import io.srtl1.core.AntennaArray;
import io.srtl1.formats.internal.ReadRequest;
import io.srtl1.formats.internal.Refusal;
import io.srtl1.formats.internal.SnapshotSource;
import io.srtl1.recordings.internal.container.Container;
import io.srtl1.recordings.internal.container.RowCodec;
import io.srtl1.recordings.internal.container.RowReader;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.internal.Entry;
import io.srtl1.schemas.internal.Text;
import io.srtl1.schemas.internal.WriterSchemas;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.avro.Schema;
import org.apache.avro.file.DataFileConstants;
import org.jspecify.annotations.Nullable;

/** An Avro container of bare snapshots, as any Avro library writes. It has no arrays. */
final class PlainSnapshots implements SnapshotSource {
  private final Path file;
  private final ReadRequest request;
  private final SeekableByteChannel channel;

  private final Container container;
  private final Schema written;
  private final RowReader<Snapshot> rows;
  private long snapshots;

  private PlainSnapshots(Path file, ReadRequest request, SeekableByteChannel channel)
      throws IOException {
    this.file = file;
    this.request = request;
    this.channel = channel;
    container = header(Channels.newInputStream(channel));
    written = WriterSchemas.parser().parse(container.metadata(DataFileConstants.SCHEMA));
    checkReadable();
    rows = new RowReader<>(container, written, Snapshot.getClassSchema());
  }

  /** Whether this Avro container lacks a recording's mark. A broken one is left to that reader. */
  static boolean isOne(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return header(in).metadata(RowCodec.VERSION_KEY) == null;
    } catch (IOException | RuntimeException broken) {
      return false;
    }
  }

  static SnapshotSource open(Path file, ReadRequest request) throws IOException {
    if (request.describesATable()) {
      throw Refusal.of(file, "holds Avro records, so the options for tables do not apply.");
    }
    SeekableByteChannel channel = Files.newByteChannel(file);
    try {
      return new PlainSnapshots(file, request, channel);
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw Refusal.damaged(file, "Avro", e);
    }
  }

  private static Container header(InputStream in) throws IOException {
    in.skipNBytes(DataFileConstants.MAGIC.length);
    return new Container(new BufferedInputStream(in, 1 << 16));
  }

  private void checkReadable() {
    if (!container.hasKnownCodec()) {
      throw Refusal.of(
          file,
          "is compressed with %.40s; only the null and deflate codecs are read.",
          container.codec());
    }
    Optional<String> clash = WriterSchemas.clash(written, Snapshot.getClassSchema());
    if (clash.isPresent()) {
      throw Refusal.of(
          file,
          "is an Avro file of %s, but not a recording, nor of snapshots: %.200s.",
          Refusal.quote(written.getFullName()),
          Text.printable(clash.get()));
    }
  }

  @Override
  public List<AntennaArray> arrays() {
    return request.arrays();
  }

  @Override
  public boolean hasPace() {
    return true;
  }

  @Override
  public long expected() throws IOException {
    return Math.round((double) snapshots * channel.size() / channel.position());
  }

  @Override
  public @Nullable Entry next() throws IOException {
    try {
      Snapshot snapshot = rows.next();
      if (snapshot == null) {
        return null;
      }
      snapshots++;
      if (request.sensorId() != null) {
        snapshot.setSensorId(request.sensorId());
      }
      return Entry.of(null, snapshot);
    } catch (IOException | RuntimeException e) {
      String fault =
          e instanceof EOFException
              ? "is cut short"
              : "is damaged (%.200s)".formatted(e.getMessage());
      throw new IOException(
          "%s %s: %s snapshots were read, and whatever followed them is lost."
              .formatted(file, fault, snapshots),
          e);
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
