package io.srtl1.schemas.internal.registry;

import static io.srtl1.schemas.internal.registry.RegistryProperties.PREFIX;
import static io.srtl1.schemas.internal.registry.RegistryProperties.refusal;
import static org.apache.kafka.common.config.SslConfigs.SSL_ENDPOINT_IDENTIFICATION_ALGORITHM_CONFIG;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.NoSuchFileException;
import java.security.cert.CertificateException;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLSocketFactory;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.security.ssl.DefaultSslEngineFactory;
import org.jspecify.annotations.Nullable;

/** One HTTP exchange, under the TLS settings of {@code schema.registry.ssl.*}. */
final class Transport {
  static final ObjectMapper JSON = new ObjectMapper();

  private static final int TIMEOUT_MS = 5000;
  private static final int LONGEST_REPLY = 4 << 20;
  private static final Set<String> TLS_SETTINGS =
      Set.of(
          "truststore.location",
          "truststore.password",
          "truststore.type",
          "truststore.certificates",
          "keystore.location",
          "keystore.password",
          "keystore.type",
          "keystore.key",
          "keystore.certificate.chain",
          "key.password",
          "protocol",
          "provider",
          "keymanager.algorithm",
          "trustmanager.algorithm",
          "secure.random.implementation",
          "endpoint.identification.algorithm");

  /** The JDK tells a peer's refusal from a lost connection only by these words. */
  private static final Pattern TLS_REFUSAL =
      Pattern.compile(
          "Received fatal alert: (?!internal_error)|trustAnchors|(?i)unrecognized SSL message");

  private final @Nullable SSLSocketFactory sockets;
  private final boolean checksHostName;

  Transport(RegistryProperties properties) {
    properties.allowOnly("ssl.", TLS_SETTINGS);
    Map<String, String> tls = properties.group("ssl.");
    String check = tls.getOrDefault(SSL_ENDPOINT_IDENTIFICATION_ALGORITHM_CONFIG, "https");
    if (!check.matches("(?i)|https")) {
      throw refusal(
          PREFIX + SSL_ENDPOINT_IDENTIFICATION_ALGORITHM_CONFIG + " must be https, or empty");
    }
    checksHostName = !check.isEmpty();
    sockets = tls.isEmpty() ? null : sockets(tls);
  }

  /** Whether the two ends disagree on TLS, so that trying again will not help. */
  static boolean isTlsRefusal(IOException thrown) {
    return thrown instanceof SSLException
        && (thrown.getCause() instanceof CertificateException
            || TLS_REFUSAL.matcher(String.valueOf(thrown.getMessage())).find());
  }

  /** A POST if there is a body, or else a GET. Redirects could take the credentials elsewhere. */
  Reply exchange(String url, Map<String, String> headers, byte @Nullable [] body)
      throws IOException {
    HttpURLConnection http = (HttpURLConnection) URI.create(url).toURL().openConnection();
    if (http instanceof HttpsURLConnection https && sockets != null) {
      https.setSSLSocketFactory(sockets);
      if (!checksHostName) {
        https.setHostnameVerifier((host, session) -> true);
      }
    }
    http.setConnectTimeout(TIMEOUT_MS);
    http.setReadTimeout(TIMEOUT_MS);
    http.setInstanceFollowRedirects(false);
    headers.forEach(http::setRequestProperty);
    if (body != null) {
      http.setDoOutput(true);
      try (OutputStream out = http.getOutputStream()) {
        out.write(body);
      }
    }
    int status = http.getResponseCode();
    try (InputStream in = status < 400 ? http.getInputStream() : http.getErrorStream()) {
      return new Reply(
          status, in == null ? JSON.missingNode() : JSON.readTree(in.readNBytes(LONGEST_REPLY)));
    } catch (JacksonException notJson) {
      return new Reply(status, JSON.missingNode());
    }
  }

  /** Kafka's own loader, so that stores and PEM mean here what they mean for the broker. */
  private static SSLSocketFactory sockets(Map<String, String> tls) {
    try (DefaultSslEngineFactory factory = new DefaultSslEngineFactory()) {
      factory.configure(new ConfigDef().withClientSslSupport().parse(tls));
      return factory.sslContext().getSocketFactory();
    } catch (KafkaException e) {
      throw refusal(PREFIX + "ssl.* gave an error (" + reason(e) + ")");
    }
  }

  private static String reason(Throwable thrown) {
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      if (cause instanceof NoSuchFileException missing) {
        return "there is no file " + missing.getFile();
      } else if (cause instanceof IOException) {
        return thrown.getMessage() + ": " + cause.getMessage();
      }
    }
    return Objects.toString(thrown.getMessage(), "no reason is given");
  }
}
