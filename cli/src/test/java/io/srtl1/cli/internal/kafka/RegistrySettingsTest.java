package io.srtl1.cli.internal.kafka;

import static io.srtl1.cli.internal.kafka.OtherWriter.SNAPSHOT;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.srtl1.cli.internal.support.InProcess;
import io.srtl1.cli.internal.support.Program;
import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.internal.RegistryUnavailableException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.config.types.Password;
import org.apache.kafka.common.serialization.Serde;
import org.assertj.core.util.Throwables;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The registry's logins and TLS. Settings have " & " between them, and each secret ends in cret.
 */
class RegistrySettingsTest {
  private static final String LOGIN = "basic.auth.user.info=" + StandInRegistry.LOGIN;
  private static final String OAUTH =
      "bearer.auth.credentials.source=OAUTHBEARER & bearer.auth.issuer.endpoint.url=<url>/token"
          + " & bearer.auth.client.id=radar & bearer.auth.scope=read write"
          + " & bearer.auth.client.secret=";
  private static final String PROVIDER =
      "config.providers=file & config.providers.file.class="
          + "org.apache.kafka.common.config.provider.FileConfigProvider";
  private static final String TRUST =
      "schema.registry.ssl.truststore.location=<store> & schema.registry.ssl.truststore.password=";
  private static final String TRUSTING = LOGIN + " & " + TRUST + Certificate.PASSWORD;

  @TempDir static Path folder;
  private static Certificate certificate;

  private StandInRegistry registry = new StandInRegistry();

  RegistrySettingsTest() throws IOException {}

  @BeforeAll
  static void writeFiles() throws IOException {
    certificate = Certificate.create(folder);
    Files.writeString(folder.resolve("vault"), "login=" + StandInRegistry.LOGIN);
  }

  @AfterEach
  void stop() {
    registry.close();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        LOGIN,
        "schema.registry." + LOGIN,
        "basic.auth.credentials.source=USER_INFO & " + LOGIN,
        "basic.auth.credentials.source=SASL_INHERIT & sasl.jaas.config=Module required"
            + " username=\"radar\" password=\""
            + StandInRegistry.PASSWORD
            + "\";",
        "bearer.auth.token=" + StandInRegistry.TOKEN,
        "schema.registry.bearer.auth.credentials.source=STATIC_TOKEN & bearer.auth.token="
            + StandInRegistry.TOKEN,
        OAUTH + StandInRegistry.PASSWORD,
        PROVIDER + " & basic.auth.user.info=${file:<vault>:login}"
      })
  void logsIn(String settings) {
    assertWorks(properties(settings));
  }

  @Test
  void takesTheTypesThatKafkasConfigsHold() {
    assertWorks(
        Map.of(
            "schema.registry.url",
            List.of(registry.bareUrl()),
            "basic.auth.user.info",
            new Password(StandInRegistry.LOGIN)));
  }

  @Test
  void theSourceChoosesBetweenTwoLogins() {
    String wrongUrl = registry.url().replace("radar", "other");

    assertWorks(properties("basic.auth.user.info=a:b & schema.registry.url=" + registry.url()));
    assertWorks(
        properties(
            LOGIN
                + " & basic.auth.credentials.source=USER_INFO & schema.registry.url="
                + wrongUrl));
  }

  @Test
  void aTokenIsFetchedOnceAndRouted() {
    String routing = " & bearer.auth.logical.cluster=lsrc-1 & bearer.auth.identity.pool.id=pool-2";
    assertWorks(properties(OAUTH + StandInRegistry.PASSWORD + routing));

    assertThat(registry.calls()).containsOnlyOnce("POST /token");
    assertThat(registry.lastHeader("target-sr-cluster")).isEqualTo("lsrc-1");
    assertThat(registry.lastHeader("Confluent-Identity-Pool-Id")).isEqualTo("pool-2");
  }

  @Test
  void anIssuerThatIsDownIsWaitedFor() {
    registry.fail(503);

    assertThatThrownBy(() -> assertWorks(properties(OAUTH + StandInRegistry.PASSWORD)))
        .isInstanceOf(RegistryUnavailableException.class)
        .hasMessageContaining("token issuer");
  }

  @ParameterizedTest
  @CsvSource({
    "client.id=none, needs a login",
    "basic.auth.user.info=radar:secret, rejected the user name or password",
    "bearer.auth.token=secret, rejected the bearer token",
    OAUTH + "secret, gave no token (HTTP 401: invalid_client)"
  })
  void aWrongLoginIsNoOutage(String settings, String words) {
    assertFails(settings, UncheckedIOException.class, words);
  }

  @ParameterizedTest
  @CsvSource({
    "basic.auth.credentials.source=secret, basic.auth.credentials.source must be",
    "basic.auth.userinfo=secret, does not support basic.auth.userinfo",
    "basic.auth.credentials.source=SASL_INHERIT & sasl.jaas.config=M secret;, sasl.jaas.config",
    "bearer.auth.credentials.source=CUSTOM, bearer.auth.credentials.source must be",
    "bearer.auth.credentials.source=STATIC_TOKEN, needs bearer.auth.token",
    "bearer.auth.custom.provider.class=A, does not support bearer.auth.custom.provider.class",
    "bearer.auth.token=a secret, bearer.auth.token must be one word",
    "bearer.auth.issuer.endpoint.url=http://a:secret@127.0.0.1/, endpoint.url must have the form",
    "bearer.auth.token=secret & " + LOGIN + ", both set",
    "schema.registry.basic.auth.user.info=secret & " + LOGIN + ", differ",
    "schema.registry.ssl.cipher.suites=A, does not support schema.registry.ssl.cipher.suites",
    "schema.registry.ssl.truststore.location=absent.p12, there is no file absent.p12",
    TRUST + "secret, password was incorrect",
    "basic.auth.user.info=${file:<vault>:login}, not in config.providers",
    PROVIDER + " & basic.auth.user.info=${file:<vault>:other}, has no value for ${file:",
    PROVIDER + " & basic.auth.user.info=${file:absent:login}, config.providers cannot be used"
  })
  void serdesAndCommandsRefuseBadSettingsByName(String settings, String words) throws IOException {
    assertFails(settings, IllegalArgumentException.class, words);

    List<String> lines = properties(settings).entrySet().stream().map(Object::toString).toList();
    Path config = Files.write(folder.resolve("config"), lines);
    String nowhere = "127.0.0.1:" + Program.freePort();
    Program.Result tail =
        InProcess.srtl1("tail", "--config", config, "--bootstrap-server", nowhere);
    assertThat(tail.exitCode()).isEqualTo(2);
    assertThat(tail.err()).hasLineCount(1).contains(words).doesNotContain("cret");
  }

  @Test
  void trustsAStoreOrPemText() throws Exception {
    useTls(false);
    String pem = "schema.registry.ssl.truststore.certificates=" + certificate.pem();

    assertWorks(properties(TRUSTING));
    assertWorks(properties(LOGIN + " & schema.registry.ssl.truststore.type=PEM & " + pem));
    assertFails(LOGIN, UncheckedIOException.class, "failed the TLS handshake");
  }

  @Test
  void checksTheHostNameUnlessToldNotTo() throws Exception {
    useTls(false);
    String otherName =
        TRUSTING + " & schema.registry.url=" + registry.bareUrl().replace("127.0.0.1", "localhost");

    assertFails(otherName, UncheckedIOException.class, "failed the TLS handshake");
    assertWorks(
        properties(otherName + " & schema.registry.ssl.endpoint.identification.algorithm="));
  }

  @Test
  void showsAClientCertificate() throws Exception {
    useTls(true);

    assertWorks(properties(TRUSTING + " & " + TRUSTING.replace("truststore", "keystore")));
    assertThatThrownBy(() -> assertWorks(properties(TRUSTING)))
        .isInstanceOf(UncheckedIOException.class);
  }

  private void useTls(boolean needsClientCertificate) throws Exception {
    registry.close();
    registry = StandInRegistry.withTls(certificate.context(), needsClientCertificate);
  }

  private Map<String, String> properties(String settings) {
    Map<String, String> properties = new HashMap<>();
    properties.put("schema.registry.url", registry.bareUrl());
    String filled =
        settings
            .replace("<url>", registry.bareUrl())
            .replace("<store>", certificate.store().toString())
            .replace("<vault>", folder.resolve("vault").toString());
    for (String setting : filled.split(" & ", -1)) {
      String[] parts = setting.split("=", 2);
      properties.put(parts[0], parts[1]);
    }
    return properties;
  }

  private static void assertWorks(Map<String, ?> properties) {
    Serde<Snapshot> serde = OtherWriter.serde(properties);
    byte[] bytes = serde.serializer().serialize("a", SNAPSHOT);

    assertThat(bytes).startsWith(0, 0, 0, 0, 1);
    assertThat(serde.deserializer().deserialize("a", bytes)).isEqualTo(SNAPSHOT);
  }

  private void assertFails(String settings, Class<? extends Exception> type, String words) {
    Throwable thrown = catchThrowable(() -> assertWorks(properties(settings)));

    assertThat(thrown).isExactlyInstanceOf(type).hasMessageContaining(words);
    assertThat(Throwables.getStackTrace(thrown)).doesNotContain("cret");
  }
}
