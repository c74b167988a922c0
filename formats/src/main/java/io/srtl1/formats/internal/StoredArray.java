package io.srtl1.formats.internal;

import io.srtl1.formats.internal.reader.DataReader;
import io.srtl1.formats.internal.reader.Hints;
import io.srtl1.formats.internal.table.UnsignedSamples;
import io.srtl1.formats.internal.table.Variable.Numeric;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.LongToDoubleFunction;
import java.util.function.Predicate;

/** An array of samples in a data file, for a caller that knows what its axes mean. */
public final class StoredArray {
  private final Path file;
  private final Numeric variable;

  private StoredArray(Path file, Numeric variable) {
    this.file = file;
    this.variable = variable;
  }

  /**
   * The variable that the request names, or else the only one that fits.
   *
   * @param need a clause that says what would fit: "the array needs n x 30"
   */
  public static StoredArray choose(
      Path file, ReadRequest request, Predicate<StoredArray> fits, String need) throws IOException {
    Predicate<Numeric> fitting = variable -> fits.test(new StoredArray(file, variable));
    return new StoredArray(
        file,
        DataReader.read(file, new Hints(null, "--columns", 0, request.notices()))
            .choose(request.variable(), fitting, need, "--variable"));
  }

  public long[] shape() {
    return variable.shape();
  }

  public boolean complex() {
    return variable.complex();
  }

  /** Whether the first index runs fastest in storage, as in MATLAB. */
  public boolean columnMajor() {
    return variable.columnMajor();
  }

  /** Its shape and kind, in words for the user. */
  public String description() {
    return variable.description();
  }

  /** The numbers by their place in storage, for any thread. A complex value is re, then im. */
  public LongToDoubleFunction open(Consumer<String> notices) throws IOException {
    return UnsignedSamples.signed(variable, file, notices).opener().open()::get;
  }
}
