package io.srtl1.radar.internal.layout;

import io.srtl1.fmcw.internal.ChirpSpectra;
import io.srtl1.fmcw.internal.ComplexSamples;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;

/**
 * How the strongest echoes of a stream of chirps go on from loop to loop. Within a frame each turns
 * at a steady rate. In the pause between two frames, one that moves jumps in phase.
 */
final class LoopEchoes {
  private static final int MOST_ECHOES = 8;
  private static final int LEAST_LOOPS = 8;

  /** Over the median of the range profile. */
  private static final double WEAK_ECHO = 2;

  private static final double STRONG_ECHO = 10;

  /** In deviations. The first is for all frames together, and the second for one. */
  private static final double SURE = 8;

  private static final double LIKELY = 3;

  /** At one given place, and not at the best of all. */
  private static final double FORETOLD = 5;

  /** In the natural logarithm of an error. */
  private static final double LEAST_DEVIATION = 0.05;

  /** The incoherence of an echo that does not repeat. Noise gives a strong one at most 0.1. */
  private static final double ERRATIC = 0.15;

  /** Interference and lost packets change the floor of a chirp by more than this factor. */
  private static final double DISTURBED = 4;

  /**
   * The chirp at which the frames begin.
   *
   * @param exact whether it can be no neighbour of that chirp
   */
  record FrameStart(int chirp, boolean exact) {}

  private final int perLoop;
  private final int perFrame;
  private final int chirps;
  private final List<ComplexSamples> echoes;
  private final List<ComplexSamples> strongEchoes;
  private final double[] floors;

  LoopEchoes(ComplexSamples stream, int samples, int perLoop, int loops, boolean real) {
    this.perLoop = perLoop;
    perFrame = perLoop * loops;
    chirps = stream.length() / samples;
    ChirpSpectra spectra = new ChirpSpectra(stream, samples);
    double[] profile = spectra.profile();
    double median = Spread.median(profile);
    int bins = real ? profile.length / 2 : profile.length;
    boolean enough = loops >= LEAST_LOOPS;
    double[] changes =
        IntStream.range(0, bins)
            .mapToDouble(bin -> enough ? change(spectra.bin(bin)) : 0)
            .toArray();
    // What moves may be far weaker than the walls, and a wall's phase may drift in the pause.
    echoes =
        IntStream.concat(
                peaks(changes, WEAK_ECHO * Spread.median(changes)).limit(MOST_ECHOES),
                peaks(Arrays.copyOf(profile, bins), STRONG_ECHO * median).limit(enough ? 1 : 0))
            .distinct()
            .mapToObj(spectra::bin)
            .toList();
    strongEchoes =
        peaks(Arrays.copyOf(profile, bins), STRONG_ECHO * median)
            .limit(enough ? MOST_ECHOES : 0)
            .mapToObj(spectra::bin)
            .toList();
    floors = new double[chirps];
    IntStream.range(0, bins)
        .filter(bin -> profile[bin] <= median)
        .mapToObj(spectra::bin)
        .forEach(bin -> Arrays.setAll(floors, chirp -> floors[chirp] + bin.power(chirp)));
  }

  /**
   * A longer loop, in chirps, after which most strong echoes repeat far better than they should.
   */
  OptionalInt otherLoop() {
    return IntStream.rangeClosed(perLoop + 1, Math.min(8 * perLoop, perFrame / 2))
        .filter(this::repeatsBetterAfter)
        .findFirst();
  }

  private boolean repeatsBetterAfter(int lag) {
    int better = 0;
    int worse = 0;
    for (ComplexSamples echo : strongEchoes) {
      double stated = incoherence(echo, perLoop);
      double other = incoherence(echo, lag);
      better += stated > Math.max(ERRATIC, 4 * other) ? 1 : 0;
      worse += other > Math.max(ERRATIC, 2 * stated) ? 1 : 0;
    }
    // An echo from straight ahead is alike in all channels, so it repeats after any of them.
    boolean otherChannels = lag % perLoop != 0;
    return better >= 2 && (3 * better >= 2 * strongEchoes.size() || (otherChannels && worse == 0));
  }

  /**
   * Empty if no break shows, as in a scene where nothing moves.
   *
   * @param bySize the chirp at which the frames begin if the file ends with a whole one, or 0
   */
  Optional<FrameStart> frameStart(int bySize) {
    if (echoes.isEmpty() || chirps < perFrame + 4 * perLoop) {
      return Optional.empty();
    }
    double[] errors = errors();
    double[] rises = new double[chirps];
    for (int chirp = 3 * perLoop; chirp + perLoop <= chirps; chirp++) {
      for (int i = chirp; i < chirp + perLoop; i++) {
        rises[chirp] += (errors[i] - errors[i - perLoop]) / perLoop;
      }
    }
    Spread spread = Spread.of(Arrays.copyOfRange(rises, 3 * perLoop, chirps - perLoop + 1));
    Arrays.setAll(rises, chirp -> spread.score(rises[chirp], LEAST_DEVIATION));
    int best =
        IntStream.range(0, chirps)
            .filter(chirp -> rises[chirp] > LIKELY)
            .map(chirp -> chirp % perFrame)
            .distinct()
            .filter(place -> isSure(rises, place))
            .boxed()
            .max(Comparator.comparingDouble(place -> mean(rises, place)))
            .orElse(0);
    boolean asStated = mean(rises, 0) > LIKELY;
    // One break is enough where the size foretells it, unless another place is sure.
    if (bySize > 0
        && mean(rises, bySize) > FORETOLD
        && 2 * clearBreaks(rises, bySize) > repeats(bySize).count()
        && (!asStated || isExact(errors, bySize))
        && (best == 0 || (Math.abs(best - bySize) < perLoop && !isExact(errors, best)))
        && !isDisturbed(bySize)) {
      return Optional.of(new FrameStart(bySize, true));
    }
    // A rise is a loop wide, so one at the stated place may be the flank of one beside it.
    boolean beside = Math.min(best, perFrame - best) < perLoop && isExact(errors, best);
    if (best == 0 || (asStated && !beside) || isDisturbed(best)) {
      return asStated ? Optional.of(new FrameStart(0, isExact(errors, 0))) : Optional.empty();
    }
    return Optional.of(new FrameStart(best, isExact(errors, best)));
  }

  /** The local maxima over a level, strongest first. */
  private static IntStream peaks(double[] profile, double level) {
    int bins = profile.length;
    return IntStream.range(0, bins)
        .filter(bin -> profile[bin] > level)
        .filter(
            bin ->
                profile[bin]
                    > Math.max(profile[(bin + 1) % bins], profile[(bin + bins - 1) % bins]))
        .boxed()
        .sorted(Comparator.comparingDouble(bin -> -profile[bin]))
        .mapToInt(Integer::intValue);
  }

  /** The energy of an echo's steps from loop to loop. */
  private double change(ComplexSamples echo) {
    double sum = 0;
    for (int chirp = perLoop; chirp < chirps; chirp++) {
      float re = echo.re()[chirp] - echo.re()[chirp - perLoop];
      float im = echo.im()[chirp] - echo.im()[chirp - perLoop];
      sum += re * re + im * im;
    }
    return sum;
  }

  /** A mover may jump by a whole turn, so a break need not show in every frame. */
  private boolean isSure(double[] rises, int place) {
    long clear = clearBreaks(rises, place);
    long frames = repeats(place).count();
    return clear >= 2 && 2 * clear > frames && mean(rises, place) * Math.sqrt(frames) > SURE;
  }

  private long clearBreaks(double[] rises, int place) {
    return repeats(place).filter(chirp -> rises[chirp] > LIKELY).count();
  }

  /** Two loops predict the next, which is enough for a moving echo beside a still one. */
  private double[] errors() {
    double[] sums = new double[chirps];
    for (ComplexSamples echo : echoes) {
      double[] errors = Prediction.errors(echo, perLoop, 2);
      double usual = Spread.median(errors) + Float.MIN_NORMAL;
      Arrays.setAll(sums, chirp -> sums[chirp] + StrictMath.log1p(errors[chirp] / usual));
    }
    return sums;
  }

  /**
   * Each chirp of the loop from here on has a clearly larger error than each of the loop before.
   */
  private boolean isExact(double[] errors, int place) {
    double[] before = new double[perLoop];
    double[] after = new double[perLoop];
    for (int chirp : repeats(place).toArray()) {
      Arrays.setAll(before, i -> before[i] + errors[chirp - perLoop + i]);
      Arrays.setAll(after, i -> after[i] + errors[chirp + i]);
    }
    double gap = Arrays.stream(after).min().orElse(0) - Arrays.stream(before).max().orElse(0);
    return gap > (Spread.median(after) - Spread.median(before)) / 3;
  }

  private boolean isDisturbed(int place) {
    double usual = Spread.median(floors);
    DoublePredicate unusual = floor -> floor > DISTURBED * usual || DISTURBED * floor < usual;
    long frames =
        repeats(place)
            .filter(
                chirp -> Arrays.stream(floors, chirp - perLoop, chirp + perLoop).anyMatch(unusual))
            .count();
    return 2 * frames >= repeats(place).count();
  }

  /** The chirps at this place of a frame that have a rise. */
  private IntStream repeats(int place) {
    return IntStream.iterate(place, chirp -> chirp + perLoop <= chirps, chirp -> chirp + perFrame)
        .filter(chirp -> chirp >= 3 * perLoop);
  }

  private double mean(double[] values, int place) {
    return repeats(place).mapToDouble(chirp -> values[chirp]).average().orElse(0);
  }

  /** From 0, if the echo is the same after so many chirps but for one phase, up to 1. */
  private double incoherence(ComplexSamples echo, int lag) {
    double re = 0;
    double im = 0;
    double energy = 0;
    for (int a = 0, b = lag; b < Math.min(chirps, perFrame + lag); a++, b++) {
      re += echo.re()[a] * echo.re()[b] + echo.im()[a] * echo.im()[b];
      im += echo.re()[a] * echo.im()[b] - echo.im()[a] * echo.re()[b];
      energy += (echo.power(a) + echo.power(b)) / 2;
    }
    return 1 - Math.hypot(re, im) / energy;
  }
}
