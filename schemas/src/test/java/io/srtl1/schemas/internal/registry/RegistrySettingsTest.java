package io.srtl1.schemas.internal.registry;

import static io.srtl1.schemas.internal.support.OtherWriter.SNAPSHOT;
import static io.srtl1.schemas.internal.support.RegistrySettings.LOGIN;
import static io.srtl1.schemas.internal.support.RegistrySettings.OAUTH;
import static io.srtl1.schemas.internal.support.RegistrySettings.PROVIDER;
import static io.srtl1.schemas.internal.support.RegistrySettings.TRUST;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.srtl1.schemas.Snapshot;
import io.srtl1.schemas.internal.RegistryUnavailableException;
import io.srtl1.schemas.internal.support.Certificate;
import io.srtl1.schemas.internal.support.OtherWriter;
import io.srtl1.schemas.internal.support.RegistrySettings;
import io.srtl1.schemas.internal.support.StandInRegistry;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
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
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The registry's logins and TLS. */
class RegistrySettingsTest {
  private static final String TRUSTING = LOGIN + " & " + TRUST + Certificate.PASSWORD;

  @TempDir static Path folder;
  private static RegistrySettings site;

  private StandInRegistry registry = new StandInRegistry();

  RegistrySettingsTest() throws IOException {}

  @BeforeAll
  static void writeFiles() throws IOException {
    site = RegistrySettings.in(folder);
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
  @MethodSource("io.srtl1.schemas.internal.support.RegistrySettings#refused")
  void badSettingsAreRefusedByName(String settings, String words) {
    assertFails(settings, IllegalArgumentException.class, words);
  }

  @Test
  void trustsAStoreOrPemText() throws Exception {
    useTls(false);
    String pem = "schema.registry.ssl.truststore.certificates=" + site.certificate().pem();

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
    registry = StandInRegistry.withTls(site.certificate().context(), needsClientCertificate);
  }

  private Map<String, String> properties(String settings) {
    return site.properties(settings, registry);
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
