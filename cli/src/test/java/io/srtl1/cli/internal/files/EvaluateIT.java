package io.srtl1.cli.internal.files;

import static org.assertj.core.api.Assertions.assertThat;

import io.srtl1.testing.internal.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EvaluateIT {
  @TempDir Path folder;

  @Test
  void aUsersArrayGetsTheWholeComparison() throws IOException {
    Path array =
        Files.writeString(
            folder.resolve("array.json"),
            """
            {"name": "eight", "positions": [0, 1, 2, 3, 4, 5, 6, 7],
             "positionUnit": "half-wavelength", "anglesDeg": {"first": -60, "step": 2, "count": 61}}
            """);
    Path out = folder.resolve("new/report");
    Object[] command = {"evaluate", "--array", array, "--snapshots", 3, "--output", out};

    Program.Result result = Program.srtl1(command).finish();
    assertThat(result.ok())
        .contains("refined 0.7", "field", "SR-TL1, kappa 0.36", "SBL", "Cramer-Rao");
    assertThat(result.err()).contains("50% done", "100% done");
    List<String> csv = Files.readAllLines(out.resolve("results.csv"));
    assertThat(csv).hasSize(1 + 9 * (4 + 6 * 5 + 1 + 1));
    assertThat(out.resolve("report.html")).content().contains("eight", "<svg");
    assertThat(out.resolve("plots/pfa-mcp.svg")).isNotEmptyFile();
    assertThat(out.resolve("plots/model-error-ghosts.svg")).content().contains("beamformer");

    Program.Result again = Program.srtl1(command).finish();
    assertThat(again.exitCode()).isEqualTo(2);
    assertThat(again.err()).contains("exists; give --force").doesNotContain("% done");
  }
}
