package org.safeshar.commands.measure;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.checks.Checksums;
import org.safeshar.checks.Content;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.model.Measure;

/** {@code openssl dgst} as version 3 prints it, with {@code -r}. */
final class OpensslDigest extends MeasuringCommand {
  private final @Nullable Measure chosen;
  private final boolean likeCoreutils;
  private final List<String> files;

  /** The digest is null if none was chosen. */
  OpensslDigest(@Nullable Measure chosen, boolean likeCoreutils, List<String> files) {
    this.chosen = chosen;
    this.likeCoreutils = likeCoreutils;
    this.files = files;
  }

  @Override
  public int run(Invocation call) {
    return describeAll(call, Options.parse(files, ""));
  }

  @Override
  String describe(Content input, @Nullable String name, Budget budget) {
    Measure measure = Objects.requireNonNullElse(chosen, Measure.SHA256);
    String digest = Checksums.digest(measure, input.bytes(), budget);
    measured(input, measure, digest);
    String shown = name == null ? "stdin" : name;
    String algorithm =
        chosen == null || measure == Measure.SHA1
            ? measure.name()
            : measure.name().replace("SHA", "SHA2-");
    return likeCoreutils ? digest + " *" + shown : algorithm + "(" + shown + ")= " + digest;
  }
}
