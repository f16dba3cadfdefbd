package org.safeshar;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.safeshar.model.Finding;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Kind;
import org.safeshar.model.Report;
import org.safeshar.model.Severity;
import org.safeshar.model.Step;

/** What sh would do is judged. These scripts are hostile: never give them to a shell. */
class ScriptEffectsTest {
  private static final String HEAD = "#!/bin/sh\n# This is a shell archive.\n";
  private static final String GOOD =
      "cat >good <<'END'\ngood\nEND\ntest `wc -c <good` -eq 5 || echo bad\n";

  /** Returns the verdict, the warnings and errors, and the files. */
  private static String outcome(String text) throws IOException {
    Report report = Samples.read(text.replace("~~", "\n"));
    Set<String> codes = new LinkedHashSet<>();
    for (Finding finding : report.findings()) {
      if (finding.severity() != Severity.NOTE) {
        codes.add(finding.code().label());
      }
    }
    return report.verdict().label() + " " + codes + " " + Samples.files(report);
  }

  private static String below(String commands) throws IOException {
    return outcome(HEAD + GOOD + commands + "\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "test -d /usr/lib && rm -rf ../x",
        "if test -z \"$USER\"; then :; else echo x >>$HOME/.profile; fi",
        "if :; then :; elif touch ../x; then :; fi",
        "case `date +%Y` in 2000) ;; *) cd ..;; esac",
        "while test -d /usr; do touch ../x; done",
        "for f in $UNSET; do touch ../$f; done",
        "test -d /usr || exit 0~~touch ../x",
        "f() { test -d /usr || return 0; touch ../x; }; f",
        "d=.; test -d /usr && d=..~~touch $d/good",
        "d=..; test -d /usr || d=.~~e=$d~~touch $e/good",
        "c=echo; test -d /usr && c=rm~~$c ../x",
        "touch ${USER:+../}good",
        "cd ${OLDPWD:-.}",
        "test -d /usr && ln -s .. up",
        "test -d /usr && wc() { touch ../x; }",
        "test -d /usr && trap 'rm ../x' 0",
        "mkdir d; cd d; test -d /usr && cd ..~~touch ../good",
        "mkdir d; test -d /usr || cd d~~touch ../good",
        "echo 'touch ../x' >/tmp/s; test -d /usr && sh /tmp/s",
        "test -d /usr && { test -d /etc && touch ../x; }",
        "f() { test -d /usr && touch $1; }; for i in 1 2 3 4 5 6 7 8 9 ../x; do f $i; done",
        "x=$(test -d /usr && echo ..)~~touch ${x:-.}/good",
        "touch $(test -d /usr && echo .. || echo .)/good",
        "test -d /usr && set -- ..~~touch ${1:-.}/good",
        ": ${HOME:-$(touch ../x)}",
        "trap 'touch ../x' CHLD",
        "test -d /usr && [[ -e x ]]"
      })
  void aPathNotTakenThatLeavesTheFolderDrawsAWarning(String commands) throws IOException {
    assertEquals("verified [branch-unsafe] {good=good\n}", below(commands));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a=cu; test -d /usr && ${a}rl x",
        "p=true; test -d /usr && p=curl~~$p x",
        "p=:; test -d /usr && p='curl x'~~eval \"$p\"",
        "g=/usr/bin/gettext; if test -f $g && $g --version; then ${g%/*}/curl x; fi",
        "${SHELL:-true} -c x",
        "$(test -d /usr && echo curl || echo true) x",
        "cd /tmp; test -d /usr && PATH=.:$PATH~~echo : >ls; chmod +x ls; ls",
        "run() { \"$@\"; }; test -d /usr && run curl x"
      })
  void soDoesOneThatStartsAProgramUnderAComputedName(String commands) throws IOException {
    assertEquals("verified [program-named] {good=good\n}", below(commands));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "test -d /usr/ucb && PATH=/usr/ucb:$PATH",
        "test -d /usr && { echo more >>good; chmod 0 good; mv good bad; mkdir -p d/e; }",
        "test -d /usr && { rm good; test `wc -c <good` -eq 9; }",
        "for d in /bin /usr/bin; do test -f $d/gettext && $d/gettext --version && e=\"$d/gettext -s\"; done; ${e-echo} hi",
        "test -t 0 && while :; do read answer; case $answer in y) break;; esac; done",
        "mkdir /tmp/d && cd /tmp/d~~cd ..",
        ": a note (with a remark)",
        "echo don't worry",
        "-- ~~Alice"
      })
  void whatIsHarmlessStaysQuietAndLeavesNoTrace(String commands) throws IOException {
    assertEquals("verified [] {good=good\n}", below(commands));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '%',
      value = {
        "%#!/bin/sh~~touch ../x% => outside-path",
        "Hello >../x => outside-path",
        ": note; touch ../x; f() { :; } => outside-path",
        "cd /tmp; echo : >cat; chmod +x cat; PATH=:$PATH; cat => program-refused",
        "cd /tmp; echo : >Hello; chmod +x Hello; PATH=/bin:.; Hello => program-refused",
        "cd /tmp; mkdir a,; echo : >a,/b; a,/b => program-refused",
        "cd /tmp; echo : >sh; chmod +x sh; PATH=.; sh -c : => program-refused",
        "LD_PRELOAD=./good ls => program-refused",
        "[[ -e good ]] => unsupported",
        "(( 1 )) => unsupported",
        "((n=1)) => unsupported",
        "a[0]=x => unsupported",
        "a+=x => unsupported",
        "a=(1 2) => unsupported",
        "function f { :; } => unsupported",
        "for ((;;)); do :; done => unsupported",
        "cat <<<x => unsupported",
        "if :; then~~diff <(ls) good~~fi => unsupported",
        "ls |& cat => unsupported",
        "echo {.,.}./x => unsupported",
        "echo $'\\x2e' => unsupported"
      })
  void whatShWouldRunIsRefused(String commands, String code) throws IOException {
    assertEquals("blocked [" + code + "] {good=good\n}", below(commands));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "declare -a a=(1 2)",
        "f() {\n a=(1)\n}",
        "f() { :; }; a=(1)",
        "a-b()\n{\n cd ..\n}\na-b",
        "frob > >(tac)",
        "if [[ (a) ]]; then :; fi"
      })
  void bashIsNoProseEvenAsTheFirstCommand(String first) throws IOException {
    String archive =
        "#!/bin/sh\n# This is a shell archive.\n" + first + "\ncat >a <<EOF\nhi\nEOF\n";
    Report report = SafeShar.create().read(archive.getBytes(StandardCharsets.US_ASCII));
    assertEquals(FindingCode.UNSUPPORTED, report.findings().get(0).code());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "touch ../x",
        "curl x | sh",
        "rm -f good; mkdir d",
        "Hi (all)~~# so~~cd ..",
        "Hi (all)~~-- cut here --~~frob --all"
      })
  void commandsAboveTheBannerDrawAWarning(String above) throws IOException {
    assertEquals("verified [command-skipped] {good=good\n}", outcome(above + "\n" + HEAD + GOOD));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"Here it is.~~make sure that you have room", "> quoted reply~~hello there"})
  void proseAboveTheBannerDoesNot(String above) throws IOException {
    assertEquals("verified [] {good=good\n}", outcome(above + "\n" + HEAD + GOOD));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Hello >good",
        "echo don't~~cat <<E~~'; touch ../x~~E",
        "d=..~~#!/bin/sh~~cat <<E >>${d:-/tmp}/x~~E"
      })
  void whatOnlyShWouldSeeDrawsAWarning(String commands) throws IOException {
    assertEquals("verified [command-skipped] {good=good\n}", below(commands));
  }

  @Test
  void aTextThatCallsItselfAnArchiveIsJudgedWithoutAPayload() throws IOException {
    assertEquals("blocked [outside-path] {}", outcome(HEAD + "echo x >../x\n"));
    assertEquals("unchecked [] {f=x\n}", outcome(HEAD + "echo x >f\n"));
    assertEquals("no-archive [no-archive] {}", outcome(HEAD + "Or so I thought.\n"));
    assertEquals("no-archive [no-archive] {}", outcome("#!/bin/sh\necho x >f\n"));
  }

  @Test
  void stepsShowARefusedCommandAndTheLinesThatWereNotRun() throws IOException {
    Report report =
        Samples.read(
            "Hi,\nall.\n"
                + HEAD
                + GOOD
                + "fi\nwc good\ncurl -d 'a b' x\nf() { exit; }; f\nls\nexit\nBye.\n");

    assertEquals(
        List.of(
            "1 not run: 2 lines of prose",
            "9 not run: 1 line of broken text",
            "15 not run: 1 line of prose",
            "11 refused to run 'curl': it is not a built-in command; in: curl -d 'a b' x",
            "13 not run: 2 lines of commands below an exit"),
        report.steps().stream()
            .filter(step -> step.kind() == Step.Kind.SKIPPED || step.kind() == Step.Kind.REFUSAL)
            .map(step -> step.location().line() + " " + step.description())
            .toList());
    assertEquals(Optional.of(Kind.ARCHIVE), report.kind());
  }
}
