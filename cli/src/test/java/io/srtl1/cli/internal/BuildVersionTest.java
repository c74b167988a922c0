package io.srtl1.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BuildVersionTest {
  @Test
  void theBuildFillsInTheVersion() throws IOException {
    assertThat(new BuildVersion().getVersion()[0])
        .matches("srtl1 \\d+\\.\\d+\\.\\d+ \\(commit .+\\)");
  }

  @ParameterizedTest
  @CsvSource({
    "750defd, $Format:%h$, 750defd",
    "750defd-modified, $Format:%h$, 750defd-modified",
    "'', 61e064f, 61e064f",
    "${git.commit}, $Format:%h$, unknown"
  })
  void theCommitIsTheClonesOrTheArchives(String commit, String archived, String shown) {
    Properties build = new Properties();
    build.putAll(Map.of("version", "1.1.0", "commit", commit, "archivedCommit", archived));

    assertThat(BuildVersion.describe(build)).isEqualTo("srtl1 1.1.0 (commit " + shown + ")");
  }
}
