package org.safeshar.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class MixedMessagesTest {
  @Test
  void sixteenThreadsGiveTheResultsOfOne() throws Exception {
    MixedMessages messages = new MixedMessages();
    List<String> parallel = messages.read(0, 80, 16);
    assertEquals(messages.read(0, 80, 1), parallel);
    assertEquals(
        Set.of("verified", "unchecked", "damaged", "blocked", "over-limit", "no-archive"),
        parallel.stream().map(MixedMessages::verdictOf).collect(Collectors.toSet()));
  }
}
