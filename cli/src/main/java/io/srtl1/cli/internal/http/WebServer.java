package io.srtl1.cli.internal.http;

import io.javalin.Javalin;
import io.javalin.config.JavalinConfig;
import io.javalin.util.JavalinException;
import io.srtl1.core.internal.Range;
import java.io.IOException;
import java.nio.channels.UnresolvedAddressException;
import java.util.function.Consumer;

/** A command's HTTP server. */
public final class WebServer implements AutoCloseable {
  public static final String LOOPBACK = "127.0.0.1";

  private final String host;
  private final Javalin app;

  private WebServer(String host, Javalin app) {
    this.host = host;
    this.app = app;
  }

  /** Starts serving. Port 0 takes any free one. */
  public static WebServer start(String host, int port, Consumer<JavalinConfig> setUp)
      throws IOException {
    Range.check("A port", port, 0, 0xFFFF);
    Javalin app =
        Javalin.create(
            config -> {
              config.startup.showJavalinBanner = false;
              config.startup.showOldJavalinVersionWarning = false;
              config.startup.startupWatcherEnabled = false;
              setUp.accept(config);
            });
    try {
      return new WebServer(host, app.start(host, port));
    } catch (JavalinException e) {
      throw new IOException("HTTP cannot use port %s on %s: %s.".formatted(port, host, why(e)), e);
    }
  }

  public String url() {
    return "http://" + (host.contains(":") ? "[" + host + "]" : host) + ":" + app.port() + "/";
  }

  @Override
  public void close() {
    app.stop();
  }

  private static String why(Throwable thrown) {
    if (thrown.getCause() != null) {
      return why(thrown.getCause());
    }
    return thrown instanceof UnresolvedAddressException
        ? "the host name is unknown"
        : String.valueOf(thrown.getMessage());
  }
}
