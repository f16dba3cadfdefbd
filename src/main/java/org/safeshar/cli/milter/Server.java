package org.safeshar.cli.milter;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.nio.channels.ByteChannel;
import java.nio.channels.Channels;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.safeshar.cli.frame.Failure;

/** Gives each connection a thread and a session, bounds them, and ends them in good order. */
final class Server {
  private static final long TICK_MILLIS = 100;
  private static final Duration GRACE = Duration.ofSeconds(30);

  private final Listener listener;
  private final Policy policy;
  private final Semaphore places;
  private final Duration patience;
  private final Set<Connection> connections = ConcurrentHashMap.newKeySet();
  private final ExecutorService threads = Executors.newCachedThreadPool(Server::daemon);
  private volatile boolean stopping;

  /** Connections beyond the most wait in the system's queue. */
  Server(Listener listener, Policy policy, int mostConnections, Duration patience) {
    this.listener = listener;
    this.policy = policy;
    this.places = new Semaphore(mostConnections);
    this.patience = patience;
  }

  private static Thread daemon(Runnable work) {
    Thread thread = new Thread(work, "safeshar-milter");
    thread.setDaemon(true);
    return thread;
  }

  /** Serves until {@link #stop} is called, and then until the messages in flight are done. */
  void serve() throws InterruptedException {
    threads.execute(this::acceptAll);
    try {
      while (!stopping) {
        tick();
      }
      long deadline = System.nanoTime() + GRACE.toNanos();
      while (!connections.isEmpty() && System.nanoTime() - deadline < 0) {
        tick();
      }
    } finally {
      stop();
      connections.forEach(Connection::close);
      threads.shutdownNow();
    }
  }

  /** Takes no further connection or message. Any thread may call it. */
  void stop() {
    stopping = true;
    try {
      listener.close();
    } catch (IOException e) {
      policy.log().accept("cannot remove " + listener.name() + ": " + Failure.reason(e));
    }
  }

  private void tick() throws InterruptedException {
    TimeUnit.MILLISECONDS.sleep(TICK_MILLIS);
    connections.forEach(Connection::closeIfIdle);
  }

  private void acceptAll() {
    try {
      while (listener.isOpen()) {
        places.acquire();
        acceptOne();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void acceptOne() throws InterruptedException {
    Connection connection = null;
    try {
      connection = new Connection(listener.accept());
      connections.add(connection);
      threads.execute(connection);
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      if (connection != null) {
        connection.end();
      } else {
        places.release();
      }
      if (!stopping) {
        // Descriptors, threads or memory may be free again in a moment.
        policy.log().accept("cannot take a connection: " + e.getMessage());
        TimeUnit.SECONDS.sleep(1);
      }
    }
  }

  private final class Connection implements Runnable, Session.Watcher {
    private final ByteChannel channel;
    private long waitingSince = System.nanoTime();
    private boolean waiting = true;
    private boolean inMessage;

    Connection(ByteChannel channel) {
      this.channel = channel;
    }

    @Override
    public void run() {
      try {
        new Session(
                policy,
                new BufferedInputStream(Channels.newInputStream(channel)),
                new BufferedOutputStream(Channels.newOutputStream(channel)),
                this)
            .run();
      } catch (Packet.MalformedException e) {
        policy.log().accept("closed a connection that sent " + e.getMessage());
      } catch (IOException e) {
        if (channel.isOpen()) {
          policy.log().accept("lost a connection: " + Failure.reason(e));
        }
      } catch (RuntimeException | Error e) {
        policy.log().accept("closed a connection: " + Failure.of(e).line());
      } finally {
        end();
      }
    }

    @Override
    public synchronized boolean awaitsPeer(boolean messageOpen) {
      waiting = true;
      waitingSince = System.nanoTime();
      inMessage = messageOpen;
      return messageOpen || !stopping;
    }

    @Override
    public synchronized void judges() {
      waiting = false;
    }

    // The time is for a whole packet and its answer, so a trickle of bytes does not extend it.
    synchronized void closeIfIdle() {
      if (!waiting || !channel.isOpen()) {
        return;
      }
      if (System.nanoTime() - waitingSince > patience.toNanos()) {
        policy.log().accept("closed a connection that was idle for " + patience.toSeconds() + " s");
        close();
      } else if (stopping && !inMessage) {
        close();
      }
    }

    void close() {
      try {
        channel.close();
      } catch (IOException e) {
        policy.log().accept("cannot close a connection: " + Failure.reason(e));
      }
    }

    void end() {
      close();
      connections.remove(this);
      places.release();
    }
  }
}
