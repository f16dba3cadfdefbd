package org.safeshar.job;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.BudgetedTask;
import org.safeshar.bytes.LimitException;
import org.safeshar.bytes.WorkMeter;
import org.safeshar.input.RawInput;
import org.safeshar.input.Screening;
import org.safeshar.model.Finding;
import org.safeshar.model.Limit;
import org.safeshar.model.Limits;
import org.safeshar.output.pending.Store;
import org.safeshar.sets.Grouping;
import org.safeshar.sets.Part;
import org.safeshar.sets.SetNames;
import org.safeshar.sets.waiting.SetFolders;
import org.safeshar.sets.waiting.SetTraits;
import org.safeshar.sets.waiting.StoreTerms;

/**
 * Finds the sets in a collection. It reads each input once and keeps a sketch of each part, so its
 * memory grows with their number and not with their size.
 *
 * @param sets the jobs, in the order in which each was first met
 * @param findings one for each input, and each message of a mailbox, that holds no archive
 */
public record SetSearch(List<FoundSet> sets, List<Finding> findings) {
  // What reading may keep on the heap besides its working memory, before it spills to disk.
  private static final long JOB_OVERHEAD = 32L << 20;

  /**
   * The inputs of one job.
   *
   * @param inputs the names of the files and streams that hold it
   * @param operands what the job reads
   * @param traits what it is known by
   */
  public record FoundSet(List<String> inputs, List<Operand> operands, SetTraits traits) {}

  /** Looks through the operands, on as many cores as the heap has room for. */
  public static SetSearch of(List<Operand> operands, Screening screening, Supplier<Limits> limits)
      throws IOException {
    List<Posting> all = new ArrayList<>();
    List<Posting> postings;
    try (PostingSpool spool = new PostingSpool(limits.get())) {
      PostingReader reader = new PostingReader(screening, limits, spool);
      readAll(filesIn(operands, limits.get()), reader, threadsFor(limits.get()))
          .forEach(all::addAll);
      postings = joinFragments(all.stream().filter(it -> !it.isEmpty()).toList(), reader);
    }
    List<FoundSet> sets = new ArrayList<>();
    List<Posting> inSets = new ArrayList<>();
    List<List<Part>> sketches = postings.stream().map(Posting::sketches).toList();
    for (Grouping.Group group :
        BudgetedTask.perform(unbounded(), budget -> Grouping.of(sketches, budget))) {
      List<Posting> members = group.postings().stream().map(postings::get).toList();
      if (members.stream().anyMatch(Posting::needsJob)) {
        sets.add(setOf(members, group.open()));
        inSets.addAll(members);
      }
    }
    return new SetSearch(sets, IdlePostings.findings(operands, all, inSets));
  }

  /** Returns the name of each set: in a directory that of its folder, which may be reserved. */
  public List<String> names(@Nullable Path directory, boolean dryRun, StoreTerms terms)
      throws IOException {
    List<SetTraits> traits = sets.stream().map(FoundSet::traits).toList();
    if (directory == null) {
      return SetNames.unique(traits.stream().map(SetTraits::wantedName).toList(), Set.of());
    }
    return BudgetedTask.perform(
        unbounded(), budget -> SetFolders.assign(traits, directory, dryRun, terms, budget));
  }

  /** Returns this with the sets beyond a count in the last job. */
  public SetSearch inAtMost(int jobs) {
    if (sets.size() <= jobs) {
      return this;
    }
    List<FoundSet> kept = new ArrayList<>(sets.subList(0, jobs - 1));
    List<Operand> rest = new ArrayList<>();
    sets.subList(jobs - 1, sets.size()).forEach(set -> rest.addAll(set.operands));
    kept.add(new FoundSet(sets.get(jobs - 1).inputs, rest, sets.get(jobs - 1).traits));
    return new SetSearch(kept, findings);
  }

  /** Returns the limits of work that is linear in what limited work has given. */
  static Limits unbounded() {
    long plenty = Long.MAX_VALUE / 4;
    return Limits.defaults().with(Limit.STEPS, plenty).with(Limit.TOTAL, plenty);
  }

  /** Returns how many jobs may run at once. */
  private static int threadsFor(Limits limits) {
    Runtime runtime = Runtime.getRuntime();
    long fitting =
        (long) (runtime.maxMemory() / ((double) limits.get(Limit.MEMORY) + JOB_OVERHEAD));
    return (int) Math.max(1, Math.min(runtime.availableProcessors(), fitting));
  }

  private static List<Operand> filesIn(List<Operand> operands, Limits limits) throws IOException {
    List<Operand> files = new ArrayList<>();
    FolderWalk.Visitor visitor =
        new FolderWalk.Visitor() {
          @Override
          public boolean enters(Path folder, int depth) {
            if (depth > limits.get(Limit.DEPTH)) {
              LimitException excess = new LimitException(Limit.DEPTH, limits.get(Limit.DEPTH));
              files.add(Operand.failing(folder.toString(), excess));
              return false;
            }
            // What an earlier run extracted is not part of the collection around it.
            return depth == 1 || !Store.hasRegister(folder);
          }

          @Override
          public void file(Path file) {
            files.add(Operand.of(file, RawInput.Source.FOUND));
          }

          @Override
          public void unreadable(Path path, IOException cause) {
            files.add(Operand.failing(path.toString(), cause));
          }
        };
    for (Operand operand : operands) {
      Path path = operand.path();
      if (path != null && Files.isDirectory(path)) {
        FolderWalk.walk(path, 1, visitor);
      } else {
        files.add(operand);
      }
    }
    return files;
  }

  private static List<List<Posting>> readAll(List<Operand> files, PostingReader reader, int threads)
      throws IOException {
    if (files.size() == 1) {
      return List.of(reader.read(files.get(0)));
    }
    List<Callable<List<Posting>>> tasks = new ArrayList<>();
    for (Operand file : files) {
      tasks.add(
          () -> {
            List<Posting> postings = reader.read(file);
            WorkMeter.countSearched(files.size());
            return postings;
          });
    }
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      List<List<Posting>> postings = new ArrayList<>();
      for (Future<List<Posting>> result : pool.invokeAll(tasks)) {
        postings.add(result.get());
      }
      return postings;
    } catch (InterruptedException e) {
      throw BudgetedTask.interrupted(e);
    } catch (ExecutionException e) {
      throw BudgetedTask.rethrown(e);
    } finally {
      pool.shutdownNow();
    }
  }

  /** Puts one posting in the place of the first fragment of each message, for all of them. */
  private static List<Posting> joinFragments(List<Posting> postings, PostingReader reader)
      throws IOException {
    Map<Set<String>, List<Posting>> messages = new HashMap<>();
    for (Posting posting : postings) {
      if (!posting.fragmentOf().isEmpty()) {
        messages.computeIfAbsent(posting.fragmentOf(), id -> new ArrayList<>()).add(posting);
      }
    }
    List<Posting> joined = new ArrayList<>();
    for (Posting posting : postings) {
      List<Posting> fragments = messages.remove(posting.fragmentOf());
      if (fragments != null) {
        joined.add(reader.reassemble(fragments));
      } else if (posting.fragmentOf().isEmpty()) {
        joined.add(posting);
      }
    }
    return joined;
  }

  private static FoundSet setOf(List<Posting> members, boolean open) {
    Set<String> inputs = new LinkedHashSet<>();
    List<Operand> operands = new ArrayList<>();
    List<Part> sketches = new ArrayList<>();
    Set<String> messages = new HashSet<>();
    boolean inFiles = true;
    for (Posting posting : members) {
      inputs.add(posting.input());
      operands.addAll(posting.operands());
      sketches.addAll(posting.sketches());
      messages.addAll(posting.fragmentOf());
      inFiles &= posting.operands().get(0).path() != null;
    }
    String name = SetNames.wanted(sketches, members.get(0).input());
    SetTraits traits =
        new SetTraits(name, List.copyOf(sketches), Set.copyOf(messages), open, inFiles);
    return new FoundSet(List.copyOf(inputs), List.copyOf(operands), traits);
  }
}
