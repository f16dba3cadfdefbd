package org.safeshar.commands.archives;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Bytes;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.UnsupportedException;
import org.safeshar.commands.UsageException;
import org.safeshar.model.Limit;
import org.safeshar.workspace.FileView;

/** The arguments of tar, in which order matters: an option such as -C holds for later operands. */
final class TarOptions {
  static final int FAILURE = 2;

  private static final String WITH_VALUE = "bfCHITX";
  private static final String WITHOUT_VALUE = "xtcruOkmvzjJZaihpoPBSsUl";
  private static final String LONG_NAMES =
      " extract=x get=x list=t create=c append=r update=u file=f directory=C to-stdout=O"
          + " keep-old-files=k touch=m verbose=v gzip=z gunzip=z ungzip=z bzip2=j xz=J lzma=J lzip=J"
          + " zstd=J uncompress=Z compress=Z auto-compress=a ignore-zeros=i dereference=h"
          + " use-compress-program=I files-from=T exclude-from=X blocking-factor=b format=H"
          + " absolute-names=P sparse=S unlink-first=U ";
  private static final String OWN_VALUE = " strip-components exclude ";
  private static final String OWN_FLAG =
      " wildcards no-wildcards anchored no-anchored skip-old-files null numeric-owner version help ";
  private static final String IGNORED_VALUE =
      " warning owner group record-size checkpoint-action sort ";
  private static final String IGNORED_FLAG =
      " preserve-permissions same-permissions no-same-permissions no-same-owner same-owner"
          + " overwrite overwrite-dir no-overwrite-dir keep-directory-symlink force-local"
          + " delay-directory-restore no-delay-directory-restore checkpoint totals preserve-order"
          + " same-order read-full-records xattrs no-xattrs acls no-acls selinux no-selinux posix"
          + " wildcards-match-slash no-auto-compress atime-preserve ignore-failed-read seek no-seek ";

  /** The operands, and for each how many of the folders come before it. */
  final List<MemberSelection.Pattern> operands = new ArrayList<>();

  final List<Integer> foldersBefore = new ArrayList<>();
  final List<String> folders = new ArrayList<>();
  final List<MemberSelection.Pattern> excluded = new ArrayList<>();
  int verbosity;

  private final Invocation call;
  private final Map<String, String> given = new HashMap<>();
  private @Nullable Boolean wildcards;
  private @Nullable Boolean anchored;

  TarOptions(Invocation call) {
    this.call = call;
    Iterator<String> rest = call.args().iterator();
    boolean onlyOperands = false;
    for (boolean first = true; rest.hasNext(); first = false) {
      String arg = rest.next();
      if (first && !arg.startsWith("-")) {
        addOldStyle(arg, rest);
      } else if (onlyOperands || arg.length() < 2 || arg.charAt(0) != '-') {
        addOperand(arg);
      } else if (arg.equals("--")) {
        onlyOperands = true;
      } else if (arg.startsWith("--")) {
        addLong(arg, rest);
      } else {
        addLetters(arg, rest);
      }
    }
  }

  /** The first word holds letters whose values follow it in their order. */
  private void addOldStyle(String letters, Iterator<String> rest) {
    for (int i = 0; i < letters.length(); i++) {
      String letter = letters.substring(i, i + 1);
      add(letter, takesValue(letter) ? next(letter, rest) : "");
    }
  }

  private void addLetters(String arg, Iterator<String> rest) {
    for (int i = 1; i < arg.length(); i++) {
      String letter = arg.substring(i, i + 1);
      if (takesValue(letter)) {
        add(letter, i + 1 < arg.length() ? arg.substring(i + 1) : next(letter, rest));
        return;
      }
      add(letter, "");
    }
  }

  private static boolean takesValue(String letter) {
    if (!WITH_VALUE.contains(letter) && !WITHOUT_VALUE.contains(letter)) {
      throw new UnsupportedException("the option -" + letter);
    }
    return WITH_VALUE.contains(letter);
  }

  private void addLong(String arg, Iterator<String> rest) {
    int equals = arg.indexOf('=');
    String name = resolve(arg.substring(2, equals < 0 ? arg.length() : equals));
    if (name == null) {
      throw new UnsupportedException("the option " + arg);
    }
    boolean valued =
        name.length() == 1
            ? takesValue(name)
            : (OWN_VALUE + IGNORED_VALUE).contains(" " + name + " ");
    add(name, equals >= 0 ? arg.substring(equals + 1) : valued ? next(name, rest) : "");
  }

  /** Returns the letter or full name of a long option, which may be cut short, or null. */
  private @Nullable String resolve(String start) {
    call.budget().step(300);
    Set<String> meanings = new HashSet<>();
    for (String entry :
        (LONG_NAMES + OWN_VALUE + OWN_FLAG + IGNORED_VALUE + IGNORED_FLAG).split(" ", -1)) {
      String meaning = entry.substring(entry.indexOf('=') + 1);
      if (!entry.isEmpty() && (entry + "=").startsWith(start + "=")) {
        return meaning;
      }
      if (!entry.isEmpty() && entry.startsWith(start)) {
        meanings.add(meaning);
      }
    }
    return meanings.size() == 1 ? meanings.iterator().next() : null;
  }

  private static String next(String option, Iterator<String> rest) {
    if (!rest.hasNext()) {
      throw new UsageException(FAILURE, "the option '" + option + "' requires an argument");
    }
    return rest.next();
  }

  private void add(String option, String value) {
    given.put(option, value);
    switch (option) {
      case "v" -> verbosity++;
      case "C" -> folders.add(value);
      case "T" -> linesOf(value).forEach(this::addOperand);
      case "X" -> linesOf(value).forEach(this::exclude);
      case "exclude" -> exclude(value);
      case "wildcards", "no-wildcards" -> wildcards = option.startsWith("w");
      case "anchored", "no-anchored" -> anchored = option.startsWith("a");
      default -> {}
    }
  }

  private List<String> linesOf(String file) {
    Bytes list = call.read(file).bytes();
    call.budget().requireVariable(list.length());
    call.budget().visit(4 * list.length());
    List<String> lines =
        new ArrayList<>(List.of(list.toLatin1().split(has("null") ? "\0" : "\n", -1)));
    lines.removeIf(String::isEmpty);
    call.budget().require(Limit.ENTRIES, (long) operands.size() + excluded.size() + lines.size());
    return lines;
  }

  private void addOperand(String text) {
    operands.add(pattern(text, Boolean.TRUE.equals(wildcards), !Boolean.FALSE.equals(anchored)));
    foldersBefore.add(folders.size());
  }

  private void exclude(String text) {
    excluded.add(pattern(text, !Boolean.FALSE.equals(wildcards), Boolean.TRUE.equals(anchored)));
  }

  private static MemberSelection.Pattern pattern(String text, boolean glob, boolean fromStart) {
    int end = text.length();
    while (end > 1 && text.charAt(end - 1) == '/') {
      end--;
    }
    return new MemberSelection.Pattern(text.substring(0, end), glob, fromStart, true);
  }

  /** Returns whether an option was given, by its letter if it has one. */
  boolean has(String option) {
    return given.containsKey(option);
  }

  boolean namesCompression() {
    return has("z") || has("j") || has("J") || has("Z") || has("I");
  }

  String value(String option, String otherwise) {
    return given.getOrDefault(option, otherwise);
  }

  /** Returns the folder in which an operand is handled, or without operands all the members. */
  FileView folderOf(int operand) {
    FileView folder = call.files();
    for (String path :
        folders.subList(0, operands.isEmpty() ? folders.size() : foldersBefore.get(operand))) {
      folder = folder.enter(path);
    }
    return folder;
  }

  int stripCount() {
    try {
      return Integer.parseUnsignedInt(value("strip-components", "0")) & Integer.MAX_VALUE;
    } catch (NumberFormatException e) {
      throw new UsageException(FAILURE, "invalid number of components");
    }
  }
}
