package io.srtl1.fmcw.internal;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import io.srtl1.core.InvalidInputException;
import io.srtl1.fmcw.internal.kernel.RowKernels;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The order of the 16-bit words in which a DCA1000 card saves a frame. Immutable. */
public final class SampleLayout {
  private final RowKernels kernels = RowKernels.best();
  private final Radar radar;
  private final int lanes;
  private final boolean qFirst;
  private final boolean reordered;
  private final int bits;
  private final boolean offsetBinary;
  private final int[] laneOfReceiver;

  /** The ADC count that each word stands for. Looking it up is faster than converting it. */
  private final float[] counts = new float[1 << 16];

  /** With 2 lanes, a chirp is receiver after receiver. With 4, each receiver has a lane. */
  public SampleLayout(Radar radar, int lanes, boolean qFirst) {
    this(radar, lanes, qFirst, false, radar.adcBits(), false, radar.schedule().receivers());
    if (lanes != 2 && lanes != 4) {
      throw new InvalidInputException("A capture has 2 or 4 LVDS lanes, not " + lanes + ".");
    } else if (lanes == 4 && Arrays.stream(laneOfReceiver).anyMatch(lane -> lane >= 4)) {
      throw new InvalidInputException("Four LVDS lanes carry RX1 to RX4, and no other receiver.");
    } else if (lanes == 2 && !radar.chirp().isReal() && loopWords() % 4 != 0) {
      throw new InvalidInputException(
          "Two LVDS lanes carry complex samples in pairs, but a loop has an odd number of them.");
    }
  }

  private SampleLayout(
      Radar radar,
      int lanes,
      boolean qFirst,
      boolean reordered,
      int bits,
      boolean offsetBinary,
      int[] laneOfReceiver) {
    this.radar = radar;
    this.lanes = lanes;
    this.qFirst = qFirst;
    this.reordered = reordered;
    this.bits = bits;
    this.offsetBinary = offsetBinary;
    this.laneOfReceiver = laneOfReceiver;
    int flip = offsetBinary ? 1 << (bits - 1) : 0;
    // A word of 0 stays 0, since that is what fills a gap.
    for (int word = 1; word < counts.length; word++) {
      counts[word] = signed(word ^ flip);
    }
  }

  /** With two words of each lane side by side, as the card's program saves with reorderEnable 1. */
  public SampleLayout reordered() {
    if (!hasWholeGroups()) {
      throw new InvalidInputException(
          "Words are reordered in groups of %s, but a loop has %s."
              .formatted(2 * lanes, loopWords()));
    }
    return new SampleLayout(radar, lanes, qFirst, true, bits, offsetBinary, laneOfReceiver);
  }

  public SampleLayout onLanes(int count) {
    SampleLayout plain = new SampleLayout(radar, count, qFirst);
    return reordered ? plain.reordered() : plain;
  }

  /** This layout, and then the others that give a frame of the same size. */
  public List<SampleLayout> alternatives() {
    List<SampleLayout> layouts = new ArrayList<>(List.of(this));
    if (Arrays.equals(laneOfReceiver, new int[] {0, 1, 2, 3}) && loopWords() % 8 == 0) {
      layouts.add(onLanes(lanes == 2 ? 4 : 2));
    }
    if (!reordered && hasWholeGroups()) {
      layouts.addAll(layouts.stream().map(SampleLayout::reordered).toList());
    }
    return layouts;
  }

  public Radar radar() {
    return radar;
  }

  public int lanes() {
    return lanes;
  }

  public boolean isReordered() {
    return reordered;
  }

  /** The order of the words repeats after two of each lane. */
  public int groupBytes() {
    return 2 * lanes * Short.BYTES;
  }

  private boolean hasWholeGroups() {
    return loopWords() % (2 * lanes) == 0;
  }

  public int frameBytes() {
    return 2 * loopWords() * radar.schedule().loops();
  }

  public int loopWords() {
    int columns = lanes == 4 ? 4 * radar.schedule().slots() : radar.channels();
    return columns * radar.chirp().samples() * (radar.chirp().isReal() ? 1 : 2);
  }

  /** This layout with what only the words can tell: their coding, and the lanes that are in use. */
  public SampleLayout fittedTo(byte[] frame, Consumer<String> notices) {
    char[] words = new char[frame.length / 2];
    words(frame).get(words);
    int half = 1 << (bits - 1);
    int usedLanes = 0;
    long asSigned = 0;
    long asOffset = 0;
    for (int i = 0; i < words.length; i++) {
      int word = (short) words[i];
      if (word < -half || word >= 2 * half) {
        notices.accept(
            "The settings say %s ADC bits, but the samples are larger; they are read as 16 bits."
                .formatted(bits));
        return new SampleLayout(radar, lanes, qFirst, reordered, 16, false, laneOfReceiver)
            .fittedTo(frame, notices);
      } else if (word != 0) {
        usedLanes |= 1 << (reordered ? i / 2 % 4 : i % 4);
        asSigned += Math.abs(signed(word));
        asOffset += Math.abs(signed(word ^ half));
      }
    }
    boolean offset = asSigned > 4 * asOffset;
    if (offset) {
      notices.accept("The samples are offset binary, so %s is taken from each.".formatted(half));
    }
    int used = usedLanes;
    int[] live = IntStream.range(0, 4).filter(lane -> ((used >> lane) & 1) == 1).toArray();
    int[] inUse = live.length == laneOfReceiver.length ? live : laneOfReceiver;
    return offset == offsetBinary && Arrays.equals(inUse, laneOfReceiver)
        ? this
        : new SampleLayout(radar, lanes, qFirst, reordered, bits, offset, inUse);
  }

  /** A view of a frame's bytes, for one thread at a time. */
  public AdcSamples samples(byte[] frame) {
    return lanes == 2 && !radar.chirp().isReal() && !offsetBinary && !reordered
        ? pairs(frame)
        : wordByWord(frame);
  }

  /** The usual layout has a kernel of its own. */
  private AdcSamples pairs(byte[] frame) {
    LongBuffer all = ByteBuffer.wrap(frame).order(LITTLE_ENDIAN).asLongBuffer();
    long[] words = new long[loopWords() / 4];
    return (loop, re, im) -> {
      all.get(loop * words.length, words);
      kernels.splitPairs(words, bits, qFirst ? im : re, qFirst ? re : im);
    };
  }

  private AdcSamples wordByWord(byte[] frame) {
    CharBuffer all = words(frame);
    char[] words = new char[loopWords()];
    char[] stored = new char[reordered ? words.length : 0];
    return (loop, re, im) -> {
      all.get(loop * words.length, reordered ? stored : words);
      for (int group = 0; group < stored.length; group += 2 * lanes) {
        for (int lane = 0; lane < lanes; lane++) {
          words[group + lane] = stored[group + 2 * lane];
          words[group + lanes + lane] = stored[group + 2 * lane + 1];
        }
      }
      if (radar.chirp().isReal()) {
        copyReal(words, re);
        Arrays.fill(im, 0);
      } else if (lanes == 2) {
        copyPairs(words, qFirst ? im : re, qFirst ? re : im);
      } else {
        copyLanes(words, 8, 0, qFirst ? im : re);
        copyLanes(words, 8, 4, qFirst ? re : im);
      }
    };
  }

  private int signed(int word) {
    return (word << (32 - bits)) >> (32 - bits);
  }

  /** The mask changes no word. It shows the JIT that the index needs no check. */
  private float count(char word) {
    return counts[word & (counts.length - 1)];
  }

  private void copyReal(char[] words, float[] re) {
    if (lanes == 4) {
      copyLanes(words, 4, 0, re);
      return;
    }
    for (int i = 0; i < words.length; i++) {
      re[i] = count(words[i]);
    }
  }

  private void copyPairs(char[] words, float[] first, float[] second) {
    for (int pair = 0; pair < words.length / 4; pair++) {
      first[2 * pair] = count(words[4 * pair]);
      first[2 * pair + 1] = count(words[4 * pair + 1]);
      second[2 * pair] = count(words[4 * pair + 2]);
      second[2 * pair + 1] = count(words[4 * pair + 3]);
    }
  }

  private void copyLanes(char[] words, int step, int offset, float[] part) {
    int samples = radar.chirp().samples();
    for (int channel = 0; channel < radar.channels(); channel++) {
      int lane = laneOfReceiver[channel % laneOfReceiver.length];
      int start = radar.schedule().slot(channel) * samples * step + offset + lane;
      for (int n = 0; n < samples; n++) {
        part[channel * samples + n] = count(words[start + n * step]);
      }
    }
  }

  private static CharBuffer words(byte[] frame) {
    return ByteBuffer.wrap(frame).order(LITTLE_ENDIAN).asCharBuffer();
  }
}
