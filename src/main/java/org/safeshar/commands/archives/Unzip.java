package org.safeshar.commands.archives;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.safeshar.checks.Content;
import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.commands.UnsupportedException;
import org.safeshar.commands.UsageException;
import org.safeshar.formats.Format;
import org.safeshar.formats.Listing;
import org.safeshar.formats.Member;
import org.safeshar.formats.ZipDirectory;
import org.safeshar.model.Action;
import org.safeshar.pattern.Glob;
import org.safeshar.workspace.FileException;
import org.safeshar.workspace.FileView;
import org.safeshar.workspace.MemberWriter;
import org.safeshar.workspace.Node;

/**
 * Info-ZIP's {@code unzip}, which POSIX lacks, with {@code -d -f -j -l -n -o -p -q -t -u -x -Z1}.
 * The archive's name may be a pattern.
 *
 * <p>Deviations: it prints no names while it extracts. A member with an absolute name or with
 * {@code ..} is refused. Where the real one would ask, it keeps the file that is there, as that
 * does without a terminal. A program in front of the archive draws no warning.
 */
public final class Unzip implements Command {
  private static final int WARNING = 1;
  private static final int DAMAGED = 2;
  private static final int NO_ARCHIVE = 9;
  private static final int USAGE = 10;
  private static final int NO_MATCH = 11;

  @Override
  public int run(Invocation call) {
    List<String> args = new ArrayList<>(call.args());
    List<String> excluded = takeExcluded(args);
    Options options = Options.parse(args, "d:fjlnopqtuXKDbVZ1");
    if (options.has('Z') != options.has('1')) {
      throw new UnsupportedException("any mode of zipinfo but -Z1");
    }
    if (options.operands().isEmpty()) {
      throw new UsageException(USAGE, "no archive is named");
    }
    int status = 0;
    for (String path : archivesNamed(call, options.operands().get(0))) {
      status = Math.max(status, unpack(call, options, excluded, path));
    }
    return status;
  }

  /** Takes out {@code -x} and the patterns that follow it. */
  private static List<String> takeExcluded(List<String> args) {
    int start = args.indexOf("-x");
    int end = start + 1;
    while (start >= 0 && end < args.size() && !args.get(end).startsWith("-")) {
      end++;
    }
    List<String> excluded = List.copyOf(args.subList(start + 1, end));
    args.subList(Math.max(start, 0), end).clear();
    return excluded;
  }

  private static List<String> archivesNamed(Invocation call, String operand) {
    int slash = operand.lastIndexOf('/') + 1;
    for (String name : List.of(operand, operand + ".zip", operand + ".ZIP")) {
      if (call.files().find(name, true) instanceof Node.File) {
        return List.of(name);
      }
      if (Glob.hasWildcard(name.substring(slash))
          && call.files().find(name.substring(0, slash) + ".", true)
              instanceof Node.Directory folder) {
        List<String> paths = new ArrayList<>();
        for (String child : folder.children().keySet()) {
          if (!child.startsWith(".") && Glob.matches(name.substring(slash), child, call.budget())) {
            paths.add(name.substring(0, slash) + child);
          }
        }
        if (!paths.isEmpty()) {
          return paths;
        }
      }
    }
    return List.of(operand);
  }

  private static int unpack(Invocation call, Options options, List<String> excluded, String path) {
    Content archive;
    try {
      archive = call.read(path);
    } catch (FileException e) {
      call.error(e);
      return NO_ARCHIVE;
    }
    if (archive.isUnknown() && "lptZ".chars().noneMatch(mode -> options.has((char) mode))) {
      String folder = Objects.requireNonNullElse(options.value('d'), ".");
      call.files().recordUnseen(Action.Verb.WRITE, folder, "unpacked");
    }
    long start = ZipDirectory.startOfLastArchive(archive.bytes(), call.budget());
    if (start < 0 && !archive.isPayload()) {
      call.error(path + " is not a zip archive");
      return NO_ARCHIVE;
    }
    Listing listing = Format.ZIP.list(archive.bytes().slice(Math.max(0, start)), call.budget());
    List<String> wanted = options.operands().subList(1, options.operands().size());
    MemberSelection selection =
        new MemberSelection(
            MemberSelection.globs(wanted), MemberSelection.globs(excluded), call.budget());
    List<Member> members = new ArrayList<>(listing.members());
    members.removeIf(member -> !selection.includes(member.name()));
    int status = 0;
    if (options.has('l') || options.has('Z')) {
      list(call, options, path, members);
    } else if (!options.has('t')) {
      status = deliver(call, options, members, archive);
    }
    Faults.report(call, path, listing.faults());
    if (!listing.faults().isEmpty()) {
      return DAMAGED;
    }
    return !selection.unmatched().isEmpty()
        ? NO_MATCH
        : listing.members().isEmpty() ? WARNING : status;
  }

  private static void list(Invocation call, Options options, String path, List<Member> members) {
    int quiet = options.has('Z') ? 2 : options.uses("q").size();
    call.out().append(quiet > 0 ? "" : "Archive:  " + path + "\n");
    call.out()
        .append(
            quiet > 1
                ? ""
                : "  Length      Date    Time    Name\n---------  ---------- -----   ----\n");
    long total = 0;
    for (Member member : members) {
      call.budget().visit(100);
      long size = member.bytes().length() + member.target().length();
      total += size;
      call.out()
          .append(options.has('Z') ? "" : column(size) + "  " + MemberLines.time(member) + "   ");
      call.out().append(member.name() + "\n");
    }
    if (quiet < 2) {
      String gap = " ".repeat(21);
      String count = members.size() + (members.size() == 1 ? " file" : " files");
      call.out().append("---------" + gap + "-------\n" + column(total) + gap + count + "\n");
    }
  }

  private static String column(long number) {
    String digits = Long.toString(number);
    return " ".repeat(Math.max(0, 9 - digits.length())) + digits;
  }

  private static int deliver(
      Invocation call, Options options, List<Member> members, Content archive) {
    FileView folder = call.files();
    String destination = options.value('d');
    if (!options.has('p') && destination != null) {
      if (folder.find(destination, true) == null) {
        folder.makeDirectory(destination, false);
      }
      folder = folder.enter(destination);
    }
    MemberWriter writer = new MemberWriter(folder, archive, call.observer(), call.journal());
    int status = 0;
    for (Member member : members) {
      String name =
          member.name().substring(options.has('j') ? member.name().lastIndexOf('/') + 1 : 0);
      if (options.has('p')) {
        Content content = writer.contentOf(member);
        call.emit(content);
        if (member.crcVerified()) {
          call.observer().crcPassed(content, name);
        }
      } else if (!name.isEmpty() || !options.has('j')) {
        status |= extract(options, member.renamed(name, member.target()), folder, writer);
      }
    }
    return writer.allWritten() ? status : DAMAGED;
  }

  private static int extract(Options options, Member member, FileView folder, MemberWriter writer) {
    boolean updates = options.has('f') || options.has('u');
    Node earlier = options.has('o') && !updates ? null : folder.lookUp(member.name(), false);
    boolean wanted =
        earlier == null
            ? !options.has('f')
            : !options.has('n')
                && member.type() != Member.Type.FOLDER
                && (!updates || CpioCommand.isNewer(member.modified(), earlier.modified()));
    if (wanted && earlier != null && !options.has('o')) {
      return WARNING;
    }
    if (wanted) {
      writer.write(member);
    }
    return 0;
  }
}
