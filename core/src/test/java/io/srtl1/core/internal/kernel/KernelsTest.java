package io.srtl1.core.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import io.srtl1.core.Scenes;
import io.srtl1.core.internal.ComplexVector;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;

/** The SIMD twin against the scalar one, at sizes on both sides of every vector width. */
@ParameterizedClass
@CsvSource({"1, 1", "2, 3", "7, 15", "9, 17", "30, 256", "31, 33", "65, 63", "86, 385"})
class KernelsTest {
  @Parameter(0)
  int rows;

  @Parameter(1)
  int columns;

  @Test
  void theTestsRunOnTheSimdTwin() {
    assertThat(Kernels.describeBest()).startsWith("SIMD");
  }

  @Test
  void combine() {
    assertTwinsAgree(
        1e-4,
        (kernels, random) -> {
          ComplexFloats out = new ComplexFloats(columns);
          kernels.combine(matrix(random), rows, columns, vector(random, rows), out);
          return values(out, out.re().length);
        });
  }

  @Test
  void combineInDoublePrecision() {
    assertTwinsAgree(
        1e-12,
        (kernels, random) -> {
          DoublePanels matrix = new DoublePanels(rows, columns);
          for (int i = 0; i < rows; i++) {
            matrix.setRow(i, Scenes.gaussian(random, columns));
          }
          int[] some = random.ints(rows, 0, rows).toArray();
          ComplexVector out = DoublePanels.vector(columns);
          kernels.combine(matrix, some, rows / 2 + 1, columns, Scenes.gaussian(random, rows), out);
          return values(out);
        });
  }

  @Test
  void combineChosenRows() {
    assertTwinsAgree(
        1e-4,
        (kernels, random) -> {
          int[] some = random.ints(rows, 0, rows).toArray();
          ComplexFloats out = new ComplexFloats(columns);
          kernels.combine(matrix(random), some, rows / 2 + 1, columns, vector(random, rows), out);
          return values(out, out.re().length);
        });
  }

  @Test
  void pairsGiveTheBitsThatPanelsDo() {
    Random random = new Random(1);
    PanelMatrix panels = new PanelMatrix(rows, columns);
    PairPanels pairs = new PairPanels(rows, columns);
    for (int j = 0; j < columns; j++) {
      ComplexFloats column = vector(random, rows);
      panels.setAdjointColumn(j, column);
      pairs.setColumn(j, PairPanels.adjointColumn(column, rows));
    }
    ComplexFloats weights = vector(random, rows);
    for (Kernels kernels : List.of(SimdKernels.create(), new ScalarKernels())) {
      ComplexFloats expected = new ComplexFloats(columns);
      ComplexFloats out = new ComplexFloats(columns);
      kernels.combine(panels, rows, columns, weights, expected);
      kernels.combine(pairs, columns, weights, out);
      assertThat(values(out, columns).toArray()).isEqualTo(values(expected, columns).toArray());
    }
  }

  @Test
  void listAbove() {
    ComplexFloats values = vector(new Random(1), columns);
    float limit = values.power(columns / 2);
    for (Kernels kernels : List.of(SimdKernels.create(), new ScalarKernels())) {
      int[] list = new int[columns];
      int count = kernels.listAbove(values, limit, list);
      assertThat(Arrays.copyOf(list, count))
          .isEqualTo(IntStream.range(0, columns).filter(n -> values.power(n) > limit).toArray());
    }
  }

  @Test
  void invert() {
    assertTwinsAgree(
        0,
        (kernels, random) -> {
          float[] squares = new float[rows];
          for (int m = 0; m < rows; m++) {
            squares[m] = random.nextFloat(20);
          }
          ComplexFloats yAndEp = vector(random, rows);
          ComplexFloats sAndQ = vector(random, rows);
          Inversion inversion = Inversion.of(squares, 1.75f, 1.7f);
          kernels.invert(inversion, 0.4f, yAndEp.re(), yAndEp.im(), sAndQ.re(), sAndQ.im());
          return values(sAndQ, sAndQ.re().length);
        });
  }

  @Test
  void shrink() {
    assertTwinsAgree(
        1e-5,
        (kernels, random) -> {
          ComplexFloats carry = vector(random, columns);
          ComplexFloats z = new ComplexFloats(columns);
          ComplexFloats source = new ComplexFloats(columns);
          Shrinkage shrinkage = new Shrinkage(1.5f, 0.8f, 1.7f);
          kernels.shrink(shrinkage, columns, vector(random, columns), carry, z, source);
          return Stream.of(carry, z, source).flatMapToDouble(each -> values(each, columns));
        });
  }

  @Test
  void shrinkInDoublePrecision() {
    assertTwinsAgree(
        1e-12,
        (kernels, random) -> {
          AtomState state = new AtomState(columns);
          for (ComplexVector each :
              List.of(state.correlation(), state.gradient(), state.z2(), state.u2())) {
            for (int i = 0; i < columns; i++) {
              each.set(i, random.nextGaussian(), random.nextGaussian());
            }
          }
          kernels.shrink(state, columns, 2, 0.1);
          return Stream.of(state.x(), state.z2(), state.u2()).flatMapToDouble(KernelsTest::values);
        });
  }

  private static void assertTwinsAgree(
      double tolerance, BiFunction<Kernels, Random, DoubleStream> run) {
    double[] simd = run.apply(SimdKernels.create(), new Random(1)).toArray();
    double[] scalar = run.apply(new ScalarKernels(), new Random(1)).toArray();
    assertThat(IntStream.range(0, scalar.length).mapToDouble(i -> Math.abs(simd[i] - scalar[i])))
        .isNotEmpty()
        .allMatch(difference -> difference <= tolerance);
  }

  private static DoubleStream values(ComplexFloats vector, int columns) {
    return IntStream.range(0, 2 * columns)
        .mapToDouble(i -> i < columns ? vector.re()[i] : vector.im()[i - columns]);
  }

  private static DoubleStream values(ComplexVector vector) {
    return DoubleStream.concat(Arrays.stream(vector.re()), Arrays.stream(vector.im()));
  }

  private PanelMatrix matrix(Random random) {
    PanelMatrix matrix = new PanelMatrix(rows, columns);
    for (int i = 0; i < rows; i++) {
      matrix.setRow(i, vector(random, PanelMatrix.padded(columns)), columns);
    }
    return matrix;
  }

  private static ComplexFloats vector(Random random, int length) {
    ComplexFloats vector = new ComplexFloats(length);
    vector.assign(Scenes.gaussian(random, length));
    return vector;
  }
}
