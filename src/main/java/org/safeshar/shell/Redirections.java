package org.safeshar.shell;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.Latin1;
import org.safeshar.checks.Content;
import org.safeshar.checks.Sink;
import org.safeshar.checks.TracedText;
import org.safeshar.commands.Source;
import org.safeshar.model.FindingCode;
import org.safeshar.syntax.Clause;
import org.safeshar.syntax.Clauses;
import org.safeshar.syntax.Redirect;
import org.safeshar.syntax.Spelling;
import org.safeshar.syntax.Word;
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

  /** Applies redirections in turn, and returns whether all worked. A failure is reported. */
  boolean apply(List<Redirect> redirects) {
    for (Redirect redirect : redirects) {
      state.budget().step(STEPS_PER_REDIRECTION);
      try {
        Descriptors.Channel channel =
            redirect instanceof Redirect.HereDocument document
                ? hereDocument(document, redirects)
                : open((Redirect.Target) redirect);
        ExecutionEnvironment environment = state.environment;
        environment.descriptors = environment.descriptors.with(redirect.descriptor(), channel);
      } catch (FileException e) {
        reportFailure(e, redirects);
        return false;
      }
    }
    return true;
  }

  /** Restores the descriptors that these redirections set, and leaves what {@code exec} did. */
  void undo(List<Redirect> redirects, Descriptors before) {
    ExecutionEnvironment environment = state.environment;
    for (int i = 0; i < redirects.size(); i++) {
      int descriptor = redirects.get(i).descriptor();
      environment.descriptors = environment.descriptors.with(descriptor, before.get(descriptor));
    }
  }

  /** Starts a process substitution, and returns the path that stands for it. */
  String open(Word.ProcessSubstitution process) {
    state.journal().report(FindingCode.UNSUPPORTED, "process substitution is not supported");
    throw new ShellError("cannot make a pipe for " + (process.written() ? ">(...)" : "<(...)"));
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

  private Descriptors.@Nullable Channel open(Redirect.Target target) {
    TracedText text = expander.text(target.word().parts());
    String word = text.value();
    return switch (target.mode()) {
      case READ -> new Descriptors.Channel(read(word), null);
      case HERE_STRING -> hereString(text);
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
    Descriptors.Channel channel = state.environment.descriptors.get(descriptor);
    if (channel == null) {
      throw new FileException(word, FileException.Reason.BAD_DESCRIPTOR);
    }
    return channel;
  }
}
