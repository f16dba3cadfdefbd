package org.safeshar.create;

import java.util.regex.Pattern;

/**
 * The fixed shell text around an archive's members.
 *
 * <p>Members are calls of its functions, all at the top level, so that a shell holds only one
 * here-document in memory at a time. The functions travel as a string that is run only if its
 * checksum is right, so they hold no single quote. They name no program that safeshar lacks,
 * because that would be a warning even in a branch not taken.
 */
final class ScriptFrame {
  private static final String BANNER =
      """
      #!/bin/sh
      # This is a shell archive. Unpack it with "safeshar extract FILE", which runs
      # no shell, or with "sh FILE". Add -c to either to replace existing files.
      # If it is complete, it prints this message at the end:
      #   "End of shell archive."
      """;

  private static final String TRAP =
      "trap 'echo \"shar: the archive is cut short or damaged\" >&2; exit 1' 0\n";

  // Blanks don't count, since mailers squeeze them. Should a line with one of the string's quotes
  // be lost, a quote in a comment stands in, so that the rest is never read inside out.
  private static final String CHECKED_FUNCTIONS =
      """
      # These functions run only if their checksum, below, is right.
      functions='
      %s' #'
      case $(printf %%s "$functions" | tr -d " " | cksum | tr -cd 0-9) in %s|"") eval "$functions";; esac #'
      test "${out-}" = /dev/null || exit 1
      """;

  private static final String FUNCTIONS =
      """
      LC_ALL=C TZ=UTC0 option=${1-} status=0 digests=no out=/dev/null log=0 nl="
      "
      export LC_ALL TZ
      sha256sum < /dev/null > /dev/null 2>&1 && digests=yes
      fail() { printf "shar: %s: %s\\n" "$shown" "$1" >&2; status=1; }
      entry() {
        path=./$1 shown=$1 log=${log:+"$log $*"}
        case $1 in *[[:cntrl:]]*) shown=$(printf %s "$1" | tr "[:cntrl:]" "[?*]");; esac
      }
      seal() { # CHECKSUM of the calls since the last seal
        case $(printf %s "$log" | cksum | tr -cd 0-9) in "$1"|"") ;;
          *) fail "a command here or above is lost or changed"; sound=no;; esac
        log=$1
      }
      vacant() {
        test "$option" = -c && { test -h "$path" || test ! -d "$path"; } && rm -f "$path"
        test ! -e "$path" && test ! -h "$path"
      }
      intact() { # SIZE SHA-256
        test -f "$path" && test "$1" -eq $(wc -c < "$path") || return
        test $digests = no || case $(sha256sum < "$path") in "$2"*) ;; *) false;; esac
      }
      stamp() { # MODE TIME
        test "$1" = - || chmod "$1" "$path" || fail "cannot set the mode"
        test "$2" = - || touch -c -t "$2" "$path" || fail "cannot set the time"
      }
      settle() { entry "$@"; stamp "$2" "$3"; }
      folder() { # NAME [MODE]
        entry "$@"
        test -d "$path" || mkdir ${2+-m} ${2-} "$path" || fail "cannot make it"
      }
      symlink() { # NAME TARGET
        entry "$@"
        if vacant; then ln -s -- "$2" "$path" || fail "cannot make it"
        elif test ! -h "$path"; then fail "exists and was kept; -c replaces it"; fi
      }
      start() { # NAME
        entry "$@"; out=/dev/null
        vacant || return 0
        printf "x - %s\\n" "$shown"
        (umask 077; : > "$path") && out=$path
      }
      finish() { # NAME MODE TIME SIZE SHA-256
        entry "$@"
        if test "$out" = "$path"; then intact "$4" "$5" || fail "is damaged"; stamp "$2" "$3"
        elif test ! -e "$path"; then fail "was not written"
        else intact "$4" "$5" || fail "differs and was kept; -c replaces it"; fi
        out=/dev/null
      }
      """;

  // Some uudecodes open /dev/stdout anew, which would empty a file but does no harm to a pipe.
  private static final String UUDECODE = "decode() { uudecode -o /dev/stdout | cat; }\n";

  private static final String BASE64 =
      """
      decode() {
        if base64 -d < /dev/null > /dev/null 2>&1; then sed -e 1d -e /^====/d | base64 -d
        else uudecode -o /dev/stdout | cat; fi
      }
      """;

  private static final String SINGLE_FUNCTIONS = "conclude() { seal \"$1\"; trap - 0; }\n";

  // The chmod fails in a folder that another user made, whose commands must not be run.
  private static final String PART_FUNCTIONS =
      """
      piece() { entry "$1"; out=$work/$1; true > "$out"; }
      check() { # PIECE SIZE SHA-256
        entry "$@"; path=$work/$1 shown=$work/$1 out=/dev/null
        intact "$2" "$3" || { fail "part $part is damaged"; sound=no; }
      }
      gather() { # FILE PIECES
        i=0
        while test $i -lt "$2"; do i=$((i + 1)); cat "$work/$1.$i" >> "$out"; done
      }
      conclude() {
        seal "$1"; log= n=$parts
        test $sound = yes && mv -f "$work/$part.new" "$work/$part.done"
        while test -f "$work/$n.done"; do n=$((n - 1)); done
        if test $n -gt 0; then echo "shar: waiting for other parts, such as number $n"
        elif mkdir "$work/last" 2> /dev/null; then
          while test $n -lt $parts; do n=$((n + 1)); . "./$work/$n.done"; done
          rm -r "$work"
        fi
        trap - 0
      }
      sound=yes
      mkdir -p "$work" && test ! -h "$work" && chmod 700 "$work" || { trap - 0; exit 1; }
      """;

  private static final Pattern LAYOUT = Pattern.compile("(?m)^ +| # .*|(?<=[ 2][<>]) (?=[/\"])");

  private ScriptFrame() {}

  static String head(PackOptions options, String table) {
    return BANNER + TRAP + table + checked(functions(options) + SINGLE_FUNCTIONS);
  }

  static String partHead(PackOptions options, int part, int parts, String setId, String table) {
    String position = "part=" + part + " parts=" + parts + " work=shar-" + setId + "\n";
    return BANNER
        + ("# This is part " + part + " of " + parts + " of the archive " + setId + ".\n")
        + "# Unpack the parts in one folder, in any order.\n"
        + TRAP
        + table
        + checked(position + terse(functions(options) + PART_FUNCTIONS));
  }

  // Every part repeats the functions, and small parts have little room.
  private static String terse(String functions) {
    return LAYOUT.matcher(functions).replaceAll("");
  }

  /** Returns one line, so that no cut between lines can remove the end and yet disarm the trap. */
  static String end(String seal) {
    return "conclude " + seal + "; echo 'End of shell archive.'; exit $status\n";
  }

  private static String checked(String functions) {
    return CHECKED_FUNCTIONS.formatted(
        functions, CallLog.checksum("\n" + functions.replace(" ", "")));
  }

  private static String functions(PackOptions options) {
    return FUNCTIONS + (options.base64() ? BASE64 : UUDECODE);
  }
}
