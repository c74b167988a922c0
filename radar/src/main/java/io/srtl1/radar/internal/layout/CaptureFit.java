package io.srtl1.radar.internal.layout;

import io.srtl1.core.InvalidInputException;
import io.srtl1.fmcw.internal.ComplexSamples;
import io.srtl1.fmcw.internal.Radar;
import io.srtl1.fmcw.internal.SampleLayout;
import io.srtl1.formats.internal.Refusal;
import io.srtl1.radar.internal.LayoutFlags;
import io.srtl1.radar.internal.layout.LoopEchoes.FrameStart;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;

/**
 * Tests a file of bare samples against its settings. It has no marks, so only its echoes can tell
 * the order of the words, and where chirps and frames begin. Without echoes, the settings stand.
 */
public final class CaptureFit {
  /** Enough to see an echo that is 15 dB under the noise of one sample. */
  private static final int SAMPLES_FOR_CHIRPS = 1 << 15;

  /** So many that a lost packet is a small share of them. */
  private static final int CHIRPS_AT_END = 63;

  /** Three frames show two breaks wherever they begin. More are read if they are small. */
  private static final int FRAMES_FOR_LOOPS = 3;

  private static final int LEAST_SAMPLES_FOR_LOOPS = 1 << 18;
  private static final int MOST_SAMPLES_FOR_LOOPS = 1 << 22;

  /** A file's samples. */
  public interface Words {
    long bytes();

    /** Fewer at the end. */
    byte[] read(long from, int count) throws IOException;

    /** The place in the file of one of these bytes. */
    long placeInFile(long index);
  }

  /** How the words are to be read, and from which of their bytes. */
  public record Found(SampleLayout layout, long start) {}

  private final Path file;
  private final Words words;
  private final Radar radar;
  private final int samples;
  private final int loopBytes;
  private final Consumer<String> notices;
  private SampleLayout layout;

  public CaptureFit(Path file, Words words, SampleLayout stated, Consumer<String> notices) {
    this.file = file;
    this.words = words;
    this.notices = notices;
    layout = stated;
    radar = stated.radar();
    samples = radar.chirp().samples();
    loopBytes = 2 * stated.loopWords();
  }

  /** Corrects what is sure, with a notice, and refuses what is surely wrong otherwise. */
  public Found find(LayoutFlags flags) throws IOException {
    if (words.bytes() < layout.frameBytes()) {
      return new Found(layout, 0);
    }
    int loops = loops(0, SAMPLES_FOR_CHIRPS);
    WordOrder order = WordOrder.of(words.read(0, (loops + 1) * loopBytes), layout, flags, loops);
    SampleLayout stated = layout;
    layout = order.layout();
    long start = flags.skipBytes() == null ? frameStart(order.shift()) : 0;
    if (layout.lanes() != stated.lanes()) {
      notices.accept(
          "%s holds the words of %s LVDS lanes, and is read so. If that is wrong, give --lanes %s."
              .formatted(file, layout.lanes(), stated.lanes()));
    }
    if (layout.isReordered() != stated.isReordered()) {
      notices.accept(
          "%s is reordered, as the card's program does with reorderEnable 1, and is read so. If that is wrong, give --word-order plain."
              .formatted(file));
    }
    return new Found(layout, start);
  }

  private long chirpStart(ChirpBreaks breaks) {
    OptionalInt length = breaks.otherLength();
    if (length.isPresent()) {
      throw misfit(
          "Its chirps have %s samples, not %s.%s"
              .formatted(
                  length.getAsInt(),
                  samples,
                  2 * length.getAsInt() == samples
                      ? " A card that is set to four lanes on a chip with two can drop half of them."
                      : ""));
    }
    int bytes = breaks.start() * (chirpBytes() / samples);
    return bytes - bytes % layout.groupBytes();
  }

  private long frameStart(int shift) throws IOException {
    ChirpBreaks breaks = chirpBreaks(shift);
    long chirpStart = shift + chirpStart(breaks);
    checkEnd(chirpStart);
    int wanted = (FRAMES_FOR_LOOPS * radar.schedule().loops() + 1) * radar.channels() * samples;
    int most = Math.max(LEAST_SAMPLES_FOR_LOOPS, Math.min(MOST_SAMPLES_FOR_LOOPS, wanted));
    LoopEchoes echoes =
        new LoopEchoes(
            stream(read(chirpStart, most)),
            samples,
            chirpsInLoop(),
            radar.schedule().loops(),
            radar.chirp().isReal());
    // With fewer receivers in a row, the phases of one echo can hide every second break.
    if (layout.lanes() == 2
        && radar.schedule().receivers().length > 2
        && breaks.skipsEverySecond()) {
      warn("Its chirps seem to have %s samples, not %s.".formatted(2 * samples, samples));
    } else {
      echoes.otherLoop().ifPresent(this::tellOfLoop);
    }
    long over = (words.bytes() - chirpStart) % layout.frameBytes();
    int bySize = over % chirpBytes() == 0 ? (int) (over / chirpBytes()) : 0;
    Optional<FrameStart> found = echoes.frameStart(bySize);
    long start = chirpStart + (long) found.map(FrameStart::chirp).orElse(0) * chirpBytes();
    if (start > 0 && (!breaks.isSeen() || found.filter(FrameStart::exact).isEmpty())) {
      throw Refusal.of(
          file,
          "does not begin at the start of a frame, and its echoes do not tell exactly where one begins. Give that byte as --skip-bytes, or 0 to read it as it is.");
    } else if (bySize > 0 && found.isEmpty()) {
      notices.accept(
          "Warning: %s has whole chirps beyond its whole frames, and its echoes do not tell where a frame begins. If it began in mid-frame, its points may be wrong: give --skip-bytes %s."
              .formatted(file, words.placeInFile(over)));
    }
    return start;
  }

  /** A whole number of loops can also be two targets at each range, so that is only a warning. */
  private void tellOfLoop(int chirps) {
    String cause =
        "Its echoes repeat after %s samples, and not after the %s of a loop, as with other antennas, longer chirps or Doppler-division MIMO."
            .formatted(chirps * samples, chirpsInLoop() * samples);
    if (chirps % chirpsInLoop() != 0) {
      throw misfit(cause);
    }
    warn(cause);
  }

  private void warn(String cause) {
    notices.accept("Warning: %s fits its settings badly. %s".formatted(file, cause));
  }

  /** A recorder that leaves out a lost packet shifts all that follows. */
  private void checkEnd(long start) throws IOException {
    int lastFrames = 1 + CHIRPS_AT_END / (radar.schedule().loops() * chirpsInLoop());
    long good = 0;
    long bad = (words.bytes() - start) / layout.frameBytes() - lastFrames;
    if (bad < 1 || !isShifted(start, bad)) {
      return;
    }
    while (bad - good > 1) {
      long middle = (good + bad) / 2;
      if (isShifted(start, middle)) {
        bad = middle;
      } else {
        good = middle;
      }
    }
    throw Refusal.of(
        file,
        "lacks samples before frame %s, as when packets are lost and not filled with zeros, so the later frames do not begin at the start of a frame. Cut the file there, or give --skip-bytes 0 to read it as it is.",
        bad);
  }

  private boolean isShifted(long start, long frame) throws IOException {
    return chirpBreaks(start + frame * layout.frameBytes()).start() != 0;
  }

  private ChirpBreaks chirpBreaks(long from) throws IOException {
    byte[] bytes = read(from, SAMPLES_FOR_CHIRPS);
    // Whole loops, since a chirp that is always left out would make breaks of its own.
    byte[] calm = new WordOrder(layout, 0).withoutBursts(bytes, bytes.length / loopBytes, 1);
    return new ChirpBreaks(stream(calm), samples);
  }

  /** Whole loops, and at least one. */
  private byte[] read(long from, int mostSamples) throws IOException {
    int count = loops(from, mostSamples) * loopBytes;
    return Arrays.copyOf(words.read(from, count), count);
  }

  /** Chirp after chirp, in the order of the file. Of four lanes, only one is taken. */
  private ComplexSamples stream(byte[] bytes) {
    ComplexSamples all = new WordOrder(layout, 0).loops(bytes, bytes.length / loopBytes);
    int step = radar.channels() / chirpsInLoop();
    ComplexSamples stream = new ComplexSamples(all.length() / step);
    for (int at = 0; at < stream.length(); at += samples) {
      all.copy(at * step, samples, stream, at);
    }
    return stream;
  }

  private int loops(long from, int mostSamples) {
    long left = (words.bytes() - from) / loopBytes;
    return (int) Math.max(1, Math.min(left, mostSamples / (radar.channels() * samples)));
  }

  private int chirpsInLoop() {
    return layout.lanes() == 4 ? radar.schedule().slots() : radar.channels();
  }

  private int chirpBytes() {
    return loopBytes / chirpsInLoop();
  }

  private InvalidInputException misfit(String cause) {
    return Refusal.of(
        file,
        "does not fit its settings (%s). %s Are they the settings of another capture? To read it as it is, give --skip-bytes 0.",
        radar.shape(),
        cause);
  }
}
