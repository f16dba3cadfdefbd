package org.safeshar.sets;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Ascii;

/** Reads what a script's comments and messages say about its set. */
final class Remarks {
  private static final int MOST_JOINED_FILES = 4;
  private static final int MOST_NUMBERINGS = 200;
  private static final String MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec ";
  private static final String THIS_IS = "this is ";

  private static final Set<String> REFERRING =
      Set.of(
          "in", "see", "from", "with", "to", "unpack", "run", "need", "needs", "after", "before");

  private final Bookkeeping books;
  private final List<Numbering> numberings = new ArrayList<>();
  private final Set<String> memberNames = new HashSet<>();
  private @Nullable PartPhrase counted;
  private boolean inconsistent;
  private String latestFile = "";
  private int stated = -1;
  private int next = -1;

  /** A remark with a part's number, which counts unless it proves to be in a member's name. */
  private record Numbering(PartPhrase phrase, String text) {}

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
      books.day = dayIn(lower);
    } else if (lower.startsWith(THIS_IS) && lower.contains(", a shell archive")) {
      books.name =
          nameIn(
              text.substring(
                  THIS_IS.length(),
                  Math.max(THIS_IS.length(), lower.indexOf(", a shell archive"))));
    }
    for (PartPhrase phrase : PartPhrase.findAll(lower)) {
      if (phrase.named() && !isRowOfTable(lower)) {
        // The first remarks and the last are those that matter.
        if (numberings.size() == MOST_NUMBERINGS) {
          numberings.remove(MOST_NUMBERINGS / 2);
        }
        numberings.add(new Numbering(phrase, text));
      }
    }
  }

  /** Takes a path that the script makes or tests. */
  void readPath(String path) {
    if (memberNames.size() < MOST_NUMBERINGS) {
      for (PartPhrase phrase : PartPhrase.findAll(asciiLower(path))) {
        if (phrase.named()) {
          memberNames.add(path.startsWith("./") ? path.substring(2) : path);
        }
      }
    }
  }

  // A row such as "774 -rw-r--r-- notes.part2" lists a file, and does not number this script.
  private static boolean isRowOfTable(String lower) {
    int mode = Ascii.skip(lower, 0, Ascii.DIGITS + " ");
    return mode > 0 && Ascii.skip(lower, mode, "-dlrwxst") - mode == "-rw-r--r--".length();
  }

  private boolean isInMemberName(Numbering remark) {
    for (String name : memberNames) {
      int start = remark.text().lastIndexOf(name, remark.phrase().start());
      if (start >= 0 && start + name.length() > remark.phrase().start()) {
        String before = asciiLower(remark.text().substring(0, start));
        boolean aboutItself = before.endsWith(THIS_IS) || before.endsWith("end of ");
        if (!aboutItself) {
          return true;
        }
      }
    }
    return false;
  }

  /** Returns the day in a date as {@code date} prints it, or 0. Only differences mean anything. */
  private static int dayIn(String lower) {
    List<String> words = Label.split(lower);
    int year = PartPhrase.numberOf(words.get(words.size() - 1));
    for (int i = 0; i + 2 < words.size() && year > 0; i++) {
      int month = words.get(i).length() == 3 ? MONTHS.indexOf(words.get(i) + " ") : -1;
      int day = PartPhrase.numberOf(words.get(i + 1));
      if (month >= 0 && day > 0) {
        // Years that start in March have their leap day last.
        int months = year * 12 + month / 4 - 2;
        return months / 12 * 365 + months / 48 + (months % 12 * 153 + 2) / 5 + day;
      }
    }
    return 0;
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
    for (Numbering remark : numberings) {
      if (!isInMemberName(remark)) {
        read(remark.phrase(), remark.text(), asciiLower(remark.text()));
      }
    }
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

  // Unlike toLowerCase, this never changes the length, so indexes fit both texts.
  private static String asciiLower(String text) {
    char[] characters = text.toCharArray();
    for (int i = 0; i < characters.length; i++) {
      characters[i] = (char) Ascii.toLower(characters[i]);
    }
    return new String(characters);
  }
}
