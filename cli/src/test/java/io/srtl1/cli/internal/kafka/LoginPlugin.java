package io.srtl1.cli.internal.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.spi.ToolProvider;

/** A site's own SASL callback handler, in a jar that is on no class path of ours. */
final class LoginPlugin {
  static final String CLASS = "site.VaultLogin";

  private static final String SOURCE =
      """
      package site;

      import java.util.*;
      import javax.security.auth.callback.*;
      import javax.security.auth.login.AppConfigurationEntry;
      import org.apache.kafka.common.security.auth.AuthenticateCallbackHandler;

      public class VaultLogin implements AuthenticateCallbackHandler {
        public void configure(Map<String, ?> all, String mechanism, List<AppConfigurationEntry> jaas) {}

        public void handle(Callback[] callbacks) {
          for (Callback callback : callbacks) {
            if (callback instanceof NameCallback name) {
              name.setName("%s");
            } else if (callback instanceof PasswordCallback password) {
              password.setPassword("%s".toCharArray());
            }
          }
        }

        public void close() {}
      }
      """;

  private LoginPlugin() {}

  static Path build(Path folder, String user, String password) throws IOException {
    Path classes = Files.createDirectories(folder).resolve("classes");
    Path source =
        Files.writeString(folder.resolve("VaultLogin.java"), SOURCE.formatted(user, password));
    Path jar = folder.resolve("vault-login.jar");
    String kafka = System.getProperty("java.class.path");
    run("javac", "-proc:none", "-cp", kafka, "-d", classes.toString(), source.toString());
    run("jar", "-cf", jar.toString(), "-C", classes.toString(), ".");
    return jar;
  }

  private static void run(String tool, String... args) {
    assertThat(ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, args))
        .isZero();
  }
}
