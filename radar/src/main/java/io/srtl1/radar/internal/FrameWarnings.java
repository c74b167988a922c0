package io.srtl1.radar.internal;

import io.srtl1.fmcw.internal.FrameCells;
import java.util.function.Consumer;

/**
 * Tells the user of each kind of trouble in the frames: when it first shows, and its total at the
 * end.
 */
final class FrameWarnings {
  /** So many frames with echoes decide whether the ranges look mirrored. */
  private static final int FRAMES_TO_JUDGE = 8;

  private final Consumer<String> notices;
  private final boolean qFirst;
  private long frames;
  private long lossy;
  private long clippedFrames;
  private long clipped;
  private long surplus;
  private int judged;
  private int mirrored;
  private boolean wrapped;

  FrameWarnings(Consumer<String> notices, boolean qFirst) {
    this.notices = notices;
    this.qFirst = qFirst;
  }

  void accept(FrameCells frame) {
    frames++;
    if (frame.loss() > 0 && lossy++ == 0) {
      notices.accept(
          "Warning: frame %s has lost packets. Such a frame is marked with frameLoss."
              .formatted(frame.number()));
    }
    clipped += frame.clipped();
    if (frame.clipped() > 0 && clippedFrames++ == 0) {
      notices.accept(
          "Warning: the ADC is clipped in frame %s, which makes ghosts. Lower the receiver's gain."
              .formatted(frame.number()));
    }
    if (frame.surplus() > 0 && surplus == 0) {
      notices.accept(
          "Frame %s has %s cells, and only the strongest %s are kept; see --max-cells."
              .formatted(
                  frame.number(), frame.cells().size() + frame.surplus(), frame.cells().size()));
    }
    surplus += frame.surplus();
    if (frame.wrapped() && !wrapped) {
      wrapped = true;
      notices.accept(
          "A still echo in the last range bins is taken for leakage that has wrapped round, and is left out. To keep it, give --range with a MAX.");
    }
    if (judged < FRAMES_TO_JUDGE && (frame.mirrored() || !frame.cells().isEmpty())) {
      mirrored += frame.mirrored() ? 1 : 0;
      if (++judged == FRAMES_TO_JUDGE) {
        judgeMirror();
      }
    }
  }

  void end() {
    if (judged < FRAMES_TO_JUDGE) {
      judgeMirror();
    }
    if (lossy > 0) {
      notices.accept("%s of %s frames have lost packets.".formatted(lossy, frames));
    }
    if (clipped > 0) {
      notices.accept(
          "%s ADC values are clipped, in %s of %s frames."
              .formatted(clipped, clippedFrames, frames));
    }
  }

  private void judgeMirror() {
    if (2 * mirrored > judged) {
      notices.accept(
          "Warning: the range profile looks mirrored, with its strong echoes at the far end. If I and Q are the wrong way round, give --iq-order %s."
              .formatted(qFirst ? "iq" : "qi"));
    }
  }
}
