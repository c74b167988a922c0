package io.srtl1.formats.internal.reader.mat;

import io.srtl1.formats.internal.Refusal;
import io.srtl1.formats.internal.reader.VariableList;
import io.srtl1.formats.internal.reader.mat.MatStream.ElementAddress;
import io.srtl1.formats.internal.table.Variable;
import java.io.EOFException;
import java.io.IOException;
import java.io.StreamCorruptedException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipException;

/**
 * Reads MAT files of versions 5 to 7. No length that a file claims is ever allocated: numbers are
 * mapped where they lie, or inflated into a scratch file, and all else is stepped over.
 */
public final class MatFiles {
  private static final int HEADER_BYTES = 128;

  private MatFiles() {}

  public static List<Variable> read(Path file) throws IOException {
    VariableList variables = new VariableList(file);
    try (FileChannel channel = FileChannel.open(file)) {
      ByteBuffer tag = ByteBuffer.allocate(MatStream.TAG_BYTES);
      channel.read(tag, HEADER_BYTES - tag.capacity());
      tag.order(tag.get(7) == 'M' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
      for (long at = HEADER_BYTES; channel.read(tag.clear(), at) == tag.capacity(); ) {
        long start = at + tag.capacity();
        long bytes = Integer.toUnsignedLong(tag.getInt(4));
        if (bytes > channel.size() - start) {
          throw Refusal.cutShort(file, bytes, channel.size() - start);
        }
        MatVariable.list(
            tag.getInt(0) == MatStream.COMPRESSED
                ? new ElementAddress(file, tag.order(), start, bytes, true)
                : new ElementAddress(file, tag.order(), at, tag.capacity() + bytes, false),
            variables);
        at = start + bytes;
      }
    } catch (StreamCorruptedException | ZipException | EOFException e) {
      throw Refusal.damaged(file, "MAT", e);
    }
    return variables.toList();
  }
}
