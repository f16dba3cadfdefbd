package org.safeshar.commands.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.LineReader;
import org.safeshar.checks.Content;
import org.safeshar.checks.TracedText;
import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.commands.UnsupportedException;
import org.safeshar.commands.UsageException;
import org.safeshar.pattern.Regex;
import org.safeshar.workspace.FileException;

/**
 * POSIX grep, with egrep and fgrep, and GNU's {@code -A -a -B -b -C -h -H -I -L -m -o -r -w}, and
 * {@code -P} for a {@link PerlPattern}. A file is binary if it has a NUL anywhere.
 */
public final class Grep implements Command {
  private static final int TROUBLE = 2;
  private static final int LONGEST_MEASURED = 4096;

  private final List<Regex> patterns = new ArrayList<>();
  private String lastPattern = "";
  private int shownGroup;

  @Override
  public int run(Invocation call) {
    Options options =
        Options.parse(
            call.args(),
            "A:B:C:EFGHILPRUabce:f:hilm:noqrsvwxy",
            "after-context=A",
            "before-context=B",
            "context=C",
            "perl-regexp=P",
            "byte-offset=b",
            "recursive=r",
            "binary=U",
            "line-buffered=U",
            "color=K",
            "colour=K",
            "include=N",
            "exclude=X",
            "exclude-dir=D",
            "extended-regexp=E",
            "fixed-strings=F",
            "basic-regexp=G",
            "with-filename=H",
            "files-without-match=L",
            "text=a",
            "count=c",
            "regexp=e",
            "file=f",
            "no-filename=h",
            "ignore-case=i",
            "files-with-matches=l",
            "max-count=m",
            "line-number=n",
            "only-matching=o",
            "quiet=q",
            "silent=q",
            "no-messages=s",
            "invert-match=v",
            "word-regexp=w",
            "line-regexp=x");
    if ("always".equals(options.value('K'))) {
      throw new UnsupportedException("colour");
    }
    List<String> files = new ArrayList<>(options.operands());
    try (HeapLease lease = new HeapLease(call.budget())) {
      compile(call, options, files, lease);
      int status = searchAll(call, options, files, lease);
      call.keepEmptyOutput();
      return status;
    } catch (FileException e) {
      call.error(e);
      return TROUBLE;
    }
  }

  private void compile(Invocation call, Options options, List<String> operands, HeapLease lease) {
    List<Map.Entry<Character, String>> sources = options.uses("ef");
    if (sources.isEmpty()) {
      if (operands.isEmpty()) {
        throw new UsageException(TROUBLE, "no pattern given");
      }
      sources = List.of(Map.entry('e', operands.remove(0)));
    }
    int flags =
        (options.has('E') || options.has('P') || call.name().equals("egrep") ? Regex.EXTENDED : 0)
            | (options.has('F') || call.name().equals("fgrep") ? Regex.FIXED : 0)
            | (options.has('i') || options.has('y') ? Regex.IGNORE_CASE : 0)
            | (options.has('w') ? Regex.WHOLE_WORDS : 0)
            | (options.has('x') ? Regex.WHOLE_TEXT : 0);
    for (Map.Entry<Character, String> source : sources) {
      String value = source.getValue();
      Bytes list = source.getKey() == 'e' ? Bytes.ofLatin1(value + "\n") : call.read(value).bytes();
      for (LineReader lines = LineReader.whole(list, call.budget()); lines.next(); ) {
        lease.hold(Regex.BYTES_PER_CHARACTER * (lines.length() + 2L));
        lastPattern = lines.text();
        patterns.add(
            RegexArguments.compile(
                call, options.has('P') ? fromPerl(call, options) : lastPattern, flags));
      }
    }
  }

  private String fromPerl(Invocation call, Options options) {
    if (!patterns.isEmpty()) {
      throw new UsageException(TROUBLE, "the -P option only supports a single pattern");
    }
    call.budget().step(8L * lastPattern.length());
    PerlPattern perl = PerlPattern.of(lastPattern, options.has('o'));
    shownGroup = perl.shownGroup();
    return perl.extended();
  }

  /** Looking for the sender's value in what wc or a sum printed is a check. */
  private void observe(Invocation call, Content input, boolean matched) {
    if (patterns.size() == 1
        && !input.measurements().isEmpty()
        && input.bytes().length() <= LONGEST_MEASURED) {
      call.observer()
          .searched(
              new TracedText(input.bytes().toLatin1(), input.measurements()), lastPattern, matched);
    }
  }

  private int searchAll(Invocation call, Options options, List<String> operands, HeapLease lease) {
    GrepFiles files = new GrepFiles(call, options, operands, lease);
    GrepSearch search = new GrepSearch(call, options, patterns, shownGroup, files.areSeveral());
    boolean found = false;
    boolean failed = false;
    for (String file : files.paths()) {
      try {
        Content input = call.read(file);
        boolean selected = search.run(file.equals("-") ? "(standard input)" : file, input.bytes());
        observe(call, input, selected != options.has('v'));
        found |= selected;
      } catch (FileException e) {
        failed = true;
        if (!options.has('s')) {
          call.error(e);
        }
      }
      if (found && options.has('q')) {
        return 0;
      }
    }
    if (failed) {
      return TROUBLE;
    }
    return found ? 0 : 1;
  }
}
