package org.safeshar.job;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.BudgetedTask;
import org.safeshar.bytes.LimitException;
import org.safeshar.input.Document;
import org.safeshar.input.RawInput;
import org.safeshar.input.Screening;
import org.safeshar.input.Triage;
import org.safeshar.input.Unwrapper;
import org.safeshar.journal.Journal;
import org.safeshar.model.Finding;
import org.safeshar.model.Limits;
import org.safeshar.model.Severity;
import org.safeshar.sets.FoundParts;
import org.safeshar.sets.Part;
import org.safeshar.sets.Sketches;
import org.safeshar.verdict.Judge;

/**
 * Looks through one input of a collection, and keeps only what is needed to find its sets. Each
 * message, and if need be each text, has limits of its own.
 *
 * @param limits gives the limits of each piece of work
 */
record PostingReader(Screening screening, Supplier<Limits> limits, PostingSpool spool) {
  /** Returns the postings in an input. One that can't be read is a troubled posting. */
  List<Posting> read(Operand input) throws InterruptedIOException {
    List<Posting> postings = new ArrayList<>();
    try {
      BudgetedTask.perform(limits.get(), budget -> addInput(input, postings, budget));
    } catch (InterruptedIOException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      postings.add(Posting.troubled(input.name(), Operand.failing(input.name(), e)));
    }
    return postings;
  }

  private boolean addInput(Operand input, List<Posting> postings, Budget budget)
      throws IOException {
    RawInput raw = input.source().load(budget);
    Path path = input.path();
    if (Unwrapper.isMailbox(raw.content(), budget)) {
      Iterator<Document> messages = Unwrapper.messagesOf(spool.keep(raw).content(), budget);
      while (messages.hasNext()) {
        RawInput message = new RawInput(messages.next(), RawInput.Source.FOUND, List.of());
        for (Posting posting : survey(input.name(), message, Operand.of(message))) {
          postings.add(posting.atLine(message.content().firstLine()));
        }
      }
    } else if (path != null && Files.isRegularFile(path)) {
      postings.addAll(survey(input.name(), raw, Operand.of(path, RawInput.Source.FOUND)));
    } else {
      RawInput kept = spool.keep(raw);
      postings.addAll(survey(input.name(), kept, Operand.of(kept)));
    }
    return true;
  }

  private List<Posting> survey(String input, RawInput raw, Operand again) throws IOException {
    Journal journal = new Journal();
    try {
      return BudgetedTask.perform(
          limits.get(),
          budget -> {
            List<RawInput> inputs = InputFiles.recount(List.of(raw), budget);
            FoundParts found = FoundParts.of(List.of(), inputs, screening, budget, journal);
            return postingsOf(input, found, again, journal, budget);
          });
    } catch (LimitException e) {
      return surveyEachText(input, raw, again);
    } catch (RuntimeException e) {
      return List.of(Posting.troubled(input, again));
    }
  }

  /** One text in a container may be all that passed the limit. */
  private List<Posting> surveyEachText(String input, RawInput raw, Operand again)
      throws IOException {
    Journal journal = new Journal();
    List<Document> texts = List.of();
    try {
      if (raw.source() != RawInput.Source.UNWRAPPED && screening == Screening.NONE) {
        texts = BudgetedTask.perform(limits.get(), budget -> unwrap(raw, journal, budget));
      }
    } catch (LimitException e) {
      return List.of(Posting.troubled(input, again));
    }
    if (texts.size() < 2) {
      return List.of(Posting.troubled(input, again));
    }
    List<Posting> postings = new ArrayList<>();
    for (RawInput text : apart(texts, journal.findings())) {
      postings.addAll(survey(input, text, Operand.of(text)));
    }
    return postings;
  }

  private List<Document> unwrap(RawInput raw, Journal journal, Budget budget) {
    budget.addInput(raw.bytes().length());
    return Unwrapper.unwrap(raw.content(), new Triage(budget, journal, screening, text -> true));
  }

  private List<Posting> postingsOf(
      String input, FoundParts found, Operand again, Journal journal, Budget budget)
      throws IOException {
    IdentityHashMap<Document, List<Part>> sketches = new IdentityHashMap<>();
    List<Document> texts = new ArrayList<>();
    Set<Document> archives = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Part part : found.parts()) {
      if (sketches.putIfAbsent(part.document(), new ArrayList<>(1)) == null) {
        texts.add(part.document());
      }
      Objects.requireNonNull(sketches.get(part.document())).add(Sketches.of(part, budget));
      if (part.hasPayload()) {
        archives.add(part.document());
      }
    }
    IdentityHashMap<Document, String> ids = new IdentityHashMap<>();
    found.fragments().forEach((id, fragments) -> fragments.forEach(text -> ids.put(text, id)));
    if (archives.size() + found.fragments().size() <= 1) {
      List<Part> all = new ArrayList<>(1);
      texts.forEach(text -> all.addAll(sketches.getOrDefault(text, List.of())));
      boolean troubled = ids.isEmpty() && Judge.worst(journal) != null;
      Posting whole =
          new Posting(input, List.of(again), all, Set.copyOf(found.fragments().keySet()), troubled);
      return List.of(whole.needsJob() || !all.isEmpty() ? whole : Posting.empty(input));
    }
    found.fragments().values().forEach(texts::addAll);
    List<Posting> postings = new ArrayList<>();
    Map<String, List<Operand>> renderings = renderingsBySubject(found);
    for (RawInput kept : apart(texts, journal.findings())) {
      Document text = texts.get(postings.size());
      List<Operand> operands = new ArrayList<>(List.of(Operand.of(kept)));
      if (archives.contains(text) && renderings.containsKey(text.subject())) {
        operands.addAll(renderings.remove(text.subject()));
      }
      Set<String> id = ids.containsKey(text) ? Set.of(ids.get(text)) : Set.of();
      boolean troubled = kept.findings().stream().anyMatch(it -> it.severity() == Severity.ERROR);
      postings.add(
          new Posting(input, operands, sketches.getOrDefault(text, List.of()), id, troubled));
    }
    return postings;
  }

  private Map<String, List<Operand>> renderingsBySubject(FoundParts found) throws IOException {
    Map<String, List<Operand>> renderings = new HashMap<>();
    for (RawInput kept : apart(found.renderings(), List.of())) {
      renderings
          .computeIfAbsent(kept.content().subject(), unused -> new ArrayList<>())
          .add(Operand.of(kept));
    }
    return renderings;
  }

  /** Spools each text, with the findings that concern it. */
  private List<RawInput> apart(List<Document> texts, List<Finding> findings) throws IOException {
    List<List<Finding>> shares = WrapperFindings.share(findings, texts);
    List<RawInput> kept = new ArrayList<>();
    for (Document text : texts) {
      kept.add(new RawInput(spool.copy(text), RawInput.Source.UNWRAPPED, shares.get(kept.size())));
    }
    return kept;
  }

  /** Returns one posting for the fragments of a message, with the parts that they form. */
  Posting reassemble(List<Posting> fragments) throws InterruptedIOException {
    List<Operand> operands = new ArrayList<>();
    Set<String> ids = new HashSet<>();
    for (Posting fragment : fragments) {
      operands.addAll(fragment.operands());
      ids.addAll(fragment.fragmentOf());
    }
    List<Part> sketches = new ArrayList<>();
    try {
      BudgetedTask.perform(
          limits.get(),
          budget -> {
            Journal journal = new Journal();
            List<RawInput> inputs = InputFiles.load(operands, budget, journal);
            for (Part part : FoundParts.of(List.of(), inputs, screening, budget, journal).parts()) {
              sketches.add(Sketches.of(part, budget));
            }
            return sketches;
          });
    } catch (InterruptedIOException e) {
      throw e;
    } catch (IOException | LimitException e) {
      return new Posting(fragments.get(0).input(), operands, List.of(), ids, true);
    }
    return new Posting(fragments.get(0).input(), operands, sketches, ids, false);
  }
}
