package org.safeshar.shell;

import org.jspecify.annotations.Nullable;
import org.safeshar.checks.Sink;
import org.safeshar.commands.Source;
import org.safeshar.workspace.FileException;

/** The ten descriptors of a process. Immutable; a redirection makes a copy. */
final class Descriptors {
  static final int COUNT = 10;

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
    return channels[descriptor];
  }

  Descriptors with(int descriptor, @Nullable Channel channel) {
    @Nullable Channel[] changed = channels.clone();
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
    Channel channel = channels[descriptor];
    if (channel == null || channel.source() == null) {
      throw bad(descriptor);
    }
    return channel.source();
  }

  Sink sink(int descriptor) {
    Channel channel = channels[descriptor];
    if (channel == null || channel.sink() == null) {
      throw bad(descriptor);
    }
    return channel.sink();
  }

  static FileException bad(int descriptor) {
    return new FileException(Integer.toString(descriptor), FileException.Reason.BAD_DESCRIPTOR);
  }
}
