package org.safeshar.sets.waiting;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.BudgetedTask;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.LimitException;
import org.safeshar.bytes.Sha256;
import org.safeshar.input.Document;
import org.safeshar.input.RawInput;
import org.safeshar.input.Screening;
import org.safeshar.journal.Journal;
import org.safeshar.model.Entry;
import org.safeshar.output.Failures;
import org.safeshar.output.pending.SetIndex;
import org.safeshar.output.pending.Store;
import org.safeshar.sets.FoundParts;
import org.safeshar.sets.Part;
import org.safeshar.sets.PartSet;
import org.safeshar.sets.Planner;

/** The sets in an open store: finds those that new parts belong to, and records what remains. */
final class PendingSets {
  private final Store store;
  private final JobResult.Rereader job;
  private final StoreTerms terms;
  private final Consumer<String> trouble;
  private final List<String> untaken;
  private final List<String> taken = new ArrayList<>();
  private final List<Document> documents = new ArrayList<>();
  private final Map<String, String> owned = new HashMap<>();
  private final Set<String> saved = new HashSet<>();
  private final Set<String> takenParts = new HashSet<>();

  /** A set that cannot be used is described to {@code trouble}, and left as it is. */
  PendingSets(Store store, JobResult.Rereader job, StoreTerms terms, Consumer<String> trouble)
      throws IOException {
    this.store = store;
    this.job = job;
    this.terms = terms;
    this.trouble = trouble;
    this.untaken = store.sets();
  }

  /** Returns the parts that were taken. */
  List<Document> documents() {
    return documents;
  }

  /** Returns the digests of the files that earlier runs wrote for those parts. */
  Map<String, String> owned() {
    return owned;
  }

  /** Takes the sets that continue what a job holds, and returns whether there were any. */
  boolean takeRelatives(JobResult fresh) throws IOException {
    int shares = untaken.size();
    long inputBytes = 0;
    for (RawInput input : fresh.inputs()) {
      inputBytes += input.bytes().length();
    }
    int before = taken.size();
    for (String name : List.copyOf(untaken)) {
      try {
        SetIndex index = store.index(name);
        List<Document> parts = perform(1, budget -> load(index, budget));
        if (areRelated(parts, fresh.found(), inputBytes, shares)) {
          claimFiles(index, parts);
          documents.addAll(parts);
          index.parts().forEach(part -> takenParts.add(part.digest()));
          taken.add(name);
          untaken.remove(name);
        }
      } catch (OutOfTimeException e) {
        throw e;
      } catch (IOException | LimitException e) {
        if (Thread.currentThread().isInterrupted()) {
          throw BudgetedTask.interrupted(e);
        }
        String reason =
            e instanceof IOException failure ? Failures.reason(failure) : e.getMessage();
        trouble.accept("cannot use " + name + ": " + reason);
        untaken.remove(name);
      }
    }
    return taken.size() > before;
  }

  /** Leaves the sets that were taken as they are. */
  void putBack() {
    taken.clear();
    takenParts.clear();
    documents.clear();
    owned.clear();
  }

  /** Reads the parts that were taken, in this order, and after them a job's own inputs. */
  JobResult reread(List<Document> stored, JobResult fresh) throws IOException {
    return terms.deadline().finish(limits -> job.reread(stored, fresh.inputs(), limits));
  }

  /** Returns what the parts of one set give by themselves, on a share of a job's allowance. */
  List<Entry> filesOf(List<Document> parts, int shares) throws IOException {
    return terms
        .deadline()
        .finish(limits -> job.reread(parts, List.of(), BudgetedTask.share(limits, shares)))
        .report()
        .entries();
  }

  private <T> T perform(int shares, BudgetedTask.Task<T> task) throws IOException {
    return terms
        .deadline()
        .finish(limits -> BudgetedTask.perform(BudgetedTask.share(limits, shares), task));
  }

  private List<Document> load(SetIndex index, Budget budget) throws IOException {
    List<Bytes> texts = store.texts(index, budget);
    List<Document> parts = new ArrayList<>();
    for (SetIndex.StoredPart part : index.parts()) {
      Bytes text = texts.get(parts.size());
      parts.add(
          new Document(part.name(), text, part.firstLine(), part.subject(), part.archiveName()));
    }
    return parts;
  }

  /** Each set is compared with all that the job holds, so the sets share one job's allowance. */
  private boolean areRelated(List<Document> stored, FoundParts fresh, long inputBytes, int shares)
      throws IOException {
    return perform(
        shares,
        budget -> {
          budget.addInput(inputBytes / shares);
          return areRelated(stored, fresh, budget);
        });
  }

  private static boolean areRelated(List<Document> stored, FoundParts fresh, Budget budget) {
    FoundParts old = FoundParts.of(stored, List.of(), Screening.NONE, budget, new Journal());
    if (!Collections.disjoint(old.fragments().keySet(), fresh.fragments().keySet())) {
      return true;
    }
    List<Part> all = new ArrayList<>(old.parts());
    all.addAll(fresh.parts());
    Set<Part> oldParts = new HashSet<>(old.parts());
    for (PartSet set : Planner.plan(all, budget)) {
      List<Part> evidence = set.evidence();
      if (oldParts.contains(evidence.get(0)) && !oldParts.containsAll(evidence)) {
        return true;
      }
    }
    return false;
  }

  /** Anyone may have written the index, so it counts only for files that its parts really give. */
  private void claimFiles(SetIndex index, List<Document> parts) throws IOException {
    if (index.files().isEmpty()) {
      return;
    }
    for (Entry file : filesOf(parts, taken.size() + 1)) {
      String digest = index.files().get(file.path());
      // A crash leaves the indexes from before and after a run, and the file may be either's.
      if (digest != null
          && digest.equals(digestOf(file))
          && (!owned.containsKey(file.path())
              || digest.equals(store.digestInTarget(file.path())))) {
        owned.put(file.path(), digest);
      }
    }
  }

  /** Stores a set's parts, and those of the files they give that are safeshar's own. */
  void save(List<Document> parts, List<Entry> files, Set<String> written) throws IOException {
    List<SetIndex.StoredPart> described = new ArrayList<>();
    List<Bytes> texts = new ArrayList<>();
    for (Document part : parts) {
      Bytes text = part.text();
      described.add(
          new SetIndex.StoredPart(
              Sha256.of(text.open()),
              text.length(),
              part.firstLine(),
              part.name(),
              part.subject(),
              part.archiveName()));
      texts.add(text);
    }
    Map<String, String> digests = new HashMap<>();
    for (Entry file : files) {
      if (file.type() != Entry.Type.SYMLINK
          && (written.contains(file.path()) || owned.containsKey(file.path()))) {
        digests.put(file.path(), digestOf(file));
      }
    }
    SetIndex index = new SetIndex(described, digests);
    terms.charge(growthBy(index));
    saved.add(store.add(index, texts, taken.size()));
  }

  private long growthBy(SetIndex index) {
    long bytes = 0;
    for (SetIndex.StoredPart part : index.parts()) {
      bytes += takenParts.contains(part.digest()) ? 0 : Math.max(part.size(), Store.SMALLEST_FILE);
    }
    for (Map.Entry<String, String> file : index.files().entrySet()) {
      boolean listed = owned.containsKey(file.getKey());
      bytes += listed ? 0 : file.getKey().length() + file.getValue().length();
    }
    return bytes;
  }

  private static String digestOf(Entry entry) throws IOException {
    return entry.type() == Entry.Type.DIRECTORY ? SetIndex.FOLDER : Sha256.of(entry.open());
  }

  /** Forgets the sets that were taken, which are now complete or stored anew. */
  void forgetTaken() throws IOException {
    for (String name : taken) {
      if (!saved.contains(name)) {
        store.remove(name);
      }
    }
  }
}
