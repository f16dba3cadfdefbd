package org.safeshar.workspace;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Ascii;
import org.safeshar.bytes.Latin1;
import org.safeshar.checks.Content;
import org.safeshar.checks.Observer;
import org.safeshar.codec.Ending;
import org.safeshar.formats.Member;
import org.safeshar.journal.Journal;
import org.safeshar.model.Entry;
import org.safeshar.model.FindingCode;
import org.safeshar.model.RefusedMember;

/**
 * Writes members into the workspace, whose rules for names, links and limits then hold. A member
 * replaces what has its name, and is never written through it.
 */
public final class MemberWriter {
  private final FileView files;
  private final Observer observer;
  private final Journal journal;
  private final Content source;
  private boolean allWritten = true;

  /** Prepares to write below the view's folder. What covers the source covers its members. */
  public MemberWriter(FileView files, Content source, Observer observer, Journal journal) {
    this.files = files;
    this.source = source;
    this.observer = observer;
    this.journal = journal;
    observer.unpacks(source);
  }

  /** Returns a path's components, without those that mean nothing. */
  public static List<String> components(String path) {
    List<String> names = new ArrayList<>();
    for (String name : path.split("/", -1)) {
      if (!name.isEmpty() && !name.equals(".")) {
        names.add(name);
      }
    }
    return names;
  }

  /** Returns whether no member has been refused or lost. */
  public boolean allWritten() {
    return allWritten;
  }

  /** Writes a member, or reports why not. */
  public void write(Member member) {
    String name = member.name();
    if (leaves(name)) {
      refuse(FindingCode.OUTSIDE_PATH, member, "it is " + whereabouts(name));
      return;
    }
    if (member.type() == Member.Type.HARD_LINK && leaves(member.target())) {
      String link = "it links to " + Latin1.quote(member.target());
      refuse(FindingCode.OUTSIDE_PATH, member, link + ", which is " + whereabouts(member.target()));
      return;
    }
    if (member.type() == Member.Type.SPECIAL) {
      refuse(FindingCode.SPECIAL_FILE, member, "it would be a special file");
      return;
    }
    String path = String.join("/", components(name));
    try {
      if (!path.isEmpty() || member.type() != Member.Type.FOLDER) {
        place(member, path);
      }
    } catch (FileException e) {
      allWritten = false;
      if (e.reason() != FileException.Reason.REFUSED) {
        String message = "a member is lost: " + Latin1.decode(e.getMessage());
        journal.report(FindingCode.PAYLOAD_LOST, Latin1.decode(name), message);
      } else {
        noteRefusal(
            name.indexOf('\0') < 0 ? FindingCode.OUTSIDE_PATH : FindingCode.UNSAFE_NAME, member);
      }
    }
  }

  private boolean leaves(String path) {
    return climbs(path) || (path.startsWith("/") && !files.isRooted());
  }

  private static boolean climbs(String path) {
    return ("/" + path + "/").contains("/../");
  }

  private static String whereabouts(String path) {
    return "outside the archive's folder" + (climbs(path) ? "" : FinalTree.TRY_ROOTED);
  }

  private void refuse(FindingCode code, Member member, String why) {
    allWritten = false;
    noteRefusal(code, member);
    String name = member.name();
    journal.report(code, Latin1.decode(name), "refused " + Latin1.quote(name) + ": " + why);
  }

  private void noteRefusal(FindingCode code, Member member) {
    Entry.Type type =
        switch (member.type()) {
          case FILE, HARD_LINK -> Entry.Type.FILE;
          case FOLDER -> Entry.Type.DIRECTORY;
          case SYMLINK -> Entry.Type.SYMLINK;
          case SPECIAL -> null;
        };
    journal.refused(
        new RefusedMember(
            Latin1.decode(member.name()),
            type,
            member.bytes().length(),
            member.mode(),
            member.owner().isEmpty() ? null : Latin1.decode(member.owner()),
            member.target().isEmpty() ? null : Latin1.decode(member.target()),
            code));
  }

  private void place(Member member, String path) {
    Node earlier = files.find(path, false);
    String linked = member.target().substring(Ascii.skip(member.target(), 0, "/"));
    boolean kept =
        member.type() == Member.Type.FOLDER
            ? earlier instanceof Node.Directory
            : member.type() == Member.Type.HARD_LINK && earlier == files.get(linked, false);
    if (!kept) {
      makeRoom(path, earlier);
      switch (member.type()) {
        case FOLDER -> files.makeDirectory(path, true);
        case SYMLINK -> files.symlink(member.target(), path);
        case HARD_LINK -> files.link(linked, path);
        default -> writeFile(member, path);
      }
    }
    Node node = files.get(path, false);
    if (member.type() != Member.Type.HARD_LINK) {
      node.setOwner(member.owner());
    }
    if (member.type() == Member.Type.FOLDER || member.type() == Member.Type.FILE) {
      node.setMode(member.mode());
      node.setModified(member.modified());
    }
  }

  private void makeRoom(String path, @Nullable Node earlier) {
    int slash = path.lastIndexOf('/');
    if (earlier != null) {
      files.remove(path);
    } else if (slash > 0 && files.find(path.substring(0, slash), false) == null) {
      files.makeDirectory(path.substring(0, slash), true);
    }
  }

  private void writeFile(Member member, String path) {
    Content content = contentOf(member);
    files.openForWriting(path, false, descriptor -> discarded -> {}).write(content);
    if (member.crcVerified()) {
      observer.crcPassed(content, path);
    }
  }

  /** Returns a file's bytes, covered by whatever covers the archive. */
  public Content contentOf(Member member) {
    Content content = Content.derived(member.bytes(), List.of(source)).asMember(member.name());
    return member.ending() == Ending.COMPLETE
        ? content
        : content.damaged(member.ending() == Ending.CUT_SHORT);
  }
}
