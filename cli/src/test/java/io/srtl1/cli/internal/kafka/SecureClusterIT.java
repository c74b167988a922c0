package io.srtl1.cli.internal.kafka;

import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.srtl1.broker.internal.EmbeddedBroker;
import io.srtl1.cli.internal.option.ConfigFile;
import io.srtl1.kafka.internal.Cluster;
import io.srtl1.kafka.internal.TopicNames;
import io.srtl1.kafka.internal.TopicReader;
import io.srtl1.kafka.internal.support.SampleTraffic;
import io.srtl1.schemas.internal.support.Certificate;
import io.srtl1.testing.internal.Needs;
import io.srtl1.testing.internal.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A broker with TLS, SASL and ACLs. Every password holds {@link #SECRET}. */
@Tag("slow")
class SecureClusterIT {
  private static final String SECRET = "s3cret";
  private static final String MODULE = "org.apache.kafka.common.security.plain.PlainLoginModule";
  private static final Map<String, String> VERBOSE =
      Map.of("JAVA_OPTS", "-Dorg.slf4j.simpleLogger.defaultLogLevel=debug");

  @TempDir static Path folder;
  private static Path store;
  private static EmbeddedBroker broker;
  private static String secure;

  @BeforeAll
  static void startBroker() throws Exception {
    store = Certificate.create(folder).store();
    secure = "127.0.0.1:" + Program.freePort();
    String users =
        " required user_radar=\"radar-%1$s\" user_guest=\"guest-%1$s\";".formatted(SECRET);
    broker =
        EmbeddedBroker.start(
            0,
            folder.resolve("data"),
            Map.of(
                "extra.listeners",
                "SASL_SSL://" + secure,
                "listener.security.protocol.map",
                "PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,SASL_SSL:SASL_SSL",
                "sasl.enabled.mechanisms",
                "PLAIN",
                "listener.name.sasl_ssl.plain.sasl.jaas.config",
                MODULE + users,
                "ssl.keystore.location",
                store.toString(),
                "ssl.keystore.password",
                Certificate.PASSWORD,
                "authorizer.class.name",
                "org.apache.kafka.metadata.authorizer.StandardAuthorizer",
                "super.users",
                "User:ANONYMOUS;User:radar"));
    ResourcePattern topics =
        new ResourcePattern(ResourceType.TOPIC, "visible", PatternType.PREFIXED);
    AccessControlEntry look =
        new AccessControlEntry("User:guest", "*", AclOperation.DESCRIBE, AclPermissionType.ALLOW);
    try (Admin admin = Cluster.at(broker.bootstrapServer()).admin()) {
      admin.createAcls(List.of(new AclBinding(topics, look))).all().get();
    }
  }

  @AfterAll
  static void stopBroker() throws IOException {
    broker.close();
  }

  @Test
  void thePipelineRunsAndLogsNoSecretEvenWhenDebugging() throws IOException {
    Path config = config("radar", "radar-" + SECRET);
    Path data =
        Files.writeString(folder.resolve("one.csv"), "1+0j,0-1j,-1+0j,0+1j,1+0j,0-1j,-1+0j,0+1j\n");

    try (Program process =
            Program.srtl1(
                VERBOSE, "process", "--config", config, "--array", SampleTraffic.ARRAY_FILE);
        Program replay = Program.srtl1(VERBOSE, "replay", data, "--config", config);
        Program tail =
            Program.srtl1(
                VERBOSE, "tail", "--config", config, "--from-beginning", "--max-records", 1)) {
      replay.finish().ok();
      process.awaitOutput("INFO Processing");
      assertThat(tail.finish().ok()).contains("\"sensorId\":\"one\"");
      process.terminate().ok();

      for (Program program : List.of(process, replay, tail)) {
        assertThat(program.out() + program.err()).contains("SASL_SSL").doesNotContain(SECRET);
      }
    }
  }

  @Test
  void aLoginPluginIsLoadedFromTheClassPath() throws IOException {
    Path jar = LoginPlugin.build(folder.resolve("my plugins"), "radar", "radar-" + SECRET);
    Path config = config("nobody", "none");
    Files.writeString(config, "sasl.client.callback.handler.class=" + LoginPlugin.CLASS, APPEND);
    // The layout of the tarball, and so of the image.
    Path installed = Files.createDirectories(folder.resolve("installed/bin")).resolve("srtl1");
    Files.copy(Needs.ROOT.resolve("bin/srtl1"), installed);
    Files.createSymbolicLink(folder.resolve("installed/lib"), Needs.ROOT.resolve("cli/target/lib"));

    Program without = Program.srtl1(Map.of("CLASSPATH", ""), "tail", "--config", config);
    assertThat(without.failure(2)).contains(LoginPlugin.CLASS, "CLASSPATH");
    Map.of(Needs.ROOT.resolve("bin/srtl1"), jar.toString(), installed, jar.getParent() + "/*")
        .forEach(
            (launcher, classPath) ->
                Program.start(
                        Map.of("CLASSPATH", classPath),
                        launcher,
                        "tail",
                        "--config",
                        config,
                        "--max-records",
                        0)
                    .finish()
                    .ok());
  }

  @Test
  void wrongCredentialsGiveOneSentence() throws IOException {
    Program tail = Program.srtl1("tail", "--config", config("radar", "wrong-" + SECRET));

    assertThat(tail.failure(1)).contains(secure + " rejected the credentials");
    assertThat(tail.err()).doesNotContain(SECRET);
  }

  @Test
  void aForbiddenTopicIsNamed() throws IOException {
    Cluster guest = guest(Map.of());
    Cluster.at(broker.bootstrapServer()).prepare("visible.there");

    assertThatThrownBy(() -> guest.prepare("hidden"))
        .hasMessageEndingWith("denies this user access to the topic hidden.");
    assertThatThrownBy(() -> guest.prepare("visible.absent"))
        .hasMessageEndingWith("has no topic visible.absent, and this user may not create it.");
    try (TopicReader reader = new TopicReader(guest, true, "visible.there")) {
      assertThatThrownBy(() -> reader.poll(Duration.ofMinutes(1)))
          .hasMessageEndingWith("denies this user access to the topic visible.there.");
    }
  }

  @Test
  void tlsMistakesAreNamed() throws IOException {
    Cluster untrusting = Cluster.at(secure, TopicNames.DEFAULT, Map.of("security.protocol", "SSL"));
    Cluster locked = guest(Map.of("ssl.truststore.password", "wrong-" + SECRET));

    assertThatThrownBy(Cluster.at(secure)::prepare).hasMessageContaining(secure + " expects TLS");
    assertThatThrownBy(untrusting::prepare).hasMessageContainingAll("TLS handshake", "certif");
    assertThatThrownBy(locked::prepare)
        .hasMessageContaining("password was incorrect")
        .hasMessageNotContaining(SECRET);
  }

  private static Cluster guest(Map<String, String> changes) throws IOException {
    Map<String, String> properties =
        new HashMap<>(ConfigFile.read(config("guest", "guest-" + SECRET)).kafka());
    properties.putAll(changes);
    return Cluster.at(secure, TopicNames.DEFAULT, properties);
  }

  private static Path config(String user, String password) throws IOException {
    return Files.writeString(
        folder.resolve("client.properties"),
        """
        srtl1.connect-timeout=200
        bootstrap.servers=%s
        security.protocol=SASL_SSL
        sasl.mechanism=PLAIN
        sasl.jaas.config=%s required username="%s" password="%s";
        ssl.truststore.location=%s
        ssl.truststore.password=%s
        """
            .formatted(secure, MODULE, user, password, store, Certificate.PASSWORD));
  }
}
