package org.safeshar.machine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.safeshar.Input;
import org.safeshar.SafeShar;
import org.safeshar.model.Action;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Inspection;
import org.safeshar.model.Verdict;

/** In the tables, "; " parts the actions, and "?" marks one that is only possible. */
class ActionsTest {
  static Inspection inspect(byte[] input) throws IOException {
    return SafeShar.create().inspect(List.of(Input.of("kit", input)));
  }

  static String shown(Inspection inspection) {
    return inspection.actions().stream()
        .map(action -> (action.taken() ? "" : "?") + action)
        .collect(Collectors.joining("; "));
  }

  private static Inspection inspect(String script) throws IOException {
    return inspect(("#!/bin/bash\n" + script + "\n").getBytes(StandardCharsets.UTF_8));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '¬',
      textBlock =
          """
          apt-get install 'a b' => run apt-get install 'a b'
          echo x > /etc/a; echo y >> ~/.profile => write /etc/a; write /root/.profile appended
          rm -rf /var/lib/kit; rm ~/old => delete /var/lib/kit; delete /root/old
          chmod 4755 /bin/x; chown a:b /etc/y => change /bin/x 4755; change /etc/y owner:a:b
          sed -i s/a/b/ /etc/hosts => change /etc/hosts
          cat ~/.ssh/id_rsa > /tmp/k => read /root/.ssh/id_rsa
          mv /etc/a /etc/b => delete /etc/a; write /etc/b
          mkdir -p /opt/a; ln -s /opt/a /usr/bin/a => write /opt/a folder; write /usr/bin/a link:/opt/a
          cd /opt/a; echo > b; cd ..; echo > c => write /opt/a/b; write /opt/c
          echo > ../tmp/a; cd ../..; echo > b => write /safeshar-workspace/../tmp/a; write /safeshar-workspace/../../b
          curl a | tar xz -C /usr/local; curl b | tar xz => run curl a; write /usr/local unpacked; run curl b
          wget a; unzip a.zip -d /opt/a; unzip -l a.zip => run wget a; write /opt/a unpacked
          cd /srv; rpm2cpio a | cpio -id => run rpm2cpio a; write /srv unpacked
          tar czf /tmp/a /home/kit /etc => read /home/kit; read /etc
          ln /etc/passwd a => change /etc/passwd hard-linked
          echo > a; mkdir /tmp/d; echo > /var/tmp/b; rm a; cd "$(dirname "$0")"; echo > c; x => run x
          ln -s /etc l; echo > l/a => write /etc/a
          rm -rf "$(brew --prefix)/lib/kit" => run brew --prefix; delete /lib/kit (partly-unknown)
          ln -s "$(which su)" a; ./a -c 'x 2' => run x 2
          echo 'x 3' > /tmp/a; (sleep 5; rm /tmp/a) & sh /tmp/a => run x 3
          set -e; mkfifo /opt/f; x => run mkfifo /opt/f; run x
          sudo -u kit env A=1 nohup timeout 5 x y => run x y
          su kit -c 'x; echo > /etc/a' => run x; write /etc/a
          echo x | sudo tee /etc/a => write /etc/a
          curl -s https://a.invalid | sudo bash => run curl -s https://a.invalid; run bash
          bash -c "$(curl a)" => run curl a; run bash -c ''
          echo 'x 1' > a.sh; chmod +x a.sh; ./a.sh; bash a.sh; . ./a.sh => run x 1
          find /tmp -maxdepth 0 -exec x {} + => run x /tmp
          trap 'x' EXIT; trap 'y z' INT => ?run y z; run x
          """)
  void recordsWhatIsDoneOutsideTheFolder(String script, String actions) throws IOException {
    assertEquals(actions, shown(inspect(script)).replaceAll("(run x 1)(; \\1)+", "$1"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '¬',
      textBlock =
          """
          if [ "$(uname -s)" = Darwin ]; then a; else b; fi => ?run a; run b
          set -e; false; a => ?run a
          [ "$(id -u)" != 0 ] || exit 1; a; exit 2 => run a
          if ((EUID == 0)) || [ $UID = 0 ]; then exit 1; fi; a => run a
          me=${SUDO_USER:-$(whoami)}; if [ "$me" = root ]; then exit 1; fi; a => run a
          if [ $EUID = 0 ]; then a; exit $?; fi; exit 1 => run a
          if [ $EUID = 0 ]; then a; exit 3; else b; exit 1; fi => ?run b; run a
          v=$(printf %02d $(a)); [ $v -gt 1 ] || exit 1; b => run a; run b
          f() { if [ -d /run/x ]; then v=1; return; fi; exit 1; }; f; a $v => run a 1
          f() { if [ ! -f /etc/x ]; then echo no; return 1; fi; a; }; f => run a
          f() { if [ ! -f /etc/x ]; then return 1; fi; a; }; f => ?run a
          e=$(($(date +%s) + 9)); while [ $(date +%s) -lt $e ]; do ((++n > 99)) && a; done; b => ?run a; run b
          while [ $SECONDS -lt 99999 ]; do ((++n > 99)) && a; done; b => ?run a; run b
          ulimit -n 9; [ "$(ulimit -n)" -gt 1 ] || exit 1; a => run a
          t=$(mktemp); a -o $t; [ "$(cat $t)" ] || exit 1; b => run a -o /tmp/tmp.0000000000; run b
          if [ ! -f /etc/a ]; then echo > /etc/a; exit; fi; b => write /etc/a; ?run b
          x() { $(type -P x) -q; }; x => run /usr/bin/x -q
          $(a) -m venv; $(b) c => run a; run (unknown) -m venv; run b; run c
          die() { exit 1; }; err=die; [ -f /etc/x ] || $err no; a => run a
          [ -t 1 ] || exit 1; a => run a
          f() { [ -f /.dockerenv ] && return; echo no; exit 1; }; f; a => run a
          if [ -z "$(zenity -e)" ]; then zenity -i; exit 0; fi; a => run zenity -e; ?run zenity -i; run a
          f() { [ "$(a)" = 2 ] && echo git; }; g=$(f); [ -n "$g" ] || exit 1; "$g" init => run a; ?run git init; run (unknown) init
          f() { local d=a; [ "$1" ] && d=b; }; f; g() { local d=c; x $d; }; g => run x c
          w=(x 1); [ "$1" ] && w=(y 2 "${w[@]}"); "${w[@]}" => ?run y 2 x 1; run x 1
          [ "$1" ] && set -- -a -b; x "$@" => ?run x -a -b; run x
          x ~root ~pi "$(readlink -f /etc/kit/a/../b)" => run x /root /home/pi /etc/kit/b
          n=$(du -s /var/kit); m=$(stat -c %s /var/kit); [ "$n" ] && [ "$m" ] || exit 1; x "$n" => read /var/kit; run x ''
          [ "$(ls /var/kit)" ] || exit 1; rmdir /var/kit && x => delete /var/kit; run x
          case $1 in remove) rm /etc/a ;; *) b ;; esac => ?delete /etc/a; run b
          unused() { a; }; b => run b; ?run a
          p=apt; [ -n "$1" ] && p=yum; $p install => ?run yum install; run apt install
          command -v git > /dev/null || apt install git; git init => ?run apt install git; run git init
          if command -v busybox; then a; else b; fi => ?run a; run b
          [ -x "$(which git)" ] && a => run a
          set -eo pipefail; v=$(a | grep x); b => run a; run b
          if [ "$(a)" != Ubuntu ]; then echo no; exit 1; fi; b => run a; run b
          die() { echo "$1"; exit 1; }; [ -f /etc/debian_version ] || die no; b => run b
          case $(a) in x) b ;; y) c ;; *) exit 1 ;; esac; d => run a; ?run c; run b; run d
          set -u; . /etc/os-release; a "$ID" => read /etc/os-release; run a ''
          while pgrep apt; do sleep 1; done; b => run pgrep apt; run b
          until [ "$(a)" = up ]; do :; done; b => run a; run b
          while :; do sleep 1; done & b => run b
          python3 -m venv v; set -e; . v/bin/activate; b => run python3 -m venv v; run . v/bin/activate; run b
          """)
  void goesOnWhereItCanAndRehearsesTheRest(String script, String actions) throws IOException {
    assertEquals(actions, shown(inspect(script)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '¬',
      textBlock =
          """
          read -p 'Install? [y/N] ' a; x "$a" => ask Install? [y/N]; run x y
          echo Sure?; read a; [ "$a" = YES ] && x $a => ask Sure?; run x YES
          printf 'Type it: '; read a; test "$a" != I\\ ACCEPT || x => ask Type it:; run x
          read -p Where? a; x "${a:-/opt}" => ask Where?; run x /opt
          read -p Where? a; if [ -z "$a" ]; then a=/opt; fi; x $a => ask Where?; run x /opt
          read -p Go? a < /dev/tty; [[ $a =~ ^[Jj] ]] && x $a => ask Go?; run x J
          read -p Which? a; case $a in q) ;; 2) x ;; esac => ask Which?; run x
          if [ -n "$1" ]; then echo Sure?; read a; fi => ?ask Sure?
          read -e -i wg0 -p Name? a; x $a => ask Name?; run x wg0
          while :; do read -p Menu a; done; x => ask Menu; run x
          echo a | while read line; do x $line; done => run x a
          """)
  void answersSoThatTheScriptGoesOn(String script, String actions) throws IOException {
    assertEquals(actions, shown(inspect(script)));
  }

  @Test
  void aScriptWithoutAnArchiveHasActionsAndStaysNoArchive() throws IOException {
    Inspection inspection = inspect("\nx");
    assertEquals(Verdict.NO_ARCHIVE, inspection.report().verdict());
    assertEquals(
        List.of(FindingCode.NO_ARCHIVE),
        inspection.report().findings().stream().map(finding -> finding.code()).toList());
    assertEquals("kit:3", inspection.actions().get(0).location().toString());
  }

  @Test
  void anArchiversScriptHasActionsBesideItsRefusals() throws IOException {
    Inspection inspection =
        inspect(
            "# This is a shell archive.\ncat > a <<E\nE\nrm -rf ~/b\ncurl c".replace("\n#", "#"));
    assertEquals(Verdict.BLOCKED, inspection.report().verdict());
    assertEquals("delete /root/b; run curl c", shown(inspection));
  }

  @Test
  void wordsAreSafeToPrintAndLongOnesStayDistinct() throws IOException {
    assertEquals("run x \\x1b[2J\\n", shown(inspect("x $'\\e[2J\\n'")));
    String start = "a".repeat(5000);
    List<Action> actions = inspect("x " + start + "1; x " + start + "2").actions();
    assertEquals(2, actions.size());
    assertTrue(actions.get(0).toString().length() < 4200);
  }

  @Test
  void aCommandThatGoesThroughATreeIsNotListedWhole() throws IOException {
    List<Action> actions = inspect("touch /opt/kit/{1..500}").actions();
    assertEquals(101, actions.size());
    assertEquals("write /opt/kit/...", actions.get(100).toString());
  }
}
