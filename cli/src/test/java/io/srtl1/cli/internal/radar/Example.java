package io.srtl1.cli.internal.radar;

import io.srtl1.cli.internal.support.InProcess;
import io.srtl1.testing.internal.Program.Result;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;

/** Solves a capture of an 1843boost, such as that in examples/radar. */
final class Example {
  private Example() {}

  static Result solve(Path capture, Path settings, Object... flags) {
    Stream<Object> command =
        Stream.of(
            "solve", capture, "--radar", settings, "--board", "1843boost", "--sensor-id", "radar");
    return InProcess.srtl1(Stream.concat(command, Arrays.stream(flags)).toArray());
  }
}
