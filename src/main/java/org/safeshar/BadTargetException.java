package org.safeshar;

import java.io.IOException;
import java.nio.file.Path;
import org.safeshar.model.SafeText;
import org.safeshar.output.TargetException;

/** The folder to extract into can't be made or opened, or is not a folder. Nothing was written. */
public final class BadTargetException extends IOException {
  private static final long serialVersionUID = 1L;

  BadTargetException(Path target, TargetException failure) {
    super(
        SafeText.escape(
            "cannot use '" + target + "' as the target folder: " + failure.getMessage()),
        failure.getCause());
  }
}
