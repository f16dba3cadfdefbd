package org.safeshar;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.safeshar.input.RawInput;
import org.safeshar.input.Screening;
import org.safeshar.input.Sniffer;
import org.safeshar.job.Job;
import org.safeshar.job.Operand;
import org.safeshar.job.SetSearch;
import org.safeshar.model.Entry;
import org.safeshar.model.Finding;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Inspection;
import org.safeshar.model.Inventory;
import org.safeshar.model.Layout;
import org.safeshar.model.Limits;
import org.safeshar.model.Report;
import org.safeshar.model.Severity;
import org.safeshar.model.Verdict;
import org.safeshar.output.Delivered;
import org.safeshar.output.Delivery;
import org.safeshar.output.Selection;
import org.safeshar.output.TargetException;
import org.safeshar.sets.waiting.Deadline;
import org.safeshar.sets.waiting.Expiry;
import org.safeshar.sets.waiting.JobResult;
import org.safeshar.sets.waiting.PartCollector;
import org.safeshar.sets.waiting.StoreTerms;
import org.safeshar.verdict.ExpectedActions;
import org.safeshar.verdict.Gate;
import org.safeshar.workspace.Names;

/**
 * Reads, checks and unpacks shell archives without running a shell or any other process.
 *
 * <pre>{@code
 * SafeShar safeShar = SafeShar.create();
 * Report report = safeShar.read(Path.of("archive.shar"));
 * if (report.verdict().isSound()) {
 *   safeShar.write(report, Path.of("out"));
 * }
 * }</pre>
 *
 * <p>An instance is immutable, and any number of threads may share it. A bad archive is a {@link
 * Verdict}, never an exception. No argument may be null. When the calling thread is interrupted, a
 * method stops with an {@link InterruptedIOException} and leaves the interrupt status set.
 */
public final class SafeShar {
  private static final String UNNAMED = "input";

  private final Limits limits;
  private final Job job;
  private final Delivery delivery;
  private final @Nullable Duration expiry;

  static {
    // A build tool may put the libraries that this module doesn't name on the class path.
    Module own = SafeShar.class.getModule();
    own.addReads(own.getClassLoader().getUnnamedModule());
  }

  private SafeShar(Builder builder) {
    this.limits = builder.limits;
    this.expiry = builder.expiry;
    Selection selection = new Selection(builder.include, builder.exclude);
    this.job =
        new Job(
            builder.overwrite,
            builder.allowSensitive,
            builder.stripComponents,
            builder.layout,
            selection,
            Screening.NONE,
            builder.expected != null,
            builder.expected);
    Gate gate =
        new Gate(
            builder.strict,
            builder.requireChecks,
            builder.expected != null,
            Set.copyOf(builder.allowed));
    this.delivery = new Delivery(gate, builder.overwrite, builder.allowSensitive, selection);
  }

  private SafeShar(SafeShar options, Screening screening) {
    this.limits = options.limits;
    this.expiry = options.expiry;
    this.job = options.job.with(screening);
    this.delivery = options.delivery;
  }

  SafeShar screening(Screening screening) {
    return new SafeShar(this, screening);
  }

  boolean isStrict() {
    return delivery.gate().strict();
  }

  Limits limits() {
    return limits;
  }

  /** Returns an instance with the default limits and every option off. */
  public static SafeShar create() {
    return builder().build();
  }

  /** Returns a builder that starts with the default limits and every option off. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Tells cheaply, from the first bytes of an input, whether it could be worth reading. This is a
   * guess, which later releases may refine; only {@link #read(byte[])} gives a verdict.
   */
  public static boolean mightHoldArchive(byte[] prefix) {
    return Sniffer.mightHoldArchive(prefix);
  }

  /**
   * Tells whether an input starts as a shell archive does, which is enough to name its type. It is
   * a narrower guess than {@link #mightHoldArchive}.
   */
  public static boolean isPlainlyArchive(byte[] prefix) {
    return Sniffer.isPlainlyArchive(prefix);
  }

  /**
   * Tells whether some file system would take one component of a path for {@code .git}, {@code
   * .hg}, {@code .svn}, {@code .ssh} or a folder of safeshar's own. An archive's paths are always
   * judged, but the target folder is trusted: ask this before a sender's word names one. It does
   * not look for separators, {@code ..} or control characters.
   */
  public static boolean isReservedName(String name) {
    return Names.isReserved(name);
  }

  /** Returns the version of this library, such as {@code 1.0.0}. */
  public static String version() {
    try (InputStream resource = SafeShar.class.getResourceAsStream("version.txt")) {
      return resource == null
          ? "unknown"
          : new String(resource.readAllBytes(), StandardCharsets.UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Reads a file, or the files in a folder.
   *
   * @throws IOException if the input can't be read
   */
  public Report read(Path path) throws IOException {
    return read(List.of(Input.of(path)));
  }

  /**
   * Reads a stream to its end, and leaves it open.
   *
   * @throws IOException if the stream can't be read
   */
  public Report read(InputStream stream) throws IOException {
    return read(List.of(Input.of(UNNAMED, stream)));
  }

  /**
   * Reads an array.
   *
   * @throws IOException if a temporary file is needed and can't be written
   */
  public Report read(byte[] bytes) throws IOException {
    return read(List.of(Input.of(UNNAMED, bytes)));
  }

  /**
   * Reads several inputs as one job, as if they were unpacked into one folder. The parts of a set
   * may come in any order.
   *
   * @throws IOException if an input can't be read
   */
  public Report read(List<Input> inputs) throws IOException {
    return readOperands(operands(inputs));
  }

  /**
   * Reads inputs as {@link #read(List)} does, and also tells what each of their bytes is and what
   * their scripts would do to a machine. A shell script that holds no archive has actions too.
   *
   * @throws IOException if an input can't be read
   */
  public Inspection inspect(List<Input> inputs) throws IOException {
    return inspectOperands(operands(inputs));
  }

  /**
   * Reads inputs as {@link #read(List)} does, and also gives the digests of the bytes that it read.
   *
   * @throws IOException if an input can't be read
   */
  public Inventory inventory(List<Input> inputs) throws IOException {
    JobResult reading = job.read(operands(inputs), limits);
    List<Inventory.Item> items = new ArrayList<>();
    for (RawInput input : reading.inputs()) {
      items.add(Inventory.Item.of(input.name(), input.bytes().open()));
    }
    return new Inventory(reading.report(), items);
  }

  Inspection inspectOperands(List<Operand> operands) throws IOException {
    return job.withAllActions().read(operands, limits).inspection();
  }

  /** Makes no further runs, so only an installer is sure to have its actions. */
  Inspection inspectQuickly(List<Operand> operands) throws IOException {
    return job.read(operands, limits).inspection();
  }

  Report readOperands(List<Operand> operands) throws IOException {
    return job.read(operands, limits).report();
  }

  /**
   * Finds the sets in a collection of unrelated postings, so that each can be a job of its own. It
   * walks folders and opens mailboxes, on several threads.
   *
   * @throws IOException if a temporary file is needed and can't be written
   */
  public FoundSets findSets(List<Input> inputs) throws IOException {
    return search(inputs, null, true);
  }

  /**
   * Finds the sets, and reserves a folder for each in a directory, which is made if it is missing.
   * A set that an earlier call has seen, in whole or in part, gets the same folder again.
   *
   * @throws BadTargetException if the directory can't be made or written
   * @throws IOException if a temporary file is needed and can't be written
   */
  public FoundSets findSets(List<Input> inputs, Path directory) throws IOException {
    return search(inputs, Objects.requireNonNull(directory, "directory"), false);
  }

  /**
   * Tells what {@link #findSets(List, Path)} would return, and changes nothing.
   *
   * @throws IOException as that method does
   */
  public FoundSets previewSets(List<Input> inputs, Path directory) throws IOException {
    return search(inputs, Objects.requireNonNull(directory, "directory"), true);
  }

  private FoundSets search(List<Input> inputs, @Nullable Path directory, boolean dryRun)
      throws IOException {
    checkTarget(directory);
    SetSearch search = SetSearch.of(operands(inputs), job.screening(), () -> limits);
    StoreTerms terms = StoreTerms.of(limits);
    List<Finding> findings = new ArrayList<>(search.findings());
    if (directory != null && !dryRun) {
      findings.addAll(expire(directory, terms));
    }
    return new FoundSets(
        named(search, directory, dryRun, terms), findings, delivery.gate().exitCode(findings));
  }

  /** Finds the sets of one mail message, and reserves their folders. */
  List<ArchiveSet> setsOfMessage(Operand message, Path directory, StoreTerms terms)
      throws IOException {
    checkTarget(directory);
    Deadline deadline = terms.deadline();
    SetSearch search =
        deadline.finish(left -> SetSearch.of(List.of(message), job.screening(), deadline::limits));
    return named(search.inAtMost(StoreTerms.SETS_PER_MESSAGE), directory, false, terms);
  }

  private List<ArchiveSet> named(
      SetSearch search, @Nullable Path directory, boolean dryRun, StoreTerms terms)
      throws IOException {
    try {
      List<ArchiveSet> sets = new ArrayList<>();
      for (String name : search.names(directory, dryRun, terms)) {
        Path folder = directory == null ? null : directory.resolve(name);
        sets.add(new ArchiveSet(this, name, search.sets().get(sets.size()), folder));
      }
      return sets;
    } catch (TargetException e) {
      throw new BadTargetException(Objects.requireNonNull(directory), e);
    }
  }

  private static void checkTarget(@Nullable Path folder) throws BadTargetException {
    try {
      if (folder != null) {
        Delivery.checkTarget(folder);
      }
    } catch (TargetException e) {
      throw new BadTargetException(Objects.requireNonNull(folder), e);
    }
  }

  List<Finding> expire(Path folder, StoreTerms terms) {
    return expiry == null ? List.of() : Expiry.apply(folder, expiry, terms);
  }

  /**
   * Writes a report's entries into a folder, which is made if it is missing. An entry that can't be
   * written is a finding of the result, and the others still are. Nothing is written for {@link
   * Verdict#OVER_LIMIT} or {@link Verdict#NO_ARCHIVE}. For any other verdict what is safe is
   * written, unless {@link Builder#strict} forbids it.
   *
   * @throws BadTargetException if the folder can't be made or opened
   * @throws IllegalArgumentException if the report has an entry that this instance would refuse
   */
  public Extraction write(Report report, Path folder) throws IOException {
    try {
      return extraction(delivery.write(report, folder, Map.of(), false));
    } catch (TargetException e) {
      throw new BadTargetException(folder, e);
    }
  }

  /**
   * Reads and writes. The parts of an incomplete set are kept in {@code .safeshar} inside the
   * folder, and a later call that brings the others completes the set.
   *
   * @throws BadTargetException if the folder can't be made or opened
   * @throws IOException if an input can't be read
   */
  public Extraction extract(List<Input> inputs, Path folder) throws IOException {
    return collect(operands(inputs), folder, false, false, StoreTerms.of(limits));
  }

  /**
   * Tells what {@link #extract} would do, and changes nothing.
   *
   * @throws BadTargetException if the path can't be a folder
   * @throws IOException if an input can't be read
   */
  public Extraction preview(List<Input> inputs, Path folder) throws IOException {
    return collect(operands(inputs), folder, true, false, StoreTerms.of(limits));
  }

  /** A set's own folder has been cleared of old parts with the directory around it. */
  Extraction collect(
      List<Operand> operands, Path folder, boolean dryRun, boolean ownFolder, StoreTerms terms)
      throws IOException {
    return collect(readFor(folder, operands, dryRun, terms), folder, dryRun, ownFolder, terms);
  }

  JobResult readFor(Path folder, List<Operand> operands, boolean dryRun, StoreTerms terms)
      throws IOException {
    checkTarget(folder);
    return terms.deadline().readFirst(left -> job.read(operands, left, !dryRun));
  }

  Extraction collect(
      JobResult alone, Path folder, boolean dryRun, boolean ownFolder, StoreTerms terms)
      throws IOException {
    List<Finding> notes = dryRun || ownFolder ? List.of() : expire(folder, terms);
    try {
      return extraction(
          new PartCollector(folder, job, terms, delivery, dryRun, ownFolder).extract(alone, notes));
    } catch (TargetException e) {
      throw new BadTargetException(folder, e);
    }
  }

  private static List<Operand> operands(List<Input> inputs) {
    List<Operand> operands = new ArrayList<>();
    for (Input input : inputs) {
      operands.add(input.operand);
    }
    return operands;
  }

  private static Extraction extraction(Delivered done) {
    return new Extraction(done.report(), done.written(), done.findings(), done.exitCode());
  }

  /**
   * Writes a report's entries as a tar stream, and leaves the stream open. The same entries always
   * give the same bytes. Where {@link #write} would write nothing, neither does this.
   *
   * @throws IOException if the stream can't be written
   * @throws IllegalArgumentException if the report has an entry that this instance would refuse
   */
  public void writeTar(Report report, OutputStream out) throws IOException {
    delivery.writeTar(report, out);
  }

  /**
   * Returns the entries of a report that this instance would write, given {@link Builder#include}
   * and {@link Builder#exclude}.
   */
  public List<Entry> selected(Report report) {
    return delivery.selection().of(report.entries(), Set.of());
  }

  /** Returns the command's exit code for a report, under this instance's options. */
  public int exitCode(Report report) {
    return delivery.gate().exitCode(report, List.of());
  }

  /**
   * Returns whether this instance's options make a finding turn a sound result into exit code 9.
   */
  public boolean objectsTo(Finding finding) {
    return delivery.gate().objectsTo(finding);
  }

  /** Collects the options of a {@link SafeShar}. A builder is for one thread. */
  public static final class Builder {
    private Limits limits = Limits.defaults();
    private boolean overwrite;
    private boolean allowSensitive;
    private int stripComponents;
    private Layout layout = Layout.UNPACKED;
    private boolean strict;
    private boolean requireChecks;
    private final Set<FindingCode> allowed = new HashSet<>();
    private @Nullable ExpectedActions expected;
    private @Nullable Duration expiry;
    private @Nullable Predicate<String> include;
    private @Nullable Predicate<String> exclude;

    private Builder() {}

    /** Sets what one job may use. */
    public Builder limits(Limits value) {
      limits = Objects.requireNonNull(value, "limits");
      return this;
    }

    /** Sets whether existing files are replaced, and scripts are passed {@code -c}. */
    public Builder overwrite(boolean value) {
      overwrite = value;
      return this;
    }

    /** Sets whether {@code .git}, {@code .hg}, {@code .svn} and {@code .ssh} may be written. */
    public Builder allowSensitive(boolean value) {
      allowSensitive = value;
      return this;
    }

    /**
     * Sets how many leading components each path loses.
     *
     * @throws IllegalArgumentException if the count is negative
     */
    public Builder stripComponents(int count) {
      if (count < 0) {
        throw new IllegalArgumentException("cannot strip " + count + " components");
      }
      stripComponents = count;
      return this;
    }

    /** Sets which tree of files a report's entries are. */
    public Builder layout(Layout value) {
      layout = Objects.requireNonNull(value, "layout");
      return this;
    }

    /**
     * Writes only the entries whose paths pass a test, what is below them, and the folders that
     * lead to them. A report and its verdict still cover the whole archive.
     */
    public Builder include(Predicate<String> paths) {
      include = Objects.requireNonNull(paths, "paths");
      return this;
    }

    /** Writes no entry whose path passes a test, nor what is below it, even if it is included. */
    public Builder exclude(Predicate<String> paths) {
      exclude = Objects.requireNonNull(paths, "paths");
      return this;
    }

    /** Sets whether a warning gives exit code 9, and nothing is written unless the code is 0. */
    public Builder strict(boolean value) {
      strict = value;
      return this;
    }

    /**
     * Lets one more kind of warning pass under {@link #strict} or {@link #expectActions}. It is
     * still reported.
     *
     * @throws IllegalArgumentException if the code is that of an error
     */
    public Builder allow(FindingCode code) {
      if (code.severity() == Severity.ERROR) {
        throw new IllegalArgumentException(
            "'" + code.label() + "' is an error, and only a warning can be allowed");
      }
      allowed.add(code);
      return this;
    }

    /**
     * Holds scripts to a list of actions, in lines as {@link org.safeshar.model.Action#toPattern}
     * gives them, with globs and {@code #} comments. Any other action, taken or possible, is the
     * finding {@link FindingCode#ACTION_UNEXPECTED} and gives exit code 9, as does a warning that
     * actions may be missing. A listed action draws no refusal, though it is still never carried
     * out, and a shell script without an archive is {@link Verdict#UNCHECKED}.
     *
     * @throws IllegalArgumentException if a line can match no action
     */
    public Builder expectActions(List<String> lines) {
      expected = new ExpectedActions(lines);
      return this;
    }

    /** Sets whether {@link Verdict#UNCHECKED} gives exit code 10. */
    public Builder requireChecks(boolean value) {
      requireChecks = value;
      return this;
    }

    /**
     * Makes extracting give up on the stored sets to which no part has come for this long.
     *
     * @throws IllegalArgumentException if the duration is negative
     */
    public Builder expireAfter(Duration age) {
      if (age.isNegative()) {
        throw new IllegalArgumentException("parts cannot expire after " + age);
      }
      expiry = age;
      return this;
    }

    /** Returns an instance with these options. */
    public SafeShar build() {
      return new SafeShar(this);
    }
  }
}
