package io.srtl1.dashboard.internal.web;

import io.javalin.config.JavalinConfig;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import io.srtl1.dashboard.internal.SimulatorControls;
import java.io.IOException;
import java.io.OutputStream;
import java.net.StandardSocketOptions;
import java.nio.channels.SocketChannel;
import java.util.Map;
import java.util.concurrent.Semaphore;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The page, its stream of events, and the controls if there are any. */
public final class Routes {
  /** Each viewer has one of the server's threads, and this leaves most of them free. */
  static final int MOST_VIEWERS = 64;

  private static final Logger LOG = LoggerFactory.getLogger(Routes.class);
  private static final int SEND_BUFFER_BYTES = 64 * 1024;
  private static final Map<String, String> PAGE_HEADERS =
      Map.of(
          "Cache-Control", "no-cache",
          "Content-Security-Policy", "default-src 'self'; base-uri 'none'; form-action 'none'",
          "X-Content-Type-Options", "nosniff");

  private final Sampler sampler;
  private final @Nullable SimulatorControls controls;
  private final Semaphore seats = new Semaphore(MOST_VIEWERS);
  private volatile boolean stopping;

  public Routes(Sampler sampler, @Nullable SimulatorControls controls) {
    this.sampler = sampler;
    this.controls = controls;
  }

  public void mount(JavalinConfig config) {
    config.staticFiles.add(
        files -> {
          files.directory = "/io/srtl1/dashboard/page";
          files.headers = PAGE_HEADERS;
        });
    config.routes.get("/api/events", this::events);
    if (controls != null) {
      ControlRoute route = new ControlRoute(controls);
      config.routes.post("/api/controls", route::change);
      config.routes.post("/api/recalibrate", route::recalibrate);
    }
    config.events.serverStopping(() -> stopping = true);
  }

  private void events(Context request) {
    if (!seats.tryAcquire()) {
      request.status(HttpStatus.SERVICE_UNAVAILABLE);
      request.result("The dashboard has its limit of " + MOST_VIEWERS + " viewers.");
      return;
    }
    try {
      Viewer viewer = new Viewer(sampler, controls, request.queryParam("sensor"), open(request));
      for (long tick = 0; !stopping; tick = sampler.awaitTick(tick)) {
        viewer.update(System.currentTimeMillis());
      }
    } catch (IOException e) {
      LOG.debug("A viewer left", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      seats.release();
    }
  }

  private static OutputStream open(Context request) throws IOException {
    request.contentType("text/event-stream; charset=utf-8");
    request.header("Cache-Control", "no-store").header("X-Accel-Buffering", "no");
    // Left to grow, the socket's buffer would hold a minute of old frames for a slow link.
    Object transport =
        ServletContextRequest.getServletContextRequest(request.req())
            .getConnectionMetaData()
            .getConnection()
            .getEndPoint()
            .getTransport();
    if (transport instanceof SocketChannel socket) {
      socket.setOption(StandardSocketOptions.SO_SNDBUF, SEND_BUFFER_BYTES);
    }
    return request.res().getOutputStream();
  }
}
