package org.safeshar.cli;

/** Small archives, one for each verdict. */
public final class VerdictSamples {
  /** Two files, each with a size check. */
  public static final String VERIFIED =
      """
      #!/bin/sh
      # This is a shell archive.
      echo x - hello
      sed 's/^X//' > hello << 'END'
      Xhello
      END
      test 6 -eq `wc -c < hello` || echo hello is damaged
      mkdir src
      sed 's/^X//' > src/main.c << 'END'
      Xint main;
      END
      test 10 -eq `wc -c < src/main.c` || echo src/main.c is damaged
      exit 0
      """;

  public static final String UNCHECKED = holding("note");
  public static final String DAMAGED = VERIFIED.replace("Xhello", "Xhello!");
  public static final String BLOCKED = UNCHECKED + "make install\n";
  public static final String WARNED = UNCHECKED + "if false; then make; fi\n";
  public static final String ENDLESS = UNCHECKED + "while :; do :; done\n";
  public static final String PROSE = "Dear reader,\nthere is nothing here.\n";

  // What the library says of them.
  public static final String SIZE_DIFFERS = "'hello' has size 7, but the archive expects 6";
  public static final String MAKE_REFUSED = "refused to run 'make': it is not a built-in command";
  public static final String MAKE_NAMED = "names the program 'make' in a branch that was not taken";
  public static final String NOTHING_FOUND = "no shell archive or uuencoded file found";

  /** Returns what the library says of a file that was kept. */
  public static String kept(String path) {
    return "kept '" + path + "': it differs from the archive's; replace it with --overwrite";
  }

  /** A terminal escape, a bell, a C1 control, a bidirectional override, and markup. */
  public static final String POISON = "\033[2J\007\u009b\u202e\"<&]]>\uffff";

  /** Puts the poison in a name, a message, a program, an expected value and a refused path. */
  public static final String POISONED =
      holding("'a@'").replace("@", POISON)
          + ("""
              cat > plain << 'END'
              text @
              END
              echo '@'
              case `md5sum < plain` in '0@') ;; *) echo bad;; esac
              cat plain > '../@'
              './@'
              """)
              .replace("@", POISON);

  private VerdictSamples() {}

  /** Returns an archive of one unchecked file, whose name is this shell word. */
  public static String holding(String word) {
    return "#!/bin/sh\ncat > " + word + " << 'END'\nsome text\nEND\n";
  }

  /** Returns a part of a set of two, in the manner of cshar. */
  public static String part(int number) {
    return """
        Subject: demo, Part0@/02

        #! /bin/sh
        # This is a shell archive.
        cat > file@ << 'END'
        text @
        END
        echo shar: End of archive @ \\(of 2\\).
        cp /dev/null ark@isdone
        MISSING=""
        for I in 1 2 ; do
            if test ! -f ark${I}isdone ; then
                MISSING="${MISSING} ${I}"
            fi
        done
        if test "${MISSING}" = "" ; then
            rm -f ark[1-9]isdone
        fi
        exit 0
        """
        .replace("@", Integer.toString(number));
  }
}
