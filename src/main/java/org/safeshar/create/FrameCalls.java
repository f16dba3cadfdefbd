package org.safeshar.create;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Writes the lines that call the functions of {@link ScriptFrame}. */
final class FrameCalls {
  private static final int OWNER_MAY_FILL = 0700;
  private static final Instant LAST_TIME = Instant.parse("9999-12-31T23:59:59Z");
  private static final DateTimeFormatter TOUCH_TIME =
      DateTimeFormatter.ofPattern("uuuuMMddHHmm.ss", Locale.ROOT).withZone(ZoneOffset.UTC);

  private final @Nullable Instant latestTime;

  FrameCalls(PackOptions options) {
    latestTime = options.latestTime();
  }

  /** Makes a folder in which files can be made. One that is no member gets the usual mode. */
  Calls folder(String name, @Nullable SourceFile member) {
    String mode = member == null ? "" : " " + octal(member.mode() | OWNER_MAY_FILL);
    return call("folder", name, mode);
  }

  /** Sets a folder's time once it is filled, and its mode if that was not set when it was made. */
  Calls settle(SourceFile folder, boolean madeWithoutMode) {
    boolean modeIsDue = madeWithoutMode || (folder.mode() & OWNER_MAY_FILL) != OWNER_MAY_FILL;
    String mode = modeIsDue ? octal(folder.mode()) : "-";
    return call("settle", folder.name(), " " + mode + " " + time(folder));
  }

  Calls symlink(SourceFile link) {
    return new Calls(
        "symlink " + ShellWord.of(link.name()) + " " + ShellWord.of(link.link()) + "\n",
        " " + link.name() + " " + link.link());
  }

  Calls start(SourceFile file) {
    return call("start", file.name(), "");
  }

  /** Names the file again, so that no lost line can give its check to another. */
  Calls finish(SourceFile file, Tally tally) {
    String stamp = " " + octal(file.mode()) + " " + time(file);
    return call("finish", file.name(), stamp + " " + tally.words());
  }

  /** Starts a file in a set's work folder. */
  static Calls piece(String name) {
    return call("piece", name, "");
  }

  static Calls check(String piece, Tally tally) {
    return call("check", piece, " " + tally.words());
  }

  /** Appends the pieces of a set's numbered file to the file that was started. */
  static Calls gather(int file, int pieces) {
    return new Calls("gather " + file + " " + pieces + "\n", "");
  }

  private static Calls call(String function, String name, String rest) {
    String text = function + " " + ShellWord.of(name) + rest + "\n";
    return new Calls(text, " " + name + rest);
  }

  private static String octal(int mode) {
    return Integer.toOctalString(01000 | (mode & 0777)).substring(1);
  }

  private String time(SourceFile member) {
    Instant time = member.modified();
    if (time == null || (latestTime != null && time.isAfter(latestTime))) {
      time = latestTime;
    }
    if (time == null) {
      return "-";
    }
    // POSIX leaves the result of touch open for earlier times, and has no form for later ones.
    long seconds = Math.max(0, Math.min(time.getEpochSecond(), LAST_TIME.getEpochSecond()));
    return TOUCH_TIME.format(Instant.ofEpochSecond(seconds));
  }
}
