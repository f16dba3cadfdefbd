package org.safeshar.commands.archives;

import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Ascii;
import org.safeshar.checks.Content;
import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.commands.UnsupportedException;
import org.safeshar.commands.UsageException;
import org.safeshar.formats.Format;
import org.safeshar.formats.Listing;
import org.safeshar.formats.Member;
import org.safeshar.model.Action;
import org.safeshar.workspace.FileException;
import org.safeshar.workspace.FileView;
import org.safeshar.workspace.MemberWriter;
import org.safeshar.workspace.Node;

/**
 * GNU {@code cpio -i}, which POSIX has dropped, with {@code -d -f -m -t -u -v -D -F -I}, {@code
 * --to-stdout} and patterns. The format is recognised, whatever {@code -c} or {@code -H} says.
 *
 * <p>Deviations: it writes no archives, and reads no tar. A member with an absolute name is refused
 * unless {@code --no-absolute-filenames} is given. It prints no count of blocks, and {@code -tv}
 * has the columns of tar.
 */
public final class CpioCommand implements Command {
  private static final int FAILURE = 2;
  private static final int STEPS_PER_MEMBER = 150;

  @Override
  public int run(Invocation call) {
    Options options =
        Options.parse(
            call.args(),
            "iopdfmtuvcBVH:C:R:D:F:I:#%@",
            "extract=i",
            "create=o",
            "pass-through=p",
            "make-directories=d",
            "nonmatching=f",
            "preserve-modification-time=m",
            "list=t",
            "unconditional=u",
            "verbose=v",
            "format=H",
            "io-size=C",
            "owner=R",
            "directory=D",
            "file=F",
            "to-stdout=#",
            "no-absolute-filenames=%",
            "absolute-filenames=@",
            "quiet=@",
            "no-preserve-owner=@",
            "sparse=@",
            "dot=@");
    if (options.has('o') || options.has('p')) {
      throw new UnsupportedException("writing an archive");
    }
    if (!options.has('i') && !options.has('t')) {
      throw new UsageException(FAILURE, "one of -i and -t is needed");
    }
    try {
      return unpack(call, options);
    } catch (FileException e) {
      call.error(e);
      return FAILURE;
    }
  }

  private static int unpack(Invocation call, Options options) {
    String operand = Objects.requireNonNullElse(options.value(options.has('I') ? 'I' : 'F'), "-");
    Content archive = call.read(operand);
    String directory = options.value('D');
    if (archive.isUnknown() && !options.has('t') && !options.has('#')) {
      call.files().recordUnseen(Action.Verb.WRITE, directory == null ? "." : directory, "unpacked");
    }
    if (!archive.isPayload() && !Format.CPIO.startsAt(archive.bytes(), 0)) {
      throw new UsageException(FAILURE, "this does not look like a cpio archive");
    }
    Listing listing = Format.CPIO.list(archive.bytes(), call.budget());
    if (directory != null && options.has('d') && call.files().find(directory, true) == null) {
      call.files().makeDirectory(directory, true);
    }
    FileView folder = directory == null ? call.files() : call.files().enter(directory);
    MemberWriter writer = new MemberWriter(folder, archive, call.observer(), call.journal());
    List<MemberSelection.Pattern> patterns = MemberSelection.globs(options.operands());
    MemberSelection selection =
        options.has('f')
            ? new MemberSelection(List.of(), patterns, call.budget())
            : new MemberSelection(patterns, List.of(), call.budget());
    MemberLines lines = new MemberLines(true, call.budget());
    boolean done = true;
    for (Member member : listing.members()) {
      if (!selection.includes(member.name())) {
        continue;
      }
      if (options.has('t')) {
        call.out().append(options.has('v') ? lines.of(member) : member.name() + "\n");
      } else if (options.has('#')) {
        call.emit(writer.contentOf(member));
      } else {
        done &=
            extract(call, options, options.has('%') ? relative(member) : member, folder, writer);
      }
    }
    Faults.report(call, operand, listing.faults());
    return done && writer.allWritten() && listing.faults().isEmpty() ? 0 : FAILURE;
  }

  private static Member relative(Member member) {
    String target = member.target();
    return member.renamed(
        member.name().substring(Ascii.skip(member.name(), 0, "/")),
        member.type() == Member.Type.HARD_LINK
            ? target.substring(Ascii.skip(target, 0, "/"))
            : target);
  }

  /** Returns false if the member's folder is missing. */
  private static boolean extract(
      Invocation call, Options options, Member member, FileView folder, MemberWriter writer) {
    String name = member.name();
    call.budget().visit(STEPS_PER_MEMBER);
    // Any other name is for the writer to refuse.
    if (!name.startsWith("/") && !name.contains("..")) {
      int slash = name.lastIndexOf('/', name.length() - 2);
      if (!options.has('d') && slash > 0 && folder.find(name.substring(0, slash), true) == null) {
        call.error(name + ": No such file or directory");
        return false;
      }
      Node earlier =
          options.has('u') || member.type() == Member.Type.FOLDER ? null : folder.find(name, false);
      if (earlier != null && !isNewer(member.modified(), earlier.modified())) {
        call.error(name + " not created: newer or same age version exists");
        return true;
      }
    }
    writer.write(options.has('m') ? member : member.undated());
    return true;
  }

  /** A file without a time has just been written. */
  static boolean isNewer(@Nullable Instant member, @Nullable Instant file) {
    return member != null && file != null && member.isAfter(file);
  }
}
