package io.srtl1.core;

import io.srtl1.core.internal.Fingerprint;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.EnumMap;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** What to run on each snapshot. Immutable: each {@code with} gives a changed copy. */
public final class Settings {
  private static final Settings DEFAULTS =
      new Settings(Profile.REFINED, Method.SR_TL1, new EnumMap<>(Parameter.class));

  private static final String NONE = "none";

  private final Profile profile;
  private final Method method;
  private final Map<Parameter, Double> parameters;

  private Settings(Profile profile, Method method, Map<Parameter, Double> parameters) {
    this.profile = profile;
    this.method = method;
    this.parameters = parameters;
  }

  /** SR-TL1 in the refined profile, with no parameter set. */
  public static Settings defaults() {
    return DEFAULTS;
  }

  /** The inverse of {@link #toString}. */
  public static Settings parse(String text) {
    Settings settings = DEFAULTS;
    for (String pair : text.strip().split("\\s+", -1)) {
      String[] parts = pair.split("=", -1);
      if (parts.length != 2) {
        throw new InvalidInputException("The setting '" + pair + "' is not name=value.");
      }
      settings = settings.with(parts[0], parts[1]);
    }
    return settings;
  }

  public Settings with(Profile profile) {
    return new Settings(profile, method, parameters);
  }

  public Settings with(Method method) {
    return new Settings(profile, method, parameters);
  }

  /**
   * Sets one parameter.
   *
   * @throws InvalidInputException if the value is out of the parameter's range
   */
  public Settings with(Parameter parameter, double value) {
    parameter.check(value);
    Map<Parameter, Double> changed = new EnumMap<>(parameters);
    changed.put(parameter, value);
    return new Settings(profile, method, changed);
  }

  private Settings with(String name, String value) {
    try {
      return switch (name) {
        case "profile" -> with(Profile.parse(value));
        case "method" -> with(Method.parse(value));
        default ->
            with(
                Labels.parse("parameter", Parameter.values(), name),
                value.equals(NONE) ? Double.NEGATIVE_INFINITY : Double.parseDouble(value));
      };
    } catch (NumberFormatException e) {
      throw new InvalidInputException("%s must be a number, not '%s'.".formatted(name, value), e);
    }
  }

  public Profile profile() {
    return profile;
  }

  public Method method() {
    return method;
  }

  /** The parameter's value, if it was set. */
  public OptionalDouble get(Parameter parameter) {
    Double value = parameters.get(parameter);
    return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
  }

  /** Sixteen hex digits that tell these settings from others. */
  public String fingerprint() {
    return new Fingerprint().add(toString()).hex(16);
  }

  /** The settings as {@code name=value} pairs, such as {@code profile=grid method=sr-tl1}. */
  @Override
  public String toString() {
    StringBuilder text = new StringBuilder("profile=" + profile + " method=" + method);
    parameters.forEach((name, value) -> text.append(" " + name + "=" + shortest(value)));
    return text.toString();
  }

  /** Double.toString differs between JDKs, and a fingerprint must not. */
  private static String shortest(double value) {
    if (value == Double.NEGATIVE_INFINITY) {
      return NONE;
    }
    for (int digits = 1; ; digits++) {
      BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits));
      if (rounded.doubleValue() == value) {
        return Math.abs(value) >= 1 && value < 1e9 ? rounded.toPlainString() : rounded.toString();
      }
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Settings && toString().equals(other.toString());
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }
}
