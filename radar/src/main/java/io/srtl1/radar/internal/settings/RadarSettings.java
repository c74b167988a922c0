package io.srtl1.radar.internal.settings;

import io.srtl1.fmcw.internal.Board;
import io.srtl1.fmcw.internal.Radar;
import org.jspecify.annotations.Nullable;

/**
 * What a settings file says: the radar, and how its captures are laid out.
 *
 * @param axes the order of a cube's axes, if the file gives it
 * @param board the board that such a file stands for when the user names none
 */
public record RadarSettings(Radar radar, Lvds lvds, @Nullable String axes, @Nullable Board board) {

  /**
   * How samples reach a DCA1000. Null means that the file does not say.
   *
   * @param whyUnreadable why such a stream cannot be read, though a cube of its samples can
   */
  public record Lvds(
      @Nullable Integer lanes,
      @Nullable Boolean qFirst,
      boolean interleaved,
      @Nullable String whyUnreadable) {}
}
