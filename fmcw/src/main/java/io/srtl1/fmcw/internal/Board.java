package io.srtl1.fmcw.internal;

import static java.util.stream.Collectors.joining;

import io.srtl1.core.InvalidInputException;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;

/** Evaluation boards whose antennas are known. */
public enum Board {
  XWR1443BOOST("1443boost", Placement.RAISED_MIDDLE, 0, 77),
  XWR1642BOOST("1642boost", Placement.LINE, 0, 77),
  XWR1843BOOST("1843boost", Placement.RAISED_MIDDLE, 0, 77),
  XWR1843AOP("1843aop", Placement.AOP_77, 0, 77),
  XWR6843ISK("6843isk", Placement.RAISED_MIDDLE, 2.5e-3, 60),
  XWR6843ODS("6843ods", Placement.ODS, 2.426e-3, 60),
  XWR6843AOP("6843aop", Placement.AOP_60, 2.5e-3, 60),
  CASCADE("cascade", Placement.CASCADE, Chirp.LIGHT_MPS / 76.8e9 / 2, 77),
  BGT60TR13C("bgt60tr13c", Placement.CORNER, 2.5e-3, 60);

  /**
   * Each antenna as across:row, in steps of the spacing and as its maker counts them; the sign with
   * which the phase rises along both, for a target to the right and above; and the receivers that
   * are fed inverted. TI's single chips are drawn from the front with rows that count downwards
   * (antenna_geometry.c), so they have +1. TI's MATLAB for the cascade negates both angles.
   */
  private enum Placement {
    LINE("0:0 4:0", "0:0 1:0 2:0 3:0", 1, 0),
    RAISED_MIDDLE("0:1 2:0 4:1", "0:0 1:0 2:0 3:0", 1, 0),
    ODS("0:0 2:0 2:2", "0:0 0:1 1:1 1:0", 1, 0b0110),
    AOP_60("0:0 2:2 0:2", "1:1 1:0 0:1 0:0", 1, 0b1010),
    AOP_77("0:0 0:1 0:2", "3:0 2:0 1:0 0:0", 1, 0),
    CASCADE(
        "11:6 10:4 9:1 32:0 28:0 24:0 20:0 16:0 12:0 8:0 4:0 0:0",
        "11:0 12:0 13:0 14:0 50:0 51:0 52:0 53:0 46:0 47:0 48:0 49:0 0:0 1:0 2:0 3:0",
        -1,
        0),
    CORNER("0:0", "0:1 1:0 1:1", 1, 0);

    private final String tx;
    private final String rx;
    private final int phaseSign;
    private final int invertedMask;

    Placement(String tx, String rx, int phaseSign, int invertedMask) {
      this.tx = tx;
      this.rx = rx;
      this.phaseSign = phaseSign;
      this.invertedMask = invertedMask;
    }
  }

  private final String label;
  private final Placement layout;

  /** 0 stands for half of the chirp's wavelength. */
  private final double spacingM;

  private final int bandGhz;

  Board(String label, Placement layout, double spacingM, int bandGhz) {
    this.label = label;
    this.layout = layout;
    this.spacingM = spacingM;
    this.bandGhz = bandGhz;
  }

  /** Takes the name as it is printed on the board too: IWR6843ISK-ODS, AWR1843BOOST. */
  public static Board parse(String name) {
    String bare =
        name.toLowerCase(Locale.ROOT)
            .replaceAll("[-_ ]", "")
            .replaceFirst("^[aix]wr", "")
            .replaceFirst("evm$", "")
            .replace("iskods", "ods");
    return Arrays.stream(values())
        .filter(board -> board.label.equals(bare))
        .findFirst()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "There is no board '%s'; the boards are %s.".formatted(name, names())));
  }

  public static String names() {
    return Arrays.stream(values()).map(Board::toString).collect(joining(", "));
  }

  public AntennaPositions antennas(Chirp chirp) {
    if (Math.abs(chirp.startHz() / 1e9 - bandGhz) > 6) {
      throw new InvalidInputException(
          String.format(
              Locale.ROOT,
              "The chirp starts at %.2f GHz, but %s is a %s GHz board.",
              chirp.startHz() / 1e9,
              label,
              bandGhz));
    }
    double step = spacingM == 0 ? 1 : 2 * spacingM / chirp.wavelengthM();
    return new AntennaPositions(
        label, positions(layout.tx, step), positions(layout.rx, step), layout.phaseSign);
  }

  /** For each channel, -1 if its receiver is fed from the other side, and otherwise 1. */
  public int[] signs(Schedule schedule) {
    return IntStream.range(0, schedule.channels())
        .map(channel -> 1 - 2 * ((layout.invertedMask >> schedule.receiver(channel)) & 1))
        .toArray();
  }

  @Override
  public String toString() {
    return label;
  }

  private static double[][] positions(String places, double step) {
    return Arrays.stream(places.split(" "))
        .map(place -> place.split(":"))
        .map(at -> new double[] {step * Integer.parseInt(at[0]), 0, step * Integer.parseInt(at[1])})
        .toArray(double[][]::new);
  }
}
