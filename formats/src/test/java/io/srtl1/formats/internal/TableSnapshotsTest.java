package io.srtl1.formats.internal;

import static io.srtl1.formats.internal.reader.Tables.FIXTURES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.InvalidInputException;
import io.srtl1.formats.internal.reader.Tables;
import io.srtl1.schemas.Snapshot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is chosen in a file that can be read in several ways, and what the user is told. */
class TableSnapshotsTest {
  private final List<String> notices = new ArrayList<>();

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          complex128.npy     |                 |               |
          v5-struct.mat      |                 |               |
          pairs-int16.npy    |                 |               | is taken as re and im
          pairs-int16.npy    |                 | re-im         |
          blocks.npy         |                 | re-im-blocks  |
          polar.npy          |                 | db-rad        |
          parts.mat          |                 |               | I is taken as the real part
          parts.mat          | Q,I             | im-re         |
          channels.npz       | ch0,ch1,ch2,ch3 |               |
          table-and-cube.npz |                 |               | y (5 x 4 complex values) is read, and not cube
          """)
  void readsTheTableAndSaysWhatItChose(String name, String variable, String columns, String notice)
      throws IOException {
    assertClose(read(FIXTURES.resolve(name), 4, variable, columns), Tables.expected());
    assertSaid(notice);
  }

  @Test
  void theOtherAxesOfACubeCountSnapshots() throws IOException {
    double[][] rows = read(FIXTURES.resolve("cube.npy"), 4, null, null);

    assertClose(Arrays.copyOf(rows, 5), Tables.expected());
    assertThat(rows).hasNumberOfRows(10);
    assertThat(rows[9][0]).isEqualTo(2 * 41);
    assertSaid("axis 1 is taken as the channels");
  }

  /** Each is one snapshot of 10j and -1. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0,10,-1,0                                       |                | taken as re, im, re, im
          10,0,0,-1                                       | im-re          |
          0,-1,10,0                                       | blocks         |
          A0,P0,A1,P1/10,90,1,180                         | mag-deg        |
          20,0,1.5707963,3.1415927                        | db-rad-blocks  |
          S21(DB),S21(DEG),S31(DB),S31(DEG)/20,90,0,180   |                |
          Phase2 [°],Phase1 [°],Mag2,Mag1/180°,90°,1,10   |                |
          gain0,phase0,gain1,phase1/dB,deg,dB,deg/20,90,0,180 |            |
          abs0,arg0_rad,abs1,arg1_rad/10,1.5707963,1,3.1415927 |           |
          amp0,phase0,amp1,phase1/10,90,1,180             |                | taken as mag-deg
          gain0,gain1,phase0,phase1/20,0,90,180           | db-deg         |
          I0,Q0,I1,Q1/10,0,0,-1                           | im-re          | not what its header says
          re0,im0,re1,im1,note/0,10,-1,0/0,10,-1,0,Total  |                | row 3 ('Total')
          mag,angle,mag,angle/10,90,1,180                 | mag-deg        |
          10j/-1+0j                                       |                |
          pan,rx0,rx1/5,10j,-1                            |                | 'pan' beside complex ones; they are left out
          """)
  void readsColumnsAsTheHeaderOrTheUserSays(String text, String columns, String notice)
      throws IOException {
    assertClose(read(csv(text), 2, null, columns), new double[][] {{0, 10, -1, 0}});
    assertSaid(notice);
  }

  @Test
  void aLastRowThatSumsTheOthersIsNoSnapshot() throws IOException {
    assertThat(read(csv("re0,im0,re1,im1/1,2,3,4/-5,1,0,2/2,2,-1,0/-2,5,2,6"), 2, null, null))
        .hasNumberOfRows(3);
    assertSaid("row 5 (the total of those above)");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1,2,3,4/-5,1,0,2/1,0,0,0/-1,1,1,2   | 3 | the mean of those above
          1,2,3,4/-5,1,0,2/-4,3,3,6           | 3 | Remove it if it is no snapshot
          1,2,3,-4/1,2,3,-4/1,2,3,-4/1,2,3,-4 | 4 |
          """)
  void onlyAPlainSummaryIsLeftOut(String rows, int kept, String notice) throws IOException {
    assertThat(read(csv("re0,im0,re1,im1/" + rows), 2, null, null)).hasNumberOfRows(kept);
    assertSaid(notice);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1,2,,", "1,2,NA,NA", "1,2,#NULL!,-"})
  void aLostReadingIsNotANumber(String row) throws IOException {
    double[][] rows = read(csv("re0,im0,re1,im1/1,2,3,4/" + row), 2, null, null);

    assertThat(rows[1]).containsExactly(1, 2, Double.NaN, Double.NaN);
    assertSaid("lost readings, which are read as NaN: row 3, column 3");
  }

  @Test
  void onlyAHeaderThatNamesChannelsFixesTheRows() throws IOException {
    String body = "/1j,2j,3j/4j,5j,6j";

    assertThat(read(csv("0,1,2" + body), 2, null, null)).hasNumberOfRows(3);
    assertSaid("each column is taken as a snapshot");
    assertThat(read(csv("channel,s0,s1/0,1j,2j/1,3j,4j"), 2, null, null)[0])
        .containsExactly(0, 1, 0, 3);
    assertThatThrownBy(() -> read(csv("rx0,rx1,rx2" + body), 2, null, null))
        .hasMessageContaining("give --snapshots-in columns");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          blocks.npy     |        | give --columns
          polar-last.npy |        | looks like magnitude and phase
          channels.npz   |        | list them: --variable A,B,C
          complex128.npy | im-re  | --columns does not apply
          complex128.npy | polar  | cannot be 'polar'; give re-im
          object.mat     |        | scan (a MATLAB object
          """)
  void aRefusalNamesTheWayOut(String name, String columns, String message) {
    assertThatThrownBy(() -> read(FIXTURES.resolve(name), 4, null, columns))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({
    "a.wav, 524946462400000057415645, is a WAV file",
    "a.iq, 5ab9f72b00000000, KrakenSDR",
    "a.cf32, 0000803f000000800102033f, is raw binary",
    "a.s2p, 2320485a, Touchstone",
    "a.xls, d0cf11e0a1b11ae1, is a spreadsheet",
    "a.mat, 0102030405, does not start as a MAT file must"
  })
  void aForeignFileIsCalledByItsName(String name, String hex, String message) throws IOException {
    Path file = Files.write(folder.resolve(name), HexFormat.of().parseHex(hex));

    assertThatThrownBy(() -> read(file, 4, null, null)).hasMessageContaining(message);
  }

  private Path csv(String text) throws IOException {
    return Files.writeString(folder.resolve("a.csv"), text.replace('/', '\n'));
  }

  private double[][] read(Path file, int channels, String variable, String columns)
      throws IOException {
    AntennaArray array =
        AntennaArray.builder("a")
            .positions(IntStream.range(0, channels).asDoubleStream().toArray())
            .build();
    ColumnMeaning meaning = columns == null ? null : ColumnMeaning.parse(columns);
    ReadRequest request =
        new ReadRequest(
            List.of(array), channels, variable, null, meaning, null, null, notices::add);
    List<double[]> rows = new ArrayList<>();
    try (SnapshotSource source = TableSnapshots.open(file, request)) {
      for (Snapshot next = source.nextSnapshot(); next != null; next = source.nextSnapshot()) {
        rows.add(next.getIq().stream().mapToDouble(Float::doubleValue).toArray());
      }
    }
    return rows.toArray(double[][]::new);
  }

  private void assertSaid(String notice) {
    assertThat(notices)
        .hasSize(notice == null ? 0 : 1)
        .allSatisfy(said -> assertThat(said).contains(notice));
  }

  private static void assertClose(double[][] actual, double[][] expected) {
    assertThat(actual).hasNumberOfRows(expected.length);
    for (int row = 0; row < expected.length; row++) {
      assertThat(actual[row]).containsExactly(expected[row], within(1e-5));
    }
  }
}
