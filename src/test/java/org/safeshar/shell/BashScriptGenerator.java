package org.safeshar.shell;

/** Mixes bash's own commands and words into the scripts. */
final class BashScriptGenerator extends ScriptGenerator {
  private int loops;

  BashScriptGenerator(long seed) {
    super(seed);
  }

  @Override
  String script() {
    String start =
        "shopt -s extglob\nv=(p 'q r' '' o); n=2\nfunction h { local a=$1; echo \"$a\"; false; }\n";
    // Whether the trap runs inside a negated command varies in bash with the kind of command.
    return random.nextInt(4) == 0
        ? start + "trap 'echo \"err $?\"' ERR\n" + super.script().replace("! ", "")
        : start + pick("", "", "shopt -s nullglob nocasematch\n") + super.script();
  }

  @Override
  String command(int depth) {
    return switch (random.nextInt(depth == 0 ? 1 : 20)) {
      case 1 -> {
        String counter = "k" + loops++;
        yield "for ((%1$s = 0; %1$s < 2; %1$s++)); do ".formatted(counter)
            + loopBody(depth)
            + "done";
      }
      case 2 ->
          "case "
              + word(1)
              + " in "
              + pattern()
              + ") "
              + list(depth - 1)
              + pick(" ;& ", " ;;& ")
              + arm(depth)
              + "esac";
      case 3 -> "{ " + filter() + " < <(printf '%s\\n' " + words(1) + "); }" + output();
      case 4 -> "{ " + filter() + " <<< \"" + pick("$a", "${v[*]}", "x $b") + "\"; }" + output();
      default -> super.command(depth);
    };
  }

  @Override
  String simple() {
    return switch (random.nextInt(20)) {
      case 0 -> pick("v=(", "v+=(") + words(1) + ")";
      case 1 -> pick("v[n]=", "a+=", "v[1]+=") + word(1);
      case 2 -> "((" + pick("n++", "n -= 1, n < 0 && (n = 0)", "n > 2", "n = ${#v[@]} % 3") + "))";
      case 3 -> "echo " + pick("", "-e ", "-n ") + words(1) + " 'x\\ty'" + pick("", " &>>f3");
      case 4 -> "printf -v " + variable() + " " + pick("%q", "%5s", "%b") + " " + word(1);
      case 5 -> "read " + pick("-ra v", "-n 2 a", "-d o b c") + " <<< \"$a:$c\"";
      case 6 -> "h " + word(1) + pick("", "; echo \"${PIPESTATUS[*]}\"");
      default -> super.simple();
    };
  }

  @Override
  String test() {
    return switch (random.nextInt(6)) {
      case 0 -> "[[ $" + variable() + pick(" == ", " != ") + pattern() + " ]]";
      case 1 ->
          "[[ $a =~ "
              + pick("^(o|x)", "e.t", "'o'.$")
              + pick("", " && -v c", " || n -gt 2")
              + " ]]";
      case 2 -> "[[ " + pick("", "! ") + pick("-s f2", "$a < $b", "( $b || $c )") + " ]]";
      default -> super.test();
    };
  }

  @Override
  String pattern() {
    return random.nextInt(5) == 0 ? pick("@(o*|x)", "+([a-p])", "?(o)*t") : super.pattern();
  }

  @Override
  String part(int depth) {
    return switch (random.nextInt(16)) {
      case 0 -> pick("\"${v[@]}\"", "\"${v[*]}\"", "${v[n]}", "${#v[@]}", "\"${v[@]:1:2}\"");
      case 1 ->
          quoted("${" + variable() + pick("/o/0", "//[eo]", "^^", ":1:3", ": -2", "@Q") + "}");
      case 2 -> pick("$'a\\tb'", "\"${BASH_REMATCH[0]}\"", "-{1..2}", "-{s,t}");
      default -> super.part(depth);
    };
  }
}
