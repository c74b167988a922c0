package io.srtl1.kafka.internal;

import java.io.DataInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.UnknownHostException;
import java.util.HexFormat;
import org.apache.kafka.common.utils.Utils;

/**
 * Finds out what listens at a bootstrap address, before a Kafka client goes there. The client would
 * not wait for a container's name to resolve, and it would take the first bytes from a TLS or web
 * server for a length, and try to allocate hundreds of megabytes.
 */
final class PortProbe {
  /** From the least to the most promising. */
  enum Finding {
    UNKNOWN_HOST,
    CLOSED,
    NOT_KAFKA,
    TLS,
    OPEN
  }

  /** An ApiVersions request of version 0, which a broker answers before any login. */
  private static final String HELLO = "0000000a" + "0012" + "0000" + "00000000" + "ffff";

  private static final int TLS_ALERT = 0x15;
  private static final int TIMEOUT_MS = 1500;

  private PortProbe() {}

  /** The most promising finding. For a client that will speak TLS, it only connects. */
  static Finding probe(String bootstrapServers, boolean withTls) {
    Finding best = Finding.UNKNOWN_HOST;
    for (String server : bootstrapServers.strip().split("\\s*,\\s*", -1)) {
      for (InetAddress host : addresses(Utils.getHost(server))) {
        Finding found = probe(new InetSocketAddress(host, Utils.getPort(server)), withTls);
        if (found == Finding.OPEN) {
          return found;
        }
        best = found.compareTo(best) > 0 ? found : best;
      }
    }
    return best;
  }

  private static Finding probe(InetSocketAddress address, boolean withTls) {
    try (Socket socket = new Socket(Proxy.NO_PROXY)) {
      socket.connect(address, TIMEOUT_MS);
      return withTls ? Finding.OPEN : askProtocol(socket);
    } catch (IOException e) {
      return Finding.CLOSED;
    }
  }

  /** Kafka's answer starts with a small length, so with a zero. */
  private static Finding askProtocol(Socket socket) {
    try {
      socket.setSoTimeout(TIMEOUT_MS);
      socket.getOutputStream().write(HexFormat.of().parseHex(HELLO));
      return switch (new DataInputStream(socket.getInputStream()).readByte()) {
        case 0 -> Finding.OPEN;
        case TLS_ALERT -> Finding.TLS;
        default -> Finding.NOT_KAFKA;
      };
    } catch (IOException stillStarting) {
      return Finding.OPEN;
    }
  }

  private static InetAddress[] addresses(String host) {
    try {
      return InetAddress.getAllByName(host);
    } catch (UnknownHostException e) {
      return new InetAddress[0];
    }
  }
}
