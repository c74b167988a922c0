package io.srtl1.schemas.internal.support;

import io.srtl1.testing.internal.Program;
import java.io.IOException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.Base64;
import java.util.stream.Stream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;

/** A self-signed certificate for 127.0.0.1, in a store that serves for keys and for trust. */
public record Certificate(Path store) {
  public static final String PASSWORD = "store-s3cret";

  public static Certificate create(Path folder) {
    Path store = folder.resolve("certificate.p12");
    Path keytool = Path.of(System.getProperty("java.home"), "bin", "keytool");
    String options = "-genkeypair -alias own -keyalg EC -dname CN=test -ext san=ip:127.0.0.1";
    Stream<Object> command = Stream.of(keytool, "-keystore", store, "-storepass", PASSWORD);
    Program.start(Stream.concat(command, Stream.of(options.split(" "))).toArray()).finish().ok();
    return new Certificate(store);
  }

  public String pem() throws IOException, GeneralSecurityException {
    byte[] der = keys().getCertificate("own").getEncoded();
    return "-----BEGIN CERTIFICATE-----\n%s\n-----END CERTIFICATE-----"
        .replace("%s", Base64.getEncoder().encodeToString(der));
  }

  public SSLContext context() throws IOException, GeneralSecurityException {
    KeyManagerFactory own = KeyManagerFactory.getInstance("PKIX");
    own.init(keys(), PASSWORD.toCharArray());
    TrustManagerFactory trusted = TrustManagerFactory.getInstance("PKIX");
    trusted.init(keys());
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(own.getKeyManagers(), trusted.getTrustManagers(), null);
    return context;
  }

  private KeyStore keys() throws IOException, GeneralSecurityException {
    return KeyStore.getInstance(store.toFile(), PASSWORD.toCharArray());
  }
}
