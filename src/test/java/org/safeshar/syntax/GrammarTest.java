package org.safeshar.syntax;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.antlr.v4.runtime.atn.ATN;
import org.antlr.v4.runtime.atn.DecisionState;
import org.antlr.v4.runtime.atn.LL1Analyzer;
import org.antlr.v4.runtime.dfa.DFA;
import org.antlr.v4.runtime.misc.IntervalSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.LimitException;
import org.safeshar.model.Limit;
import org.safeshar.model.Limits;
import org.safeshar.outline.Program;
import org.safeshar.syntax.generated.ShellLexer;
import org.safeshar.syntax.generated.ShellParser;

class GrammarTest {
  private static StatementParser parser(String text) {
    return new StatementParser(Bytes.ofLatin1(text), 1, new Budget(Limits.defaults()));
  }

  @Test
  void everyDecisionNeedsOneTokenOfLookahead() {
    ATN atn = ShellParser._ATN;
    for (DecisionState decision : atn.decisionToState) {
      IntervalSet seen = new IntervalSet();
      for (IntervalSet alternative : new LL1Analyzer(atn).getDecisionLookahead(decision)) {
        assertTrue(seen.and(alternative).isNil(), ShellParser.ruleNames[decision.ruleIndex]);
        seen.addAll(alternative);
      }
    }
  }

  @Test
  void sharedCachesStaySmallWhateverIsParsed() {
    Random random = new Random(1);
    String alphabet = "ab_1 \n\t$\\'\"`{}()<>|&;#=-:%?+*@[]!/,\u00e9\0";
    for (int i = 0; i < 20_000; i++) {
      StringBuilder text = new StringBuilder();
      random.ints(20, 0, alphabet.length()).forEach(index -> text.append(alphabet.charAt(index)));
      Dialect dialect = Dialect.values()[i % 2];
      Program.read(Bytes.ofLatin1(text.toString()), 1, dialect, new Budget(Limits.defaults()));
    }

    assertEquals(0, statesIn(new ShellParser(null).getInterpreter().decisionToDFA));
    assertTrue(statesIn(new ShellLexer(null).getInterpreter().decisionToDFA) < 600);
  }

  private static int statesIn(DFA[] caches) {
    return Arrays.stream(caches).mapToInt(cache -> cache.states.size()).sum();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '^',
      textBlock =
          """
          a; ; b                  ~ 1: syntax error: unexpected ';'
          if a; then fi           ~ 1: syntax error: unexpected 'fi'
          if a%nthen b%ndone      ~ 3: syntax error: unexpected 'done'
          cat <<E >%nbody%nE%n    ~ 1: syntax error: unexpected end of line
          { cat <<E%nx%nE%n)      ~ 4: syntax error: unexpected ')'
          while a; do b           ~ 1: syntax error: the text ends inside a construct
          echo 'a                 ~ 1: syntax error: a ' is never closed
          echo "a%nb              ~ 2: syntax error: the text ends inside a construct
          for 1 in a; do b; done  ~ 1: syntax error: '1' is not a valid name
          a-b() { c; }            ~ 1: syntax error: 'a-b' is not a valid name
          echo `(`                ~ 1: syntax error: the command in backquotes is not valid
          """)
  void errorsSayWhatAndWhere(String text, String expected) {
    SyntaxException error =
        assertThrows(SyntaxException.class, parser(text.replace("%n", "\n"))::next);

    assertEquals(expected, error.line() + ": " + error.getMessage());
  }

  @Test
  void eachArchiveIsChargedToMemory() {
    Budget budget =
        new Budget(Limits.defaults().with(Limit.MEMORY, 100_000).with(Limit.ENTRIES, 1));
    Bytes archive = Bytes.ofLatin1("cat >f <<E\nE\n");

    assertThrows(
        LimitException.class,
        () -> {
          for (int i = 0; i < 200; i++) {
            Program.read(archive, 1, budget);
          }
        });
  }

  @Test
  void aLimitCanBePassedAtAnyToken() {
    Bytes text = Bytes.ofLatin1("f() { a=$(b `c` ${d-e}) <<E | (g && ! h) }\nE\n");
    for (int memory = 0; memory < 6000; memory += 100) {
      Budget budget = new Budget(Limits.defaults().with(Limit.MEMORY, memory));

      assertThrows(LimitException.class, new StatementParser(text, 1, budget)::next);
    }
  }

  @Test
  void parsingStopsAtTheEndOfACommand() {
    StatementParser parser = parser("cat <<E\nbody\nE\n'not shell");

    Redirect.HereDocument document =
        (Redirect.HereDocument) ((Clause.Simple) parser.next()).redirects().get(0);

    assertEquals("body\n", document.body().toLatin1());
    assertEquals(15, parser.position());
    assertEquals(4, parser.line());
  }

  @Test
  void theSearchForADelimiterAgreesWithReadingLineByLine() {
    Random random = new Random(1);
    List<String> nearMisses = List.of("EN", "ENDS", " END", "xEND", "E", "text");
    for (int round = 0; round < 400; round++) {
      // The delimiter falls on every place around the edge of a chunk.
      StringBuilder body = new StringBuilder("x".repeat(65_400 + round / 2) + "\n");
      random
          .ints(random.nextInt(9), 0, nearMisses.size())
          .forEach(i -> body.append(nearMisses.get(i) + "\n"));
      StatementParser parser =
          parser(
              (round % 2 == 0 ? "cat <<END\n" + body : "cat <<-END\n" + body + "\t")
                  + "END\nEND\n");

      Redirect.HereDocument document =
          (Redirect.HereDocument) ((Clause.Simple) parser.next()).redirects().get(0);

      assertEquals(body.toString(), document.body().toLatin1());
      assertEquals(body.toString().lines().count() + 3, parser.line());
    }
  }

  @ParameterizedTest
  @CsvSource({"'( ', ' )'", "'{ ', '; }'", "'echo $(', ')'", "'if :; then ', '; fi'", "'f() ', ''"})
  void nestingIsCappedAtTheLimit(String open, String close) {
    assertNotNull(parser(open.repeat(128) + "a" + close.repeat(128)).next());
    assertThrows(LimitException.class, parser(open.repeat(129) + "a" + close.repeat(129))::next);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          [[        ~ (         ~ )  ~ ]]
          echo      ~ <(:       ~ )  ~ ;
          echo      ~ ${a[      ~ ]} ~ ;
          echo      ~ $[        ~ ]  ~ ;
          :;        ~ a=(x$(    ~ )) ~ ;
          :;        ~ coproc    ~ '' ~ ;
          """)
  void bashsNestingIsCappedToo(String start, String open, String close, String end) {
    assertNotNull(
        bash(start + " " + (open + " ").repeat(60) + "a " + close.repeat(60) + " " + end));
    String deep = start + " " + (open + " ").repeat(200) + "a " + close.repeat(200) + " " + end;
    assertThrows(LimitException.class, () -> bash(deep));
  }

  private static Clause bash(String text) {
    Budget budget = new Budget(Limits.defaults());
    return new StatementParser(Bytes.ofLatin1(text), 1, budget, Dialect.BASH).next();
  }
}
