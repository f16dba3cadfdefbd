package org.safeshar.sets.run;

import java.util.List;
import org.safeshar.model.Layout;

/**
 * What the user has chosen for a run.
 *
 * @param overwrite whether scripts are passed {@code -c}
 * @param layout which tree of files is delivered
 */
public record RunOptions(boolean overwrite, Layout layout) {
  List<String> arguments() {
    return overwrite ? List.of("-c") : List.of();
  }
}
