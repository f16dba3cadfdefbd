package org.safeshar.commands.archives;

import java.util.List;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.Latin1;
import org.safeshar.checks.Content;
import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.commands.UsageException;
import org.safeshar.formats.Fault;
import org.safeshar.formats.Format;
import org.safeshar.formats.Listing;
import org.safeshar.formats.Member;
import org.safeshar.workspace.FileException;
import org.safeshar.workspace.FileView;
import org.safeshar.workspace.MemberWriter;

/**
 * Info-ZIP's {@code unzip}, which POSIX lacks, with {@code -d -j -n -o -p -q -t}.
 *
 * <p>Deviations: it prints no names. A member with an absolute name or with {@code ..} is refused.
 * Where the real one would ask, it keeps the file that is there, as that does without a terminal.
 */
public final class Unzip implements Command {
  private static final int WARNING = 1;
  private static final int DAMAGED = 2;
  private static final int NO_ARCHIVE = 9;
  private static final int NO_MATCH = 11;

  @Override
  public int run(Invocation call) {
    Options options = Options.parse(call.args(), "d:jnopqtXK");
    if (options.operands().isEmpty()) {
      throw new UsageException(10, "no archive is named");
    }
    String operand = options.operands().get(0);
    String path = call.files().find(operand, true) == null ? operand + ".zip" : operand;
    Content archive;
    try {
      archive = call.read(call.files().find(path, true) == null ? operand : path);
    } catch (FileException e) {
      call.error(e);
      return NO_ARCHIVE;
    }
    long start = startOf(archive.bytes(), call.budget());
    if (start < 0 && !archive.isPayload()) {
      throw new UsageException(NO_ARCHIVE, path + " is not a zip archive");
    }
    Listing listing = Format.ZIP.list(archive.bytes().slice(Math.max(0, start)), call.budget());
    int status = deliver(call, options, listing, archive);
    for (Fault fault : listing.faults()) {
      fault.report("unzip cannot read " + Latin1.quote(path), call.journal());
      call.error(Latin1.encode(fault.problem()));
    }
    return listing.faults().isEmpty() ? status : DAMAGED;
  }

  /** A program may stand in front of the archive. */
  private static long startOf(Bytes bytes, Budget budget) {
    for (long at = 0; at < bytes.length(); at++) {
      budget.step(1);
      if (bytes.at(at) == 'P' && Format.ZIP.startsAt(bytes, at)) {
        return at;
      }
    }
    return -1;
  }

  private static int deliver(Invocation call, Options options, Listing listing, Content archive) {
    boolean writes = !options.has('t') && !options.has('p');
    FileView folder = call.files();
    String destination = options.value('d');
    if (writes && destination != null) {
      if (folder.find(destination, true) == null) {
        folder.makeDirectory(destination, false);
      }
      folder = folder.enter(destination);
    }
    MemberWriter writer = new MemberWriter(folder, archive, call.observer(), call.journal());
    Selection selection =
        new Selection(
            options.operands().subList(1, options.operands().size()), List.of(), call.budget());
    int status = 0;
    for (Member member : listing.members()) {
      String name =
          options.has('j')
              ? member.name().substring(member.name().lastIndexOf('/') + 1)
              : member.name();
      if (!selection.includes(member.name()) || (name.isEmpty() && options.has('j'))) {
        continue;
      }
      if (options.has('p')) {
        Content content = writer.contentOf(member);
        call.emit(content);
        if (member.crcVerified()) {
          call.observer().crcPassed(content, name);
        }
      } else if (writes && (options.has('o') || folder.find(name, false) == null)) {
        writer.write(member.renamed(name, member.target()));
      } else if (writes && !options.has('n') && member.type() != Member.Type.FOLDER) {
        status = WARNING;
      }
    }
    return !selection.unmatched().isEmpty() ? NO_MATCH : writer.allWritten() ? status : DAMAGED;
  }
}
