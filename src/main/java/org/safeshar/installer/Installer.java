package org.safeshar.installer;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.Latin1;
import org.safeshar.checks.Content;
import org.safeshar.checks.Observer;
import org.safeshar.formats.Fault;
import org.safeshar.formats.Format;
import org.safeshar.formats.Listing;
import org.safeshar.formats.Member;
import org.safeshar.journal.Journal;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Kind;
import org.safeshar.model.Location;
import org.safeshar.model.Step;
import org.safeshar.outline.Outline;
import org.safeshar.workspace.FileView;
import org.safeshar.workspace.MemberWriter;
import org.safeshar.workspace.Workspace;

/** A script that carries data: the part of it that is to be run, and the payloads to be opened. */
public final class Installer {
  private static final int MOST_NAMED = 3;

  /** What a script that isn't run says of itself and of its payloads. */
  record Statements(
      Conduct conduct, ClaimJudge judge, Set<Long> cuts, List<CargoScan.Leftover> leftovers) {}

  private final @Nullable Outline outline;
  private final Kind kind;
  private final List<Cargo> cargo;
  private final @Nullable Statements statements;
  private final Budget budget;

  Installer(
      @Nullable Outline outline,
      Kind kind,
      List<Cargo> cargo,
      @Nullable Statements statements,
      Budget budget) {
    this.outline = outline;
    this.kind = kind;
    this.cargo = cargo;
    this.statements = statements;
    this.budget = budget;
  }

  /**
   * Returns the text's outline, whose script has no statements if it is not to be run. It is null
   * if the text is to be read as any other, since its here-documents deliver all that it carries.
   */
  public @Nullable Outline outline() {
    return outline;
  }

  /** Returns {@link Kind#INSTALLER}, unless what the script carries is not packed. */
  public Kind kind() {
    return kind;
  }

  static String nameOf(int index, int count) {
    return count == 1 ? "(payload)" : "(payload " + (index + 1) + ")";
  }

  /** Writes the payloads that running the script does not deliver, and reports on them. */
  public void open(Workspace workspace, Observer observer, Journal journal) {
    if (cargo.isEmpty()) {
      return;
    }
    journal.moveTo(statements == null ? cargo.get(0).line() : journal.here().line());
    List<Content> contents = new ArrayList<>();
    for (Cargo payload : cargo) {
      contents.add(Content.computed(payload.content(), List.of(), true));
    }
    if (statements == null) {
      journal.report(
          FindingCode.INSTALLER_NOT_RUN,
          "opened packed data that the script never reaches, is refused or throws away");
    } else {
      explain(statements, journal);
      statements.judge().judge(cargo, contents, statements.cuts(), observer, journal);
    }
    for (int i = 0; i < cargo.size(); i++) {
      Cargo payload = cargo.get(i);
      journal.moveTo(payload.line());
      if (payload.crcVerified()) {
        observer.crcPassed(contents.get(i), nameOf(i, cargo.size()));
      }
      for (Fault fault : payload.faults()) {
        fault.report(cargo.size() == 1 ? "the payload" : "payload " + (i + 1), journal);
      }
      if (!payload.forms().isEmpty()) {
        write(
            payload,
            cargo.size() == 1 ? "" : "payload-" + (i + 1),
            contents.get(i),
            workspace,
            observer,
            journal);
      }
    }
    observer.scriptEnded();
  }

  private void write(
      Cargo payload,
      String folder,
      Content content,
      Workspace workspace,
      Observer observer,
      Journal journal) {
    FileView files = workspace.newView();
    if (!folder.isEmpty()) {
      MemberWriter top = new MemberWriter(files, content, observer, journal);
      top.write(new Member(folder, Member.Type.FOLDER, 0755, null, "", Bytes.EMPTY, false));
      if (!top.allWritten()) {
        return;
      }
      files = files.enter(folder);
    }
    MemberWriter writer = new MemberWriter(files, content, observer, journal);
    Listing listing = payload.listing();
    boolean charged =
        payload.forms().size() > 1 || (listing != null && listing.format() == Format.ZIP);
    for (Member member : listing == null ? singleFile(payload) : listing.members()) {
      budget.refund(charged ? member.bytes().length() : 0);
      writer.write(member);
    }
  }

  private static List<Member> singleFile(Cargo payload) {
    Bytes bytes = payload.content();
    if (bytes.isEmpty() && !payload.faults().isEmpty()) {
      return List.of();
    }
    String name = MemberWriter.components(payload.name()).isEmpty() ? "payload" : payload.name();
    int mode =
        bytes.startsWith("#!", 0) || Format.at(bytes, 0, Format.Kind.PROGRAM) != null ? 0755 : 0644;
    return List.of(new Member(name, Member.Type.FILE, mode, null, "", bytes, false));
  }

  private static void explain(Statements statements, Journal journal) {
    Conduct conduct = statements.conduct();
    // What comes out of the payload matters more than the host's own tools.
    List<String> programs = new ArrayList<>(conduct.starts.keySet());
    programs.sort(Comparator.comparingInt(program -> rankOf(program, conduct)));
    StringBuilder message = new StringBuilder("opened the payload without running the script");
    for (int i = 0; i < Math.min(programs.size(), MOST_NAMED); i++) {
      message.append(i == 0 ? ", which would start " : ", ").append(Latin1.quote(programs.get(i)));
    }
    if (programs.size() > MOST_NAMED) {
      message.append(" and ").append(programs.size() - MOST_NAMED).append(" more");
    }
    for (CargoScan.Leftover leftover :
        statements.leftovers().subList(0, Math.min(MOST_NAMED, statements.leftovers().size()))) {
      message
          .append("; left out ")
          .append(leftover.program() ? "a program" : "other binary data")
          .append(" of ")
          .append(leftover.length())
          .append(" bytes");
    }
    journal.report(FindingCode.INSTALLER_NOT_RUN, message.toString());
    steps("would start ", conduct.starts, journal);
    steps("would ask ", conduct.asks, journal);
    steps("would touch ", conduct.touches, journal);
  }

  private static int rankOf(String program, Conduct conduct) {
    boolean local = !program.startsWith("/") && (program.contains("/") || program.contains(" "));
    return (conduct.startsAfterUnpacking.contains(program) ? 0 : 2) + (local ? 0 : 1);
  }

  private static void steps(String verb, Map<String, Long> things, Journal journal) {
    for (Map.Entry<String, Long> thing : things.entrySet()) {
      String what = thing.getKey().isEmpty() ? "for input" : Latin1.quote(thing.getKey());
      journal.step(
          Step.Kind.NOT_TAKEN, new Location(journal.here().input(), thing.getValue()), verb + what);
    }
  }
}
