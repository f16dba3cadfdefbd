package org.safeshar.pack;

/**
 * The fixed shell text around an archive's members.
 *
 * <p>Members are calls of its functions, all at the top level, so that a shell holds only one
 * here-document in memory at a time. It names no program that safeshar lacks, because that would be
 * a warning even in a branch not taken.
 */
final class ScriptFrame {
  private static final String BANNER =
      """
      #!/bin/sh
      # This is a shell archive. Unpack it with "safeshar extract FILE", which runs
      # no shell, or with "sh FILE". Add -c to either to replace existing files.
      # If it is complete, it prints this message at the end:
      # "End of shell archive."
      """;

  private static final String FUNCTIONS =
      """
      LC_ALL=C TZ=UTC0 option=${1-} status=0 digests=no nl='
      '
      export LC_ALL TZ
      trap 'echo "shar: the archive is cut short" >&2; exit 1' 0
      sha256sum < /dev/null > /dev/null 2>&1 && digests=yes
      fail() { printf 'shar: %s: %s\\n' "$shown" "$1" >&2; status=1; }
      entry() {
        path=./$1 shown=$1
        case $1 in *[[:cntrl:]]*) shown=$(printf %s "$1" | tr '[:cntrl:]' '[?*]');; esac
      }
      vacant() {
        test "$option" = -c && { test -h "$path" || test ! -d "$path"; } && rm -f "$path"
        test ! -e "$path" && test ! -h "$path"
      }
      intact() { # SIZE SHA-256
        test -f "$path" && test "$1" -eq $(wc -c < "$path") || return
        test $digests = no || case $(sha256sum < "$path") in "$2"*) ;; *) false;; esac
      }
      settle() { # MODE TIME
        test "$1" = - || chmod "$1" "$path" || fail 'cannot set the mode'
        test "$2" = - || touch -c -t "$2" "$path" || fail 'cannot set the time'
      }
      folder() { # NAME [MODE]
        entry "$1"
        test -d "$path" || mkdir ${2+-m} ${2-} "$path" || fail 'cannot make it'
      }
      symlink() { # NAME TARGET
        entry "$1"
        if vacant; then ln -s -- "$2" "$path" || fail 'cannot make it'
        elif test ! -h "$path"; then fail 'exists and was kept; -c replaces it'; fi
      }
      start() { # NAME
        entry "$1"; out=/dev/null kept=yes
        vacant || return 0
        printf 'x - %s\\n' "$shown"; kept=no
        (umask 077; : > "$path") && out=$path
      }
      finish() { # MODE TIME SIZE SHA-256
        if test $kept = yes; then intact "$3" "$4" || fail 'differs and was kept; -c replaces it'
        else intact "$3" "$4" || fail 'is damaged or was not written'; settle "$1" "$2"; fi
      }
      """;

  // Some uudecodes open /dev/stdout anew, which would empty a file but does no harm to a pipe.
  private static final String UUDECODE = "decode() { uudecode -o /dev/stdout | cat; }\n";

  private static final String BASE64 =
      """
      decode() {
        if base64 -d < /dev/null > /dev/null 2>&1; then sed -e 1d -e '/^====$/d' | base64 -d
        else uudecode -o /dev/stdout | cat; fi
      }
      """;

  // The chmod fails in a folder that another user made, whose commands must not be run.
  private static final String PART_FUNCTIONS =
      """
      piece() { entry "$work/$1"; out=$path; true > "$out"; }
      check() { intact "$1" "$2" || { fail "part $part is damaged"; sound=no; }; }
      gather() { # FILE PIECES
        i=0
        while test $i -lt "$2"; do i=$((i + 1)); cat "$work/$1.$i" >> "$out"; done
      }
      sound=yes
      mkdir -p "$work" && test ! -h "$work" && chmod 700 "$work" || { trap - 0; exit 1; }
      rm -f "$work/$part.new"
      """;

  private static final String PART_END =
      """
      test $sound = yes && mv -f "$work/$part.new" "$work/$part.done"
      n=$parts
      while test -f "$work/$n.done"; do n=$((n - 1)); done
      if test $n -gt 0; then echo "shar: waiting for other parts, such as number $n"
      elif mkdir "$work/last" 2> /dev/null; then
        while test $n -lt $parts; do n=$((n + 1)); . "./$work/$n.done"; done
        rm -r "$work"
      fi
      """;

  // One line, so that no cut between lines can remove the end and yet disarm the trap.
  private static final String END = "trap - 0; echo 'End of shell archive.'; exit $status\n";

  /** The word for the file of commands that wait until every part has arrived. */
  static final String WAITING_COMMANDS = "\"$work/$part.new\"";

  private ScriptFrame() {}

  static String head(PackOptions options) {
    return BANNER + functions(options);
  }

  static String end() {
    return END;
  }

  static String partHead(PackOptions options, int part, int parts, String setId) {
    return BANNER
        + ("# This is part " + part + " of " + parts + " of the archive " + setId + ".\n")
        + "# Unpack the parts in one folder, in any order.\n"
        + ("part=" + part + " parts=" + parts + " work=shar-" + setId + "\n")
        + functions(options)
        + PART_FUNCTIONS;
  }

  static String partEnd() {
    return PART_END + END;
  }

  private static String functions(PackOptions options) {
    return FUNCTIONS + (options.base64() ? BASE64 : UUDECODE);
  }
}
