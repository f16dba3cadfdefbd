package org.safeshar;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.safeshar.input.Screening;
import org.safeshar.job.Operand;
import org.safeshar.mail.HeaderRewriter;
import org.safeshar.mail.HeldMessage;
import org.safeshar.mail.VerdictHeaders;
import org.safeshar.model.Finding;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Inspection;
import org.safeshar.model.Limit;
import org.safeshar.model.Limits;
import org.safeshar.model.Report;
import org.safeshar.model.Verdict;
import org.safeshar.output.Failures;
import org.safeshar.sets.waiting.JobResult;
import org.safeshar.sets.waiting.OutOfTimeException;
import org.safeshar.sets.waiting.StoreTerms;
import org.safeshar.sets.waiting.WorkClock;
import org.safeshar.verdict.MailJudge;

/**
 * Passes a mail message through byte for byte, adds {@code X-Shar-*} headers that say what it
 * holds, and removes those that the sender forged. It is what {@code safeshar filter} does.
 *
 * <pre>{@code
 * MailFilter.Result result = MailFilter.create().filter(in, out);
 * }</pre>
 *
 * <p>Unlike {@link SafeShar}, it expects ordinary mail: a snippet of shell, or a part that can't be
 * read and shows no archive, is {@code no-archive}. An instance is immutable, and any number of
 * threads may share it. No argument may be null.
 */
public final class MailFilter {
  private final SafeShar base;
  private final boolean snippets;
  private final @Nullable Path folder;
  private final boolean bySet;
  private final SafeShar reader;

  private MailFilter(SafeShar base, boolean snippets, @Nullable Path folder, boolean bySet) {
    this.bySet = bySet;
    this.base = base;
    this.snippets = snippets;
    this.folder = folder;
    this.reader = base.screening(snippets ? Screening.MAIL_WITH_SNIPPETS : Screening.MAIL);
  }

  /** Returns a filter that uses {@link Limits#mail} and writes no file. */
  public static MailFilter create() {
    return of(SafeShar.builder().limits(Limits.mail()).build());
  }

  /** Returns a filter that judges with the limits and options of a reader. */
  public static MailFilter of(SafeShar reader) {
    return new MailFilter(reader, false, null, false);
  }

  /** Returns a copy that does, or does not, judge a here-document with no sign of an archiver. */
  public MailFilter withSnippets(boolean judged) {
    return new MailFilter(base, judged, folder, bySet);
  }

  /** Returns a copy that also extracts into a folder, as {@link SafeShar#extract} does. */
  public MailFilter extractingInto(Path target) {
    return new MailFilter(base, snippets, Objects.requireNonNull(target, "target"), false);
  }

  /** Returns a copy that also extracts each set into a folder of its own, below a directory. */
  public MailFilter extractingSetsInto(Path directory) {
    return new MailFilter(base, snippets, Objects.requireNonNull(directory, "directory"), true);
  }

  /** Returns whether a header of this name is one that only the filter may add. */
  public static boolean isOwnHeader(String name) {
    return HeaderRewriter.isOwn(name);
  }

  /**
   * Copies one message, whatever becomes of judging it. Both streams are left open.
   *
   * @throws IOException if a stream fails, or the thread is interrupted. The copy is then not whole
   */
  public Result filter(InputStream in, OutputStream out) throws IOException {
    HeldMessage message = hold(in);
    Result result = judge(message, new WorkClock());
    new HeaderRewriter(message, out).copy(result.headers());
    out.flush();
    return result;
  }

  /**
   * Judges one message, for a caller that edits the header itself. The stream is left open, and a
   * message that is too large is not read to its end.
   *
   * @throws IOException if the stream fails, or the thread is interrupted
   */
  public Result judge(InputStream in) throws IOException {
    return judge(in, new WorkClock());
  }

  Result judge(InputStream in, WorkClock clock) throws IOException {
    return judge(hold(in), clock);
  }

  private HeldMessage hold(InputStream in) throws IOException {
    return HeldMessage.read(in, reader.limits().get(Limit.TOTAL));
  }

  private Result judge(HeldMessage message, WorkClock clock) throws InterruptedIOException {
    try {
      String excess = message.excess();
      if (excess != null) {
        return judged(MailJudge.cutOff(read(message).report(), excess));
      }
      if (folder == null) {
        Inspection read = read(message);
        return judged(read.report()).withActionsOf(read);
      }
      StoreTerms terms = StoreTerms.ofMessage(reader.limits(), message.size(), clock);
      return bySet ? extractedBySet(message, folder, terms) : extracted(message, folder, terms);
    } catch (InterruptedIOException e) {
      throw e;
    } catch (BadTargetException e) {
      return failed(VerdictHeaders.badFolder(String.valueOf(e.getMessage())), e);
    } catch (IOException e) {
      return failed(VerdictHeaders.notWritten(Failures.reason(e)), e);
    } catch (RuntimeException | Error e) {
      return failed(VerdictHeaders.fault(e), e);
    }
  }

  private static Operand operandOf(HeldMessage message) {
    return Operand.of("message", message::openJudged);
  }

  private Inspection read(HeldMessage message) throws IOException {
    return reader.inspectQuickly(List.of(operandOf(message)));
  }

  private Result judged(Report read) {
    Report report = MailJudge.screen(read);
    List<Finding> findings = report.findings();
    return new Result(
        VerdictHeaders.of(report, findings, reader.exitCode(report)), report, findings, null);
  }

  private Result extracted(HeldMessage message, Path target, StoreTerms terms) throws IOException {
    JobResult alone = reader.readFor(target, List.of(operandOf(message)), false, terms);
    Extraction done = reader.collect(alone, target, false, false, terms);
    return MailJudge.stoppedEarly(done.report())
        ? judged(done.report())
        : written(done, target).withActionsOf(alone.inspection());
  }

  /** The whole message is read first, under one job's limits, which then bound all its sets. */
  private Result extractedBySet(HeldMessage message, Path directory, StoreTerms terms)
      throws IOException {
    Inspection read = terms.deadline().readFirst(left -> read(message));
    Result whole = judged(read.report());
    reader.expire(directory, terms);
    Verdict verdict = whole.report().orElseThrow().verdict();
    if (verdict == Verdict.NO_ARCHIVE || verdict == Verdict.OVER_LIMIT) {
      return whole;
    }

    List<ArchiveSet> sets;
    try {
      sets = reader.setsOfMessage(operandOf(message), directory, terms);
    } catch (OutOfTimeException e) {
      if (e.isTemporary()) {
        throw e;
      }
      return judged(MailJudge.cutOff(whole.report().orElseThrow(), String.valueOf(e.getMessage())));
    }
    return extractedEach(sets, whole, directory, terms).withActionsOf(read);
  }

  private Result extractedEach(
      List<ArchiveSet> sets, Result whole, Path directory, StoreTerms terms) throws IOException {
    List<Result> results = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (ArchiveSet set : sets) {
      results.add(written(set.extract(terms), directory));
      names.add(set.name());
    }
    int files = results.stream().mapToInt(result -> result.headers.files()).sum();
    // Archives may do together what none does alone, but only a set's result knows earlier parts.
    boolean blocked = whole.report().orElseThrow().verdict() == Verdict.BLOCKED;
    if (results.isEmpty() || (blocked && results.size() > 1)) {
      results.add(whole);
    }
    Result worst = Collections.max(results, Comparator.comparingInt(it -> it.headers.gravity()));
    Set<Finding> all = new LinkedHashSet<>(worst.findings);
    results.forEach(result -> all.addAll(result.findings));
    whole.findings.stream().filter(it -> it.code() == FindingCode.PART_UNREAD).forEach(all::add);
    List<Finding> findings = List.copyOf(all);
    VerdictHeaders headers = worst.headers.ofSets(names, files, findings, reader.isStrict());
    return new Result(headers, worst.report, findings, null);
  }

  private Result written(Extraction done, Path target) {
    List<Finding> findings = new ArrayList<>(done.report().findings());
    findings.addAll(done.findings());
    VerdictHeaders headers = VerdictHeaders.of(done.report(), findings, done.exitCode());
    for (Finding finding : findings) {
      if (isTheFoldersFault(finding, target)) {
        return new Result(headers.asNotWritten(finding), done.report(), findings, null);
      }
    }
    headers = headers.ofSets(List.of(), headers.files(), findings, reader.isStrict());
    return new Result(headers, done.report(), findings, null);
  }

  private static boolean isTheFoldersFault(Finding finding, Path target) {
    return (finding.code() == FindingCode.WRITE_FAILED
            || finding.code() == FindingCode.STATE_UNUSABLE)
        && (Failures.isHostTrouble(finding.message()) || !Files.isWritable(target));
  }

  private static Result failed(VerdictHeaders headers, Throwable cause) {
    return new Result(headers, null, List.of(), cause);
  }

  /** What the filter found in one message. */
  public static final class Result {
    private final VerdictHeaders headers;
    private final @Nullable Report report;
    private final List<Finding> findings;
    private final @Nullable Throwable failure;

    private Result(
        VerdictHeaders headers,
        @Nullable Report report,
        List<Finding> findings,
        @Nullable Throwable failure) {
      this.headers = headers;
      this.report = report;
      this.findings = List.copyOf(findings);
      this.failure = failure;
    }

    private Result withActionsOf(Inspection message) {
      return new Result(headers.withActionsOf(message), report, findings, failure);
    }

    /** Returns the value of {@code X-Shar-Verdict}: a verdict's label, or {@code error}. */
    public String verdict() {
      return headers.verdict();
    }

    /** Returns the headers to add, by name and in order. The values are printable ASCII. */
    public Map<String, String> headers() {
      return headers.fields();
    }

    /** Returns what reading showed, unless that failed. */
    public Optional<Report> report() {
      return Optional.ofNullable(report);
    }

    /** Returns the findings of reading, and then those of writing. */
    public List<Finding> findings() {
      return findings;
    }

    /** Returns what was thrown, if that is why the verdict is {@code error}. */
    public Optional<Throwable> failure() {
      return Optional.ofNullable(failure);
    }

    /**
     * Returns whether a folder, a disk or a lock failed, so that delivery should be tried again
     * later.
     */
    public boolean shouldRetry() {
      return headers.shouldRetry();
    }
  }
}
