package io.srtl1.simulator.internal.radar;

import io.srtl1.core.internal.Geometry;
import io.srtl1.fmcw.internal.AdcSamples;
import io.srtl1.fmcw.internal.Chirp;
import io.srtl1.fmcw.internal.Radar;
import io.srtl1.fmcw.internal.Schedule;
import io.srtl1.simulator.internal.SeededRandom;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/**
 * The ADC samples of one frame. A far point that moves little in a frame gives a product of three
 * phasors: one along the chirp, one along the loops, and one across the channels. So a sample costs
 * one complex multiplication for each point.
 */
public final class Echoes implements AdcSamples {
  /** A Hann window lets through this much more noise than none, and there is one on each axis. */
  private static final double WINDOW_LOSS = 1.5;

  private record Tone(float[] re, float[] im) {
    static Tone of(int length, double size, IntToDoubleFunction radians) {
      Tone made = new Tone(new float[length], new float[length]);
      for (int n = 0; n < length; n++) {
        double phase = radians.applyAsDouble(n);
        made.re[n] = (float) (size * StrictMath.cos(phase));
        made.im[n] = (float) (size * StrictMath.sin(phase));
      }
      return made;
    }
  }

  private record Echo(Tone samples, Tone loops, Tone channels) {}

  private final Radar radar;
  private final List<Echo> echoes;
  private final double noiseReach;
  private final IntFunction<SeededRandom> noiseOfLoop;

  /** The noise variance is that which a cell's channel has after both FFTs. */
  public Echoes(
      Radar radar,
      Geometry geometry,
      List<Scatterer> points,
      double noiseVariance,
      IntFunction<SeededRandom> noiseOfLoop) {
    this.radar = radar;
    this.noiseOfLoop = noiseOfLoop;
    echoes = points.stream().map(point -> echo(radar, geometry, point)).toList();
    double gain = radar.chirp().samples() / WINDOW_LOSS * radar.schedule().loops() / WINDOW_LOSS;
    // Uniform noise is the cheapest, and the FFTs make it Gaussian. Its variance is reach^2 / 3.
    noiseReach = Math.sqrt(3 * gain * noiseVariance / 2);
  }

  @Override
  public void copyLoop(int loop, float[] re, float[] im) {
    int samples = radar.chirp().samples();
    SeededRandom noise = noiseOfLoop.apply(loop);
    float[] chirpRe = new float[samples];
    float[] chirpIm = new float[samples];
    for (int channel = 0; channel < radar.channels(); channel++) {
      for (int n = 0; n < samples; n++) {
        chirpRe[n] = (float) noise.uniform(-noiseReach, noiseReach);
        chirpIm[n] = (float) noise.uniform(-noiseReach, noiseReach);
      }
      for (Echo echo : echoes) {
        add(echo, loop, channel, chirpRe, chirpIm);
      }
      System.arraycopy(chirpRe, 0, re, channel * samples, samples);
      System.arraycopy(chirpIm, 0, im, channel * samples, samples);
    }
  }

  private static void add(Echo echo, int loop, int channel, float[] re, float[] im) {
    Tone slow = echo.loops;
    Tone across = echo.channels;
    float a = slow.re[loop] * across.re[channel] - slow.im[loop] * across.im[channel];
    float b = slow.re[loop] * across.im[channel] + slow.im[loop] * across.re[channel];
    float[] toneRe = echo.samples.re;
    float[] toneIm = echo.samples.im;
    for (int n = 0; n < re.length; n++) {
      re[n] += a * toneRe[n] - b * toneIm[n];
      im[n] += a * toneIm[n] + b * toneRe[n];
    }
  }

  private static Echo echo(Radar radar, Geometry geometry, Scatterer point) {
    Chirp chirp = radar.chirp();
    Schedule schedule = radar.schedule();
    double speedMps = point.radialVelocityMps();
    double beat = 2 * Math.PI * (point.rangeM() + chirp.rangeShiftM(speedMps)) / chirp.rangeSpanM();
    double doppler = 2 * Math.PI * speedMps / radar.speedSpanMps();
    double start = Math.toRadians(point.phaseDeg());
    return new Echo(
        Tone.of(chirp.samples(), point.amplitude(), n -> start + beat * n),
        Tone.of(schedule.loops(), 1, loop -> doppler * loop),
        Tone.of(
            radar.channels(),
            1,
            channel ->
                geometry.phase(channel, point.angleDeg())
                    + doppler * schedule.slot(channel) / schedule.slots()));
  }
}
