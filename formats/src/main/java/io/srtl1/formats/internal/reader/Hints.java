package io.srtl1.formats.internal.reader;

import io.srtl1.formats.internal.ColumnMeaning;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a reader is told beside the file, and where it says what it assumed.
 *
 * @param columns what the user says that real columns mean
 * @param columnsOption how the user says that
 * @param channels how many the array has, or 0 if that is not known
 */
public record Hints(
    @Nullable ColumnMeaning columns, String columnsOption, int channels, Consumer<String> notices) {
  public static final Hints NONE = new Hints(null, "--columns", 0, notice -> {});

  /** Ends a sentence about columns that are in doubt. */
  public String advice() {
    return "say what the columns mean with %s: %s.".formatted(columnsOption, ColumnMeaning.CHOICES);
  }
}
