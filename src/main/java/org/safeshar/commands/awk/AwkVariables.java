package org.safeshar.commands.awk;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The global variables of an awk program, and the parameters of the function that is running. */
final class AwkVariables {
  private final AwkHeap memory;
  private final Map<String, Cell> globals = new HashMap<>();
  private Map<String, Cell> locals = new HashMap<>();

  AwkVariables(AwkHeap memory) {
    this.memory = memory;
    Map.of(
            "FS",
            " ",
            "OFS",
            " ",
            "RS",
            "\n",
            "ORS",
            "\n",
            "SUBSEP",
            "\034",
            "CONVFMT",
            "%.6g",
            "OFMT",
            "%.6g",
            "FILENAME",
            "")
        .forEach((name, value) -> global(name).set(value));
    for (String counter : List.of("NR", "FNR", "RSTART", "RLENGTH")) {
      global(counter).set(0.0);
    }
  }

  Cell global(String name) {
    Cell cell = globals.get(name);
    if (cell == null) {
      cell = new Cell(memory, null);
      globals.put(name, cell);
    }
    return cell;
  }

  Cell find(String name) {
    Cell local = locals.get(name);
    return local == null ? global(name) : local;
  }

  /** Makes these the parameters in scope, and returns the ones that were. */
  Map<String, Cell> swapLocals(Map<String, Cell> parameters) {
    Map<String, Cell> previous = locals;
    locals = parameters;
    return previous;
  }
}
