package org.safeshar.cli.milter;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.safeshar.MailFilter;

/** A message as it arrives, field by field and piece by piece, within its share of the heap. */
final class Arrival implements AutoCloseable {
  private static final int CHUNK = 8 << 10;
  private static final int HELD_PER_NAME = 100;

  private final ArrivalRoom room;
  private final List<byte[]> chunks = new ArrayList<>();
  private final Map<String, Integer> forged = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private long size;
  private long held;
  private boolean inBody;
  private boolean crowdedOut;

  Arrival(ArrivalRoom room) {
    this.room = room;
  }

  void addField(String name, String value) {
    if (MailFilter.isOwnHeader(name)
        && (forged.containsKey(name) || hold(HELD_PER_NAME + name.length()))) {
      forged.merge(name, 1, Integer::sum);
    }
    addText(name + ": " + value + "\r\n");
  }

  void addBody(ByteBuffer piece) {
    if (!inBody) {
      inBody = true;
      addText("\r\n");
    }
    add(piece);
  }

  private void addText(String text) {
    add(ByteBuffer.wrap(text.getBytes(StandardCharsets.ISO_8859_1)));
  }

  // One byte more than the limit tells the filter that the message goes on.
  private void add(ByteBuffer piece) {
    while (piece.hasRemaining() && size <= room.largestMessage() && !crowdedOut) {
      int used = (int) (size % CHUNK);
      if (used == 0) {
        if (!hold(CHUNK)) {
          return;
        }
        chunks.add(new byte[CHUNK]);
      }
      int count = Math.min(piece.remaining(), CHUNK - used);
      piece.get(chunks.get(chunks.size() - 1), used, count);
      size += count;
    }
  }

  private boolean hold(long bytes) {
    if (!crowdedOut && room.hold(bytes)) {
      held += bytes;
      return true;
    }
    crowdedOut = true;
    close();
    return false;
  }

  /** Returns whether other messages left no room for this one, which was then dropped. */
  boolean isCrowdedOut() {
    return crowdedOut;
  }

  long size() {
    return size;
  }

  /** Returns how many fields the sender has put under each of the filter's names. */
  Map<String, Integer> forged() {
    return forged;
  }

  InputStream open() {
    List<InputStream> streams = new ArrayList<>();
    for (int i = 0; i < chunks.size(); i++) {
      int length = (int) Math.min(CHUNK, size - (long) i * CHUNK);
      streams.add(new ByteArrayInputStream(chunks.get(i), 0, length));
    }
    return new SequenceInputStream(Collections.enumeration(streams));
  }

  @Override
  public void close() {
    chunks.clear();
    forged.clear();
    room.release(held);
    held = 0;
  }
}
