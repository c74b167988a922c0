package io.srtl1.formats.internal.reader;

import io.srtl1.formats.internal.Refusal;
import io.srtl1.formats.internal.table.NumberType;
import io.srtl1.formats.internal.table.Numbers;
import io.srtl1.formats.internal.table.Scratch;
import io.srtl1.formats.internal.table.Variable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.format.Mat5Reader.EntryFilter;
import us.hebi.matlab.mat.format.Mat5Reader.EntryHeader;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Struct;

/**
 * Reads MAT files of versions 5 to 7. Only structs, and the variable that is opened, are loaded.
 */
final class MatFiles {
  private static final int HEADER_BYTES = 128;
  private static final Set<MatlabType> NUMERIC =
      EnumSet.range(MatlabType.Double, MatlabType.UInt64);

  private final Path file;
  private final List<Variable> variables = new ArrayList<>();

  private MatFiles(Path file) {
    this.file = file;
  }

  static List<Variable> read(Path file) throws IOException {
    checkLengths(file);
    MatFiles mat = new MatFiles(file);
    for (MatFile.Entry entry : mat.load(mat::listOrLoad).getEntries()) {
      mat.list(entry.getName(), entry.getValue());
    }
    return mat.variables;
  }

  /** Lists a variable from its header if that is enough, and otherwise asks for it to be loaded. */
  private boolean listOrLoad(EntryHeader header) {
    String name = header.getName();
    if (header.getType() == MatlabType.Structure && header.getNumElements() == 1) {
      return true;
    } else if (NUMERIC.contains(header.getType()) && !header.isLogical()) {
      Variable.Opener opener =
          () -> numbers(load(other -> other.getName().equals(name)).getMatrix(name));
      variables.add(
          numeric(name, header.getDimensions(), header.isComplex(), header.getType(), opener));
    } else {
      variables.add(other(name, header.getType()));
    }
    return false;
  }

  private void list(String name, Array array) {
    if (array instanceof Struct struct && struct.getNumElements() == 1) {
      struct.getFieldNames().forEach(field -> list(name + "." + field, struct.get(field)));
    } else if (array instanceof Matrix matrix
        && NUMERIC.contains(matrix.getType())
        && !matrix.isLogical()) {
      variables.add(
          numeric(
              name,
              matrix.getDimensions(),
              matrix.isComplex(),
              matrix.getType(),
              () -> numbers(matrix)));
    } else {
      variables.add(other(name, array.getType()));
    }
  }

  private MatFile load(EntryFilter wanted) {
    try (Source source = Sources.openStreamingFile(file.toFile())) {
      return Mat5.newReader(source)
          .disableSubsystemProcessing()
          .setEntryFilter(wanted)
          .setBufferAllocator(new SpillingAllocator())
          .readMat();
    } catch (IOException | RuntimeException e) {
      throw Refusal.damaged(file, "MAT", e);
    }
  }

  /** Each variable starts with its length, so a cut shows before anything is allocated. */
  private static void checkLengths(Path file) throws IOException {
    try (FileChannel channel = FileChannel.open(file)) {
      ByteBuffer tag = ByteBuffer.allocate(8);
      channel.read(tag, HEADER_BYTES - tag.capacity());
      tag.order(tag.get(7) == 'M' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
      for (long at = HEADER_BYTES; channel.read(tag.clear(), at) == tag.capacity(); ) {
        at += tag.capacity();
        long claimed = Integer.toUnsignedLong(tag.getInt(4));
        if (claimed > channel.size() - at) {
          throw Refusal.cutShort(file, claimed, channel.size() - at);
        }
        at += claimed;
      }
    }
  }

  private static Variable numeric(
      String name, int[] shape, boolean complex, MatlabType type, Variable.Opener opener) {
    long[] lengths = Arrays.stream(shape).asLongStream().toArray();
    return new Variable.Numeric(
        name,
        lengths,
        complex,
        true,
        switch (type) {
          case UInt8 -> NumberType.U1;
          case UInt16 -> NumberType.U2;
          case UInt32 -> NumberType.U4;
          default -> NumberType.F8;
        },
        opener);
  }

  private static Variable other(String name, MatlabType type) {
    String kind = NUMERIC.contains(type) ? "logical" : type.name().toLowerCase(Locale.ROOT);
    return new Variable.Other(name, kind + " array");
  }

  private static Numbers numbers(Matrix matrix) {
    if (!matrix.isComplex()) {
      return index -> matrix.getDouble((int) index);
    }
    return index ->
        index % 2 == 0
            ? matrix.getDouble((int) (index / 2))
            : matrix.getImaginaryDouble((int) (index / 2));
  }

  /** Keeps the first megabytes in the heap, and the rest on disk. */
  private static final class SpillingAllocator implements BufferAllocator {
    private int room = 16 << 20;

    @Override
    public ByteBuffer allocate(int bytes) {
      if (bytes <= room) {
        room -= bytes;
        return ByteBuffer.allocate(bytes);
      }
      try {
        return Scratch.buffer(bytes);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    @Override
    public void release(ByteBuffer buffer) {}
  }
}
