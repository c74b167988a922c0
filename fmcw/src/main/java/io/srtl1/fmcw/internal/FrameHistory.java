package io.srtl1.fmcw.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/**
 * Gives each frame of one loop the other frames that show what stays the same: those before it, and
 * at the start those after it. The reader does this, so the threads change nothing.
 */
final class FrameHistory {
  /** Their median ignores an echo that stays in a bin for seven, and adds 0.4 dB of noise. */
  private static final int FRAMES_FOR_STATIC = 15;

  /** The others are an odd number of whole frames, or none. */
  record Compared(RawFrame frame, List<ComplexSamples> others) {}

  private record Waiting(RawFrame frame, ComplexSamples samples) {}

  private final int length;
  private final int depth;
  private final Deque<ComplexSamples> recent = new ArrayDeque<>();
  private final List<Waiting> waiting = new ArrayList<>();
  private long added;

  FrameHistory(Radar radar, Processing processing) {
    length = radar.channels() * radar.chirp().samples();
    depth = radar.schedule().loops() > 1 ? 0 : processing.removeStatic() ? FRAMES_FOR_STATIC : 1;
  }

  /** The heap that the kept frames take, and as much again twice for their spectra. */
  long bytes() {
    return 3L * 2 * Float.BYTES * depth * length;
  }

  /** The frames that now have their others, in order. */
  List<Compared> add(RawFrame frame) {
    if (depth == 0) {
      return List.of(new Compared(frame, List.of()));
    }
    ComplexSamples samples = new ComplexSamples(length);
    if (frame.loss() == 0) {
      frame.samples().copyLoop(0, samples.re(), samples.im());
      recent.addLast(samples);
    }
    if (recent.size() > depth + 1) {
      recent.removeFirst();
    }
    waiting.add(new Waiting(frame, samples));
    return ++added > depth ? flush() : List.of();
  }

  /** The frames that still wait, with the others that there are. */
  List<Compared> flush() {
    List<Compared> ready = waiting.stream().map(this::compared).toList();
    waiting.clear();
    return ready;
  }

  private Compared compared(Waiting own) {
    List<ComplexSamples> others = new ArrayList<>(recent);
    // A median needs an odd number, and the frame itself may make it up.
    if (others.size() % 2 == 0 || others.size() == 1) {
      others.remove(own.samples);
    }
    if (others.size() % 2 == 0 && !others.isEmpty()) {
      others.remove(0);
    }
    return new Compared(own.frame, others);
  }
}
