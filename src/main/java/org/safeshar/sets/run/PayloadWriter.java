package org.safeshar.sets.run;

import java.util.List;
import org.safeshar.bytes.Bytes;
import org.safeshar.checks.Content;
import org.safeshar.checks.Observer;
import org.safeshar.formats.Fault;
import org.safeshar.formats.Format;
import org.safeshar.formats.Listing;
import org.safeshar.formats.Member;
import org.safeshar.journal.Journal;
import org.safeshar.model.Layout;
import org.safeshar.outline.data.Payload;
import org.safeshar.verdict.Account;
import org.safeshar.workspace.FileView;
import org.safeshar.workspace.MemberWriter;
import org.safeshar.workspace.Workspace;

/** Writes the members of payloads into the workspace, and reports what is wrong with them. */
record PayloadWriter(
    Workspace workspace, Layout layout, Account account, Observer observer, Journal journal) {

  /**
   * Writes one payload at the top, or several into a folder each.
   *
   * @param contents for each payload, what tells the checks that it has passed
   */
  void write(List<Payload> payloads, List<Content> contents) {
    for (int i = 0; i < payloads.size(); i++) {
      Payload payload = payloads.get(i);
      Content content = contents.get(i);
      journal.moveTo(payload.line());
      if (payload.crcVerified()) {
        observer.crcPassed(content, Payload.label(i, payloads.size()));
      }
      for (Fault fault : payload.faults()) {
        fault.report(payloads.size() == 1 ? "the payload" : "payload " + (i + 1), journal);
      }
      String folder = payloads.size() == 1 ? "" : "payload-" + (i + 1);
      // In the raw layout no member reaches the target, so none is refused.
      journal.overlookRefusals(layout == Layout.RAW);
      write(payload, folder, content);
      journal.overlookRefusals(false);
      account.delivered(payload.span(), content);
    }
    observer.scriptEnded();
  }

  private void write(Payload payload, String folder, Content content) {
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
    for (Member member : listing == null ? singleFile(payload) : listing.members()) {
      writer.write(member);
    }
  }

  private static List<Member> singleFile(Payload payload) {
    Bytes bytes = payload.content();
    if (bytes.isEmpty() && !payload.faults().isEmpty()) {
      return List.of();
    }
    String name = MemberWriter.components(payload.name()).isEmpty() ? "payload" : payload.name();
    boolean runs = bytes.startsWith("#!", 0) || Format.at(bytes, 0, Format.Kind.PROGRAM) != null;
    Member file = new Member(name, Member.Type.FILE, runs ? 0755 : 0644, null, "", bytes, false);
    return List.of(
        payload.faults().isEmpty() ? file : file.ended(payload.faults().get(0).ending()));
  }
}
