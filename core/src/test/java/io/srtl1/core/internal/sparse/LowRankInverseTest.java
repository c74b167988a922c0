package io.srtl1.core.internal.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.Golden;
import io.srtl1.core.Scenes;
import io.srtl1.core.internal.ComplexVector;
import io.srtl1.core.internal.Dictionary;
import io.srtl1.core.internal.kernel.DoublePanels;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LowRankInverseTest {
  private static final double MU = 3.5;

  static Stream<AntennaArray> arrays() {
    double[] evenInSine =
        Arrays.stream(Scenes.range(-1, 1.0 / 16, 32))
            .map(sine -> Math.toDegrees(Math.asin(sine)))
            .toArray();
    double[] few = Scenes.range(-40, 4, 21);
    return Stream.of(
        Golden.ARRAY,
        AntennaArray.builder("rank 3 of 6").positions(0, 0, 1, 1, 1, 4).anglesDeg(few).build(),
        AntennaArray.builder("fewer angles than elements")
            .positions(Golden.positions())
            .anglesDeg(few)
            .build(),
        AntennaArray.builder("equal singular values")
            .positions(Scenes.range(0, 1, 8))
            .anglesDeg(evenInSine)
            .build());
  }

  @ParameterizedTest
  @MethodSource("arrays")
  void solvesWhatTheDenseInverseSolves(AntennaArray array) {
    Dictionary dictionary = new Dictionary(array);
    Random random = new Random(1);
    ComplexVector b = Scenes.gaussian(random, dictionary.elements());
    ComplexVector w = Scenes.gaussian(random, dictionary.size());
    ZMatrixRMaj expected = denseSolution(dictionary, b, w);

    Factorisation factors = new Factorisation(dictionary);
    ComplexVector rotated = new ComplexVector(b.length());
    factors.rotate(b, rotated);
    ComplexVector x = new ComplexVector(w.length());
    ComplexVector t = times(factors, w);
    LowRankInverse inverse = new LowRankInverse(factors, MU);
    inverse.apply(rotated, t);
    ComplexVector padded = DoublePanels.vector(w.length());
    inverse.correlate(t, padded);
    x.assign(1, padded);
    x.add(1, w);

    for (int n = 0; n < x.length(); n++) {
      assertThat(x.re()[n]).isCloseTo(expected.getReal(n, 0), within(1e-10));
      assertThat(x.im()[n]).isCloseTo(expected.getImag(n, 0), within(1e-10));
    }
    rotated.add(-1, times(factors, x));
    assertThat(rotated.energy()).as("error in E x").isLessThan(1e-20);
  }

  /** (D^H D + mu I)^-1 (D^H b + mu w). */
  private static ZMatrixRMaj denseSolution(Dictionary d, ComplexVector b, ComplexVector w) {
    ZMatrixRMaj normal = new ZMatrixRMaj(d.size(), d.size());
    ZMatrixRMaj right = new ZMatrixRMaj(d.size(), 1);
    for (int i = 0; i < d.size(); i++) {
      ComplexVector atom = d.atom(i);
      for (int j = 0; j < d.size(); j++) {
        normal.set(i, j, atom.dotRe(d.atom(j)) + (i == j ? MU : 0), atom.dotIm(d.atom(j)));
      }
      right.set(i, 0, atom.dotRe(b) + MU * w.re()[i], atom.dotIm(b) + MU * w.im()[i]);
    }
    ZMatrixRMaj solution = new ZMatrixRMaj(d.size(), 1);
    assertThat(CommonOps_ZDRM.solve(normal, right, solution)).isTrue();
    return solution;
  }

  private static ComplexVector times(Factorisation factors, ComplexVector x) {
    ComplexVector product = new ComplexVector(factors.elements());
    for (int n = 0; n < x.length(); n++) {
      product.add(x.re()[n], x.im()[n], factors.atom(n));
    }
    return product;
  }
}
