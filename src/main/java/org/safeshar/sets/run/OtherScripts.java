package org.safeshar.sets.run;

import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.input.Document;
import org.safeshar.journal.Journal;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Kind;
import org.safeshar.model.Location;
import org.safeshar.model.SafeText;
import org.safeshar.outline.Program;
import org.safeshar.outline.Script;
import org.safeshar.outline.Statement;
import org.safeshar.outline.Vocabulary;
import org.safeshar.sets.Part;
import org.safeshar.syntax.Shebang;
import org.safeshar.verdict.Judge;
import org.safeshar.workspace.Workspace;

/**
 * Runs on a machine what a job would not otherwise run there: a script that holds no archive, and
 * an archiver's script that the bare machine has refused something.
 */
public record OtherScripts(Journal journal, Budget budget) {
  private static final int LONGEST_FIRST_LINE = 200;
  private static final List<FindingCode> OBJECTIONS =
      List.of(FindingCode.BRANCH_UNSAFE, FindingCode.COMMAND_SKIPPED, FindingCode.PROGRAM_NAMED);

  /** Records the actions of the texts that are shell scripts, and returns whether any is one. */
  public boolean explain(List<Document> texts) {
    boolean any = false;
    for (Document text : texts) {
      Program program = scriptIn(text);
      if (program != null) {
        explain(placeOf(text), List.of(program));
        any = true;
      }
    }
    return any;
  }

  /** The verdict doesn't rest on this run, so a limit only cuts its actions short. */
  private void explain(Location place, List<Program> programs) {
    MachineRun run = new MachineRun(place, false, budget);
    run.runWithin(budget.stepsLeft() / 4 * 3, programs, List.of());
    findGaps(run, place.input(), programs);
    journal.act(run.machine.actions());
    run.machine.reportGap(journal);
  }

  private static void findGaps(MachineRun run, String input, List<Program> programs) {
    for (Program program : programs) {
      for (Statement statement : program) {
        if (statement instanceof Statement.Skipped skipped) {
          run.machine.givesUp(
              new Location(input, skipped.line()),
              "what the script does here is not known: " + SafeText.escape(skipped.message()));
        }
      }
    }
  }

  /** Records the actions of archivers' scripts. One that draws no objection has none. */
  public void explainArchives(List<Part> parts) {
    if (!journal.hasRefusal() && Collections.disjoint(journal.codes(), OBJECTIONS)) {
      return;
    }
    for (Part part : parts) {
      if (part.isFromArchiver() && !part.carriesData() && !part.scripts().isEmpty()) {
        explain(part.place(), part.scripts().stream().map(Script::program).toList());
      }
    }
  }

  /** Delivers what the texts that are shell scripts leave on the machine, if any of them is one. */
  public boolean install(List<Document> texts, Workspace workspace) {
    boolean any = false;
    for (Document text : texts) {
      Program program = scriptIn(text);
      if (program != null) {
        MachineRun run = new MachineRun(placeOf(text), true, budget);
        run.run(List.of(program), List.of());
        journal.act(run.machine.actions());
        Judge.scriptEnd(run.ends().get(0), run.journal);
        run.handOver(workspace, false, journal);
        run.machine.reportGap(journal);
        journal.noteKind(Kind.SNIPPET);
        any = true;
      }
    }
    return any;
  }

  /** Without {@code #!}, a script starts with a command, which under a name with .sh may be any. */
  private @Nullable Program scriptIn(Document document) {
    Bytes text = document.text();
    String start = text.slice(0, Math.min(text.length(), LONGEST_FIRST_LINE)).toLatin1();
    String line = start.stripLeading().lines().findFirst().orElse("");
    if (start.indexOf('\0') >= 0 || (line.startsWith("#!") && Shebang.dialectOf(line) == null)) {
      return null;
    }
    Program program = Program.read(text, document.firstLine(), budget).inNeededDialect();
    if (line.startsWith("#!")) {
      return program;
    }
    boolean named = document.name().endsWith(".sh");
    for (Statement statement : program) {
      if (!(statement instanceof Statement.Comments)) {
        return statement instanceof Statement.Run run
                && (named || Vocabulary.isMeantAsCommand(run.clause()))
            ? program
            : null;
      }
    }
    return null;
  }

  private static Location placeOf(Document text) {
    return new Location(text.name(), text.firstLine());
  }
}
