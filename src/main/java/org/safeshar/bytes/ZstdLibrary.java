package org.safeshar.bytes;

import com.github.luben.zstd.util.Native;
import com.github.luben.zstd.util.ZstdVersion;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.jspecify.annotations.Nullable;

/**
 * Loads the native code of zstd-jni, which must be a file for that. A copy beside the program's jar
 * needs no temporary folder, which may be full, read-only or mounted without the right to execute.
 */
public final class ZstdLibrary {
  private static final String PATH_PROPERTY = "ZstdNativePath";
  private static final String LINUX_COPY = "libzstd-jni-" + ZstdVersion.VERSION + ".so";

  private ZstdLibrary() {}

  /** Returns whether the library is loaded, after trying each place that it can be loaded from. */
  public static synchronized boolean load() {
    if (Native.isLoaded()) {
      return true;
    }
    Path copy = copyBesideJar();
    if (copy != null && Files.isRegularFile(copy) && System.getProperty(PATH_PROPERTY) == null) {
      System.setProperty(PATH_PROPERTY, copy.toString());
      try {
        if (loadBy(null)) {
          return true;
        }
      } finally {
        System.clearProperty(PATH_PROPERTY);
      }
    }
    return loadBy(null) || loadBy(new File("/dev/shm")) || loadBy(new File("/var/tmp"));
  }

  /** The library is unpacked into the folder, or else the temporary one, and removed at once. */
  private static boolean loadBy(@Nullable File folder) {
    try {
      if (folder == null) {
        Native.load();
      } else {
        Native.load(folder);
      }
      return true;
    } catch (LinkageError e) {
      return false;
    }
  }

  /** Puts the copy beside the command line's jar, if this is Linux and that folder allows it. */
  public static void install() {
    Path copy = copyBesideJar();
    if (copy == null) {
      return;
    }
    Path draft = copy.resolveSibling(copy.getFileName() + ".new");
    String name = "/linux/" + System.getProperty("os.arch") + "/" + LINUX_COPY;
    try (InputStream library = Native.class.getResourceAsStream(name)) {
      if (library != null) {
        Files.copy(library, draft, StandardCopyOption.REPLACE_EXISTING);
        Files.move(draft, copy, StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException e) {
      // Each run will unpack it for itself.
    }
  }

  // Only the launcher vouches for the jar's folder: a bare jar may lie among downloads.
  private static @Nullable Path copyBesideJar() {
    String jar = System.getProperty("safeshar.jar");
    return jar == null || !"Linux".equals(System.getProperty("os.name"))
        ? null
        : Path.of(jar).toAbsolutePath().resolveSibling(LINUX_COPY);
  }
}
