package io.srtl1.radar.internal.capture;

import static java.util.stream.Collectors.joining;

import io.srtl1.core.InvalidInputException;
import io.srtl1.fmcw.internal.Radar;
import io.srtl1.formats.internal.Refusal;
import io.srtl1.formats.internal.StoredArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where a frame's samples lie in an array of numbers. The axes are written as names with commas,
 * such as {@code frame,loop,channel,sample}. An axis that runs over several things is a product,
 * slowest first: {@code frame*chirp}.
 *
 * @param steps for each index, how many stored numbers lie between one value of it and the next
 */
record CubeAxes(String names, long frames, Map<Index, Long> steps) {
  static final String NAMES =
      "frame, loop, tx, rx, sample, channel (tx*rx), chirp (loop*tx) and iq";

  /** What tells one number of a capture from another. */
  enum Index {
    FRAME,
    LOOP,
    TX,
    RX,
    SAMPLE,
    IQ
  }

  private static final List<List<String>> USUAL =
      List.of(
          List.of("loop", "tx", "rx", "sample"),
          List.of("loop", "channel", "sample"),
          List.of("chirp", "rx", "sample"));

  long step(Index index) {
    return steps.getOrDefault(index, 0L);
  }

  /** Each different way in which the variable can hold the radar's frames, the likeliest first. */
  static List<CubeAxes> guess(StoredArray variable, Radar radar) {
    Map<Map<Index, Long>, CubeAxes> found = new LinkedHashMap<>();
    for (List<String> usual : USUAL) {
      List<String> names = new ArrayList<>(usual);
      if (variable.columnMajor()) {
        Collections.reverse(names);
      }
      for (List<String> order : orders(names)) {
        String cube = String.join(",", order);
        for (String frames :
            variable.columnMajor()
                ? List.of(cube + ",frame", "frame," + cube)
                : List.of("frame," + cube, cube + ",frame")) {
          for (String axes : List.of(frames, frames + ",iq")) {
            match(axes, variable, radar).ifPresent(fit -> found.putIfAbsent(fit.steps, fit));
          }
        }
      }
    }
    // Samples are nearly always the axis that is stored fastest.
    return found.values().stream()
        .sorted(Comparator.comparing(fit -> fit.step(Index.SAMPLE) > 2))
        .toList();
  }

  /** Axes of length 1 may be left out, of the names and of the variable. */
  static Optional<CubeAxes> match(String names, StoredArray variable, Radar radar) {
    List<List<Index>> axes = parse(names);
    long[] shape = Arrays.stream(variable.shape()).filter(length -> length != 1).toArray();
    List<Index> all = axes.stream().flatMap(List::stream).toList();
    boolean hasIqAxis = !variable.complex() && !radar.chirp().isReal();
    long perFrame =
        (long) radar.schedule().loops()
            * radar.channels()
            * radar.chirp().samples()
            * (hasIqAxis ? 2 : 1);
    long frames = Arrays.stream(shape).reduce(1, (a, b) -> a * b) / perFrame;
    ToLongFunction<Index> size = index -> size(index, radar, frames, hasIqAxis);
    List<List<Index>> kept = axes.stream().filter(axis -> length(axis, size) != 1).toList();
    if (frames < 1
        || all.contains(Index.IQ) != hasIqAxis
        || Arrays.stream(Index.values())
            .anyMatch(index -> size.applyAsLong(index) > 1 && !all.contains(index))
        || !Arrays.equals(shape, kept.stream().mapToLong(axis -> length(axis, size)).toArray())) {
      return Optional.empty();
    }
    Map<Index, Long> steps = new EnumMap<>(Index.class);
    long step = variable.complex() ? 2 : 1;
    for (int i = 0; i < kept.size(); i++) {
      List<Index> axis = kept.get(variable.columnMajor() ? i : kept.size() - 1 - i);
      for (int j = axis.size() - 1; j >= 0; j--) {
        if (size.applyAsLong(axis.get(j)) > 1) {
          steps.put(axis.get(j), step);
          step *= size.applyAsLong(axis.get(j));
        }
      }
    }
    if (variable.complex()) {
      steps.put(Index.IQ, 1L);
    }
    String[] words = names.split(",", -1);
    String shown =
        IntStream.range(0, words.length)
            .filter(i -> length(axes.get(i), size) != 1)
            .mapToObj(i -> words[i])
            .collect(joining(","));
    return Optional.of(new CubeAxes(shown, frames, steps));
  }

  private static List<List<Index>> parse(String names) {
    List<List<Index>> axes =
        Arrays.stream(names.split(",", -1))
            .map(axis -> Arrays.stream(axis.split("\\*", -1)).flatMap(CubeAxes::indexes).toList())
            .toList();
    List<Index> all = axes.stream().flatMap(List::stream).toList();
    if (Set.copyOf(all).size() < all.size()) {
      throw new InvalidInputException(
          "The axes %s name something twice.".formatted(Refusal.quote(names)));
    }
    return axes;
  }

  private static Stream<Index> indexes(String name) {
    return switch (name.strip().toLowerCase(Locale.ROOT).replaceFirst("s$", "")) {
      case "frame" -> Stream.of(Index.FRAME);
      case "loop" -> Stream.of(Index.LOOP);
      case "tx" -> Stream.of(Index.TX);
      case "rx" -> Stream.of(Index.RX);
      case "sample" -> Stream.of(Index.SAMPLE);
      case "iq" -> Stream.of(Index.IQ);
      case "channel" -> Stream.of(Index.TX, Index.RX);
      case "chirp" -> Stream.of(Index.LOOP, Index.TX);
      default ->
          throw new InvalidInputException(
              "There is no axis %s; the axes are %s.".formatted(Refusal.quote(name), NAMES));
    };
  }

  private static long size(Index index, Radar radar, long frames, boolean hasIqAxis) {
    return switch (index) {
      case FRAME -> frames;
      case LOOP -> radar.schedule().loops();
      case TX -> radar.schedule().slots();
      case RX -> radar.schedule().receivers().length;
      case SAMPLE -> radar.chirp().samples();
      case IQ -> hasIqAxis ? 2 : 1;
    };
  }

  private static long length(List<Index> axis, ToLongFunction<Index> size) {
    return axis.stream().mapToLong(size).reduce(1, (a, b) -> a * b);
  }

  /** All orders of the names, the given one first. */
  private static List<List<String>> orders(List<String> names) {
    if (names.size() == 1) {
      return List.of(names);
    }
    List<List<String>> orders = new ArrayList<>();
    for (String first : names) {
      for (List<String> rest :
          orders(names.stream().filter(name -> !name.equals(first)).toList())) {
        orders.add(Stream.concat(Stream.of(first), rest.stream()).toList());
      }
    }
    return orders;
  }
}
