package io.srtl1.cli.internal;

import java.io.IOException;
import java.io.InputStream;
import java.util.Properties;
import java.util.stream.Stream;
import picocli.CommandLine.IVersionProvider;

/** What {@code --version} prints: the version, and the commit that the jars were built from. */
final class BuildVersion implements IVersionProvider {
  @Override
  public String[] getVersion() throws IOException {
    Properties build = new Properties();
    try (InputStream file = BuildVersion.class.getResourceAsStream("version.properties")) {
      build.load(file);
    }
    return new String[] {describe(build)};
  }

  static String describe(Properties build) {
    String commit =
        Stream.of(build.getProperty("commit", ""), build.getProperty("archivedCommit", ""))
            .filter(id -> id.matches("[0-9a-f]+(-modified)?"))
            .findFirst()
            .orElse("unknown");
    return "srtl1 " + build.getProperty("version") + " (commit " + commit + ")";
  }
}
