package org.safeshar.create;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import org.safeshar.model.SafeText;
import org.safeshar.workspace.Names;

/** Writes the headers and the introduction that make a script into a mail message. */
final class MessageHead {
  private static final int LONGEST_PLAIN_SUBJECT = 900;
  // Nine code points are at most 36 bytes, which keeps a header line within 76 columns.
  private static final int CODE_POINTS_PER_WORD = 9;
  private static final int LONGEST_LINE = 990;

  // No shell, mailer or unshar acts on a line that starts so, and none takes it for a quotation.
  private static final String MARGIN = "; ";
  private static final Pattern SHELL_OPERATOR = Pattern.compile("[;&|<>`$]|=\\?");
  private static final Pattern NUMBERING =
      Pattern.compile("(?i)\\d\\W*(/|of|out of)\\W*\\d|part\\W*_*\\d");

  private MessageHead() {}

  /** Returns what precedes an archive in one piece. A subject that looks numbered is set right. */
  static byte[] ofWhole(PackOptions options) {
    String subject = options.subject();
    return of(options, subject != null && NUMBERING.matcher(subject).find() ? ", part 1/1" : "");
  }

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

  /**
   * Uses the encoded words of RFC 2047 where a header could not hold the subject as it is, or sh
   * would find a command in it.
   */
  private static String encoded(String subject, String ending) {
    if (Names.isAscii(subject)
        && subject.length() <= LONGEST_PLAIN_SUBJECT
        && !SHELL_OPERATOR.matcher(subject).find()) {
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
      text.append(line.isEmpty() ? MARGIN.strip() : MARGIN);
      List<String> columns = Arrays.stream(line.split("\t", -1)).map(SafeText::escape).toList();
      text.append(String.join("\t", columns)).append('\n');
    }
    return text.isEmpty() ? "" : text + "\n";
  }
}
