package org.safeshar.commands.measure;

import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.LineReader;
import org.safeshar.checks.Checksums;
import org.safeshar.checks.Content;
import org.safeshar.checks.Measurement;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.commands.UnsupportedException;
import org.safeshar.model.Measure;

/**
 * GNU {@code md5sum} and {@code sha1sum} to {@code sha512sum}, and Perl's {@code shasum}, which
 * POSIX lacks. Deviations: no {@code -z}, no warning for each malformed line, and {@code --help}
 * and {@code --version} print one line.
 */
public final class DigestSum extends MeasuringCommand {
  private static final int STEPS_PER_LINE = 30;

  private Measure measure = Measure.MD5;
  private boolean perl;
  private boolean tagged;
  private boolean binary;

  @Override
  public int run(Invocation call) {
    perl = call.name().equals("shasum");
    // Upper-case letters stand for options that only have a long name.
    Options options =
        Options.parse(
            call.args(),
            perl ? "a:bcqstw" : "bctw",
            "algorithm=a",
            "binary=b",
            "check=c",
            "text=t",
            "warn=w",
            "tag=T",
            "quiet=q",
            "status=s",
            "strict=X",
            "ignore-missing=I",
            "version=V",
            "help=H");
    String algorithm =
        perl
            ? "sha" + Objects.requireNonNullElse(options.value('a'), "1")
            : call.name().replace("sum", "");
    Measure named = Digests.named(algorithm);
    if (named == null) {
      throw new UnsupportedException("the algorithm " + algorithm);
    }
    measure = named;
    Checksums.expect(measure, call.budget());
    if (options.has('H')) {
      call.out().append("Usage: " + call.name() + " [OPTION]... [FILE]...\n");
      return 0;
    }
    if (options.has('V')) {
      // GNU archives make their MD5 checks only if this names coreutils, and not textutils.
      call.out().append(call.name() + " (GNU coreutils) 9.1\n");
      return 0;
    }
    if (!options.has('c')) {
      tagged = options.has('T');
      for (Map.Entry<Character, String> use : options.uses("bt")) {
        binary = use.getKey() == 'b';
      }
      return describeAll(call, options);
    }
    int status = 0;
    for (String name : options.inputs()) {
      Content list = Measuring.read(call, name);
      if (list == null || !checkList(call, options, list, name)) {
        status = 1;
      }
    }
    return status;
  }

  @Override
  String describe(Content input, @Nullable String name, Budget budget) {
    String digest = Checksums.digest(measure, input.bytes(), budget);
    measured(input, measure, digest);
    String shown = name == null ? "-" : DigestLine.escape(name);
    String mark = shown.indexOf('\\') < 0 ? "" : "\\";
    return tagged
        ? mark + measure.name() + " (" + shown + ") = " + digest
        : mark + digest + (binary ? " *" : "  ") + shown;
  }

  private boolean checkList(Invocation call, Options options, Content list, String listName) {
    // Digests that the script has just computed itself say nothing about the journey.
    boolean fromSender = list.measurements().isEmpty();
    boolean sound = true;
    boolean anyChecked = false;
    boolean anyMalformed = false;
    for (LineReader lines = LineReader.whole(list.bytes(), call.budget()); lines.next(); ) {
      call.budget().step(STEPS_PER_LINE + 3L * lines.length());
      if (lines.length() == 0 || lines.at(0) == '#') {
        continue;
      }
      DigestLine line = DigestLine.parse(lines.text());
      // shasum checks each line by the SHA digest of its length.
      if (line == null || (perl ? line.measure() == Measure.MD5 : line.measure() != measure)) {
        anyMalformed = true;
      } else if (!options.has('I') || call.files().find(line.name(), true) != null) {
        anyChecked = true;
        sound &= checkFile(call, options, line, fromSender);
      }
    }
    if (anyMalformed && fromSender && (!anyChecked || options.has('X'))) {
      call.observer().unreadableList(measure);
    }
    if (!anyChecked) {
      call.error(listName + ": no properly formatted checksum lines found");
    }
    return sound && anyChecked && !(anyMalformed && options.has('X'));
  }

  private boolean checkFile(Invocation call, Options options, DigestLine line, boolean fromSender) {
    Content input = Measuring.read(call, line.name());
    boolean equal = false;
    if (input != null) {
      String digest = Checksums.digest(line.measure(), input.bytes(), call.budget());
      equal = digest.equals(line.digest());
      if (fromSender) {
        call.observer().checked(new Measurement(input, line.measure(), digest), line.digest());
      }
    } else if (fromSender) {
      call.observer().checkedMissing(line.name(), line.measure(), line.digest());
    }
    if (!options.has('s') && !(equal && options.has('q'))) {
      String name = line.name();
      call.out().append(name.indexOf('\n') < 0 ? name : "\\" + DigestLine.escape(name));
      call.out()
          .append(equal ? ": OK\n" : input == null ? ": FAILED open or read\n" : ": FAILED\n");
    }
    return equal;
  }
}
