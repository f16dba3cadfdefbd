package org.safeshar.shell;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.Latin1;
import org.safeshar.checks.Content;
import org.safeshar.checks.Sink;
import org.safeshar.checks.TracedText;
import org.safeshar.commands.Source;
import org.safeshar.machine.Machine;
import org.safeshar.model.FindingCode;
import org.safeshar.syntax.Clause;
import org.safeshar.syntax.Clauses;
import org.safeshar.syntax.Redirect;
import org.safeshar.syntax.Spelling;
import org.safeshar.workspace.FileException;
import org.safeshar.workspace.Node;

/** Applies redirections to the current descriptors, and takes them back (XCU 2.7). */
final class Redirections {
  private static final int STEPS_PER_REDIRECTION = 20;

  private final ShellState state;
  private final Expander expander;
  private final HereDocuments hereDocuments;
  private long lastDocumentLine;

  Redirections(ShellState state, Expander expander, HereDocuments hereDocuments) {
    this.state = state;
    this.expander = expander;
    this.hereDocuments = hereDocuments;
  }

  /** Starts the redirections of one command, which must be undone whether or not they work. */
  Scope scope() {
    return new Scope();
  }

  /** The descriptors that one command has redirected. */
  final class Scope {
    private final Descriptors before = state.environment.descriptors;
    private final List<Integer> changed = new ArrayList<>(0);

    /** Applies redirections in turn, and returns whether all worked. A failure is reported. */
    boolean apply(List<Redirect> redirects) {
      for (Redirect redirect : redirects) {
        state.budget().step(STEPS_PER_REDIRECTION + 2L * state.environment.descriptors.weight());
        try {
          apply(redirect, redirects);
        } catch (FileException e) {
          reportFailure(e, redirects);
          return false;
        }
      }
      return true;
    }

    private void apply(Redirect redirect, List<Redirect> all) {
      if (redirect instanceof Redirect.HereDocument document) {
        put(redirect, hereDocument(document, all));
        return;
      }
      Redirect.Target target = (Redirect.Target) redirect;
      if (target.mode() == Redirect.Mode.HERE_STRING) {
        put(redirect, hereString(expander.text(target.word().parts())));
      } else if (target.mode() == Redirect.Mode.DUPLICATE && state.isBash()) {
        duplicateInBash(target, wordOf(target));
      } else {
        put(redirect, open(target.mode(), wordOf(target)));
      }
    }

    /** Bash also moves a descriptor with {@code >&3-}, and takes {@code >&file} for {@code &>}. */
    private void duplicateInBash(Redirect.Target target, String word) {
      boolean moves = word.length() > 1 && word.endsWith("-");
      int from = Spelling.smallNumber(moves ? word.substring(0, word.length() - 1) : word);
      if (word.equals("-")) {
        put(target, null);
      } else if (from >= 0) {
        put(target, channelOf(from));
        if (moves && from != target.descriptor()) {
          store(from, null);
        }
      } else if (target.descriptor() == 1) {
        Descriptors.Channel file = open(Redirect.Mode.WRITE, word);
        set(1, file);
        set(2, file);
      } else {
        throw new FileException(word, FileException.Reason.BAD_DESCRIPTOR);
      }
    }

    /** A descriptor that the shell picks for a variable outlives the command. */
    private void put(Redirect redirect, Descriptors.@Nullable Channel channel) {
      String variable = redirect.variable();
      if (variable == null) {
        set(redirect.descriptor(), channel);
      } else if (channel == null) {
        store(Spelling.smallNumber(state.variables.get(variable, "")), null);
      } else {
        int picked = state.environment.descriptors.firstFree(Redirect.FIRST_PICKED);
        store(picked, channel);
        state.assign(variable, TracedText.of(Integer.toString(picked)));
      }
    }

    private void set(int descriptor, Descriptors.@Nullable Channel channel) {
      store(descriptor, channel);
      state.environment.redirected += changed.isEmpty() ? 1 : 0;
      changed.add(descriptor);
    }

    private void store(int descriptor, Descriptors.@Nullable Channel channel) {
      if (descriptor < 0 || descriptor >= Descriptors.MOST) {
        throw Descriptors.bad(descriptor);
      }
      state.environment.descriptors = state.environment.descriptors.with(descriptor, channel);
    }

    /** Restores the descriptors, unless they are to last. What {@code exec} did to others stays. */
    void end(boolean lasting) {
      state.environment.redirected -= changed.isEmpty() ? 0 : 1;
      for (int i = 0; !lasting && i < changed.size(); i++) {
        store(changed.get(i), before.get(changed.get(i)));
      }
    }
  }

  /** Bash splits the word and expands it as a path name, and then needs exactly one. */
  private String wordOf(Redirect.Target target) {
    List<TracedText> fields =
        state.isBash()
            ? expander.fields(List.of(target.word()))
            : List.of(expander.text(target.word().parts()));
    if (fields.size() != 1) {
      throw new FileException("an ambiguous redirection", FileException.Reason.INVALID);
    }
    String path = fields.get(0).value();
    Machine machine = state.machine;
    if (machine != null) {
      machine.commandStarts(fields);
    }
    if (state.isBash() && (path.startsWith("/dev/tcp/") || path.startsWith("/dev/udp/"))) {
      if (machine != null) {
        machine.connects(path);
        return "/dev/null";
      }
      String message = "refused to connect to " + Latin1.quote(path);
      state.journal().report(FindingCode.OUTSIDE_PATH, Latin1.decode(path), message);
      throw new FileException(path, FileException.Reason.REFUSED);
    }
    return path;
  }

  private void reportFailure(FileException failure, List<Redirect> redirects) {
    if (failure.reason() != FileException.Reason.REFUSED) {
      String message = "cannot open " + Latin1.decode(failure.getMessage());
      if (Clauses.hasHereDocument(redirects)) {
        state.journal().report(FindingCode.PAYLOAD_LOST, message + "; its here-document is lost");
      } else if (state.errorsAreSeen()) {
        state.journal().report(FindingCode.COMMAND_FAILED, message);
      }
    }
    state.complain("cannot open " + failure.getMessage());
  }

  private Descriptors.Channel hereDocument(Redirect.HereDocument document, List<Redirect> all) {
    if (!document.terminated()) {
      String file = literalTarget(all);
      String message =
          "the here-document"
              + (file == null ? "" : " for " + Latin1.quote(file))
              + " is cut short: its last line, "
              + Latin1.quote(document.delimiter())
              + ", never comes";
      state
          .journal()
          .report(FindingCode.TRUNCATED, file == null ? null : Latin1.decode(file), message);
    }
    Source source = new Source(hereDocuments.contentOf(document));
    lastDocumentLine = Math.max(lastDocumentLine, document.line());
    return new Descriptors.Channel(source, null);
  }

  /** Returns the line of a clause's first here-document below all that were opened, or 0. */
  long firstUnopened(Clause clause) {
    for (Clause inner : Clauses.all(clause)) {
      for (Redirect redirect : Clauses.redirects(inner)) {
        if (redirect instanceof Redirect.HereDocument document
            && document.line() > lastDocumentLine) {
          return document.line() - 1;
        }
      }
    }
    return 0;
  }

  private static @Nullable String literalTarget(List<Redirect> redirects) {
    for (Redirect redirect : redirects) {
      if (redirect instanceof Redirect.Target target
          && target.descriptor() == 1
          && target.mode() != Redirect.Mode.DUPLICATE) {
        return target.word().literal();
      }
    }
    return null;
  }

  private Descriptors.@Nullable Channel open(Redirect.Mode mode, String word) {
    return switch (mode) {
      case READ -> new Descriptors.Channel(read(word), null);
      case HERE_STRING -> throw new IllegalArgumentException("a here-string names no file");
      case WRITE -> new Descriptors.Channel(null, create(word));
      case CLOBBER -> new Descriptors.Channel(null, write(word, false));
      case APPEND -> new Descriptors.Channel(null, write(word, true));
      case READ_WRITE -> readWrite(word);
      case DUPLICATE -> duplicate(word);
    };
  }

  private static Descriptors.Channel hereString(TracedText text) {
    Bytes line = Bytes.ofLatin1(text.value() + "\n");
    return new Descriptors.Channel(
        new Source(Content.computed(line, text.measurements(), true)), null);
  }

  private Source read(String path) {
    Node node = state.files().openForReading(path);
    return node instanceof Node.Device device
        ? state.source(device.descriptor())
        : Source.ofFile(((Node.File) node).content());
  }

  private Sink create(String path) {
    if (state.environment.has('C') && wouldClobber(path)) {
      throw new FileException(path, FileException.Reason.EXISTS);
    }
    return write(path, false);
  }

  private boolean wouldClobber(String path) {
    Node node = state.files().find(path, true);
    // A link that leads outside goes on to be refused.
    return node instanceof Node.File
        || (node == null
            && state.files().find(path, false) != null
            && !state.files().isOutside(path));
  }

  private Sink write(String path, boolean append) {
    return state.files().openForWriting(path, append, state::sink);
  }

  // Reading and writing each keep their own position.
  private Descriptors.Channel readWrite(String path) {
    Sink sink = state.files().openForUpdate(path, state::sink);
    return new Descriptors.Channel(read(path), sink);
  }

  private Descriptors.@Nullable Channel duplicate(String word) {
    if (word.equals("-")) {
      return null;
    }
    int descriptor = word.length() == 1 ? Spelling.smallNumber(word) : -1;
    if (descriptor < 0) {
      String message =
          Latin1.quote(word) + " is no descriptor; csh's and bash's >& are not supported";
      state.journal().report(FindingCode.UNSUPPORTED, message);
      throw new FileException(word, FileException.Reason.REFUSED);
    }
    return channelOf(descriptor);
  }

  private Descriptors.Channel channelOf(int descriptor) {
    Descriptors.Channel channel = state.environment.descriptors.get(descriptor);
    if (channel == null) {
      throw Descriptors.bad(descriptor);
    }
    return channel;
  }
}
