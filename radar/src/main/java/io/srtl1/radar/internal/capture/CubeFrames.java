package io.srtl1.radar.internal.capture;

import io.srtl1.fmcw.internal.FrameSource;
import io.srtl1.fmcw.internal.Radar;
import io.srtl1.fmcw.internal.RawFrame;
import io.srtl1.formats.internal.ReadRequest;
import io.srtl1.formats.internal.StoredArray;
import io.srtl1.radar.internal.capture.CubeAxes.Index;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The frames of an array of samples in a NumPy, MAT or HDF5 file. */
public final class CubeFrames implements FrameSource {
  private final LongToDoubleFunction numbers;
  private final CubeAxes axes;
  private final Radar radar;
  private final boolean swapped;
  private long number;

  private CubeFrames(LongToDoubleFunction numbers, CubeAxes axes, Radar radar, boolean swapped) {
    this.numbers = numbers;
    this.axes = axes;
    this.radar = radar;
    this.swapped = swapped;
  }

  /**
   * Chooses the variable that has the radar's shape.
   *
   * @param names of the axes; if null, their lengths tell
   * @param swapped whether the real parts hold Q, and the imaginary parts I
   */
  public static FrameSource open(
      Path file, Radar radar, @Nullable String names, boolean swapped, ReadRequest request)
      throws IOException {
    Function<StoredArray, List<CubeAxes>> fits =
        variable ->
            names == null
                ? CubeAxes.guess(variable, radar)
                : CubeAxes.match(names, variable, radar).stream().toList();
    String need =
        "the settings give frames of %s%s. Are they the settings of another capture? If not, see --axes"
            .formatted(radar.shape(), names == null ? "" : ", with the axes " + names);
    StoredArray variable = StoredArray.choose(file, request, v -> !fits.apply(v).isEmpty(), need);
    List<CubeAxes> ways = fits.apply(variable);
    if (ways.size() > 1) {
      request
          .notices()
          .accept(
              "%s holds %s; the axes are taken as %s. If they are not, give --axes, such as --axes %s."
                  .formatted(
                      file, variable.description(), ways.get(0).names(), ways.get(1).names()));
    }
    LongToDoubleFunction numbers = variable.open(request.notices());
    return new CubeFrames(numbers, ways.get(0), radar, swapped && !radar.chirp().isReal());
  }

  @Override
  public @Nullable RawFrame next() {
    if (number == axes.frames()) {
      return null;
    }
    long frame = number++;
    return new RawFrame(
        frame,
        PlainFrames.time(frame, radar.schedule()),
        0,
        (loop, re, im) ->
            copy(
                frame * axes.step(Index.FRAME) + loop * axes.step(Index.LOOP),
                swapped ? im : re,
                swapped ? re : im));
  }

  @Override
  public long expected() {
    return axes.frames();
  }

  @Override
  public void close() {}

  private void copy(long start, float[] re, float[] im) {
    int samples = radar.chirp().samples();
    int receivers = radar.schedule().receivers().length;
    long step = axes.step(Index.SAMPLE);
    long toImaginary = axes.step(Index.IQ);
    for (int channel = 0; channel < radar.channels(); channel++) {
      long at =
          start
              + channel / receivers * axes.step(Index.TX)
              + channel % receivers * axes.step(Index.RX);
      for (int i = channel * samples; i < (channel + 1) * samples; i++, at += step) {
        re[i] = (float) numbers.applyAsDouble(at);
        im[i] = toImaginary == 0 ? 0 : (float) numbers.applyAsDouble(at + toImaginary);
      }
    }
  }
}
