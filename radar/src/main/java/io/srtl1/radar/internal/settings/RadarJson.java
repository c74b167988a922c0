package io.srtl1.radar.internal.settings;

import com.fasterxml.jackson.databind.JsonNode;
import io.srtl1.core.InvalidInputException;
import io.srtl1.core.internal.Limits;
import io.srtl1.core.internal.Range;
import io.srtl1.fmcw.internal.AntennaPositions;
import io.srtl1.fmcw.internal.Board;
import io.srtl1.fmcw.internal.Chirp;
import io.srtl1.fmcw.internal.Corrections;
import io.srtl1.fmcw.internal.Radar;
import io.srtl1.fmcw.internal.Schedule;
import io.srtl1.formats.internal.JsonFiles.Member;
import io.srtl1.formats.internal.Refusal;
import io.srtl1.formats.internal.TypedObject;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a radar file: our own JSON, for any FMCW radar. docs/radar.md has its keys. */
final class RadarJson {
  private static final List<String> REQUIRED =
      List.of(
          "startFrequencyHz",
          "slopeHzPerS",
          "sampleRateHz",
          "samples",
          "chirpIntervalS",
          "loops",
          "framePeriodS");
  private static final List<String> OPTIONAL =
      List.of(
          "name",
          "sampling",
          "adcBits",
          "txPositions",
          "rxPositions",
          "positionUnit",
          "phaseSign",
          "txOrder",
          "rxOrder",
          "bpm",
          "rangeBiasM",
          "corrections",
          "axes",
          "lanes",
          "iqOrder");

  private RadarJson() {}

  static RadarSettings read(List<Member> members, @Nullable Board board) {
    TypedObject json =
        new TypedObject(members, Stream.concat(REQUIRED.stream(), OPTIONAL.stream()).toList());
    List<String> missing = REQUIRED.stream().filter(key -> !json.has(key)).toList();
    if (!missing.isEmpty()) {
      throw new InvalidInputException("A radar file needs " + String.join(", ", missing) + ".");
    }
    Chirp chirp =
        new Chirp(
            json.number("startFrequencyHz"),
            json.number("slopeHzPerS"),
            json.number("sampleRateHz"),
            json.integer("samples"),
            json.number("chirpIntervalS"),
            switch (choice(json, "sampling", "complex", "image-band", "real")) {
              case 0 -> Chirp.Sampling.COMPLEX;
              case 1 -> Chirp.Sampling.IMAGE_BAND;
              default -> Chirp.Sampling.REAL;
            });
    AntennaPositions antennas =
        json.has("txPositions") || json.has("rxPositions") ? antennas(json, chirp) : null;
    AntennaPositions all = antennas == null && board != null ? board.antennas(chirp) : antennas;
    Schedule schedule =
        new Schedule(
            order(json, "txOrder", all == null ? 0 : all.tx().length),
            order(json, "rxOrder", all == null ? 0 : all.rx().length),
            isOn(json, "bpm"),
            json.integer("loops"),
            json.number("framePeriodS"),
            0);
    int bits = json.has("adcBits") ? json.integer("adcBits") : 16;
    RadarSettings.Lvds lvds =
        new RadarSettings.Lvds(
            json.has("lanes") ? json.integer("lanes") : null,
            json.has("iqOrder") ? choice(json, "iqOrder", "iq", "qi") == 1 : null,
            false,
            null);
    Radar radar = new Radar(chirp, schedule, bits, corrections(json, schedule), antennas);
    return new RadarSettings(radar, lvds, json.has("axes") ? json.text("axes") : null, null);
  }

  private static AntennaPositions antennas(TypedObject json, Chirp chirp) {
    if (!json.has("rxPositions") || !json.has("positionUnit")) {
      throw new InvalidInputException(
          "Antennas need rxPositions, and a positionUnit: half-wavelength, wavelength or metre.");
    }
    double perMetre = 2 / chirp.wavelengthM();
    int unit = choice(json, "positionUnit", "half-wavelength", "wavelength", "metre", "meter", "m");
    double scale = unit < 2 ? unit + 1 : perMetre;
    return new AntennaPositions(
        json.has("name") ? json.text("name") : "radar",
        json.has("txPositions") ? positions(json, "txPositions", scale) : new double[1][3],
        positions(json, "rxPositions", scale),
        json.has("phaseSign") ? json.integer("phaseSign") : -1);
  }

  private static double[][] positions(TypedObject json, String key, double scale) {
    double[][] rows = json.rows(key);
    Range.check("The number of " + key, rows.length, 1, Limits.ELEMENTS);
    if (Arrays.stream(rows)
        .anyMatch(row -> row.length != rows[0].length || row.length == 0 || row.length > 3)) {
      throw json.refuse(key, "must all be x, or all [x, y], or all [x, y, z].");
    }
    return Arrays.stream(rows)
        .map(row -> Arrays.stream(Arrays.copyOf(row, 3)).map(value -> value * scale).toArray())
        .toArray(double[][]::new);
  }

  /** The file counts antennas from 1, as boards do. */
  private static int[] order(TypedObject json, String key, int antennas) {
    if (!json.has(key) && antennas == 0) {
      throw new InvalidInputException(
          "A radar file needs rxPositions, or a --board, or else txOrder and rxOrder.");
    } else if (!json.has(key)) {
      return IntStream.range(0, antennas).toArray();
    }
    int[] numbers = json.integers(key);
    if (Arrays.stream(numbers).anyMatch(number -> number < 1)) {
      throw json.refuse(key, "counts antennas from 1.");
    }
    return Arrays.stream(numbers).map(number -> number - 1).toArray();
  }

  private static Corrections corrections(TypedObject json, Schedule schedule) {
    double biasM = json.has("rangeBiasM") ? json.number("rangeBiasM") : 0;
    if (!json.has("corrections")) {
      return new Corrections(biasM, Corrections.none(schedule.channels()).multipliers());
    }
    double[][] rows = json.rows("corrections");
    if (Arrays.stream(rows).anyMatch(row -> row.length != 2)) {
      throw json.refuse("corrections", "must be a list of [re, im], one for each channel.");
    }
    return new Corrections(biasM, Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray());
  }

  private static boolean isOn(TypedObject json, String key) {
    if (json.has(key) && !json.is(key, JsonNode::isBoolean)) {
      throw json.refuse(key, "must be true or false.");
    }
    return json.is(key, JsonNode::booleanValue);
  }

  /** The index of the word that the key holds. The first is the default. */
  private static int choice(TypedObject json, String key, String... words) {
    String given =
        json.has(key)
            ? TypedObject.bare(json.text(key)).replaceFirst("s$", "")
            : TypedObject.bare(words[0]);
    int index = Arrays.stream(words).map(TypedObject::bare).toList().indexOf(given);
    if (index < 0) {
      throw json.refuse(
          key,
          "must be one of %s; not %s."
              .formatted(String.join(", ", words), Refusal.quote(json.text(key))));
    }
    return index;
  }
}
