package io.srtl1.schemas.internal.registry;

import static io.srtl1.schemas.internal.registry.RegistryProperties.refusal;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.kafka.common.config.SaslConfigs.SASL_JAAS_CONFIG;

import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.kafka.common.config.types.Password;
import org.apache.kafka.common.security.JaasContext;
import org.jspecify.annotations.Nullable;

/** The headers that say who is calling, from {@code basic.auth.*} or {@code bearer.auth.*}. */
final class Login {
  private static final String BASIC_SOURCE = "basic.auth.credentials.source";
  private static final String BEARER_SOURCE = "bearer.auth.credentials.source";
  private static final String USER_INFO = "basic.auth.user.info";
  private static final String TOKEN = "bearer.auth.token";
  private static final Set<String> BEARER_SETTINGS =
      Set.of(
          "credentials.source",
          "token",
          "issuer.endpoint.url",
          "client.id",
          "client.secret",
          "scope",
          "logical.cluster",
          "identity.pool.id");

  /** Confluent Cloud routes a token by these. */
  private static final Map<String, String> ROUTING =
      Map.of(
          "bearer.auth.logical.cluster", "target-sr-cluster",
          "bearer.auth.identity.pool.id", "Confluent-Identity-Pool-Id");

  private final Map<String, String> routing = new HashMap<>();
  private final @Nullable Supplier<String> token;
  private final @Nullable String userInfo;
  private final boolean urlWins;

  Login(RegistryProperties properties, Transport transport) {
    properties.allowOnly("basic.auth.", Set.of("credentials.source", "user.info"));
    String source = properties.get(BASIC_SOURCE).orElse("URL");
    urlWins = source.equals("URL");
    userInfo =
        switch (source) {
          case "URL", "USER_INFO" -> properties.get(USER_INFO).orElse(null);
          case "SASL_INHERIT" -> inherited(properties);
          default -> throw refusal(BASIC_SOURCE + " must be URL, USER_INFO or SASL_INHERIT");
        };
    token = token(properties, transport);
    properties.allowOnly("bearer.auth.", BEARER_SETTINGS);
    if (token != null && userInfo != null) {
      throw refusal("basic.auth.* and bearer.auth.* are both set; keep one");
    }
    ROUTING.forEach(
        (name, header) ->
            properties.get(name).ifPresent(value -> routing.put(header, forHeader(name, value))));
  }

  static String basic(String userInfo) {
    return "Basic " + Base64.getEncoder().encodeToString(userInfo.getBytes(UTF_8));
  }

  /** The JDK would refuse any other text in a header, and quote it. */
  static boolean fitsHeader(String value) {
    return value.matches("\\p{Graph}+");
  }

  Map<String, String> headers(Node node) {
    Map<String, String> headers = new HashMap<>(routing);
    if (token != null) {
      headers.put("Authorization", "Bearer " + token.get());
    } else {
      userInfo(node).ifPresent(info -> headers.put("Authorization", basic(info)));
    }
    return headers;
  }

  boolean isAnonymous(Node node) {
    return token == null && userInfo(node).isEmpty();
  }

  /** What a 401 means, as a predicate of the registry. */
  String rejection(Node node) {
    if (isAnonymous(node)) {
      return "needs a login; set " + USER_INFO + " or bearer.auth.*";
    }
    return token == null ? "rejected the user name or password" : "rejected the bearer token";
  }

  private Optional<String> userInfo(Node node) {
    boolean fromUrl = userInfo == null || (urlWins && node.userInfo() != null);
    return Optional.ofNullable(fromUrl ? node.userInfo() : userInfo);
  }

  private static @Nullable Supplier<String> token(
      RegistryProperties properties, Transport transport) {
    Optional<String> source =
        properties
            .get(BEARER_SOURCE)
            .or(() -> properties.get(TOKEN).map(given -> "STATIC_TOKEN"))
            .or(() -> properties.get(TokenIssuer.URL).map(given -> "OAUTHBEARER"));
    return switch (source.orElse("")) {
      case "" -> null;
      case "STATIC_TOKEN" -> {
        String fixed = forHeader(TOKEN, properties.require(TOKEN, "STATIC_TOKEN").strip());
        yield () -> fixed;
      }
      case "OAUTHBEARER" -> new TokenIssuer(properties, transport)::token;
      default -> throw refusal(BEARER_SOURCE + " must be STATIC_TOKEN or OAUTHBEARER");
    };
  }

  private static String inherited(RegistryProperties properties) {
    Map<String, Password> jaas = new HashMap<>();
    properties
        .get(SASL_JAAS_CONFIG)
        .ifPresent(own -> jaas.put(SASL_JAAS_CONFIG, new Password(own)));
    try {
      Map<String, ?> options =
          JaasContext.loadClientContext(jaas).configurationEntries().get(0).getOptions();
      if (options.containsKey("username") && options.containsKey("password")) {
        return options.get("username") + ":" + options.get("password");
      }
    } catch (RuntimeException e) {
      // The parser's message may quote the password.
    }
    throw refusal("SASL_INHERIT needs a username and a password in " + SASL_JAAS_CONFIG);
  }

  private static String forHeader(String name, String value) {
    if (!fitsHeader(value)) {
      throw refusal(name + " must be one word of ASCII");
    }
    return value;
  }
}
