package io.srtl1.formats.internal.reader;

import io.srtl1.formats.internal.table.Table;
import io.srtl1.formats.internal.table.Variable.Numeric;
import java.io.IOException;
import java.nio.file.Path;

/** Reads files for tests. */
public final class Tables {
  /** Files that NumPy, SciPy and h5py wrote; see make.py there. */
  public static final Path FIXTURES = Path.of("src/test/resources/files").toAbsolutePath();

  private Tables() {}

  /** The file's only table, with re, im, re, im... in each row. */
  public static double[][] read(Path file) throws IOException {
    return values(DataReader.read(file).choose(null, Numeric::isTable, "no table", "-v").table());
  }

  public static double[][] values(Table table) {
    double[][] rows = new double[(int) table.rows()][2 * (int) table.columns()];
    for (int r = 0; r < table.rows(); r++) {
      for (int c = 0; c < table.columns(); c++) {
        rows[r][2 * c] = table.re(r, c) + 0.0; // Adding 0 turns -0 into 0.
        rows[r][2 * c + 1] = table.im(r, c) + 0.0;
      }
    }
    return rows;
  }

  /** The 5 x 4 table that each fixture holds. */
  public static double[][] expected() {
    double[][] rows = new double[5][8];
    for (int r = 0; r < 5; r++) {
      for (int c = 0; c < 4; c++) {
        rows[r][2 * c] = 10 * r + c + 1;
        rows[r][2 * c + 1] = 3 * c - 7 * r;
      }
    }
    return rows;
  }
}
