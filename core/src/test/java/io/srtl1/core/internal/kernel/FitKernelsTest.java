package io.srtl1.core.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import io.srtl1.core.Scenes;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** The SIMD twin against the scalar one, at sizes on both sides of every vector width. */
@ParameterizedClass
@ValueSource(ints = {1, 3, 8, 17, 33, 65})
class FitKernelsTest {
  private static final int ELEMENTS = 70;

  @Parameter int size;

  @Test
  void cubic() {
    assertTwinsAgree(
        kernels -> {
          Random random = new Random(1);
          PanelMatrix coefficients = new PanelMatrix(8, size);
          for (int p = 0; p < 8; p++) {
            coefficients.setRow(p, vector(random, size), size);
          }
          ComplexFloats value = new ComplexFloats(size);
          ComplexFloats slope = new ComplexFloats(size);
          kernels.cubic(coefficients, 4, 0.3f, 2.5f, value, slope);
          PanelMatrix both = new PanelMatrix(2, size);
          both.setRow(0, value, size);
          both.setRow(1, slope, size);
          return both;
        });
  }

  @Test
  void gram() {
    assertTwinsAgree(this::table);
  }

  @Test
  void eliminate() {
    assertTwinsAgree(
        kernels -> {
          PanelMatrix table = table(kernels);
          kernels.eliminate(table, size + 1, size, size / 2, 0.01f);
          return table;
        });
  }

  private PanelMatrix table(FitKernels kernels) {
    Random random = new Random(1);
    ComplexFloats[] vectors =
        Stream.generate(() -> vector(random, ELEMENTS))
            .limit(size + 1)
            .toArray(ComplexFloats[]::new);
    PanelMatrix columns = new PanelMatrix(ELEMENTS, size);
    for (int j = 0; j < size; j++) {
      columns.setAdjointColumn(j, vectors[j]);
    }
    PanelMatrix table = new PanelMatrix(size + 1, size);
    kernels.gram(vectors, size + 1, columns, size, table);
    return table;
  }

  private void assertTwinsAgree(Function<FitKernels, PanelMatrix> run) {
    PanelMatrix simd = run.apply(SimdFitKernels.create());
    PanelMatrix scalar = run.apply(new ScalarFitKernels());

    DoubleStream differences =
        IntStream.range(0, simd.rows * size)
            .mapToDouble(
                k ->
                    Math.hypot(
                        simd.re(k / size, k % size) - scalar.re(k / size, k % size),
                        simd.im(k / size, k % size) - scalar.im(k / size, k % size)));
    assertThat(differences).isNotEmpty().allMatch(difference -> difference <= 1e-3);
  }

  private static ComplexFloats vector(Random random, int length) {
    ComplexFloats vector = new ComplexFloats(length);
    vector.assign(Scenes.gaussian(random, length));
    return vector;
  }
}
