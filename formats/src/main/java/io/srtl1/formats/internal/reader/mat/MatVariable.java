package io.srtl1.formats.internal.reader.mat;

import static io.srtl1.formats.internal.reader.mat.MatStream.require;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.srtl1.formats.internal.Refusal;
import io.srtl1.formats.internal.reader.VariableList;
import io.srtl1.formats.internal.reader.mat.MatStream.Element;
import io.srtl1.formats.internal.reader.mat.MatStream.ElementAddress;
import io.srtl1.formats.internal.table.Encoding;
import io.srtl1.formats.internal.table.NumberType;
import io.srtl1.formats.internal.table.Numbers;
import io.srtl1.formats.internal.table.Scratch;
import io.srtl1.formats.internal.table.Variable.Numeric;
import io.srtl1.formats.internal.table.Variable.Other;
import java.io.EOFException;
import java.io.IOException;
import java.io.StreamCorruptedException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** Lists one variable of a MAT file of version 5 or 7, with the fields of a struct. */
final class MatVariable {
  /** MATLAB's classes, by their numbers from 1. */
  private static final List<String> CLASSES =
      List.of(
          "cell struct object char sparse double single int8 uint8 int16 uint16 int32 uint32 int64 uint64 function_handle opaque"
              .split(" "));

  /** How numbers are stored. MATLAB picks the smallest type that holds them, whatever the class. */
  private static final Map<Integer, NumberType> STORED =
      Map.of(
          1,
          NumberType.I1,
          2,
          NumberType.U1,
          3,
          NumberType.I2,
          4,
          NumberType.U2,
          5,
          NumberType.I4,
          6,
          NumberType.U4,
          7,
          NumberType.F4,
          9,
          NumberType.F8,
          12,
          NumberType.I8,
          13,
          NumberType.U8);

  private static final int COMPLEX = 0x800;
  private static final int LOGICAL = 0x200;
  private static final int MOST_AXES = 32;

  private final ElementAddress place;
  private final MatStream stream;
  private final VariableList variables;

  private MatVariable(ElementAddress place, MatStream stream, VariableList variables) {
    this.place = place;
    this.stream = stream;
    this.variables = variables;
  }

  static void list(ElementAddress place, VariableList variables) throws IOException {
    try (MatStream stream = new MatStream(place)) {
      Element matrix = stream.element(0, place.compressed() ? Long.MAX_VALUE : place.bytes());
      new MatVariable(place, stream, variables).list(matrix, null, 0);
    }
  }

  /** A matrix is flags, shape, name and contents. A field has its name from its struct. */
  private void list(Element matrix, @Nullable String field, int depth) throws IOException {
    require(matrix.type() == MatStream.MATRIX, "a variable is not an array");
    if (matrix.bytes() == 0) {
      variables.add(new Other(Objects.requireNonNullElse(field, ""), Other.EMPTY));
      return;
    }
    long limit = matrix.start() + matrix.bytes();
    Element part = stream.element(matrix.start(), limit);
    require(part.bytes() == 8, "a variable has no flags");
    int flags = stream.data(part, 8).getInt();
    int number = flags & 0xff;
    require(number >= 1 && number <= CLASSES.size(), "a variable has an unknown class");
    String kind = CLASSES.get(number - 1);
    long[] shape = {};
    if (!kind.equals("opaque")) {
      part = stream.element(part.end(), limit);
      shape = shape(part);
    }
    part = stream.element(part.end(), limit);
    String name = Objects.requireNonNullElse(field, text(part));
    if (name.isEmpty()) {
      return; // MATLAB keeps the insides of its objects in a variable with no name.
    }
    if (kind.equals("opaque")) {
      Element system = stream.element(part.end(), limit);
      variables.add(Other.ofMatlabClass(name, text(stream.element(system.end(), limit))));
    } else if (kind.equals("struct") && count(shape) == 1 && depth < VariableList.DEEPEST) {
      listFields(name, part.end(), limit, depth);
    } else if (kind.matches("double|single|u?int\\d+") && (flags & LOGICAL) == 0) {
      variables.add(numeric(name, shape, (flags & COMPLEX) != 0, kind, part.end(), limit));
    } else {
      variables.add(Other.ofMatlabClass(name, (flags & LOGICAL) == 0 ? kind : "logical"));
    }
  }

  private void listFields(String struct, long at, long limit, int depth) throws IOException {
    Element part = stream.element(at, limit);
    require(part.bytes() == 4, "a struct has no names");
    int width = stream.data(part, 4).getInt();
    part = stream.element(part.end(), limit);
    String names = ISO_8859_1.decode(stream.data(part, 1 << 20)).toString();
    require(
        names.isEmpty()
            || (width > 0 && width <= VariableList.LONGEST_NAME && names.length() % width == 0),
        "a struct has no names");
    for (int start = 0; start < names.length(); start += width) {
      part = stream.element(part.end(), limit);
      list(
          part, struct + "." + names.substring(start, start + width).split("\0", -1)[0], depth + 1);
    }
  }

  private Numeric numeric(
      String name, long[] shape, boolean complex, String kind, long at, long limit)
      throws IOException {
    long count = count(shape);
    NumberType type =
        kind.startsWith("uint")
            ? NumberType.of('u', Integer.parseInt(kind.substring(4)) / Byte.SIZE).orElseThrow()
            : NumberType.F8;
    encoding(stream.element(at, limit), count);
    return new Numeric(name, shape, complex, true, type, () -> open(at, limit, count, complex));
  }

  /** The real parts are one element, and the imaginary parts the next. */
  private Numbers open(long at, long limit, long count, boolean complex) throws IOException {
    try (MatStream again = new MatStream(place)) {
      Element first = again.element(at, limit);
      Numbers re = numbers(again, first, count);
      Numbers all =
          complex
              ? Numbers.interleaved(re, numbers(again, again.element(first.end(), limit), count))
              : re;
      if (place.compressed()) {
        again.finish();
      }
      return all;
    } catch (StreamCorruptedException | ZipException | EOFException e) {
      throw Refusal.damaged(place.file(), "MAT", e);
    }
  }

  private Numbers numbers(MatStream from, Element element, long count) throws IOException {
    Encoding encoding = encoding(element, count);
    if (!place.compressed()) {
      return Numbers.map(place.file(), place.offset() + element.start(), element.bytes(), encoding);
    }
    try (Scratch scratch = new Scratch()) {
      from.copy(element, scratch);
      return scratch.numbers(encoding);
    }
  }

  private Encoding encoding(Element element, long count) throws IOException {
    NumberType type = STORED.get(element.type());
    if (type == null || element.bytes() != count * type.bytes()) {
      throw new StreamCorruptedException("a variable's numbers do not fit its shape");
    }
    return new Encoding(type, place.order(), false);
  }

  private long[] shape(Element element) throws IOException {
    ByteBuffer lengths = stream.data(element, Integer.BYTES * MOST_AXES);
    long[] shape = new long[lengths.remaining() / Integer.BYTES];
    Arrays.setAll(shape, axis -> Integer.toUnsignedLong(lengths.getInt(Integer.BYTES * axis)));
    return shape;
  }

  private static long count(long[] shape) throws IOException {
    double count = Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
    require(count < 0x1p50, "a variable has an impossible shape");
    return (long) count;
  }

  private String text(Element element) throws IOException {
    return UTF_8.decode(stream.data(element, VariableList.LONGEST_NAME)).toString();
  }
}
