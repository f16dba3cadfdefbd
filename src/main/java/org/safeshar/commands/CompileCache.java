package org.safeshar.commands;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/** Keeps what one job has compiled, since an archive repeats the same few scripts for each file. */
public final class CompileCache {
  private static final int MOST_ENTRIES = 64;
  private static final int LONGEST_KEY = 1024;

  private final Map<Class<?>, Map<String, Object>> byType = new HashMap<>();

  /** Returns the value compiled earlier from this key, or compiles it. */
  public <T> T get(Class<T> type, String key, Supplier<T> compiler) {
    if (key.length() > LONGEST_KEY) {
      return compiler.get();
    }
    Map<String, Object> entries = byType.computeIfAbsent(type, unused -> new HashMap<>());
    Object known = entries.get(key);
    if (known != null) {
      return type.cast(known);
    }
    T compiled = compiler.get();
    if (entries.size() == MOST_ENTRIES) {
      entries.clear();
    }
    entries.put(key, compiled);
    return compiled;
  }
}
