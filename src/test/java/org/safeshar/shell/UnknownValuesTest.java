package org.safeshar.shell;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Objects;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.checks.Content;
import org.safeshar.checks.Measurement;
import org.safeshar.checks.Observer;
import org.safeshar.journal.Journal;
import org.safeshar.model.Limits;
import org.safeshar.outline.Program;
import org.safeshar.syntax.Dialect;
import org.safeshar.workspace.Node;
import org.safeshar.workspace.Workspace;

/** What rests on an unknown value is unknown, whatever expansion it has been through. */
class UnknownValuesTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "r=${#u}",
        "r=${u:-default}",
        "r=${u:+other}",
        ": ${u:=default}; r=$u",
        "r=${u%x}",
        "r=${s#$u}",
        "r=${u/a/b}",
        "r=${s/a/$u}",
        "r=${u:3:1}",
        "r=${s:u}",
        "r=${u^^}",
        "r=${u@Q}",
        "p=u; r=${!p}",
        "p=s$u; r=${!p}",
        "declare -n n=s$u; r=$n",
        "r=$((u / 1024 > 5))",
        "r=$(($u + 1))",
        "r=$((u && 1))",
        "r=$((u ? 1 : 2))",
        "let 'r = u % 2'",
        "declare -i r=1; r+=u",
        "r=a; r+=$u",
        "a=(1 2); r=${a[u]}",
        "a=(1 2); r=$((a[u]))",
        "declare -A m=([k]=v); r=${m[k$u]}",
        "a=(\"$u\"); r=${a[*]}",
        "a=($u); r=${#a[@]}",
        "a=(1); a+=($u); r=${a[1]}",
        "mapfile a < input; r=${a[0]}",
        "read -a a < input; r=${#a[@]}",
        "set -- x${u}y; r=$1",
        "for r in {a,b}$u; do :; done"
      })
  void theMarkSurvives(String commands) {
    assertTrue(resultOf(commands, Content.unknown(Measurement.PROGRAM_OUTPUT)).isUnknown());
    assertFalse(resultOf(commands, Content.of(Bytes.EMPTY)).isUnknown());
  }

  private static Content resultOf(String commands, Content input) {
    Journal journal = new Journal();
    journal.enter("script");
    try (Budget budget = new Budget(Limits.defaults())) {
      Observer observer = new Observer(journal, budget);
      Workspace workspace = new Workspace(budget, journal, observer);
      workspace.newView().openForWriting("input", false, device -> content -> {}).write(input);
      Bytes script = Bytes.ofLatin1("u=$(<input) s=abc\n" + commands + "\necho \"$r\" >result\n");
      new Shell(workspace, budget, journal, observer)
          .run(Program.read(script, 1, Dialect.BASH, budget), List.of());
      Node result = Objects.requireNonNull(workspace.newView().find("result", false));
      return ((Node.File) result).content();
    }
  }
}
