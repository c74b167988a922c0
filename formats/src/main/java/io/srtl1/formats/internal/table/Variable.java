package io.srtl1.formats.internal.table;

import static java.util.stream.Collectors.joining;

import io.srtl1.formats.internal.Refusal;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A named thing in a data file. Its numbers are not read until it is opened. */
public sealed interface Variable {
  /** Empty in a format that holds one variable. */
  String name();

  /** What it holds, in words for the user. */
  String description();

  /** Text, pickled objects or anything else that is not numbers. */
  record Other(String name, String description) implements Variable {
    public static final String EMPTY = "empty";
    public static final String NOT_NUMBERS = "not numbers";

    public static Other ofMatlabClass(String name, String kind) {
      return new Other(
          name,
          switch (kind) {
            case "char", "logical" -> NOT_NUMBERS;
            case "cell", "struct", "sparse" -> kind + " array";
            default ->
                "a MATLAB object of class %s; save its numbers as a plain array"
                    .formatted(Refusal.quote(kind));
          });
    }

    /** Whether the samples that the user means could be in here. */
    public boolean mayHideSamples() {
      return !description.equals(EMPTY) && !description.equals(NOT_NUMBERS);
    }
  }

  /** Reads, or maps, a variable's numbers. */
  @FunctionalInterface
  interface Opener {
    Numbers open() throws IOException;
  }

  /** A test of a table's shape. */
  @FunctionalInterface
  interface Fit {
    boolean test(long rows, long columns);
  }

  /**
   * An array of numbers with any number of axes.
   *
   * @param columnMajor whether the first index runs fastest in storage, as in MATLAB
   * @param type how the numbers were stored
   */
  record Numeric(
      String name,
      long[] shape,
      boolean complex,
      boolean columnMajor,
      NumberType type,
      Opener opener)
      implements Variable {

    /** For numbers that were parsed or computed. */
    public Numeric(String name, long[] shape, boolean complex, boolean columnMajor, Opener opener) {
      this(name, shape, complex, columnMajor, NumberType.F8, opener);
    }

    public Numeric withOpener(Opener other) {
      return new Numeric(name, shape, complex, columnMajor, type, other);
    }

    /** How many numbers there are. A complex value is two. */
    public long numberCount() {
      return Arrays.stream(shape).reduce(complex ? 2 : 1, (a, b) -> a * b);
    }

    @Override
    public String description() {
      String size = Arrays.stream(shape).mapToObj(Long::toString).collect(joining(" x "));
      return (shape.length == 0 ? "1" : size) + (complex ? " complex" : " real") + " values";
    }

    /** Whether this is a complex table, or a real one with a last axis of re and im. */
    public boolean isTable() {
      return (complex || endsInPairs()) && axes().length <= 2;
    }

    /** Whether its last axis could be re and im. Two numbers alone are no samples. */
    public boolean endsInPairs() {
      return numberCount() != 2 && shape.length > 0 && shape[shape.length - 1] == 2;
    }

    public boolean fits(Fit fit) {
      return isTable() && fit.test(length(rowAxis()), length(columnAxis()));
    }

    /** Opens a variable for which {@link #isTable} holds. A vector is one row. */
    public Table table() throws IOException {
      return new Table(
          length(rowAxis()),
          length(columnAxis()),
          opener.open(),
          step(rowAxis()),
          step(columnAxis()),
          complex ? 1 : step(shape.length - 1));
    }

    /**
     * Opens a complex variable as a table with this axis across. The other axes count its rows, in
     * the order in which they are stored.
     */
    public Table tableAcross(int axis) throws IOException {
      Numbers stored = opener.open();
      long width = shape[axis];
      long run = step(axis) / 2;
      Numbers inRows =
          index -> {
            long row = index / 2 / width;
            return stored.get(
                2 * ((row / run * width + index / 2 % width) * run + row % run) + index % 2);
          };
      return new Table(numberCount() / 2 / width, width, inRows, 2 * width, 2, 1);
    }

    /** How many axes are longer than 1. */
    public int rank() {
      return (int) Arrays.stream(shape).filter(length -> length != 1).count();
    }

    /** The length of this variable if it is a real vector, and otherwise -1. */
    public long vectorLength() {
      return !complex && rank() <= 1 ? numberCount() : -1;
    }

    /** The axes of the table. Those of length 1 are dropped when there are too many. */
    private int[] axes() {
      int count = complex ? shape.length : shape.length - 1;
      return IntStream.range(0, count).filter(axis -> count <= 2 || shape[axis] != 1).toArray();
    }

    private int rowAxis() {
      return axes().length == 2 ? axes()[0] : -1;
    }

    private int columnAxis() {
      return axes().length > 0 ? axes()[axes().length - 1] : -1;
    }

    private long length(int axis) {
      return axis < 0 ? 1 : shape[axis];
    }

    /** How many numbers lie from one value to the next along this axis. */
    public long step(int axis) {
      return IntStream.range(0, shape.length)
          .filter(faster -> columnMajor ? faster < axis : faster > axis)
          .mapToLong(faster -> shape[faster])
          .reduce(complex ? 2 : 1, (a, b) -> a * b);
    }
  }
}
