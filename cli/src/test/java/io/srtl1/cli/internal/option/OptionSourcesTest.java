package io.srtl1.cli.internal.option;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.srtl1.cli.internal.Main;
import io.srtl1.kafka.internal.Cluster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;

class OptionSourcesTest {
  @TempDir Path folder;

  @Test
  void flagsBeatTheEnvironmentWhichBeatsTheFile() throws IOException {
    String file =
        config(
            "srtl1.snapshot-topic=file-s",
            "srtl1.detection-topic=file-d",
            "srtl1.truth-topic=file-t");
    Map<String, String> environment =
        Map.of(
            "SRTL1_SNAPSHOT_TOPIC",
            "env-s",
            "SRTL1_DETECTION_TOPIC",
            "env-d",
            "SRTL1_TRUTH_TOPIC",
            "");

    Cluster cluster = cluster(environment, "--config", file, "--snapshot-topic=flag-s");

    assertThat(cluster.snapshots().name()).isEqualTo("flag-s");
    assertThat(cluster.detections().name()).isEqualTo("env-d");
    assertThat(cluster.truth().name()).isEqualTo("file-t");
    assertThat(cluster.deadLetters()).isEqualTo("radar.dead-letters");
  }

  @Test
  void kafkasOwnPropertyForTheBrokersRanksAsTheFile() throws IOException {
    String file = config("bootstrap.servers=file:1");

    assertThat(cluster(Map.of("SRTL1_CONFIG", file)).bootstrapServers()).isEqualTo("file:1");
    assertThat(
            cluster(Map.of("SRTL1_BOOTSTRAP_SERVER", "env:1"), "--config=" + file)
                .bootstrapServers())
        .isEqualTo("env:1");
  }

  @Test
  void servesListsSwitchesAndCommandsWithoutKafka() throws IOException {
    Map<String, String> environment =
        Map.of(
            "SRTL1_ARRAY", "a.json, b.json",
            "SRTL1_FORCE", "true",
            "SRTL1_VERSION", "1.0",
            "SRTL1_CONFIG",
                config("srtl1.threads=3", "srtl1.solve.threads=5", "srtl1.exactly-once=false"));

    CommandSpec solve = parse(environment, "solve", "x.npy");
    CommandSpec process = parse(environment, "process", "--array", "c.json");

    assertThat(value(solve, "--array")).isEqualTo(List.of(Path.of("a.json"), Path.of("b.json")));
    assertThat(value(solve, "--force")).isEqualTo(true);
    assertThat(value(solve, "--threads")).isEqualTo(5);
    assertThat(value(process, "--array")).isEqualTo(List.of(Path.of("c.json")));
    assertThat(value(process, "--threads")).isEqualTo(3);
    assertThat(value(process, "--exactly-once")).isEqualTo(false);
  }

  @Test
  void aMisspeltKeyOrAMissingFileIsAnErrorExceptForHelp() throws IOException {
    String file = config("srtl1.profil=grid");

    assertThatThrownBy(() -> parse(Map.of(), "tail", "--config", file))
        .isInstanceOf(ParameterException.class)
        .hasMessageContaining("srtl1.profil,");
    assertThatThrownBy(() -> parse(Map.of("SRTL1_CONFIG", "absent"), "solve", "x.npy"))
        .hasMessage("There is no config file absent.");
    assertThat(value(parse(Map.of("SRTL1_CONFIG", "absent"), "tail", "--help"), "--help"))
        .isEqualTo(true);
  }

  @Test
  void aBadValueNamesWhereItCameFrom() throws IOException {
    String file = config("srtl1.partitions=many");

    assertThatThrownBy(() -> parse(Map.of("SRTL1_PORT", "tcp://broker:9092"), "broker"))
        .isInstanceOf(ParameterException.class)
        .hasMessageContainingAll("SRTL1_PORT", "is not an int");
    assertThatThrownBy(() -> parse(Map.of(), "tail", "--config", file))
        .hasMessageContainingAll("srtl1.partitions", "'many' is not an int");
  }

  private String config(String... lines) throws IOException {
    return Files.write(folder.resolve("site.properties"), List.of(lines)).toString();
  }

  private static Object value(CommandSpec command, String flag) {
    return command.findOption(flag).getValue();
  }

  private static Cluster cluster(Map<String, String> environment, String... flags) {
    return ((KafkaOptions) parse(environment, "tail", flags).mixins().get("kafka").userObject())
        .cluster();
  }

  private static CommandSpec parse(Map<String, String> environment, String name, String... flags) {
    String[] args = Stream.concat(Stream.of(name), Stream.of(flags)).toArray(String[]::new);
    return OptionSources.attach(Main.commandLine(), environment, Main::commandLine)
        .parseArgs(args)
        .subcommand()
        .commandSpec();
  }
}
