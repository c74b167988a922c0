package io.srtl1.schemas.internal.support;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Settings for a registry's client, and the files that they name. Settings have " & " between them,
 * and each secret ends in cret.
 */
public record RegistrySettings(Certificate certificate, Path vault) {
  public static final String LOGIN = "basic.auth.user.info=" + StandInRegistry.LOGIN;
  public static final String OAUTH =
      "bearer.auth.credentials.source=OAUTHBEARER & bearer.auth.issuer.endpoint.url=<url>/token"
          + " & bearer.auth.client.id=radar & bearer.auth.scope=read write"
          + " & bearer.auth.client.secret=";
  public static final String PROVIDER =
      "config.providers=file & config.providers.file.class="
          + "org.apache.kafka.common.config.provider.FileConfigProvider";
  public static final String TRUST =
      "schema.registry.ssl.truststore.location=<store> & schema.registry.ssl.truststore.password=";

  public static RegistrySettings in(Path folder) throws IOException {
    Path vault = Files.writeString(folder.resolve("vault"), "login=" + StandInRegistry.LOGIN);
    return new RegistrySettings(Certificate.create(folder), vault);
  }

  /** Bad settings, each with words that its refusal must hold. */
  public static Stream<String[]> refused() {
    return Stream.of(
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
            PROVIDER
                + " & basic.auth.user.info=${file:absent:login}, config.providers cannot be used")
        .map(row -> row.split(", ", 2));
  }

  public Map<String, String> properties(String settings, StandInRegistry registry) {
    Map<String, String> properties = new HashMap<>();
    properties.put("schema.registry.url", registry.bareUrl());
    String filled =
        settings
            .replace("<url>", registry.bareUrl())
            .replace("<store>", certificate.store().toString())
            .replace("<vault>", vault.toString());
    for (String setting : filled.split(" & ", -1)) {
      String[] parts = setting.split("=", 2);
      properties.put(parts[0], parts[1]);
    }
    return properties;
  }
}
