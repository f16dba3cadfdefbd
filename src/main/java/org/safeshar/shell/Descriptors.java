package org.safeshar.shell;

import org.jspecify.annotations.Nullable;
import org.safeshar.checks.Sink;
import org.safeshar.commands.Source;
import org.safeshar.workspace.FileException;

/** The descriptors of a process. Immutable; a redirection makes a copy. */
final class Descriptors {
  /** The usual limit on open files. */
  static final int MOST = 1024;

  private static final int COUNT = 10;

  /** An open file description: what it reads from, and what it writes to. */
  record Channel(@Nullable Source source, @Nullable Sink sink) {}

  private final @Nullable Channel[] channels;

  private Descriptors(@Nullable Channel[] channels) {
    this.channels = channels;
  }

  static Descriptors closed() {
    return new Descriptors(new Channel[COUNT]);
  }

  @Nullable Channel get(int descriptor) {
    return descriptor < channels.length ? channels[descriptor] : null;
  }

  /** Returns the lowest closed descriptor from this one on, or -1. */
  int firstFree(int from) {
    int descriptor = from;
    while (get(descriptor) != null) {
      descriptor++;
    }
    return descriptor < MOST ? descriptor : -1;
  }

  boolean writesTo(Sink sink) {
    for (Channel channel : channels) {
      if (channel != null && channel.sink() == sink) {
        return true;
      }
    }
    return false;
  }

  /** Returns the steps that a copy takes beyond the usual. */
  int weight() {
    return channels.length / 16;
  }

  Descriptors with(int descriptor, @Nullable Channel channel) {
    // Arrays.copyOf would go through reflection.
    @Nullable Channel[] changed = new Channel[Math.max(channels.length, descriptor + 1)];
    System.arraycopy(channels, 0, changed, 0, channels.length);
    changed[descriptor] = channel;
    return new Descriptors(changed);
  }

  Descriptors reading(int descriptor, Source source) {
    return with(descriptor, new Channel(source, null));
  }

  Descriptors writing(int descriptor, Sink sink) {
    return with(descriptor, new Channel(null, sink));
  }

  Source source(int descriptor) {
    Channel channel = get(descriptor);
    if (channel == null || channel.source() == null) {
      throw bad(descriptor);
    }
    return channel.source();
  }

  Sink sink(int descriptor) {
    Channel channel = get(descriptor);
    if (channel == null || channel.sink() == null) {
      throw bad(descriptor);
    }
    return channel.sink();
  }

  static FileException bad(int descriptor) {
    return new FileException(Integer.toString(descriptor), FileException.Reason.BAD_DESCRIPTOR);
  }
}
