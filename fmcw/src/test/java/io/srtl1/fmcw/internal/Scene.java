package io.srtl1.fmcw.internal;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.internal.ArrayGeometry;
import io.srtl1.core.internal.Geometry;
import io.srtl1.core.internal.Workers;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;

/** Echoes as a radar hears them: exact paths and times, with noise of variance 1. */
final class Scene {
  /** The SNR is one channel's, after both FFTs with no window. */
  record Target(double rangeM, double speedMps, double azimuthDeg, double snrDb) {}

  final Radar radar;
  private final Random random;
  private final float[][] re;
  private final float[][] im;

  Scene(Radar radar, long seed) {
    this.radar = radar;
    random = new Random(seed);
    re = new float[radar.schedule().loops()][radar.channels() * radar.chirp().samples()];
    im = new float[re.length][re[0].length];
  }

  static Radar radar(Board board, int samples, int loops, int... transmitters) {
    return radar(
        board,
        Chirp.Sampling.COMPLEX,
        samples,
        new Schedule(transmitters, new int[] {0, 1, 2, 3}, false, loops, 0.1, 0));
  }

  static Radar radar(Board board, Chirp.Sampling sampling, int samples, Schedule schedule) {
    double startHz = board.toString().startsWith("68") ? 60e9 : 77e9;
    Chirp chirp = new Chirp(startHz, 30e12, 5e6, samples, 60e-6, sampling);
    return new Radar(chirp, schedule, 16, Corrections.none(schedule.channels()), null).on(board);
  }

  Scene reseed(long seed) {
    random.setSeed(seed);
    return this;
  }

  Scene noise() {
    return noise(0);
  }

  /** Each sample gets this much of the one before, so the floor falls with range. */
  Scene noise(double colour) {
    for (int loop = 0; loop < re.length; loop++) {
      double a = 0;
      double b = 0;
      for (int i = 0; i < re[loop].length; i++) {
        a = colour * a + gaussian();
        b = colour * b + gaussian();
        re[loop][i] += (float) a;
        im[loop][i] += (float) b;
      }
    }
    return this;
  }

  /** Noise of this variance that the receivers of a slot have in common. */
  Scene sharedNoise(double variance) {
    int samples = radar.chirp().samples();
    int perSlot = radar.schedule().receivers().length * samples;
    for (int loop = 0; loop < re.length; loop++) {
      for (int slot = 0; slot < radar.schedule().slots(); slot++) {
        for (int n = 0; n < samples; n++) {
          float a = (float) (Math.sqrt(variance) * gaussian());
          float b = (float) (Math.sqrt(variance) * gaussian());
          for (int i = slot * perSlot + n; i < (slot + 1) * perSlot; i += samples) {
            re[loop][i] += a;
            im[loop][i] += b;
          }
        }
      }
    }
    return this;
  }

  Scene add(Target... targets) {
    Arrays.stream(targets).forEach(target -> add(target, 0, 0));
    return this;
  }

  /** With a phase that jitters from chirp to chirp, and one that wobbles alike in every chirp. */
  Scene add(Target target, double jitterRadians, double wobbleRadians) {
    Chirp chirp = radar.chirp();
    Schedule schedule = radar.schedule();
    double size = Math.pow(10, target.snrDb / 20) / Math.sqrt((double) chirp.samples() * re.length);
    double start = 2 * Math.PI * random.nextDouble();
    double[] wobble =
        DoubleStream.generate(() -> wobbleRadians * random.nextGaussian())
            .limit(chirp.samples())
            .toArray();
    for (int loop = 0; loop < re.length; loop++) {
      double jitter = start + jitterRadians * random.nextGaussian();
      for (int channel = 0; channel < radar.channels(); channel++) {
        int slot = schedule.slot(channel);
        double sent =
            ((loop - re.length / 2.0) * schedule.slots() + slot * schedule.spacing())
                * chirp.intervalS();
        boolean both = schedule.bpm() && slot < 2;
        for (int from = both ? 0 : slot; from <= (both ? 1 : slot); from++) {
          double pathM = pathM(target, schedule.transmitters()[from], schedule.receiver(channel));
          double sign = both && slot == 1 && from == 1 ? -1 : 1;
          for (int n = 0; n < chirp.samples(); n++) {
            double fast = n / chirp.sampleRateHz();
            double movedM =
                2 * target.speedMps * (sent + fast - chirp.samples() / chirp.sampleRateHz() / 2);
            double cycles =
                (pathM + movedM) * (chirp.startHz() + chirp.slopeHzPerS() * fast) / Chirp.LIGHT_MPS;
            double phase = 2 * Math.PI * (cycles % 1) + jitter + wobble[n];
            re[loop][channel * chirp.samples() + n] += (float) (sign * size * Math.cos(phase));
            im[loop][channel * chirp.samples() + n] += (float) (sign * size * Math.sin(phase));
          }
        }
      }
    }
    return this;
  }

  /** Multiplies each channel by a real gain. */
  Scene gains(IntToDoubleFunction gain) {
    for (int loop = 0; loop < re.length; loop++) {
      for (int i = 0; i < re[loop].length; i++) {
        float factor = (float) gain.applyAsDouble(i / radar.chirp().samples());
        re[loop][i] *= factor;
        im[loop][i] *= factor;
      }
    }
    return this;
  }

  RawFrame frame(long number) {
    return new RawFrame(
        number,
        Instant.EPOCH,
        0,
        (loop, toRe, toIm) -> {
          System.arraycopy(re[loop], 0, toRe, 0, re[loop].length);
          System.arraycopy(
              radar.chirp().isReal() ? new float[toIm.length] : im[loop],
              0,
              toIm,
              0,
              im[loop].length);
        });
  }

  List<RangeDopplerCell> cells() {
    return cells(Processing.DEFAULTS);
  }

  List<RangeDopplerCell> cells(Processing processing) {
    return new FrameProcessor(radar, array(radar), processing).process(frame(0)).cells();
  }

  static List<FrameCells> run(
      Radar radar, List<RawFrame> frames, Processing processing, int threads) throws IOException {
    Queue<RawFrame> left = new ArrayDeque<>(frames);
    FrameSource source =
        new FrameSource() {
          @Override
          public RawFrame next() {
            return left.poll();
          }

          @Override
          public long expected() {
            return frames.size();
          }

          @Override
          public void close() {}
        };
    List<FrameCells> results = new ArrayList<>();
    try (FrontEnd frontEnd =
        new FrontEnd(source, radar, array(radar), processing, true, new Workers(threads))) {
      for (FrameCells next = frontEnd.next(); next != null; next = frontEnd.next()) {
        results.add(next);
      }
    }
    return results;
  }

  static AntennaArray array(Radar radar) {
    return radar.channels() == 1 ? null : radar.antennas().array(radar.schedule());
  }

  /** The share of a cell's energy that a plane wave from this azimuth does not explain. */
  double unexplained(RangeDopplerCell cell, double azimuthDeg) {
    Geometry geometry = ArrayGeometry.of(array(radar)).orElseThrow();
    double sumRe = 0;
    double sumIm = 0;
    double energy = 0;
    for (int m = 0; m < geometry.elements(); m++) {
      double phase = geometry.phase(m, azimuthDeg);
      double a = cell.iq()[2 * m];
      double b = cell.iq()[2 * m + 1];
      sumRe += a * Math.cos(phase) + b * Math.sin(phase);
      sumIm += b * Math.cos(phase) - a * Math.sin(phase);
      energy += a * a + b * b;
    }
    return 1 - (sumRe * sumRe + sumIm * sumIm) / geometry.elements() / energy;
  }

  /** With a phase sign of +1, the path grows towards an antenna's +x. */
  private double pathM(Target target, int tx, int rx) {
    Schedule schedule = radar.schedule();
    AntennaPositions antennas = radar.antennas();
    double[] toTarget = {
      -antennas.phaseSign() * Math.sin(Math.toRadians(target.azimuthDeg)),
      Math.cos(Math.toRadians(target.azimuthDeg)),
      0
    };
    double[] squares = new double[2];
    for (int axis : new int[] {0, 1, 2}) {
      double middle =
          (Arrays.stream(schedule.transmitters())
                      .mapToDouble(i -> antennas.tx()[i][axis])
                      .average()
                      .orElseThrow()
                  + Arrays.stream(schedule.receivers())
                      .mapToDouble(i -> antennas.rx()[i][axis])
                      .average()
                      .orElseThrow())
              / 2;
      double half = radar.chirp().wavelengthM() / 2;
      squares[0] +=
          Math.pow(target.rangeM * toTarget[axis] - (antennas.tx()[tx][axis] - middle) * half, 2);
      squares[1] +=
          Math.pow(target.rangeM * toTarget[axis] - (antennas.rx()[rx][axis] - middle) * half, 2);
    }
    return Math.sqrt(squares[0]) + Math.sqrt(squares[1]);
  }

  private double gaussian() {
    return random.nextGaussian() / Math.sqrt(2);
  }
}
