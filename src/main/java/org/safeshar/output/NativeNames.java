package org.safeshar.output;

import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Latin1;
import org.safeshar.workspace.Names;

/**
 * Converts between names and paths. On Unix a name is stored as UTF-8 whatever the locale: a JVM
 * started under {@code LC_ALL=C} can't encode it, but a {@code file:} URI carries raw bytes.
 */
public final class NativeNames {
  private static final List<String> WINDOWS_DEVICES =
      List.of("CON", "PRN", "AUX", "NUL", "CONIN$", "CONOUT$");
  // Making a URI looks the path up. Nothing can exist below a device, so that look finds nothing.
  private static final String NOWHERE = "/dev/null/";

  private NativeNames() {}

  /** Returns the path of exactly one component that has this name. */
  static Path toPath(FileSystem system, String name) throws IOException {
    boolean windows = system.getSeparator().equals("\\");
    if (name.isEmpty()
        || name.equals(".")
        || name.equals("..")
        || name.indexOf('/') >= 0
        || name.indexOf('\0') >= 0
        || (windows && !suitsWindows(name))) {
      throw unstorable(name);
    }
    if (!Names.isAscii(name) && storesBytes(system)) {
      byte[] utf8 = name.getBytes(StandardCharsets.UTF_8);
      String escaped = HexFormat.of().withPrefix("%").formatHex(utf8);
      return Objects.requireNonNull(Path.of(URI.create("file:///" + escaped)).getFileName());
    }
    try {
      return system.getPath(name);
    } catch (InvalidPathException e) {
      throw (IOException) unstorable(name).initCause(e);
    }
  }

  /** Returns the relative path that a link with this text holds. */
  static Path toLinkPath(FileSystem system, String text) throws IOException {
    Path path = system.getPath("");
    for (String name : Names.split(text)) {
      boolean dots = name.equals(".") || name.equals("..");
      path = path.resolve(dots ? system.getPath(name) : toPath(system, name));
    }
    return path;
  }

  /** Returns a path's bytes, one in each character, with {@code /} between its components. */
  public static String bytesOf(Path path) {
    FileSystem system = path.getFileSystem();
    String text = path.toString();
    if (Names.isAscii(text) || !storesBytes(system)) {
      return Latin1.encode(text.replace(system.getSeparator(), "/"));
    }
    Path names = path.isAbsolute() ? path.subpath(0, path.getNameCount()) : path;
    String escaped = system.getPath(NOWHERE).resolve(names).toUri().getRawPath();
    StringBuilder raw = new StringBuilder(path.isAbsolute() ? "/" : "");
    for (int i = NOWHERE.length(); i < escaped.length(); ) {
      boolean isEscape = escaped.charAt(i) == '%';
      raw.append(
          isEscape ? (char) HexFormat.fromHexDigits(escaped, i + 1, i + 3) : escaped.charAt(i));
      i += isEscape ? 3 : 1;
    }
    return raw.toString();
  }

  /** Returns a path as text, or null if its bytes are not UTF-8. */
  static @Nullable String toText(Path path) {
    String raw = bytesOf(path);
    return Names.isAscii(raw) ? raw : Latin1.decodeUtf8(raw);
  }

  private static boolean storesBytes(FileSystem system) {
    return system.equals(FileSystems.getDefault()) && system.getSeparator().equals("/");
  }

  /** Whether Windows would store the name as it is, and not as a device, a stream or a path. */
  static boolean suitsWindows(String name) {
    for (int i = 0; i < name.length(); i++) {
      if (name.charAt(i) < ' ' || "\\:*?\"<>|".indexOf(name.charAt(i)) >= 0) {
        return false;
      }
    }
    int dot = name.indexOf('.');
    String stem =
        (dot < 0 ? name : name.substring(0, dot)).stripTrailing().toUpperCase(Locale.ROOT);
    boolean port =
        stem.length() == 4
            && (stem.startsWith("COM") || stem.startsWith("LPT"))
            && "0123456789¹²³".indexOf(stem.charAt(3)) >= 0;
    return !port && !WINDOWS_DEVICES.contains(stem) && !name.endsWith(".") && !name.endsWith(" ");
  }

  private static IOException unstorable(String name) {
    return new FileSystemException(name, null, "this file system can't store the name");
  }
}
