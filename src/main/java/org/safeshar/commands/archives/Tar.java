package org.safeshar.commands.archives;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.Latin1;
import org.safeshar.checks.Content;
import org.safeshar.codec.Ending;
import org.safeshar.commands.Command;
import org.safeshar.commands.Commands;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.commands.UnsupportedException;
import org.safeshar.commands.UsageException;
import org.safeshar.commands.encoding.Compressor;
import org.safeshar.formats.Decompressed;
import org.safeshar.formats.Fault;
import org.safeshar.formats.Format;
import org.safeshar.formats.Listing;
import org.safeshar.formats.Member;
import org.safeshar.model.Coverage;
import org.safeshar.workspace.FileException;
import org.safeshar.workspace.FileView;
import org.safeshar.workspace.MemberWriter;

/**
 * GNU {@code tar}, which POSIX lacks, with {@code x} and {@code t}; {@code -f -C -O -k -m -v}, the
 * compression flags, {@code --strip-components} and {@code --exclude}.
 *
 * <p>Deviations: it can't create archives. A member with an absolute name is refused. Format is
 * recognised even in a pipe and without a flag, operands are always patterns, and {@code tv} prints
 * only names.
 */
public final class Tar implements Command {
  private static final int FAILURE = 2;
  private static final String LETTERS = "xtcruf:C:OkmvzjJZapoBiSb:#:%:@I:";

  @Override
  public int run(Invocation call) {
    Options options =
        Options.parse(
            withDashes(call.args()),
            LETTERS,
            "extract=x",
            "get=x",
            "list=t",
            "create=c",
            "file=f",
            "directory=C",
            "to-stdout=O",
            "keep-old-files=k",
            "touch=m",
            "verbose=v",
            "gzip=z",
            "gunzip=z",
            "ungzip=z",
            "bzip2=j",
            "xz=J",
            "lzma=J",
            "lzip=J",
            "zstd=J",
            "uncompress=Z",
            "compress=Z",
            "ignore-zeros=i",
            "strip-components=#",
            "strip=#",
            "exclude=%",
            "use-compress-program=I",
            "preserve-permissions=p",
            "same-permissions=p",
            "no-same-owner=@",
            "same-owner=@",
            "numeric-owner=@",
            "no-same-permissions=@",
            "overwrite=@",
            "wildcards=@",
            "warning=@",
            "no-overwrite-dir=@");
    if (options.has('I')) {
      String program = Objects.requireNonNull(options.value('I'));
      if (!(Commands.named(program.split(" ", -1)[0]) instanceof Compressor)) {
        return call.refuseProgram(program);
      }
    }
    if (!options.uses("cru").isEmpty()) {
      throw new UnsupportedException("writing an archive");
    }
    if (options.has('x') == options.has('t')) {
      throw new UsageException(FAILURE, "exactly one of -x and -t is needed");
    }
    try {
      return unpack(call, options);
    } catch (FileException e) {
      call.error(e);
      return FAILURE;
    }
  }

  /** In the old style, the first word holds letters whose values follow it in their order. */
  private static List<String> withDashes(List<String> args) {
    if (args.isEmpty() || args.get(0).startsWith("-")) {
      return args;
    }
    List<String> dashed = new ArrayList<>();
    Iterator<String> rest = args.iterator();
    for (char letter : rest.next().toCharArray()) {
      dashed.add("-" + letter);
      if (LETTERS.contains(letter + ":") && rest.hasNext()) {
        dashed.add(rest.next());
      }
    }
    rest.forEachRemaining(dashed::add);
    return dashed;
  }

  private static int unpack(Invocation call, Options options) {
    String operand = Objects.requireNonNullElse(options.value('f'), "-");
    String subject =
        "tar cannot read " + (operand.equals("-") ? "the standard input" : Latin1.quote(operand));
    Content archive = call.read(operand);
    FileView folder = call.files();
    for (Map.Entry<Character, String> change : options.uses("C")) {
      folder = folder.enter(change.getValue());
    }
    List<Fault> faults = new ArrayList<>();
    Format compression = Format.at(archive.bytes(), 0, Format.Kind.COMPRESSION);
    if (compression != null) {
      Decompressed result = compression.decompress(archive.bytes(), call.budget());
      archive = Content.derived(result.bytes(), List.of(archive));
      if (result.ending() != Ending.COMPLETE) {
        faults.add(result.faults().get(0));
      } else if (result.crcVerified()) {
        call.observer().crcPassed(archive, operand);
      }
    }
    if (faults.isEmpty()
        && !archive.isPayload()
        && Format.at(archive.bytes(), 0, Format.Kind.ARCHIVE) == null) {
      throw new UsageException(FAILURE, "this does not look like a tar archive");
    }
    List<Member> members = new ArrayList<>();
    Bytes rest = archive.bytes();
    do {
      Listing listing = Format.TAR.list(rest, call.budget());
      members.addAll(listing.members());
      faults.addAll(listing.faults());
      if (!listing.endMarked() && faults.isEmpty() && archive.coverage() == Coverage.NONE) {
        faults.add(Fault.of("tar archive", Ending.CUT_SHORT, null, ""));
      }
      rest = rest.slice(listing.length());
    } while (options.has('i') && !rest.isEmpty());
    MemberWriter writer = new MemberWriter(folder, archive, call.observer(), call.journal());
    boolean done = deliver(call, options, members, writer, folder);
    for (Fault fault : faults) {
      fault.report(subject, call.journal());
      call.error(Latin1.encode(fault.problem()));
    }
    return done && faults.isEmpty() ? 0 : FAILURE;
  }

  private static boolean deliver(
      Invocation call,
      Options options,
      List<Member> members,
      MemberWriter writer,
      FileView folder) {
    List<String> excluded = new ArrayList<>();
    for (Map.Entry<Character, String> use : options.uses("%")) {
      excluded.add(use.getValue());
    }
    Selection selection = new Selection(options.operands(), excluded, call.budget());
    int strip = stripCount(options.value('#'));
    boolean done = true;
    for (Member member : members) {
      if (!selection.includes(member.name())) {
        continue;
      }
      if (options.has('t') || (options.has('v') && !options.has('O'))) {
        call.out().append(member.name() + "\n");
      }
      String name = stripped(member.name(), strip);
      if (options.has('t') || (name.isEmpty() && strip > 0)) {
        continue;
      }
      if (options.has('O')) {
        call.emit(writer.contentOf(member));
      } else if (options.has('k')
          && member.type() != Member.Type.FOLDER
          && folder.find(name, false) != null) {
        call.error(name + ": File exists");
        done = false;
      } else {
        String target =
            member.type() == Member.Type.HARD_LINK
                ? stripped(member.target(), strip)
                : member.target();
        writer.write(
            new Member(
                name,
                member.type(),
                member.mode(),
                options.has('m') ? null : member.modified(),
                target,
                member.bytes(),
                false));
      }
    }
    for (String operand : selection.unmatched()) {
      call.error(operand + ": Not found in archive");
    }
    return done && writer.allWritten() && selection.unmatched().isEmpty();
  }

  private static int stripCount(@Nullable String given) {
    try {
      return given == null ? 0 : Integer.parseUnsignedInt(given) & Integer.MAX_VALUE;
    } catch (NumberFormatException e) {
      throw new UsageException(FAILURE, "invalid number of components");
    }
  }

  /** As in GNU tar, a leading dot is a component too. */
  private static String stripped(String name, int count) {
    int at = 0;
    for (int i = 0; i < count && at < name.length(); i++) {
      int slash = name.indexOf('/', at + 1);
      at = slash < 0 ? name.length() : slash;
      while (name.startsWith("/", at)) {
        at++;
      }
    }
    return name.substring(at);
  }
}
