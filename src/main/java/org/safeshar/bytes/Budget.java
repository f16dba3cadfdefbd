package org.safeshar.bytes;

import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.safeshar.model.Limit;
import org.safeshar.model.Limits;

/**
 * What one job may still use. Every method throws {@link LimitException} when its limit is passed.
 *
 * <p>A step stands for about 10 ns of work. Any loop whose length an archive controls must charge
 * steps, because that is also where the timeout and thread interruption are noticed.
 *
 * <p>The limit on steps is for work that yields nothing, which calls {@link #step}. Entries and
 * bytes pay for the work that makes them ({@link #yielding}) and for a few later passes over them
 * ({@link #visit}), so their own limits bound that. What they pay can't be spent on an idle loop.
 */
public final class Budget implements AutoCloseable {
  private static final int STEPS_PER_INPUT_BYTE = 64;
  private static final int BYTES_PER_STEP_SHIFT = 4;
  private static final int STEPS_BETWEEN_POLLS = 1 << 16;
  // Text compresses about this well; a bomb must not buy more time than that.
  private static final int MOST_UNWRAPPED_PER_INPUT_BYTE = 20;
  // An input of up to this size must be answered within seconds, however well it is compressed.
  private static final int SMALL_INPUT = 1 << 20;

  // What each entry and byte pays for visits. An installer's member is listed, unpacked, searched
  // for, changed, copied and removed.
  private static final int STEPS_PER_ENTRY = 8000;
  private static final int STEPS_PER_PRODUCED_BYTE = 1;
  // An entry's path is kept in several places.
  private static final int HEAP_PER_ENTRY = 512;
  // Twice the weight of the wordiest archiver's commands for one file.
  private static final int KEPT_PER_FILE = 36 << 10;
  private static final int LONGEST_NAMING = 4096;
  // Twice what the wordiest archiver's commands for one file take, to parse or to run.
  private static final int SCRIPT_STEPS_PER_FILE = 40_000;
  // A name compresses to almost nothing, so what files pay is also held to the input's size. A MiB
  // covers 30,000 files in the wordiest script, and the visits to 250,000 entries.
  private static final int MOST_EXCUSED_PER_INPUT_BYTE = 1024;
  private static final int MOST_VISITS_PER_INPUT_BYTE = 2048;

  // How many times over a job's allowance may be spent on parts that are then set aside.
  private static final int REFUNDED_ALLOWANCES = 4;
  // A part that has used less than this share of an allowance is not why it ran out.
  private static final int CULPABLE_SHARE = 16;

  /** What a job had used when it began on one part of its input. */
  public record Mark(long steps, long produced, long held, long heapLeft) {}

  private final Limits limits;
  private final long maxDepth;
  private final long maxVariable;
  private final boolean yieldPays;
  private final Storage storage;
  private final DigestAhead digests = new DigestAhead();
  private final SpareHeap spareHeap = new SpareHeap();
  private final PayloadDigests payloadDigests = new PayloadDigests();
  private final Memo memo = new Memo();
  private final Set<Long> filesCarried = new HashSet<>();
  private final long startNanos = System.nanoTime();

  private long input;
  private long unwrapped;
  private long steps;
  private long maxSteps;
  private long nextPoll;
  private long produced;
  private long maxProduced;
  private long held;
  private long maxMemory;
  private long mostEntries;
  private long mostProduced;
  private long visited;
  private long excused;
  private long kept;
  private @Nullable Bytes prepaid;
  private @Nullable BytesBuilder unfinished;
  private @Nullable Replayer replayer;
  private boolean forWriting;
  private int attempts;
  private long refundedSteps;
  private long refundedOutput;
  private boolean lateAttempt;

  /** Starts the budget, and the clock, of one job. */
  public Budget(Limits limits) {
    this.limits = limits;
    this.maxDepth = limits.get(Limit.DEPTH);
    this.maxVariable = Math.min(limits.get(Limit.VARIABLE), 1 << 30);
    this.maxMemory = limits.get(Limit.MEMORY);
    this.yieldPays = !limits.countsAllWork();
    this.storage = new Storage(limits);
    addInput(0);
    WorkMeter.follow(this);
  }

  long inputSoFar() {
    return input;
  }

  long producedSoFar() {
    return mostProduced;
  }

  /** Returns the limits that this budget enforces. */
  public Limits limits() {
    return limits;
  }

  /** Counts bytes of the user's input, which raise the allowance of output and steps. */
  public void addInput(long bytes) {
    input += bytes;
    require(Limit.TOTAL, input);
    double allowed = limits.get(Limit.OUTPUT) + (double) limits.get(Limit.RATIO) * input;
    maxProduced = Math.min((long) allowed, limits.get(Limit.TOTAL));
    addUnwrapped(0);
  }

  /** Counts bytes that came out of a compressed wrapper, which raise the allowance of steps. */
  public void addUnwrapped(long bytes) {
    unwrapped += bytes;
    long beyondSmall = Math.max(0, input - SMALL_INPUT);
    long plain = input + Math.min(unwrapped, MOST_UNWRAPPED_PER_INPUT_BYTE * input);
    long most = SMALL_INPUT + (MOST_UNWRAPPED_PER_INPUT_BYTE + 1) * beyondSmall;
    // Beyond that size, bytes count twice: enough for the slowest decompressor on dense data.
    long counted = Math.min(plain, most) + beyondSmall;
    maxSteps = (long) (limits.get(Limit.STEPS) + (double) STEPS_PER_INPUT_BYTE * counted);
  }

  /**
   * Charges work.
   *
   * @throws CancellationException if the thread was interrupted
   */
  public void step(long count) {
    steps += count;
    if (steps > nextPoll) {
      poll();
    }
  }

  /**
   * Charges work that is in proportion to new bytes or entries, such as decoding or storing them.
   * The caller must have those counted too, by {@link #produce} or {@link #requireEntries}.
   */
  public void yielding(long count) {
    if (yieldPays) {
      nextPoll -= count;
    }
    step(yieldPays ? 0 : count);
  }

  /**
   * Charges work on entries or bytes that exist, such as listing, copying or measuring them. Once
   * they have paid all that they can, it counts as any other work.
   */
  public void visit(long count) {
    long byEntries =
        Math.min(STEPS_PER_ENTRY * mostEntries, MOST_VISITS_PER_INPUT_BYTE * inputOrSmall());
    long funds = byEntries + STEPS_PER_PRODUCED_BYTE * mostProduced - visited;
    long paid = yieldPays ? Math.min(count, funds) : 0;
    visited += paid;
    nextPoll -= paid;
    step(count - paid);
  }

  /** Charges a fast pass, such as a copy or a search, over this many bytes. */
  public void scan(long bytes) {
    steps++;
    visit(bytes >>> BYTES_PER_STEP_SHIFT);
  }

  /**
   * Checks how many entries a tree or a listing now has. The largest such number pays for visits
   * and for memory, so entries that are removed and made again pay once.
   */
  public void requireEntries(long count) {
    require(Limit.ENTRIES, count);
    if (yieldPays && count > mostEntries) {
      payForFiles(count - mostEntries);
      mostEntries = count;
    }
  }

  /**
   * Notes that a script was parsed as far as one more file that it carries.
   *
   * @param naming the text that names the file, since writing one again yields no more
   */
  public void carriesFile(Bytes naming) {
    if (yieldPays
        && filesCarried.size() < limits.get(Limit.ENTRIES)
        && filesCarried.add(fingerprintOf(naming))) {
      payForFiles(1);
    }
  }

  /** Returns whether the files that scripts carry pay for keeping this much more of them parsed. */
  public boolean filesPayForKeeping(long weight) {
    boolean paid = kept + weight <= (long) KEPT_PER_FILE * filesCarried.size();
    kept += paid ? weight : 0;
    return paid;
  }

  /** Returns the heap that may be used for what {@link #filesPayForKeeping} allows. */
  public SpareHeap spareHeap() {
    return spareHeap;
  }

  /** Repeats work whose result a larger heap would have kept. Only the timeout applies. */
  public <T extends @Nullable Object> T uncounted(Supplier<T> work) {
    long outerSteps = steps;
    long outerMost = maxSteps;
    long outerVisited = visited;
    maxSteps = Long.MAX_VALUE;
    try {
      return work.get();
    } finally {
      nextPoll = Math.min(nextPoll - (steps - outerSteps), outerMost);
      steps = outerSteps;
      maxSteps = outerMost;
      visited = outerVisited;
    }
  }

  private static long fingerprintOf(Bytes text) {
    CRC32 crc = new CRC32();
    crc.update(text.slice(0, Math.min(text.length(), LONGEST_NAMING)).toArray());
    return crc.getValue();
  }

  private void payForFiles(long files) {
    maxMemory += Math.min(HEAP_PER_ENTRY * files, Long.MAX_VALUE - maxMemory);
    // A compressed script gets the steps that it would have got as plain text, but only file by
    // file and for work that is already done.
    long most = MOST_EXCUSED_PER_INPUT_BYTE * inputOrSmall();
    long left = Math.min(STEPS_PER_INPUT_BYTE * unwrapped, most) - excused;
    long count = Math.min(Math.min(SCRIPT_STEPS_PER_FILE, steps), left);
    excused += count;
    steps -= count;
    nextPoll -= count;
  }

  private long inputOrSmall() {
    return Math.max(input, SMALL_INPUT);
  }

  /** Notices a timeout or an interruption now, after work whose cost is unknown. */
  public void poll() {
    if (steps > maxSteps) {
      throw new LimitException(Limit.STEPS, maxSteps);
    }
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("interrupted");
    }
    Duration timeout = limits.timeout().orElse(null);
    // The first attempt to run out of time leaves a quarter of it to the other parts.
    boolean early = attempts > 0 && !lateAttempt;
    long nanos = System.nanoTime() - startNanos;
    if (timeout != null
        && timeout.compareTo(Duration.ofNanos(early ? nanos + nanos / 3 : nanos)) < 0) {
      lateAttempt = true;
      throw new LimitException(timeout.toMillis() / 1000.0 + " seconds", "--timeout");
    }
    nextPoll = Math.min(steps + STEPS_BETWEEN_POLLS, maxSteps);
  }

  /** Charges bytes written to a file, a pipe or a stream. */
  public void produce(long bytes) {
    produced += bytes;
    if (produced > maxProduced) {
      boolean capped = maxProduced == limits.get(Limit.TOTAL);
      throw new LimitException(capped ? Limit.TOTAL : Limit.OUTPUT, maxProduced);
    }
    mostProduced = Math.max(mostProduced, produced);
  }

  /** Charges content that is passed on, unless it was just built and so has been charged. */
  public void produce(Bytes bytes) {
    if (bytes == prepaid) {
      prepaid = null;
    } else {
      produce(bytes.length());
    }
  }

  /**
   * Checks the files that are delivered, since unpacked content is not charged each time that it is
   * passed on.
   *
   * @param stored their bytes without the holes of sparse files, which count only towards the total
   */
  public void requireDelivered(long length, long stored) {
    require(Limit.TOTAL, length);
    if (stored > maxProduced) {
      throw new LimitException(Limit.OUTPUT, maxProduced);
    }
  }

  /** Takes back the charge for bytes that are about to be charged again. */
  public void refund(long bytes) {
    produced -= bytes;
  }

  /**
   * Does work that may be given up, and whose memory is free afterwards. Its steps count as any do.
   *
   * @return false if it was given up because it took more than this many steps
   */
  public boolean attempt(long mostSteps, Runnable work) {
    long outerHeld = held;
    try {
      return within(mostSteps, work);
    } finally {
      held = outerHeld;
    }
  }

  /** Does the same with work whose memory stays in use. */
  public boolean within(long mostSteps, Runnable work) {
    long outerSteps = maxSteps;
    maxSteps = steps + Math.min(mostSteps, outerSteps - steps);
    nextPoll = Math.min(nextPoll, maxSteps);
    try {
      work.run();
      return true;
    } catch (LimitException e) {
      if (steps <= maxSteps || steps > outerSteps) {
        throw e;
      }
      return false;
    } finally {
      maxSteps = outerSteps;
    }
  }

  void markPrepaid(Bytes bytes) {
    prepaid = bytes;
    unfinished = null;
  }

  void markUnfinished(BytesBuilder builder) {
    unfinished = builder;
  }

  /** Returns, once, the start of the output that was being built when a limit was passed. */
  public Bytes takeUnfinished() {
    Bytes start = unfinished == null ? Bytes.EMPTY : unfinished.start();
    unfinished = null;
    return start;
  }

  /** Charges heap that stays in use until {@link #release} is called. */
  public void hold(long bytes) {
    held += bytes;
    if (held > maxMemory) {
      throw new LimitException(Limit.MEMORY, maxMemory);
    }
  }

  /** Gives back what {@link #hold} charged. */
  public void release(long bytes) {
    held -= bytes;
  }

  /** Returns how many more steps may be taken. */
  public long stepsLeft() {
    return maxSteps - steps;
  }

  /** Returns how much more may be held. */
  public long freeMemory() {
    return maxMemory - held;
  }

  /** Checks a level of nesting, or the number of components in a path. */
  public void requireDepth(long depth) {
    if (depth > maxDepth) {
      throw new LimitException(Limit.DEPTH, maxDepth);
    }
  }

  /** Checks the length of a value that is about to be held in one array or string. */
  public void requireVariable(long length) {
    if (length > maxVariable) {
      throw new LimitException(Limit.VARIABLE, maxVariable);
    }
  }

  /** Checks an amount against any limit that is a plain maximum. */
  public void require(Limit limit, long amount) {
    if (amount > limits.get(limit)) {
      throw new LimitException(limit, limits.get(limit));
    }
  }

  /** Begins work on a part that may be set aside. {@link #endAttempt} must follow. */
  public Mark beginAttempt() {
    attempts++;
    unfinished = null;
    return new Mark(steps, produced, held, storage.heapLeft());
  }

  /** Ends what {@link #beginAttempt} began. */
  public void endAttempt() {
    attempts--;
  }

  /**
   * Gives back what a part has used, whose data must then be dropped. Returns false, and gives
   * nothing, if other work used up the allowance or too much was given back already.
   */
  public boolean refund(Mark mark) {
    long work = steps - mark.steps();
    long output = produced - mark.produced();
    // Without a timeout, only steps bound the time.
    int allowances = limits.timeout().isPresent() ? REFUNDED_ALLOWANCES : 1;
    if ((steps > maxSteps && work < maxSteps / CULPABLE_SHARE)
        || (produced > maxProduced && output < maxProduced / CULPABLE_SHARE)
        || (held > maxMemory && held - mark.held() < maxMemory / CULPABLE_SHARE)
        || (refundedSteps + Math.min(work, maxSteps)) / allowances > maxSteps
        || refundedOutput / REFUNDED_ALLOWANCES >= maxProduced) {
      return false;
    }
    refundedSteps += work;
    refundedOutput += output;
    steps = mark.steps();
    nextPoll = Math.min(steps + STEPS_BETWEEN_POLLS, maxSteps);
    produced = mark.produced();
    held = mark.held();
    storage.restoreHeap(mark.heapLeft());
    memo.clear();
    return true;
  }

  /** Returns what the job has already decoded, listed or digested. */
  public Memo memo() {
    return memo;
  }

  /** Says that the job's files will be written, so that decoded content is worth its memory. */
  public void expectWriting() {
    forWriting = true;
  }

  boolean isForWriting() {
    return forWriting;
  }

  /** Returns the digests of a payload that are computed while it is decoded. */
  public PayloadDigests payloadDigests() {
    return payloadDigests;
  }

  Replayer replayer() {
    if (replayer == null) {
      replayer = new Replayer(limits);
    }
    return replayer;
  }

  /** Returns the digests that are computed ahead of their checks. */
  public DigestAhead digests() {
    return digests;
  }

  /** Whether work that nothing is charged for may be done on this much output. */
  boolean isWorthDigesting(long length) {
    return length >= DigestAhead.SMALLEST && input > SMALL_INPUT;
  }

  Storage storage() {
    return storage;
  }

  /** Closes the spill file. Content that was spilled stays readable. */
  @Override
  public void close() {
    spareHeap.giveBack();
    digests.stop();
    payloadDigests.stop();
    memo.clear();
    if (replayer != null) {
      replayer.rest();
    }
    storage.close();
  }
}
