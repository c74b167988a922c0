package io.srtl1.formats.internal.reader.sigmf;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.srtl1.core.InvalidInputException;
import io.srtl1.formats.internal.reader.DataFile;
import io.srtl1.formats.internal.reader.DataReader;
import io.srtl1.formats.internal.reader.Hints;
import io.srtl1.formats.internal.reader.Tables;
import io.srtl1.formats.internal.reader.Timeline;
import io.srtl1.formats.internal.table.Variable.Numeric;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SigmfFilesTest {
  private static final String META =
      """
      {"global": {"core:datatype": "cf32_le", "core:num_channels": 4, "core:sample_rate": 500},
       "captures": [{"core:sample_start": 0, "core:datetime": "2025-03-01T10:00:00.25Z"},
                    {"core:sample_start": 3, "core:datetime": "2025-03-01T11:00:00"}],
       "annotations": []}
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"cf32_le", "cf32_be", "cf64_le", "cf64_be", "ci16_le", "ci16_be", "ci8"})
  void readsInterleavedChannelsFromEitherFile(String datatype) throws IOException {
    Path meta = write(META.replace("cf32_le", datatype), datatype);

    assertThat(Tables.read(meta)).isEqualTo(Tables.expected());
    assertThat(Tables.read(folder.resolve("a.sigmf-data"))).isEqualTo(Tables.expected());
  }

  @Test
  void timesFollowTheRateFromEachCapture() throws IOException {
    Timeline timeline = DataReader.read(write(META, "cf32_le")).timeline();

    assertThat(timeline.at(2)).isEqualTo("2025-03-01T10:00:00.254Z");
    assertThat(timeline.at(4)).isEqualTo("2025-03-01T11:00:00.002Z");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2025-03-01T12:00:00+01:00",
        "2025-03-01 09:30:00-0130",
        "2025-03-01t11:00z",
        "2025-03-01T10:59:60Z",
        "2025-03-01T11:00:00.000000000001Z"
      })
  void readsATimeInAnyZone(String time) throws IOException {
    Path meta = write(META.replace("2025-03-01T11:00:00", time), "cf32_le");

    assertThat(DataReader.read(meta).timeline().at(3)).isEqualTo("2025-03-01T11:00:00Z");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          , 'core:datetime': '2025-03-01T10:00:00Z' | ``
          `` | , 'core:datetime': '2025-03-01T10:00:02Z'
          """)
  void droppedSamplesTakeTheirTime(String first, String second) throws IOException {
    String meta =
        """
        {global: {'core:datatype': 'ci8', 'core:num_channels': 4, 'core:sample_rate': 500},
         captures: [{'core:sample_start': 0, 'core:global_index': 70 %s},
                    {'core:sample_start': 3, 'core:global_index': 1070 %s}]}
        """;
    Timeline timeline = DataReader.read(write(meta.formatted(first, second), "ci8")).timeline();

    assertThat(timeline.at(2)).isEqualTo("2025-03-01T10:00:00.004Z");
    assertThat(timeline.at(4)).isEqualTo("2025-03-01T10:00:02.002Z");
  }

  @Test
  void aCollectionKeepsItsListedOrderAndEndsWithItsShortest() throws IOException {
    List<String> notices = new ArrayList<>();
    Path collection = collection("'core:sample_rate': 5");

    DataFile data = DataReader.read(collection, new Hints(null, "", 0, notices::add));

    assertThat(Tables.values(((Numeric) data.variables().get(0)).table()))
        .isEqualTo(new double[][] {{5, 6, 1, 2}});
    assertThat(notices).singleElement().asString().contains("1 to 2 samples");
  }

  @Test
  void refusesChannelsThatWereNotSampledTogether() {
    assertThatThrownBy(() -> Tables.read(collection("'core:sample_rate': 6")))
        .hasMessageContaining("must be sampled together");
  }

  private Path collection(String secondRate) throws IOException {
    String meta = "{global: {'core:datatype': 'ci8', %s}}";
    Files.writeString(folder.resolve("a.sigmf-meta"), meta.formatted("'core:sample_rate': 5"));
    Files.writeString(folder.resolve("b.sigmf-meta"), meta.formatted(secondRate));
    Files.write(folder.resolve("a.sigmf-data"), new byte[] {1, 2, 3, 4});
    Files.write(folder.resolve("b.sigmf-data"), new byte[] {5, 6});
    return Files.writeString(
        folder.resolve("c.sigmf-collection"),
        "{collection: {'core:streams': [['b', ''], {name: 'a'}]}}");
  }

  @Test
  void skipsTheBytesAroundAForeignDataset() throws IOException {
    String meta =
        """
        {"global": {"core:datatype": "ci8", "core:dataset": "raw.bin", "core:trailing_bytes": 1},
         "captures": [{"core:sample_start": 0, "core:header_bytes": 2}]}
        """;
    Files.write(folder.resolve("raw.bin"), new byte[] {9, 9, 1, -2, 9});

    assertThat(Tables.read(write(meta, "ci8"))).isEqualTo(new double[][] {{1, -2}});
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          cf32_le | rf32_le | the datatype 'rf32_le'
          channels": 4 | channels": 3 | not a multiple of the 24 that 3 channels take
          channels": 4 | channels": 1e9 | the limits are 1 and 4096
          channels": 4 | channels": "four" | core:num_channels that is not a whole number
          500 | 0 | core:sample_rate
          core:num_channels | num_channels | SigMF spells it core:num_channels
          start": 3 | start": 6 | capture at sample 6, but its data is cut short at 5
          2025-03-01T11 | 01/03/2025 11 | write it as
          500 | 500, "core:dataset": "../other" | needs its data file '../other' beside it
          """)
  void refusesMetadataThatDoesNotFit(String right, String wrong, String message)
      throws IOException {
    Path meta = write(META.replace(right, wrong), "cf32_le");

    assertThatThrownBy(() -> Tables.read(meta))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  private Path write(String meta, String datatype) throws IOException {
    ByteBuffer data = ByteBuffer.allocate(320);
    data.order(datatype.endsWith("be") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    for (double value :
        Arrays.stream(Tables.expected()).flatMapToDouble(Arrays::stream).toArray()) {
      switch (datatype.substring(0, 3)) {
        case "cf3" -> data.putFloat((float) value);
        case "cf6" -> data.putDouble(value);
        case "ci1" -> data.putShort((short) value);
        default -> data.put((byte) value);
      }
    }
    Files.write(folder.resolve("a.sigmf-data"), Arrays.copyOf(data.array(), data.position()));
    return Files.writeString(folder.resolve("a.sigmf-meta"), meta);
  }
}
