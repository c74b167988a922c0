package io.srtl1.formats.internal.reader;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.CompoundDataType.CompoundDataMember;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.srtl1.formats.internal.Refusal;
import io.srtl1.formats.internal.table.Encoding;
import io.srtl1.formats.internal.table.NumberType;
import io.srtl1.formats.internal.table.Numbers;
import io.srtl1.formats.internal.table.Scratch;
import io.srtl1.formats.internal.table.Variable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Reads MAT v7.3 files, and other HDF5 files such as h5py writes. A struct is a group. */
final class Hdf5Files {
  private static final int DEEPEST = 32;

  private final Path file;
  private final boolean matlab;
  private final List<Variable> variables = new ArrayList<>();
  private final Set<Long> groupsSeen = new HashSet<>();

  private Hdf5Files(Path file, HdfFile hdf) {
    this.file = file;
    matlab =
        hdf.getUserBlockSize() > 0
            && StandardCharsets.US_ASCII
                .decode(hdf.getUserBlockBuffer().limit(6))
                .toString()
                .equals("MATLAB");
  }

  static List<Variable> read(Path file) {
    try (HdfFile hdf = new HdfFile(file)) {
      Hdf5Files reader = new Hdf5Files(file, hdf);
      reader.list(hdf, "", 0);
      return reader.variables;
    } catch (RuntimeException e) {
      throw Refusal.damaged(file, "HDF5 or MAT v7.3", e);
    }
  }

  /** Links may lead to other files and are not followed. MATLAB's own groups start with '#'. */
  private void list(Group group, String prefix, int depth) {
    for (Node node : group) {
      if (node.isLink() || node.getName().startsWith("#")) {
        continue;
      }
      if (node instanceof Dataset dataset) {
        variables.add(variable(prefix + node.getName(), dataset));
      } else if (node instanceof Group inner
          && depth < DEEPEST
          && groupsSeen.add(node.getAddress())) {
        list(inner, prefix + node.getName() + ".", depth + 1);
      }
    }
  }

  private Variable variable(String name, Dataset dataset) {
    Attribute matlabClass = dataset.getAttribute("MATLAB_class");
    String kind = matlabClass == null ? "double" : String.valueOf(matlabClass.getData());
    Encoding encoding = encoding(dataset.getDataType()).orElse(null);
    if (dataset.getAttribute("MATLAB_empty") != null) {
      return new Variable.Other(name, "empty");
    } else if (encoding == null || !kind.matches("double|single|u?int\\d+")) {
      return new Variable.Other(name, "not numbers");
    }
    // MATLAB stores its columns as HDF5's rows, so its axes appear reversed.
    int[] axes = dataset.getDimensions();
    long[] shape =
        IntStream.range(0, axes.length)
            .mapToLong(i -> axes[matlab ? axes.length - 1 - i : i])
            .toArray();
    String path = dataset.getPath();
    return new Variable.Numeric(
        name, shape, encoding.complex(), matlab, encoding.type(), () -> open(path, encoding));
  }

  private Numbers open(String path, Encoding encoding) throws IOException {
    try (HdfFile hdf = new HdfFile(file)) {
      Dataset dataset = hdf.getDatasetByPath(path);
      long bytes = dataset.getSizeInBytes();
      if (dataset instanceof ChunkedDataset chunked) {
        return Hdf5Chunks.unpack(chunked, encoding, file);
      } else if (dataset instanceof ContiguousDataset whole && bytes > 0) {
        long start = hdf.getUserBlockSize() + whole.getDataAddress();
        long held = whole.isEmpty() ? 0 : Math.max(0, hdf.size() - start);
        if (bytes > held) {
          throw Refusal.cutShort(file, bytes, held);
        }
        return Numbers.map(file, start, bytes, encoding);
      }
      return bytes == 0 ? index -> 0 : compact((DatasetBase) dataset, encoding);
    } catch (RuntimeException e) {
      throw Refusal.damaged(file, "HDF5 or MAT v7.3", e);
    }
  }

  /** A compact dataset lies inside its own header, and has at most 64 KB. */
  private static Numbers compact(DatasetBase dataset, Encoding encoding) throws IOException {
    ByteBuffer data = dataset.getDataBuffer();
    if (data.remaining() < dataset.getSizeInBytes()) {
      throw new IllegalArgumentException(dataset.getPath() + " is shorter than its shape");
    }
    byte[] bytes = new byte[data.remaining()];
    data.get(bytes);
    try (Scratch scratch = new Scratch()) {
      scratch.append(bytes, bytes.length);
      return scratch.numbers(encoding);
    }
  }

  private static Optional<Encoding> encoding(DataType type) {
    if (type instanceof FloatingPoint real) {
      return NumberType.of('f', type.getSize())
          .map(t -> new Encoding(t, real.getByteOrder(), false));
    } else if (type instanceof FixedPoint whole) {
      return NumberType.of(whole.isSigned() ? 'i' : 'u', type.getSize())
          .map(t -> new Encoding(t, whole.getByteOrder(), false));
    } else if (type instanceof CompoundDataType compound && compound.getMembers().size() == 2) {
      CompoundDataMember re = compound.getMembers().get(0);
      CompoundDataMember im = compound.getMembers().get(1);
      return encoding(re.getDataType())
          .filter(part -> Parts.arePair(re.getName(), im.getName()))
          .filter(part -> !part.complex() && encoding(im.getDataType()).equals(Optional.of(part)))
          .map(part -> new Encoding(part.type(), part.order(), true))
          .filter(pair -> type.getSize() == pair.bytes() && 2 * im.getOffset() == pair.bytes());
    }
    return Optional.empty();
  }
}
