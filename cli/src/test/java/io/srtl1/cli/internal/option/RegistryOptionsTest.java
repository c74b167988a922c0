package io.srtl1.cli.internal.option;

import static org.assertj.core.api.Assertions.assertThat;

import io.srtl1.cli.internal.support.InProcess;
import io.srtl1.schemas.internal.support.RegistrySettings;
import io.srtl1.schemas.internal.support.StandInRegistry;
import io.srtl1.testing.internal.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RegistryOptionsTest {
  @TempDir static Path folder;
  private static RegistrySettings site;

  @BeforeAll
  static void writeFiles() throws IOException {
    site = RegistrySettings.in(folder);
  }

  @ParameterizedTest
  @MethodSource("io.srtl1.schemas.internal.support.RegistrySettings#refused")
  void aCommandRefusesBadSettingsByName(String settings, String words) throws IOException {
    try (StandInRegistry registry = new StandInRegistry()) {
      List<String> lines =
          site.properties(settings, registry).entrySet().stream().map(Object::toString).toList();
      Path config = Files.write(folder.resolve("config"), lines);
      String nowhere = "127.0.0.1:" + Program.freePort();
      Program.Result tail =
          InProcess.srtl1("tail", "--config", config, "--bootstrap-server", nowhere);
      assertThat(tail.exitCode()).isEqualTo(2);
      assertThat(tail.err()).hasLineCount(1).contains(words).doesNotContain("cret");
    }
  }
}
