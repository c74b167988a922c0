package io.srtl1.cli.internal.delivery;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;

/** A TCP proxy between two loopback ports, which can stall and be cut as a network can. */
final class FaultyLink implements AutoCloseable {
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

  /** Which bytes are held back. Connections stay open, so neither end is told. */
  enum Stall {
    NOTHING,
    /** The broker acts on requests, and the client never learns that it did. */
    ANSWERS,
    EVERYTHING
  }

  private final ServerSocket listener = new ServerSocket(0, 50, LOOPBACK);
  private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final int target;
  private volatile Stall stall = Stall.NOTHING;

  FaultyLink(int target) throws IOException {
    this.target = target;
    threads.execute(this::accept);
  }

  int port() {
    return listener.getLocalPort();
  }

  void stall(Stall what) {
    stall = what;
  }

  /** Ends every connection, and loses what was held back. New ones can be made. */
  void cut() {
    List.copyOf(sockets).forEach(this::drop);
  }

  @Override
  public void close() throws IOException {
    listener.close();
    threads.shutdownNow();
    cut();
  }

  private void accept() {
    while (!listener.isClosed()) {
      try {
        Socket client = listener.accept();
        sockets.add(client);
        Socket server = new Socket(LOOPBACK, target);
        sockets.add(server);
        threads.execute(() -> copy(client, server, Stall.EVERYTHING));
        threads.execute(() -> copy(server, client, Stall.ANSWERS));
      } catch (IOException | RejectedExecutionException closed) {
        cut();
      }
    }
  }

  private void copy(Socket from, Socket to, Stall heldFrom) {
    byte[] buffer = new byte[1 << 16];
    try {
      to.setTcpNoDelay(true);
      for (int n; (n = from.getInputStream().read(buffer)) >= 0; ) {
        while (stall.compareTo(heldFrom) >= 0) {
          Thread.sleep(10);
        }
        to.getOutputStream().write(buffer, 0, n);
      }
    } catch (IOException | InterruptedException ended) {
      // Either end may go at any time.
    } finally {
      drop(from);
      drop(to);
    }
  }

  private void drop(Socket socket) {
    sockets.remove(socket);
    try {
      socket.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
