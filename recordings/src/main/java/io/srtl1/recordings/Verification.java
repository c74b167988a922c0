package io.srtl1.recordings;

import java.util.ArrayList;
import java.util.List;

/** What a {@link Verifier} found. Its text is for people, and may be reworded in any release. */
public final class Verification {
  private final long compared;
  private final List<String> differences;
  private final String summary;

  Verification(long compared, List<String> differences, String summary) {
    this.compared = compared;
    this.differences = List.copyOf(differences);
    this.summary = summary;
  }

  /**
   * True if the recording is whole, something was compared or it has only point clouds, and all is
   * within tolerance.
   */
  public boolean passed() {
    return differences.isEmpty();
  }

  /** How many snapshots were solved again and compared. */
  public long compared() {
    return compared;
  }

  /** A line for each thing that is wrong. Of snapshots that differ, only the first are listed. */
  public List<String> differences() {
    return differences;
  }

  /**
   * For a test, in any framework.
   *
   * @throws AssertionError with the whole report, unless {@link #passed}
   */
  public void assertPassed() {
    if (!passed()) {
      throw new AssertionError(toString());
    }
  }

  /** The report that {@code srtl1 verify} prints: the differences, then the verdict. */
  @Override
  public String toString() {
    List<String> lines = new ArrayList<>(differences);
    lines.add((passed() ? "PASSED: " : "FAILED: ") + summary);
    return String.join(System.lineSeparator(), lines);
  }
}
