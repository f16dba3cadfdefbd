package org.safeshar.create;

import java.nio.file.FileSystemException;
import org.safeshar.bytes.Latin1;
import org.safeshar.model.SafeText;

/** Puts stored names, which hold one byte in each character, into messages. */
final class FileNames {
  private FileNames() {}

  /** Returns a stored name as text that is safe to print. */
  static String shown(String bytes) {
    return SafeText.escape(Latin1.decode(bytes));
  }

  /** Returns the exception for a name that can't be packed. */
  static FileSystemException refusal(String bytes, String reason) {
    return new FileSystemException(shown(bytes), null, reason);
  }
}
