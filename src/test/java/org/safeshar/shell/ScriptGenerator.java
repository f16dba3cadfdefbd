package org.safeshar.shell;

import java.util.Random;

/**
 * Writes random scripts by the grammar's rules. Each ends, touches only a few names in its own
 * folder, and gives the same result however a real shell schedules its pipelines.
 */
class ScriptGenerator {
  final Random random;
  private final StringBuilder bodies = new StringBuilder();
  private int loops;

  ScriptGenerator(long seed) {
    this.random = new Random(seed);
  }

  String script() {
    StringBuilder script = new StringBuilder("a='one two'; b=; set -- p 'q r'; echo text >f1\n");
    script.append("g() { echo \"$#\" $1; return ${#1}; }\n");
    for (int i = 0; i < 8; i++) {
      script.append(list(3)).append(newline());
    }
    return script.toString();
  }

  String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  private String newline() {
    String text = "\n" + bodies;
    bodies.setLength(0);
    return text;
  }

  private String separator() {
    return random.nextBoolean() ? "; " : newline();
  }

  String list(int depth) {
    return random.nextInt(3) == 0 ? andOr(depth) + separator() + andOr(depth) : andOr(depth);
  }

  private String andOr(int depth) {
    String first = pick("", "", "", "! ") + command(depth);
    return random.nextInt(4) == 0 ? first + pick(" && ", " || ") + command(depth) : first;
  }

  private String body(int depth) {
    return list(depth - 1) + separator();
  }

  String command(int depth) {
    return switch (random.nextInt(depth == 0 ? 1 : 16)) {
      case 8 -> "if " + body(depth) + "then " + body(depth) + otherwise(depth) + "fi";
      case 9 ->
          "for " + variable() + " in " + words(1) + "; do " + loopBody(depth) + "done" + output();
      case 10 -> countedLoop(depth);
      case 11 -> "case " + word(1) + " in " + arm(depth) + arm(depth) + "esac";
      case 12 -> "( " + list(depth - 1) + pick(" )", "; exit 3 )") + output();
      // Without the colon, dash would lose the redirection of a subshell that is alone in the
      // group.
      case 13 -> "{ :; " + body(depth) + "}" + output();
      case 14 -> "{ printf '%s\\n' " + words(1) + " | " + filter() + "; }" + output();
      case 15 -> hereDocument();
      default -> simple();
    };
  }

  private String otherwise(int depth) {
    return switch (random.nextInt(3)) {
      case 0 -> "else " + body(depth);
      case 1 -> "elif " + body(depth) + "then " + body(depth);
      default -> "";
    };
  }

  String loopBody(int depth) {
    return pick("", "", test() + " && " + pick("break; ", "continue; ")) + body(depth);
  }

  private String countedLoop(int depth) {
    String counter = "i" + loops++;
    String condition = pick("while [ $((%s+=1)) -lt 3 ]", "until [ $((%s+=1)) -gt 2 ]");
    return condition.formatted(counter) + "; do " + loopBody(depth) + "done";
  }

  String arm(int depth) {
    return pick("", "(") + pattern() + pick("", "|" + pattern()) + ") " + list(depth - 1) + ";; ";
  }

  String pattern() {
    return pick("*", "o*", "*o", "?", "[a-p]*", "''", "\"$b\"", "$a", "*' '*", "\\*", "[!o]?");
  }

  String simple() {
    return switch (random.nextInt(12)) {
      case 0, 1 -> variable() + "=" + word(2);
      case 2 -> test();
      case 3 -> "set -- " + words(1);
      case 4 -> "g " + words(1) + output();
      case 5 -> pick("true", "false", ":", "unset a", "IFS=:", "IFS=' o'", "unset IFS", "echo $?");
      case 6 -> "eval '" + variable() + "=$1; echo \"$a\"'";
      case 7 -> "read " + pick("", "-r ") + variable() + " " + variable() + " <f1";
      default -> "printf '<%s>\\n' " + words(2) + output();
    };
  }

  String test() {
    return pick("[ -f f2 ]", "test -s f3", "[ -n \"$b\" ]", "[ \"$a\" = \"$c\" ]", "[ $# -gt 1 ]");
  }

  String filter() {
    return pick(
        "cat",
        "sed 's/o/0/g'",
        "sort",
        "tr a-f A-F",
        "grep o",
        "cut -c2-4",
        "tail -n 1",
        "while read x y; do printf '%s\\n' \"$y-$x\"; done");
  }

  private String hereDocument() {
    String command = "cat <<" + pick("E", "'E'", "\\E", "-E", "\"E\"") + output();
    bodies
        .append(pick("", "\t"))
        .append(pick("$a", "${b:-x}", "\\$a '$1'", "`echo t`", "$((1+2))"));
    bodies.append(pick("", " \\\\", " \"q\"", "\\\n+")).append("\nE\n");
    return command;
  }

  String output() {
    return pick("", "", "", " >f2", " >>f3", " >>f2", " >/dev/null");
  }

  String variable() {
    return pick("a", "b", "c");
  }

  String words(int depth) {
    return random.nextBoolean() ? word(depth) : word(depth) + " " + word(depth);
  }

  String word(int depth) {
    return random.nextInt(3) == 0 ? part(depth) + part(depth) : part(depth);
  }

  String part(int depth) {
    return switch (random.nextInt(depth == 0 ? 4 : 10)) {
      case 0 -> pick("x", "o:p", "\\ ", "f*", "f?", "'s t'", "''", "'$a'", "\\\"");
      case 1 -> "${" + variable() + "}";
      case 2 -> "\"$" + variable() + pick("", " x", "'") + "\"";
      case 3 -> pick("$1", "\"$2\"", "$#", "\"$*\"", "\"$@\"");
      case 4, 5 -> "${" + variable() + pick("-", ":-", "+", ":+") + part(0).replace('@', '1') + "}";
      case 6 -> quoted("${" + variable() + pick("#", "##", "%", "%%") + pattern() + "}");
      case 7 -> quoted("$(printf '%s\\n' " + words(depth - 1) + ")");
      case 8 -> quoted("`echo ${#" + variable() + "} w`");
      default ->
          "$((" + pick("$#", "7", "${#a}") + pick("+", "*", "/", "%", "<", "&&", "<<") + "3))";
    };
  }

  String quoted(String text) {
    return random.nextBoolean() ? "\"" + text + "\"" : text;
  }
}
