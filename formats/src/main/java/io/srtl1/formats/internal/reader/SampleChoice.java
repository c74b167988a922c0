package io.srtl1.formats.internal.reader;

import io.srtl1.formats.internal.ColumnMeaning;
import io.srtl1.formats.internal.ColumnMeaning.Form;
import io.srtl1.formats.internal.Refusal;
import io.srtl1.formats.internal.reader.Parts.NamedPart;
import io.srtl1.formats.internal.table.Joins;
import io.srtl1.formats.internal.table.Numbers;
import io.srtl1.formats.internal.table.Variable;
import io.srtl1.formats.internal.table.Variable.Numeric;
import io.srtl1.formats.internal.table.Variable.Other;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the complex samples among a file's variables, and says so if there was a choice. */
public final class SampleChoice {
  private static final int NUMBERS_JUDGED = 1 << 16;

  /**
   * A way to read complex values.
   *
   * @param sources the variables that they come from
   * @param assumed what the file does not say of them, or nothing
   */
  private record Interpretation(Numeric complex, List<Numeric> sources, String assumed) {
    boolean isPlainTable() {
      return sources.size() == 1 && complex.isTable();
    }

    Numeric asListed() {
      return sources.size() == 1 ? sources.get(0) : complex;
    }
  }

  private final DataFile data;
  private final Hints hints;
  private final String option;

  /** The option is how the user names a variable. */
  public SampleChoice(DataFile data, Hints hints, String option) {
    this.data = data;
    this.hints = hints;
    this.option = option;
  }

  /**
   * The complex variable with this name, or else the one that fits.
   *
   * @param name of a variable; or with commas between, of two real parts or of a vector for each
   *     channel
   * @param need a clause that says what would fit
   */
  public Numeric choose(@Nullable String name, Predicate<Numeric> fits, String need) {
    List<Variable> considered = name == null ? data.variables() : List.of(named(name));
    List<Interpretation> fitting =
        preferred(candidates(considered).filter(one -> fits.test(one.complex())).toList());
    if (fitting.size() != 1) {
      throw data.noSingleFit(
          considered,
          fitting.stream().map(Interpretation::asListed).toList(),
          need + advice(considered),
          option);
    }
    Interpretation chosen = fitting.get(0);
    if (hints.columns() != null
        && !data.isText()
        && (chosen.sources().size() > 1 || data.variables().contains(chosen.complex()))) {
      throw Refusal.of(
          data.path(),
          "holds %s, so %s does not apply.",
          DataFile.list(List.of(chosen.complex())),
          hints.columnsOption());
    }
    List<Variable> passedOver =
        considered.stream()
            .filter(
                other ->
                    !data.isText() && !chosen.sources().contains(other) && couldBeSamples(other))
            .toList();
    if (!passedOver.isEmpty()) {
      notice(
          "%s is read, and not %s. Choose with %s."
              .formatted(
                  DataFile.list(List.of(chosen.asListed())), DataFile.list(passedOver), option));
    }
    if (!chosen.assumed().isEmpty()) {
      notice(chosen.assumed());
    }
    return chosen.complex();
  }

  /** A table goes before a cube or a pair of variables. A lone vector may be a calibration. */
  private static List<Interpretation> preferred(List<Interpretation> fitting) {
    List<Interpretation> tables = fitting.stream().filter(Interpretation::isPlainTable).toList();
    return tables.size() == 1 && tables.get(0).complex().rank() == 2 ? tables : fitting;
  }

  private Stream<Interpretation> candidates(List<Variable> considered) {
    List<Interpretation> joined =
        data.isText() ? List.of() : joinedByName(DataFile.numeric(considered).toList());
    Set<Numeric> taken =
        joined.stream().flatMap(pair -> pair.sources().stream()).collect(Collectors.toSet());
    return Stream.concat(
        DataFile.numeric(considered)
            .filter(one -> !taken.contains(one))
            .flatMap(one -> alone(one).stream()),
        joined.stream());
  }

  private Optional<Interpretation> alone(Numeric variable) {
    long[] shape = variable.shape();
    ColumnMeaning meaning = hints.columns();
    if (variable.complex()) {
      return Optional.of(new Interpretation(variable, List.of(variable), ""));
    } else if (shape.length == 0 || data.isText()) {
      return Optional.empty();
    } else if (meaning != null) {
      return partsAxis(shape).stream()
          .mapToObj(
              axis ->
                  new Interpretation(
                      Joins.alongAxis(variable, axis, meaning), List.of(variable), ""))
          .findFirst();
    } else if (!variable.endsInPairs()) {
      return Optional.empty();
    }
    return Optional.of(
        new Interpretation(
            unlessPolar(
                Joins.alongAxis(variable, shape.length - 1, new ColumnMeaning(Form.RE_IM, false))),
            List.of(variable),
            "the last axis of %s is taken as re and im. If it is not, give %s."
                .formatted(DataFile.list(List.of(variable)), hints.columnsOption())));
  }

  private Numeric unlessPolar(Numeric pairs) {
    return pairs.withOpener(
        () -> {
          Numbers numbers = pairs.opener().open();
          PairSpread spread = new PairSpread();
          for (long i = 0; i < Math.min(pairs.numberCount(), NUMBERS_JUDGED); i += 2) {
            spread.see(numbers.get(i), numbers.get(i + 1));
          }
          if (spread.looksPolar()) {
            throw Refusal.of(
                data.path(),
                "has a last axis that looks like magnitude and phase; %s",
                hints.advice());
          }
          return numbers;
        });
  }

  /** The last axis of length 2; or else the last that has two numbers for each channel. */
  private OptionalInt partsAxis(long[] shape) {
    boolean spare =
        Arrays.stream(shape).noneMatch(length -> length == hints.channels())
            && Arrays.stream(shape).anyMatch(length -> length == 2L * hints.channels());
    long wanted =
        spare || Arrays.stream(shape).noneMatch(length -> length == 2) ? 2L * hints.channels() : 2;
    return IntStream.iterate(shape.length - 1, axis -> axis >= 0, axis -> axis - 1)
        .filter(
            axis -> shape[axis] > 0 && (wanted == 0 ? shape[axis] % 2 == 0 : shape[axis] == wanted))
        .findFirst();
  }

  /** Real variables of one shape with names such as I and Q, or y_re and y_im. */
  private List<Interpretation> joinedByName(List<Numeric> variables) {
    List<Interpretation> pairs = new ArrayList<>();
    for (Pattern family :
        List.of(Parts.RE_IM, Parts.I_Q, Parts.R_I, Parts.ending("(r)|i"), Parts.ending("(i)|q"))) {
      Map<NamedPart, Numeric> parts = new LinkedHashMap<>();
      for (Numeric variable : variables) {
        NamedPart part = Parts.part(Parts.words(variable.name()), family);
        if (part != null) {
          parts.putIfAbsent(part, variable);
        }
      }
      parts.forEach(
          (part, re) -> {
            Numeric im = parts.get(part.other());
            if (part.first() && im != null && Joins.match(re, im)) {
              pairs.add(
                  new Interpretation(
                      Joins.ofParts(re.name() + "," + im.name(), re, im, Form.RE_IM),
                      List.of(re, im),
                      "%s is taken as the real part, and %s as the imaginary."
                          .formatted(re.name(), im.name())));
            }
          });
    }
    return pairs;
  }

  private Variable named(String name) {
    if (!name.contains(",") || data.variables().stream().anyMatch(v -> v.name().equals(name))) {
      return data.named(name, option);
    }
    List<Variable> listed =
        Arrays.stream(name.split(",", -1)).map(one -> data.named(one.strip(), option)).toList();
    List<Numeric> parts = DataFile.numeric(listed).toList();
    if (parts.size() == 2 && listed.size() == 2 && Joins.match(parts.get(0), parts.get(1))) {
      return Joins.ofParts(
          name,
          parts.get(0),
          parts.get(1),
          hints.columns() == null ? Form.RE_IM : hints.columns().form());
    } else if (parts.size() == listed.size()
        && parts.stream()
            .allMatch(
                part ->
                    part.complex()
                        && part.rank() <= 1
                        && part.numberCount() == parts.get(0).numberCount())) {
      long[] column = {parts.get(0).numberCount() / 2, 1};
      return Joins.sideBySide(
          name,
          parts.stream()
              .map(
                  part -> new Numeric(part.name(), column, true, false, part.type(), part.opener()))
              .toList(),
          column[0]);
    }
    throw Refusal.of(
        data.path(),
        "holds %s; a list for %s must name two real variables of one shape, or complex vectors of one length.",
        DataFile.list(listed),
        option);
  }

  private String advice(List<Variable> considered) {
    if (data.isText()) {
      return DataFile.numeric(considered).anyMatch(Numeric::complex)
          ? ""
          : ". A complex value takes two real columns; give any other column a header, such as time or index";
    } else if (DataFile.numeric(considered).filter(one -> one.complex() && one.rank() == 1).count()
        > 1) {
      return ". If each variable is a channel, list them: %s A,B,C".formatted(option);
    } else if (hints.columns() == null
        && DataFile.numeric(considered).allMatch(one -> !one.complex())) {
      return ". If real numbers are parts of samples, give %s, or %s RE,IM"
          .formatted(hints.columnsOption(), option);
    }
    return "";
  }

  private static boolean couldBeSamples(Variable variable) {
    return variable instanceof Numeric numeric
        ? numeric.numberCount() > 0 && numeric.rank() > (numeric.complex() ? 0 : 1)
        : ((Other) variable).mayHideSamples();
  }

  private void notice(String sentence) {
    hints.notices().accept(data.path() + ": " + sentence);
  }
}
