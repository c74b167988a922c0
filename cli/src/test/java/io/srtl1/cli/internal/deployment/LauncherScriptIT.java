package io.srtl1.cli.internal.deployment;

import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static org.assertj.core.api.Assertions.assertThat;

import io.srtl1.testing.internal.Needs;
import io.srtl1.testing.internal.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.NullAndEmptySource;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code bin/srtl1} decides, in a clone whose java prints its arguments. */
class LauncherScriptIT {
  @TempDir Path clone;
  private Path lock;

  @BeforeEach
  void makeClone() throws IOException {
    Files.createDirectories(clone.resolve("bin"));
    Files.createDirectories(clone.resolve("cli/src/main"));
    Files.createDirectories(clone.resolve("cli/target/lib"));
    for (String file : List.of("pom.xml", "cli/pom.xml", "release")) {
      Files.createFile(clone.resolve(file));
    }
    Files.copy(Needs.ROOT.resolve("bin/srtl1"), clone.resolve("bin/srtl1"), COPY_ATTRIBUTES);
    script("mvn", "touch cli/target/lib/srtl1.jar");
    script("java", "case $* in *-Xshare:dump*) echo classes >made ;; esac; printf '%s\\n' \"$@\"");
    lock = clone.resolve(".build-lock");
  }

  @ParameterizedTest
  @CsvSource({
    "-Dpassword=p@ss, true, true",
    "-Dpassword=@ArchiveAOT-XshareUseGCFlags=, true, true",
    "-XX:+UseStringDeduplication -XX:MaxGCPauseMillis=9, true, true",
    "-XX:HeapDumpPath=Archive, true, true",
    "-Xmx1g -XX:+UseSerialGC, true, false",
    "-Xshare:off, false, true",
    "-XX:SharedArchiveFile=own.jsa, false, true",
    "-Xmx1g @flags.txt, false, false",
    "-XX:VMOptionsFile=flags.txt, false, false"
  })
  void onlyAFlagThatMayClashTurnsOursOff(String given, boolean archive, boolean collector) {
    List<String> args = launch(given, "solve").finish().ok().lines().toList();

    assertThat(args).containsSequence(given.split(" ", -1));
    assertThat(args.stream().anyMatch(arg -> arg.matches(".*/srtl1-\\d+\\.jsa")))
        .as("archive")
        .isEqualTo(archive);
    assertThat(args.contains("-XX:+UseParallelGC")).as("collector").isEqualTo(collector);
  }

  @ParameterizedTest
  @NullAndEmptySource
  @ValueSource(strings = "999999999")
  void aLockWithNoHolderIsTakenOver(String pid) throws IOException {
    Files.createDirectory(lock);
    if (pid != null) {
      Files.writeString(lock.resolve("pid"), pid);
    }

    assertThat(launch("", "tail").finish().ok()).endsWith("tail\n");
    assertThat(lock).doesNotExist();
  }

  @Test
  void aLockIsWaitedForWhileItsHolderLives() throws IOException {
    try (Program holder = Program.start("sleep", 600)) {
      Files.writeString(Files.createDirectory(lock).resolve("pid"), "" + holder.pid());
      try (Program waiting =
          launch("", "tail").awaitOutput("waiting for process " + holder.pid())) {
        assertThat(waiting.out()).isEmpty();
        holder.terminate();
        assertThat(waiting.finish().ok()).endsWith("tail\n");
      }
    }
  }

  @Test
  void aNewCommitIsBuiltBeforeItIsShown() throws IOException {
    Path git = Needs.program("git");
    Program.start(git, "init", clone).finish().ok();
    launch("", "tail").finish().ok();
    Files.setLastModifiedTime(
        Files.createFile(Files.createDirectories(clone.resolve(".git/logs")).resolve("HEAD")),
        FileTime.fromMillis(System.currentTimeMillis() + 60_000));

    assertThat(launch("", "tail").finish().err()).isEmpty();
    assertThat(launch("", "--version").finish().err()).contains("building");
  }

  private Program launch(String javaOptions, String command) {
    String path = clone.resolve("bin") + ":" + System.getenv("PATH");
    return Program.start(
        Map.of("JAVA_HOME", clone.toString(), "JAVA_OPTS", javaOptions, "PATH", path),
        clone.resolve("bin/srtl1"),
        command);
  }

  private void script(String name, String text) throws IOException {
    Path file = Files.writeString(clone.resolve("bin").resolve(name), "#!/bin/sh\n" + text + "\n");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
  }
}
