package org.safeshar.sets;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Ascii;

/** Reads what a script's comments and messages say about its set. */
final class Remarks {
  private static final int MOST_JOINED_FILES = 4;
  private static final String THIS_IS = "this is ";

  private static final Set<String> REFERRING =
      Set.of(
          "in", "see", "from", "with", "to", "unpack", "run", "need", "needs", "after", "before");

  private final Bookkeeping books;
  private @Nullable PartPhrase counted;
  private boolean inconsistent;
  private String latestFile = "";
  private int stated = -1;
  private int next = -1;

  Remarks(Bookkeeping books) {
    this.books = books;
  }

  /** Takes a short comment or message. One that is conditional may be about any part. */
  void read(String remark, boolean conditional) {
    String text = remark.strip();
    String lower = asciiLower(text);
    int resumed = lower.indexOf("continuing file ");
    if (resumed >= 0 && books.resumedFile.isEmpty()) {
      books.resumedFile = unquote(text.substring(resumed + "continuing file ".length()));
    }
    if (conditional || lower.startsWith("x ") || lower.contains("extracting ")) {
      return;
    }
    readFileName(text, lower);
    int shared = lower.indexOf(" is continued in other parts");
    if (lower.startsWith("file ") && shared > "file ".length()) {
      if (books.joinedFiles.size() < MOST_JOINED_FILES) {
        books.joinedFiles.add(unquote(text.substring("file ".length(), shared)));
      }
    } else if (lower.startsWith("wrapped by ")) {
      books.author = firstWord(text.substring("wrapped by ".length()));
    } else if (lower.startsWith(THIS_IS) && lower.contains(", a shell archive")) {
      books.name =
          nameIn(
              text.substring(
                  THIS_IS.length(),
                  Math.max(THIS_IS.length(), lower.indexOf(", a shell archive"))));
    }
    for (PartPhrase phrase : PartPhrase.findAll(lower)) {
      if (phrase.named()) {
        read(phrase, text, lower);
      }
    }
  }

  /** Takes the comments that name files, which are all that a quiet archive has. */
  private void readFileName(String text, String lower) {
    int end =
        lower.endsWith(" continued")
            ? lower.lastIndexOf(' ')
            : lower.indexOf(" is being continued");
    if (lower.startsWith("file ") && end > "file ".length() && books.targets.isEmpty()) {
      books.resumedFile = unquote(text.substring("file ".length(), end));
      latestFile = books.resumedFile;
    } else if (lower.startsWith("====") && lower.endsWith("====") && lower.contains(" ")) {
      latestFile = text.substring(text.indexOf(' '), text.lastIndexOf(' ')).strip();
    }
  }

  /** Returns the file that the comments named last. */
  String latestFile() {
    return latestFile;
  }

  private void read(PartPhrase phrase, String text, String lower) {
    String before = lower.substring(0, phrase.start());
    String after = text.substring(phrase.end());
    if (phrase.total() > 0 && !isReference(before)) {
      inconsistent |=
          counted != null
              && (counted.number() != phrase.number() || counted.total() != phrase.total());
      counted = phrase;
      if (after.startsWith(" of ")) {
        books.name = withoutFullStop(after.substring(" of ".length()));
      }
    } else if (before.endsWith("continue with ") || before.endsWith(" is continued in ")) {
      next = phrase.number();
      int nameEnd = before.length() - " is continued in ".length();
      if (before.startsWith("file ") && before.endsWith(" in ") && nameEnd > "file ".length()) {
        books.unfinishedFile = unquote(text.substring("file ".length(), nameEnd));
      }
    } else if (phrase.total() == 0 && before.startsWith(THIS_IS) && after.startsWith(" of ")) {
      stated = phrase.number();
      if (!after.startsWith(" of a ") && !after.startsWith(" of the ")) {
        books.name = nameIn(after.substring(" of ".length()));
      }
    }
  }

  // As in "the second half is in part 5 of 6".
  private static boolean isReference(String before) {
    String words = before.strip();
    return REFERRING.contains(words.substring(words.lastIndexOf(' ') + 1));
  }

  /** Gives the script the number and total that the remarks state, unless it has them. */
  void finish() {
    PartPhrase phrase = inconsistent ? null : counted;
    if (books.number < 0) {
      books.number = phrase != null ? phrase.number() : stated >= 0 ? stated : next - 1;
      books.number = Math.max(books.number, -1);
    }
    if (books.total == 0 && phrase != null) {
      books.total = phrase.total();
    }
    books.continues |= next > 0;
  }

  // A name may hold blanks, so it ends where the rest of the sentence starts.
  private static String nameIn(String text) {
    int end = text.length();
    for (String rest : List.of(". ", "  ", " (", ")", ", ")) {
      end = text.contains(rest) ? Math.min(end, text.indexOf(rest)) : end;
    }
    return withoutFullStop(text.substring(0, end));
  }

  private static String withoutFullStop(String text) {
    return text.endsWith(".") ? text.substring(0, text.length() - 1) : text;
  }

  private static String firstWord(String text) {
    return text.contains(" ") ? text.substring(0, text.indexOf(' ')) : text;
  }

  private static String unquote(String name) {
    boolean quoted = name.length() > 2 && "'`\"".indexOf(name.charAt(0)) >= 0;
    return quoted ? name.substring(1, name.length() - 1) : name;
  }

  // Keeps every index valid in the original.
  private static String asciiLower(String text) {
    char[] characters = text.toCharArray();
    for (int i = 0; i < characters.length; i++) {
      if (Ascii.isUpper(characters[i])) {
        characters[i] = Character.toLowerCase(characters[i]);
      }
    }
    return new String(characters);
  }
}
