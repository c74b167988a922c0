package io.srtl1.schemas.internal.registry;

import static io.srtl1.schemas.internal.registry.RegistryProperties.refusal;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;

import io.srtl1.schemas.internal.RegistryUnavailableException;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.util.Map;

/** Gets bearer tokens by OAuth 2's client credentials grant (RFC 6749, section 4.4). */
final class TokenIssuer {
  static final String URL = "bearer.auth.issuer.endpoint.url";

  /** Calls to the registry are rare, so a token is kept only to spare the issuer a burst. */
  private static final long LONGEST_USE_SECONDS = 60;

  private final Transport transport;
  private final String url;
  private final Map<String, String> headers;
  private final byte[] form;
  private String token = "";
  private long renewAt = System.nanoTime();

  TokenIssuer(RegistryProperties properties, Transport transport) {
    this.transport = transport;
    url = checked(properties.require(URL, "OAUTHBEARER"));
    String client = properties.require("bearer.auth.client.id", "OAUTHBEARER");
    String secret = properties.require("bearer.auth.client.secret", "OAUTHBEARER");
    headers =
        Map.of(
            "Authorization", Login.basic(client + ":" + secret),
            "Content-Type", "application/x-www-form-urlencoded",
            "Accept", "application/json");
    String scope =
        properties
            .get("bearer.auth.scope")
            .map(wanted -> "&scope=" + URLEncoder.encode(wanted, UTF_8))
            .orElse("");
    form = ("grant_type=client_credentials" + scope).getBytes(UTF_8);
  }

  synchronized String token() {
    long now = System.nanoTime();
    if (now - renewAt >= 0) {
      Reply reply = ask();
      String issued = reply.body().path("access_token").asText("");
      if (reply.isTransient()) {
        throw new RegistryUnavailableException(this + " is unavailable (" + why(reply) + ").");
      } else if (reply.status() != 200 || !Login.fitsHeader(issued)) {
        throw RegistryHttp.permanent(this + " gave no token (" + why(reply) + ").");
      }
      long halfLife = reply.body().path("expires_in").asLong() / 2;
      renewAt = now + SECONDS.toNanos(Math.min(halfLife, LONGEST_USE_SECONDS));
      token = issued;
    }
    return token;
  }

  private Reply ask() {
    try {
      return transport.exchange(url, headers, form);
    } catch (IOException e) {
      throw RegistryHttp.failure(toString(), e);
    }
  }

  /** The standard's error code alone: a description may quote the secret. */
  private static String why(Reply reply) {
    String code = reply.body().path("error").asText();
    return "HTTP " + reply.status() + (code.matches("[a-z_]{1,40}") ? ": " + code : "");
  }

  private static String checked(String url) {
    try {
      URI parts = URI.create(url);
      if (url.matches("https?://[^@]+") && parts.getHost() != null && parts.getPort() <= 0xFFFF) {
        return url;
      }
    } catch (IllegalArgumentException e) {
      // Its message quotes the URL, and any password in it.
    }
    throw refusal(URL + " must have the form http[s]://HOST[:PORT]/PATH");
  }

  @Override
  public String toString() {
    return "The schema registry's token issuer at " + url.replaceFirst("\\?.*", "");
  }
}
