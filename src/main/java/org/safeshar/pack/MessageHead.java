package org.safeshar.pack;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import org.safeshar.model.SafeText;
import org.safeshar.workspace.Names;

/** Writes the headers and the introduction that make a script into a mail message. */
final class MessageHead {
  private static final int LONGEST_PLAIN_SUBJECT = 900;
  // Nine code points are at most 36 bytes, which keeps a header line within 76 columns.
  private static final int CODE_POINTS_PER_WORD = 9;
  private static final int LONGEST_LINE = 990;

  // A mailer acts on the first three, and unshar takes the others for the start of the script.
  private static final List<String> MISLEADING_STARTS =
      List.of("From ", ".", "~", "#", ":", "echo ", "sed ", "cat ", "if ");

  private MessageHead() {}

  /** Returns what precedes the script, which is nothing unless it is to be a message. */
  static byte[] of(PackOptions options, String subjectEnding) {
    String subject = options.subject();
    if (subject == null) {
      return new byte[0];
    }
    boolean ascii = !options.readableUtf8() && Names.isAscii(options.description());
    String head =
        ("Subject: " + encoded(subject, subjectEnding) + "\n")
            + "MIME-Version: 1.0\n"
            + ("Content-Type: text/plain; charset=" + (ascii ? "us-ascii" : "utf-8") + "\n")
            + ("Content-Transfer-Encoding: " + (ascii ? "7bit" : "8bit") + "\n\n")
            + introduction(options.description())
            + "---- cut here ----\n";
    return head.getBytes(StandardCharsets.UTF_8);
  }

  /** Uses the encoded words of RFC 2047 where a header could not hold the subject as it is. */
  private static String encoded(String subject, String ending) {
    if (Names.isAscii(subject) && subject.length() <= LONGEST_PLAIN_SUBJECT) {
      return subject + ending;
    }
    List<String> words = new ArrayList<>();
    String text = ending.isEmpty() ? subject : subject + ",";
    int[] codePoints = text.codePoints().toArray();
    for (int at = 0; at < codePoints.length; at += CODE_POINTS_PER_WORD) {
      int count = Math.min(CODE_POINTS_PER_WORD, codePoints.length - at);
      byte[] bytes = new String(codePoints, at, count).getBytes(StandardCharsets.UTF_8);
      words.add("=?UTF-8?B?" + Base64.getEncoder().encodeToString(bytes) + "?=");
    }
    return String.join("\n ", words) + (ending.isEmpty() ? "" : "\n" + ending.substring(1));
  }

  private static String introduction(String description) {
    StringBuilder text = new StringBuilder();
    for (String line : description.stripTrailing().lines().toList()) {
      if (line.getBytes(StandardCharsets.UTF_8).length > LONGEST_LINE) {
        throw new IllegalArgumentException(
            "mail can't carry the description: a line is over " + LONGEST_LINE + " bytes long");
      }
      text.append(MISLEADING_STARTS.stream().anyMatch(line::startsWith) ? " " : "");
      List<String> columns = Arrays.stream(line.split("\t", -1)).map(SafeText::escape).toList();
      text.append(String.join("\t", columns)).append('\n');
    }
    return text.isEmpty() ? "" : text + "\n";
  }
}
