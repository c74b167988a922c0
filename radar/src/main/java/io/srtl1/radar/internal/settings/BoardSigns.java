package io.srtl1.radar.internal.settings;

import io.srtl1.fmcw.internal.Board;
import io.srtl1.fmcw.internal.Corrections;
import io.srtl1.fmcw.internal.Schedule;
import java.util.function.Consumer;

/** A .cfg that was copied from another board's carries the signs of that board's receivers. */
final class BoardSigns {
  /** Multipliers that agree this well with some signs were typed, and not measured. */
  private static final double TYPED = 0.999;

  /** Measured multipliers, with phases that spread by up to 30 degrees around the signs. */
  private static final double MEASURED = 0.85;

  private BoardSigns() {}

  static Corrections checked(
      Corrections given, Schedule schedule, Board board, Consumer<String> notices) {
    if (given.agreement() > MEASURED || given.times(board.signs(schedule)).agreement() > MEASURED) {
      return given;
    }
    for (Board other : Board.values()) {
      Corrections unsigned = given.times(other.signs(schedule));
      String found =
          "compRangeBiasAndRxChanPhase has the signs of the %s, and not of the %s."
              .formatted(other, board);
      if (unsigned.agreement() > TYPED) {
        notices.accept(
            found
                + " They are left out. If the board is a %s, give that as --board."
                    .formatted(other));
        return unsigned;
      } else if (unsigned.agreement() > MEASURED) {
        notices.accept(
            "Warning: " + found + " If it was not measured on this board, remove the line.");
      }
    }
    return given;
  }
}
