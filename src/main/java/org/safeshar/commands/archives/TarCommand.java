package org.safeshar.commands.archives;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.safeshar.bytes.Ascii;
import org.safeshar.bytes.Bytes;
import org.safeshar.checks.Content;
import org.safeshar.codec.Ending;
import org.safeshar.commands.Command;
import org.safeshar.commands.Commands;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.UnsupportedException;
import org.safeshar.commands.UsageException;
import org.safeshar.commands.encoding.Compressor;
import org.safeshar.formats.Decompressed;
import org.safeshar.formats.Fault;
import org.safeshar.formats.Format;
import org.safeshar.formats.Listing;
import org.safeshar.formats.Member;
import org.safeshar.model.Action;
import org.safeshar.model.Coverage;
import org.safeshar.workspace.FileException;
import org.safeshar.workspace.FileView;
import org.safeshar.workspace.MemberWriter;

/**
 * GNU {@code tar}, which POSIX lacks, with {@code x}, {@code t} and {@code c} and the options in
 * {@link TarOptions}.
 *
 * <p>Deviations: a member with an absolute name is refused. Compression is recognised even in a
 * pipe and without a flag. Names outside ASCII are listed as they are, and any special file as a
 * character device.
 */
public final class TarCommand implements Command {
  private static final int FAILURE = TarOptions.FAILURE;

  @Override
  public int run(Invocation call) {
    try {
      return run(call, new TarOptions(call));
    } catch (FileException e) {
      call.error(e);
      return FAILURE;
    }
  }

  private static int run(Invocation call, TarOptions options) {
    if (options.has("version") || options.has("help")) {
      call.out()
          .append(
              options.has("help")
                  ? "Usage: tar [OPTION...] [FILE]...\nGNU 'tar'\n"
                  : "tar (GNU tar) 1.34\n");
      return 0;
    }
    String program = options.value("I", "gzip");
    String word = program.split(" ", -1)[0];
    if (!(Commands.named(word.replaceFirst("^(/usr)?/bin/", "")) instanceof Compressor)) {
      return call.refuseProgram(program);
    }
    if (options.has("r") || options.has("u")) {
      throw new UnsupportedException("adding to an archive");
    }
    if ((options.has("x") ? 1 : 0) + (options.has("t") ? 1 : 0) + (options.has("c") ? 1 : 0) != 1) {
      throw new UsageException(FAILURE, "exactly one of -c, -t and -x is needed");
    }
    return options.has("c") ? new TarCreation(call, options).run() : unpack(call, options);
  }

  private static int unpack(Invocation call, TarOptions options) {
    String operand = options.value("f", "-");
    Content archive = call.read(operand);
    FileView firstFolder = options.folderOf(0);
    if (archive.isUnknown() && options.has("x") && !options.has("O")) {
      firstFolder.recordUnseen(Action.Verb.WRITE, ".", "unpacked");
    }
    List<Fault> faults = new ArrayList<>();
    Format compression = Format.at(archive.bytes(), 0, Format.Kind.COMPRESSION);
    if (compression != null) {
      Decompressed result = compression.decompress(archive.bytes(), call.budget());
      archive = Content.derived(result.bytes(), List.of(archive));
      faults.addAll(result.faults());
      if (result.crcVerified()) {
        call.observer().crcPassed(archive, operand);
      }
    }
    Bytes rest = archive.bytes();
    Listing listing = Format.TAR.list(rest, call.budget());
    boolean recognised =
        Format.TAR.startsAt(rest, 0) || listing.endMarked() || !listing.members().isEmpty();
    if (faults.isEmpty() && !archive.isPayload() && !recognised) {
      throw new UsageException(FAILURE, "this does not look like a tar archive");
    }
    if (compression == null
        && options.namesCompression()
        && listing.members().isEmpty()
        && !rest.isEmpty()) {
      faults.add(new Fault(Ending.CORRUPT, null, "it is not compressed data"));
    }
    Extraction extraction = new Extraction(call, options, archive, firstFolder);
    while (true) {
      listing.members().forEach(extraction::deliver);
      faults.addAll(listing.faults());
      if (!listing.endMarked() && faults.isEmpty() && archive.coverage() == Coverage.NONE) {
        faults.add(Fault.of("tar archive", Ending.CUT_SHORT, null, ""));
      }
      rest = rest.slice(listing.length());
      if (!options.has("i") || rest.isEmpty()) {
        boolean done = extraction.finish();
        Faults.report(call, operand, faults);
        return done && faults.isEmpty() ? 0 : FAILURE;
      }
      listing = Format.TAR.list(rest, call.budget());
    }
  }

  /** What one call does with each member. */
  private static final class Extraction {
    /** Where the members go that one operand asks for. */
    private record Place(FileView folder, MemberWriter writer) {}

    private final Invocation call;
    private final TarOptions options;
    private final Content archive;
    private final MemberSelection selection;
    private final MemberLines lines;
    private final int strip;
    private final Map<Integer, Place> places = new HashMap<>();
    private boolean done = true;

    Extraction(Invocation call, TarOptions options, Content archive, FileView firstFolder) {
      this.call = call;
      this.options = options;
      this.archive = archive;
      this.selection = new MemberSelection(options.operands, options.excluded, call.budget());
      this.lines = new MemberLines(options.verbosity > (options.has("t") ? 0 : 1), call.budget());
      this.strip = options.stripCount();
      places.put(0, placeIn(firstFolder));
    }

    private Place placeIn(FileView folder) {
      return new Place(folder, new MemberWriter(folder, archive, call.observer(), call.journal()));
    }

    void deliver(Member member) {
      int operand = selection.operandFor(member.name());
      String name = stripped(member.name());
      if (operand < 0 || (name.isEmpty() && strip > 0 && !options.has("t"))) {
        return;
      }
      if (options.has("t") || (options.verbosity > 0 && !options.has("O"))) {
        call.out().append(lines.of(member));
      }
      if (!options.has("t")) {
        extract(
            member,
            name,
            places.computeIfAbsent(operand, index -> placeIn(options.folderOf(index))));
      }
    }

    private void extract(Member member, String name, Place place) {
      if (options.has("O")) {
        call.emit(place.writer().contentOf(member));
      } else if ((options.has("k") || options.has("skip-old-files"))
          && member.type() != Member.Type.FOLDER
          && place.folder().find(name, false) != null) {
        if (options.has("k")) {
          call.error(name + ": File exists");
          done = false;
        }
      } else {
        boolean hard = member.type() == Member.Type.HARD_LINK;
        Member renamed = member.renamed(name, hard ? stripped(member.target()) : member.target());
        place.writer().write(options.has("m") ? renamed.undated() : renamed);
        done &= place.writer().allWritten();
      }
    }

    /** As in GNU tar, a leading dot is a component too. */
    private String stripped(String name) {
      int at = 0;
      for (int i = 0; i < strip && at < name.length(); i++) {
        int slash = name.indexOf('/', at + 1);
        at = slash < 0 ? name.length() : Ascii.skip(name, slash, "/");
      }
      return name.substring(at);
    }

    /** Returns whether all was found and written. */
    boolean finish() {
      for (String operand : selection.unmatched()) {
        call.error(operand + ": Not found in archive");
        done = false;
      }
      return done;
    }
  }
}
