package io.srtl1.cli.internal.option;

import io.javalin.config.JavalinConfig;
import io.srtl1.cli.internal.http.WebServer;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the live page is served. */
public final class PageOptions {
  private static final int USUAL_PORT = 8080;

  @Option(
      names = "--http-port",
      paramLabel = "P",
      description =
          "The page's port (default: " + USUAL_PORT + ", or if that is taken a free one).")
  private @Nullable Integer port;

  @Option(
      names = "--http-host",
      paramLabel = "HOST",
      description = "The address to serve it on (default: ${DEFAULT-VALUE}). It has no login.")
  private String host = WebServer.LOOPBACK;

  public WebServer serve(Consumer<JavalinConfig> setUp) throws IOException {
    if (port != null) {
      return WebServer.start(host, port, setUp);
    }
    try {
      return WebServer.start(host, USUAL_PORT, setUp);
    } catch (IOException taken) {
      return WebServer.start(host, 0, setUp);
    }
  }
}
