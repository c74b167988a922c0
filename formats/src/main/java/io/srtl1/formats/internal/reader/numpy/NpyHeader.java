package io.srtl1.formats.internal.reader.numpy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.srtl1.formats.internal.Refusal;
import io.srtl1.formats.internal.reader.Parts;
import io.srtl1.formats.internal.table.Encoding;
import io.srtl1.formats.internal.table.NumberType;
import io.srtl1.formats.internal.table.Variable;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The start of a .npy file: a magic string, a version, and a Python dictionary as text.
 *
 * @param bytes the header's own length
 * @param dtype NumPy's description of one value, as it is written
 */
public record NpyHeader(int bytes, String dtype, boolean fortranOrder, long[] shape) {
  public static final String MAGIC = "\u0093NUMPY";
  public static final String PICKLE_HINT =
      "pickled Python objects, which are unsafe to load; in Python, convert them with"
          + " np.save('snapshots.npy', np.asarray(data, dtype=complex))";

  private static final int LONGEST = 1 << 16;
  private static final int MOST_AXES = 32;
  private static final Pattern DTYPE = entry("descr", "'[^']*+'|\\[.*\\]");
  private static final Pattern ORDER = entry("fortran_order", "True|False");
  private static final Pattern SHAPE = entry("shape", "\\([0-9L,]*+\\)");
  private static final Pattern SCALAR = Pattern.compile("'([<>|=]?)([cfiu])([0-9]{1,2})'");
  private static final Pattern PAIR =
      Pattern.compile("\\[\\('(\\w+)',('[^'c]+')\\),\\('(\\w+)',\\2\\)\\]");

  static NpyHeader read(InputStream in, Path file) throws IOException {
    String start = new String(next(in, 8, file), ISO_8859_1);
    int version = start.charAt(MAGIC.length());
    if (!start.startsWith(MAGIC) || version < 1 || version > 3) {
      throw Refusal.of(file, "is not in version 1, 2 or 3 of NumPy's format.");
    }
    int width = version == 1 ? 2 : 4;
    byte[] field = Arrays.copyOf(next(in, width, file), Long.BYTES);
    long length = ByteBuffer.wrap(field).order(ByteOrder.LITTLE_ENDIAN).getLong();
    if (length > LONGEST) {
      throw Refusal.of(file, "claims a header of %s bytes; the limit is %s.", length, LONGEST);
    }
    String text = new String(next(in, (int) length, file), ISO_8859_1);
    String compact = text.replaceAll("\\s", "").replace('"', '\'');
    return new NpyHeader(
        start.length() + width + (int) length,
        find(DTYPE, compact, "descr", file),
        find(ORDER, compact, "fortran_order", file).equals("True"),
        shape(find(SHAPE, compact, "shape", file), file));
  }

  /** Empty unless the values are numbers, or records of a real and an imaginary part. */
  Optional<Encoding> encoding() {
    Matcher pair = PAIR.matcher(dtype);
    boolean paired = pair.matches() && (isSwapped() || Parts.arePair(pair.group(1), pair.group(3)));
    Matcher scalar = SCALAR.matcher(paired ? pair.group(2) : dtype);
    if (!scalar.matches()) {
      return Optional.empty();
    }
    ByteOrder order = scalar.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    char kind = scalar.group(2).charAt(0);
    int size = Integer.parseInt(scalar.group(3));
    return (kind == 'c' ? NumberType.of('f', size / 2) : NumberType.of(kind, size))
        .map(type -> new Encoding(type, order, paired || kind == 'c'));
  }

  /** Whether the values are records with the imaginary part first. */
  boolean isSwapped() {
    Matcher pair = PAIR.matcher(dtype);
    return pair.matches() && Parts.arePair(pair.group(3), pair.group(1));
  }

  /** The length of the data, which must not pass what is left of a file of this size. */
  long dataBytes(Encoding encoding, long size, Path file) {
    BigInteger claimed =
        Arrays.stream(shape)
            .mapToObj(BigInteger::valueOf)
            .reduce(BigInteger.valueOf(encoding.bytes()), BigInteger::multiply);
    if (claimed.compareTo(BigInteger.valueOf(size - bytes)) > 0) {
      throw Refusal.cutShort(file, claimed, size - bytes);
    }
    return claimed.longValueExact();
  }

  /** The variable, if it has no {@link #encoding}. */
  Variable other(String name) {
    return new Variable.Other(
        name,
        dtype.contains("|O")
            ? PICKLE_HINT
            : dtype.matches("'.[USb]\\d*'")
                ? Variable.Other.NOT_NUMBERS
                : "values of type " + Refusal.quote(dtype.replace("'", "")));
  }

  private static long[] shape(String tuple, Path file) {
    String[] lengths =
        Arrays.stream(tuple.split("[(),L]", -1)).filter(s -> !s.isEmpty()).toArray(String[]::new);
    if (lengths.length > MOST_AXES || Arrays.stream(lengths).anyMatch(s -> s.length() > 18)) {
      throw Refusal.of(file, "claims the impossible shape %s.", Refusal.quote(tuple));
    }
    return Arrays.stream(lengths).mapToLong(Long::parseLong).toArray();
  }

  private static Pattern entry(String key, String value) {
    return Pattern.compile("'" + key + "':(" + value + ")");
  }

  private static String find(Pattern entry, String header, String key, Path file) {
    Matcher matcher = entry.matcher(header);
    if (!matcher.find()) {
      throw Refusal.of(file, "has a damaged NumPy header: its '%s' cannot be read.", key);
    }
    return matcher.group(1);
  }

  private static byte[] next(InputStream in, int count, Path file) throws IOException {
    byte[] bytes = in.readNBytes(count);
    if (bytes.length < count) {
      throw Refusal.of(file, "is cut short inside a NumPy header.");
    }
    return bytes;
  }
}
