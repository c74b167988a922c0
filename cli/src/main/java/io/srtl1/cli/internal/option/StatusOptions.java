package io.srtl1.cli.internal.option;

import io.srtl1.cli.internal.http.StatusRoutes;
import io.srtl1.cli.internal.http.WebServer;
import io.srtl1.processor.internal.Monitored;
import java.io.IOException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Option;

/** The flags for a long-running command's health and metrics. */
public final class StatusOptions {
  private static final Logger LOG = LoggerFactory.getLogger(StatusOptions.class);

  @Option(
      names = "--http-port",
      paramLabel = "P",
      description = "Serve /healthz, /readyz and /metrics on this port.")
  private @Nullable Integer port;

  @Option(
      names = "--http-host",
      paramLabel = "HOST",
      description = "The address to serve them on (default: ${DEFAULT-VALUE}).")
  private String host = WebServer.LOOPBACK;

  /**
   * Null if no port was given. Call it first, so that probes get an answer while the broker is
   * waited for.
   */
  public @Nullable WebServer serve(Supplier<@Nullable Monitored> program) throws IOException {
    if (port == null) {
      return null;
    }
    WebServer server = WebServer.start(host, port, web -> StatusRoutes.mount(web.routes, program));
    LOG.info("Metrics are at {}metrics", server.url());
    return server;
  }
}
