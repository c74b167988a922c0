package io.srtl1.formats.internal;

import static io.srtl1.formats.internal.reader.Tables.FIXTURES;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.InvalidInputException;
import io.srtl1.formats.internal.reader.Tables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArrayFileTest {
  private static final Path FROZEN = Path.of("src/test/resources/array-file-1.0/array.json");
  private static final Path SECOND = Path.of("src/test/resources/array-file-2.0/array.json");
  private static final AntennaArray LINE = AntennaArray.builder("line").positions(-1, 0, 3).build();
  private static final double[] MANIFOLD =
      Arrays.stream(Tables.expected()).flatMapToDouble(Arrays::stream).toArray();

  @TempDir Path folder;

  @Test
  void readsEveryKeyOfTheFirstRelease() throws IOException {
    AntennaArray array = ArrayFileReader.read(FROZEN);

    assertThat(array.name()).isEqualTo("frozen");
    assertThat(array.positions().orElseThrow()).containsExactly(0, 1, 2, 4, 6);
    assertThat(array.phaseSign()).isEqualTo(1);
    assertThat(array.anglesDeg()).containsExactly(-30, -10, 10, 30);
    assertThat(array.manifold().data).isEqualTo(MANIFOLD);
    assertThat(array.channelMap()).containsExactly(4, 3, 2, 0, 7);
    assertThat(array.masked()).containsExactly(1);
  }

  @Test
  void readsEveryKeyOfTheSecondRelease() throws IOException {
    AntennaArray array = ArrayFileReader.read(SECOND);

    assertThat(array.coordinates().orElseThrow())
        .isDeepEqualTo(new double[][] {{0, 0, 0}, {1, 0, 0}, {0, 2, 0}, {0, 0, 3}});
    assertThat(array.anglesDeg()).hasSize(36);
    assertThat(array.elevationsDeg()).containsExactly(-20, 0, 20);
    assertThat(array.channels()).isEqualTo(6);
    assertThat(array.modelErrorDb()).hasValue(-17.5);
    assertThat(ArrayFileReader.read(SECOND.resolveSibling("measured.json")).manifold().data)
        .containsExactly(new double[] {1, 0, 1, 0, 1, 0, 0, 2, 2, 0, 0, -2}, within(1e-12));
  }

  @Test
  void aLineIsWrittenWithTheKeysOfTheFirstRelease() throws IOException {
    ArrayFileWriter.write(LINE, folder.resolve("out.json"));

    assertThat(folder.resolve("out.json"))
        .hasContent(
            """
            {
              "name": "line",
              "positions": [ -1.0, 0.0, 3.0 ],
              "positionUnit": "half-wavelength",
              "phaseSign": -1,
              "anglesDeg": {
                "first": -90.0,
                "step": 0.703125,
                "count": 256
              }
            }
            """);
  }

  @Test
  void whatIsWrittenReadsBackToTheBit() throws IOException {
    AntennaArray uneven =
        AntennaArray.builder("né \"x\"").positions(0, 1.0 / 3).anglesDeg(0.1, 0.2, 0.7).build();
    double[][] corners = {{0, 0}, {1.0 / 3, 0}, {0, 0.7}};
    AntennaArray flat = AntennaArray.builder("flat").coordinates(corners).build();
    AntennaArray measured =
        AntennaArray.builder("measured")
            .coordinates(corners)
            .anglesDeg(flat.anglesDeg())
            .elevationsDeg(0, 0.1, 30)
            .manifold(flat.manifold())
            .build();
    for (AntennaArray array :
        List.of(
            LINE,
            uneven,
            flat,
            measured,
            ArrayFileReader.read(FROZEN),
            ArrayFileReader.read(SECOND))) {
      ArrayFileWriter.write(array, folder.resolve("out.json"));

      assertSame(ArrayFileReader.read(folder.resolve("out.json")), array);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"name\": \"line\", \"positions\": [-1, 0, 3], \"positionUnit\": \"half-wavelength\"}",
        "\ufeff{\r\n\"POSITIONS\": [-0.5, 0, 1.5],\r\n\"position_unit\": \" Wavelengths \"\r\n}\r\n",
        "# mast\n{positions: [-.5, +0, 1.5,], // m\n 'positionUnit': 'meter', frequencyHz: '299792458',}",
        "{\u201cpositions\u201d:\u00a0[\u22121, 0, 3], \u201cpositionUnit\u201d: \u201cHalf wavelength\u201d}",
        "{positions: [-1, 0, 3], positionUnit: 'half-wavelength', phaseSign: -1.0, masked: [], manifold: null}"
      })
  void readsAFileAsPeopleTypeIt(String text) throws IOException {
    assertSame(read(text), LINE);
    assertSame(
        ArrayFileReader.read(Files.writeString(folder.resolve("line.json"), text, UTF_16)), LINE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"transposed.npy", "savetxt.csv", "v7-struct.mat", "v73.mat", "deflated.npz"})
  void aManifoldAloneIsEnoughInAnyFormatAndEitherWayUp(String name) throws IOException {
    Files.copy(FIXTURES.resolve(name), Files.createDirectory(folder.resolve("cal")).resolve(name));

    AntennaArray array = read("{anglesDeg: [0, 5, 90, 270], manifold: 'cal\\\\" + name + "'}");

    assertThat(array.manifold().data).isEqualTo(MANIFOLD);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {\\n\\npostions: [0, 1]} | On line 3, the key 'postions' is unknown; did you mean 'positions'?
          {unit: 'metre'} | did you mean 'positionUnit'?
          {mask: [1]} | did you mean 'masked'?
          {colour: 1} | the keys are name, positions,
          {anglesDeg: {first: 0, stepp: 1, count: 2}} | did you mean 'step'?
          {anglesDeg: {first: 0, step: 1}} | needs first, step and count
          {anglesDeg: {first: 0, step: 1, count: 2e9}} | the limit is 8192
          {name: 'a', Name: 'b'} | name is given twice
          {positions: [0, 1]} | need a positionUnit
          {positions: [0, 1], positionUnit: 'mm'} | not 'mm'
          {positions: [0, 1], positionUnit: 'metre'} | in metres need frequencyHz
          {positions: [0, 1], positionUnit: 'metre', frequencyHz: 77} | 77 GHz is 77e9
          {positions: [0, '0,5'], positionUnit: 'wavelength'} | list of numbers, but holds '0,5'
          {positions: [0, 1], positionUnit: 'm', frequencyHz: 500, waveSpeedMps: 0} | must be above 0
          {positions: [0, 1.95], positionUnit: 'm', frequencyHz: 77e9} | aperture of 500.8 wavelengths
          {positions: [0, 0.002], positionUnit: 'wavelength'} | Check positionUnit
          {positions: [[0, 0], 1], positionUnit: 'wavelength'} | Every position must be [x, y]
          {positions: [0, 1], positionUnit: 'wavelength', elevationsDeg: [0, 5]} | a line measures no elevation
          {positions: [0, 1], positionUnit: 'wavelength', channels: 1} | channels is 1
          {positions: [0 1]} | as JSON at line 1, column
          {positions: [0, 1] | as JSON at line 1
          {masked: .} | as JSON at line 1
          {masked: [1.5]} | not a whole number
          {name: 'a'} | needs positions, a manifold, or both
          {manifold: 'm.npy'} | needs anglesDeg
          {manifold: 'none.npy', anglesDeg: [0, 1]} | none.npy, which does not exist
          {manifold: 'm.npy', anglesDeg: [0, 1]} | 5 x 4 complex values, but the manifold must be complex, and M x 2
          {} {} | more after its closing
          0,1,2 | is not an array file
          """)
  void namesWhatIsWrong(String text, String message) throws IOException {
    Files.copy(FIXTURES.resolve("complex128.npy"), folder.resolve("m.npy"));

    assertThatThrownBy(() -> read(text.replace("\\n", "\n")))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("line.json", message);
  }

  @Test
  void doesNotGuessACodePage() throws IOException {
    Path file = Files.writeString(folder.resolve("a.json"), "{name: 'Süd'}", ISO_8859_1);

    assertThatThrownBy(() -> ArrayFileReader.read(file))
        .hasMessageContaining("save the file as UTF-8");
  }

  @Test
  void refusesAFilePastTheLimits() {
    assertThatThrownBy(() -> read("{masked: [" + "0,".repeat(1_100_000) + "]}"))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("exceeds the maximum");
  }

  private AntennaArray read(String text) throws IOException {
    return ArrayFileReader.read(Files.writeString(folder.resolve("line.json"), text));
  }

  private static void assertSame(AntennaArray actual, AntennaArray expected) {
    assertThat(actual.name()).isEqualTo(expected.name());
    assertThat(actual.fingerprint()).isEqualTo(expected.fingerprint());
  }
}
