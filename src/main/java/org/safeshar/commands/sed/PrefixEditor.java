package org.safeshar.commands.sed;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.ByteSearch;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.BytesBuilder;
import org.safeshar.bytes.Chunks;
import org.safeshar.pattern.Prefix;
import org.safeshar.pattern.Regex;

/**
 * Runs a script that only strips prefixes and deletes lines by their prefix, as a copy of bytes.
 * Nearly every archive's payload passes through here. Lines may be of any length.
 */
final class PrefixEditor {
  private static final int MOST_RULES = 8;
  private static final long WHOLE_LINE = Long.MAX_VALUE;

  /** Strips a prefix, or deletes the line if there is none, where the guard allows. */
  private record Rule(@Nullable Prefix guard, @Nullable Prefix stripped) {}

  private final Rule[] rules;
  private final boolean onlyStrippedLines;

  /** How many bytes of a line can bear on what becomes of it. */
  private final int reach;

  private PrefixEditor(Rule[] rules, boolean onlyStrippedLines) {
    this.rules = rules;
    this.onlyStrippedLines = onlyStrippedLines;
    int total = 0;
    for (Rule rule : rules) {
      total += Math.max(length(rule.guard()), length(rule.stripped()));
    }
    this.reach = total;
  }

  private static int length(@Nullable Prefix prefix) {
    return prefix == null ? 0 : prefix.length();
  }

  /** Returns the editor that does what a script does, or null if the script does more. */
  static @Nullable PrefixEditor of(List<Instruction> script, boolean quiet) {
    if (script.size() > MOST_RULES || (quiet && script.size() != 1)) {
      return null;
    }
    Rule[] rules = new Rule[script.size()];
    for (int i = 0; i < rules.length; i++) {
      Rule rule = ruleFor(script.get(i), quiet);
      if (rule == null) {
        return null;
      }
      rules[i] = rule;
    }
    return new PrefixEditor(rules, quiet);
  }

  private static @Nullable Rule ruleFor(Instruction instruction, boolean quiet) {
    Address first = instruction.first;
    Address last = instruction.last;
    Regex address = first == null || last != null ? null : first.regex();
    Prefix guard = address == null ? null : Prefix.of(address);
    boolean everyLine =
        first == null || (first.isLine(1) && last != null && last.kind() == Address.Kind.LAST_LINE);
    if (instruction.negated || (guard == null && !everyLine)) {
      return null;
    }
    Substitution s = instruction.substitution;
    if (s == null) {
      return instruction.letter == 'd' && !quiet ? new Rule(guard, null) : null;
    }
    Regex regex = s.regex();
    Prefix prefix = regex == null ? guard : Prefix.of(regex);
    if (prefix == null || s.occurrence() != 1 || s.execute() || s.file() != null) {
      return null;
    }
    boolean strips =
        prefix.capturesRest()
            ? s.replacement().isJustFirstGroup()
            : s.replacement().length() == 0 && (prefix.anchored() || !s.global());
    return strips && s.print() == quiet ? new Rule(guard, prefix) : null;
  }

  /** Returns the edited text: the same object if no line changes. */
  Bytes edit(Bytes input, Budget budget) {
    BytesBuilder out = null;
    boolean atLineStart = true;
    long dropping = 0;
    for (Chunks chunks = input.chunks(); chunks.next(); ) {
      byte[] array = chunks.array();
      int end = chunks.end();
      long base = chunks.offset() - chunks.start();
      int kept = chunks.start();
      long lines = 0;
      for (int position = kept; position < end; lines++) {
        if (atLineStart) {
          dropping =
              end - position >= reach
                  ? bytesToDrop(array, position, end)
                  : bytesToDropAt(input, base + position);
        }
        int lineFeed = ByteSearch.indexOf(array, position, end, (byte) '\n');
        atLineStart = lineFeed >= 0;
        int next = atLineStart ? lineFeed + 1 : end;
        if (dropping > 0) {
          if (out == null) {
            out = new BytesBuilder(budget);
            out.append(input.slice(0, chunks.offset()));
          }
          out.append(array, kept, position);
          kept = position + (int) Math.min(dropping, next - position);
          dropping -= kept - position;
        }
        position = next;
      }
      if (out != null) {
        out.append(array, kept, end);
      }
      budget.scan(end - chunks.start() + lines * (16 + 8L * rules.length + reach));
    }
    return out == null ? input : out.build();
  }

  private long bytesToDropAt(Bytes input, long lineStart) {
    byte[] head = input.slice(lineStart, Math.min(input.length(), lineStart + reach)).toArray();
    return bytesToDrop(head, 0, head.length);
  }

  private long bytesToDrop(byte[] array, int lineStart, int end) {
    int position = lineStart;
    for (Rule rule : rules) {
      Prefix guard = rule.guard();
      Prefix stripped = rule.stripped();
      boolean applies = guard == null || guard.matches(array, position, end);
      if (applies && stripped != null && stripped.matches(array, position, end)) {
        position += stripped.length();
      } else if (onlyStrippedLines || (applies && stripped == null)) {
        return WHOLE_LINE;
      }
    }
    return (long) position - lineStart;
  }
}
