package org.safeshar.checks;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.safeshar.bytes.Bytes;
import org.safeshar.model.Measure;

class MeasurementTest {
  @Test
  void measuringMeasurementsRetainsNoChain() {
    Content content = Content.of(Bytes.EMPTY);
    for (int round = 0; round < 100; round++) {
      content =
          Content.computed(Bytes.EMPTY, List.of(new Measurement(content, Measure.BYTES, 0)), false);
    }
    int links = 0;
    for (; !content.measurements().isEmpty(); links++) {
      content = content.measurements().get(0).subject();
    }
    assertTrue(links >= 1 && links <= 2, links + " links");
  }
}
