package io.srtl1.formats.internal.reader.hdf5;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.jhdf.object.message.DataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.CompactDataLayoutMessage;
import io.jhdf.object.message.DataLayoutMessage.ContiguousDataLayoutMessage;
import io.jhdf.object.message.DataSpace;
import io.jhdf.object.message.DataSpaceMessage;
import io.jhdf.object.message.DataTypeMessage;
import io.srtl1.formats.internal.ColumnMeaning.Form;
import io.srtl1.formats.internal.Refusal;
import io.srtl1.formats.internal.reader.VariableList;
import io.srtl1.formats.internal.reader.hdf5.ObjectHeader.MessageType;
import io.srtl1.formats.internal.table.Encoding;
import io.srtl1.formats.internal.table.Numbers;
import io.srtl1.formats.internal.table.Variable;
import io.srtl1.formats.internal.table.Variable.Numeric;
import io.srtl1.formats.internal.table.Variable.Other;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Reads MAT v7.3 files, and other HDF5 files such as h5py writes. A struct is a group.
 *
 * <p>jHDF only parses messages and undoes filters here. Its own {@code Dataset} (to 0.13) gives
 * wrong values, with no error, for many valid chunk indexes, and has no hook to replace an index.
 */
public final class Hdf5Files {
  private static final String FORMAT = "HDF5 or MAT v7.3";
  private static final int VIRTUAL_LAYOUT = 3;

  private final Path file;
  private final CheckedStorage storage;
  private final Consumer<String> notices;
  private final boolean matlab;
  private final VariableList variables;
  private final Set<Long> groupsSeen = new HashSet<>();

  private Hdf5Files(Path file, CheckedStorage storage, Consumer<String> notices) {
    this.file = file;
    this.storage = storage;
    this.notices = notices;
    matlab = ISO_8859_1.decode(storage.mapNoOffset(0, 6)).toString().equals("MATLAB");
    variables = new VariableList(file);
  }

  public static boolean isOne(Path file) throws IOException {
    return CheckedStorage.superblockAt(file) >= 0;
  }

  public static List<Variable> read(Path file, Consumer<String> notices) throws IOException {
    try (CheckedStorage storage = CheckedStorage.open(file)) {
      Hdf5Files reader = new Hdf5Files(file, storage, notices);
      long root = GroupMembers.root(storage);
      reader.groupsSeen.add(root);
      reader.list(new ObjectHeader(storage, root), "", 0);
      return reader.variables.toList();
    } catch (RuntimeException e) {
      throw Refusal.damaged(file, FORMAT, e);
    }
  }

  /**
   * MATLAB's own groups start with '#'. A group that is an object or a sparse array has a class.
   */
  private void list(ObjectHeader group, String prefix, int depth) {
    GroupMembers.members(storage, group)
        .forEach(
            (member, address) -> {
              if (member.startsWith("#")) {
                return;
              }
              ObjectHeader header = new ObjectHeader(storage, address);
              String name = prefix + member;
              if (header.has(MessageType.DATASPACE)) {
                variables.add(variable(name, address, header));
              } else if (header.attribute("MATLAB_sparse").isPresent()) {
                variables.add(new Other(name, "sparse array"));
              } else if (depth < VariableList.DEEPEST && groupsSeen.add(address)) {
                list(header, name + ".", depth + 1);
              }
            });
  }

  private Variable variable(String name, long address, ObjectHeader header) {
    String kind =
        header.attribute("MATLAB_class").filter(text -> text.matches("[\\w.]+")).orElse("double");
    DataSpace space = header.get(MessageType.DATASPACE, DataSpaceMessage.class).getDataSpace();
    Hdf5Type type = type(header).orElse(null);
    if (header.attribute("MATLAB_empty").isPresent() || space.getTotalLength() == 0) {
      return new Other(name, Other.EMPTY);
    } else if (!kind.matches("double|single|u?int\\d+")) {
      return Other.ofMatlabClass(name, kind);
    } else if (type == null) {
      return new Other(name, Other.NOT_NUMBERS);
    } else if (header.has(MessageType.EXTERNAL_FILES) || isVirtual(header)) {
      return new Other(name, "stored in other files, which are not followed");
    }
    // MATLAB stores its columns as HDF5's rows, so its axes appear reversed.
    int[] axes = space.getDimensions();
    long[] shape =
        IntStream.range(0, axes.length)
            .mapToLong(i -> axes[matlab ? axes.length - 1 - i : i])
            .toArray();
    Encoding encoding = type.encoding();
    long bytes = Math.multiplyExact(space.getTotalLength(), encoding.bytes());
    Form order = type.swapped() ? Form.IM_RE : Form.RE_IM;
    return new Numeric(
        name,
        shape,
        encoding.complex(),
        matlab,
        encoding.type(),
        () -> order.toComplex(open(name, address, encoding, bytes)));
  }

  private static Optional<Hdf5Type> type(ObjectHeader header) {
    try {
      return header
          .find(MessageType.DATATYPE, DataTypeMessage.class)
          .flatMap(message -> Hdf5Type.of(message.getDataType()));
    } catch (RuntimeException unknownToJhdf) {
      return Optional.empty();
    }
  }

  private static boolean isVirtual(ObjectHeader header) {
    return header.bodies(MessageType.LAYOUT).stream()
        .anyMatch(body -> body.get(0) >= 4 && body.get(1) == VIRTUAL_LAYOUT);
  }

  private Numbers open(String name, long address, Encoding encoding, long bytes)
      throws IOException {
    try (CheckedStorage reopened = CheckedStorage.open(file)) {
      ObjectHeader header = new ObjectHeader(reopened, address);
      DataLayoutMessage layout = header.get(MessageType.LAYOUT, DataLayoutMessage.class);
      if (layout instanceof CompactDataLayoutMessage compact) {
        return Numbers.of(CheckedStorage.take(compact.getDataBuffer(), bytes), encoding);
      } else if (layout instanceof ContiguousDataLayoutMessage whole) {
        if (whole.getAddress() < 0) {
          throw Refusal.of(file, "has the variable %s, but its values were never written.", name);
        }
        long held = Math.max(0, reopened.size() - reopened.getUserBlockSize() - whole.getAddress());
        if (bytes > held) {
          throw Refusal.cutShort(file, bytes, held);
        }
        return Numbers.map(file, reopened.getUserBlockSize() + whole.getAddress(), bytes, encoding);
      }
      return new Hdf5Chunks(file, reopened, header, encoding).unpack(notices);
    } catch (RuntimeException e) {
      throw Refusal.damaged(file, FORMAT, e);
    }
  }
}
