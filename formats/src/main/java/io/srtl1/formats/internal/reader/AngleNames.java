package io.srtl1.formats.internal.reader;

import java.util.regex.Pattern;

/** The names that people give to a column or a variable of angles. */
public final class AngleNames {
  private static final Pattern ANGLE =
      Parts.word("angles?|az|azi|azim|azimuths?|bearings?|theta|aoa|doa|winkel");
  private static final Pattern RADIANS = Parts.word("rads?|radians?");
  private static final Pattern UNIT = Parts.word("(in )?(degs?|degrees?|grad|rads?|radians?)");
  private static final Pattern NOT_THE_AZIMUTH = Pattern.compile("\\d|phase|elev");

  private AngleNames() {}

  public static boolean isAngle(String name) {
    String words = Parts.words(name);
    return ANGLE.matcher(words).find() && !NOT_THE_AZIMUTH.matcher(words).find();
  }

  public static boolean saysRadians(String name) {
    return RADIANS.matcher(Parts.words(name)).find();
  }

  public static boolean hasUnit(String name) {
    return UNIT.matcher(Parts.words(name)).find() || name.contains("°");
  }

  /** The name without its letter case, unit and punctuation. */
  public static String bare(String name) {
    return UNIT.matcher(Parts.words(name)).replaceAll("").replaceAll("[^\\p{L}\\d]", "");
  }
}
