package org.safeshar.pack;

import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.safeshar.bytes.Latin1;
import org.safeshar.model.SafeText;
import org.safeshar.workspace.Names;

/** Converts names to strings that hold one byte in each character, as an archive stores them. */
final class FileNames {
  private static final char UNDECODABLE = 0xFFFD;

  private FileNames() {}

  /** Returns a path's bytes with slashes between its components, whatever the locale. */
  static String bytesOf(Path path) {
    String text = path.toString().replace(path.getFileSystem().getSeparator(), "/");
    if (text.indexOf(UNDECODABLE) < 0 || path.toUri().isOpaque()) {
      return Latin1.encode(text);
    }
    List<String> names = new ArrayList<>();
    for (Path name : path) {
      names.add(undecodedBytes(name));
    }
    return (path.isAbsolute() ? "/" : "") + String.join("/", names);
  }

  // A URI is the only place where Java shows the bytes of a name that it could not decode.
  private static String undecodedBytes(Path name) {
    List<String> components = Names.split(name.toUri().getRawPath());
    String escaped = Latin1.encode(components.get(components.size() - 1));
    StringBuilder bytes = new StringBuilder();
    for (int at = 0; at < escaped.length(); ) {
      boolean isEscape = escaped.charAt(at) == '%';
      bytes.append(
          isEscape ? (char) HexFormat.fromHexDigits(escaped, at + 1, at + 3) : escaped.charAt(at));
      at += isEscape ? 3 : 1;
    }
    return bytes.toString();
  }

  /** Returns a stored name as text that is safe to print. */
  static String shown(String bytes) {
    return SafeText.escape(Latin1.decode(bytes));
  }

  /** Returns the exception for a name that can't be packed. */
  static FileSystemException refusal(String bytes, String reason) {
    return new FileSystemException(shown(bytes), null, reason);
  }
}
