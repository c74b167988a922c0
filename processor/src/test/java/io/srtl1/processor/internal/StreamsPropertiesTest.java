package io.srtl1.processor.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.srtl1.core.AntennaArray;
import io.srtl1.core.InvalidInputException;
import io.srtl1.core.Settings;
import io.srtl1.detector.Detector;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.TopicNames;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.streams.StreamsConfig;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StreamsPropertiesTest {
  private static final Map<String, String> FILE =
      Map.of("application.id", "filed", "num.stream.threads", "5", "linger.ms", "77");

  @Test
  void flagsWinOverTheFileAndTheFileOverDefaults() {
    StreamsConfig filed = config(FILE, ProcessorSettings.defaults(), "profile=grid", 8);
    StreamsConfig flagged =
        config(FILE, new ProcessorSettings("typed", 3, true), "profile=grid", 8);

    assertThat(filed.getString("application.id")).isEqualTo("filed");
    assertThat(filed.getInt("num.stream.threads")).isEqualTo(5);
    assertThat(filed.getProducerConfigs("")).containsEntry("linger.ms", "77");
    assertThat(flagged.getString("application.id")).isEqualTo("typed");
    assertThat(flagged.getInt("num.stream.threads")).isEqualTo(3);
    assertThat(flagged.getString("processing.guarantee")).isEqualTo("exactly_once_v2");
  }

  @ParameterizedTest
  @CsvSource({
    "profile=refined, 30, 0.00015",
    "profile=paper, 30, 0.004",
    "profile=paper iterations=100000, 30, 0.4",
    "method=sbl, 30, 0.05",
    "method=sbl, 192, 2"
  })
  void aWholePollFitsTenTimesIntoEachDeadline(String solver, int elements, double solveSeconds) {
    StreamsConfig config = config(Map.of(), new ProcessorSettings(null, 1, true), solver, elements);
    Map<String, Object> consumer = config.getMainConsumerConfigs("", "", 0);

    int tenPollsMs = (int) (10 * 1000 * solveSeconds * (int) consumer.get("max.poll.records"));
    assertThat((int) consumer.get("max.poll.interval.ms")).isGreaterThan(tenPollsMs);
    assertThat((int) config.getProducerConfigs("").get("transaction.timeout.ms"))
        .isGreaterThan(tenPollsMs);
  }

  @ParameterizedTest
  @CsvSource({
    "linger.ms, 40000",
    "transaction.timeout.ms, 60000",
    "producer.transaction.timeout.ms, 60000"
  })
  void aTransactionOutlastsALongCommitInterval(String alsoGiven, int timeoutMs) {
    Map<String, String> file = Map.of("commit.interval.ms", "30000", alsoGiven, "60000");

    assertThat(
            config(file, new ProcessorSettings(null, 1, true), "profile=grid", 8)
                .getProducerConfigs(""))
        .containsEntry("transaction.timeout.ms", timeoutMs);
  }

  @ParameterizedTest
  @CsvSource({"30000, transaction.timeout.ms", "900000, linger.ms", "soon, linger.ms"})
  void aCommitIntervalThatNoTransactionOutlastsIsRefused(String interval, String alsoGiven) {
    Map<String, String> file = Map.of("commit.interval.ms", interval, alsoGiven, "20000");

    assertThatThrownBy(() -> config(file, new ProcessorSettings(null, 1, true), "profile=grid", 8))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("commit.interval.ms", interval);
  }

  @ParameterizedTest
  @CsvSource({"30, 0.15", "128, 0.56"})
  void theLargestPooledBlockFitsTwentyTimesIntoATransaction(int elements, double solveSeconds) {
    StreamsConfig config =
        config(Map.of(), new ProcessorSettings(null, 1, true), "profile=field", elements);

    assertThat((int) config.getProducerConfigs("").get("transaction.timeout.ms"))
        .isGreaterThan((int) (20_000 * solveSeconds));
  }

  private static StreamsConfig config(
      Map<String, String> file, ProcessorSettings settings, String solver, int elements) {
    AntennaArray array =
        AntennaArray.builder("line")
            .positions(IntStream.range(0, elements).asDoubleStream().toArray())
            .anglesDeg(IntStream.range(0, 256).mapToDouble(n -> -90 + n * 0.7).toArray())
            .build();
    Cluster cluster = Cluster.at("localhost:1", TopicNames.DEFAULT, file);
    Detector detector = new Detector(List.of(array), Settings.parse(solver));
    return new StreamsConfig(StreamsProperties.of(cluster, detector, settings));
  }
}
