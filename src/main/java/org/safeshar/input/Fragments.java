package org.safeshar.input;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.BytesBuilder;
import org.safeshar.journal.Journal;
import org.safeshar.model.FindingCode;
import org.safeshar.model.Limit;
import org.safeshar.model.Location;

/** Puts together messages that were sent as {@code message/partial} (RFC 2046, section 5.2.2). */
public final class Fragments {
  static final String TYPE = "message/partial";
  private static final int MOST_NAMED = 20;

  private final Triage triage;
  private final Budget budget;
  private final Journal journal;
  private final NavigableMap<Long, Document> fragments = new TreeMap<>();
  private long total;
  private boolean handedOn;

  private Fragments(Triage triage) {
    this.triage = triage;
    this.budget = triage.budget();
    this.journal = triage.journal();
  }

  /** Returns the identifier of the message that a document is a fragment of, or null. */
  public static @Nullable String idOf(Document document, Budget budget) {
    Header header = Header.read(document.text(), 0, budget);
    return header.hasType(TYPE) && count(header, "number") > 0
        ? header.parameter("content-type", "id")
        : null;
  }

  private static long count(Header header, String name) {
    return Numbers.parse(header.parameter("content-type", name), 10);
  }

  /**
   * Replaces the fragments among the documents by the texts in the messages they form. Those of a
   * message that is not complete stay in the list, and the missing ones are reported.
   */
  public static List<Document> join(List<Document> documents, Triage triage) {
    Budget budget = triage.budget();
    List<Document> current = documents;
    for (int round = 1; ; round++) {
      Map<String, Fragments> messages = new LinkedHashMap<>();
      List<@Nullable Fragments> owners = new ArrayList<>();
      for (Document document : current) {
        String id = idOf(document, budget);
        Fragments owner = id == null ? null : messages.get(id);
        if (id != null) {
          owner = owner == null ? new Fragments(triage) : owner;
          messages.put(id, owner);
          owner.add(document);
        }
        owners.add(owner);
      }
      List<Document> next = new ArrayList<>();
      boolean joined = false;
      for (int i = 0; i < current.size(); i++) {
        Fragments owner = owners.get(i);
        if (owner == null || !owner.isComplete()) {
          next.add(current.get(i));
        } else if (!owner.handedOn) {
          budget.require(Limit.WRAPPERS, round);
          next.addAll(owner.unwrap());
          joined = true;
        }
      }
      // A message that was put together can itself be a fragment.
      if (!joined) {
        for (Fragments message : messages.values()) {
          message.reportMissing();
        }
        return next;
      }
      current = next;
    }
  }

  private void add(Document fragment) {
    Header header = Header.read(fragment.text(), 0, budget);
    long number = count(header, "number");
    total = Math.max(total, count(header, "total"));
    Document earlier = fragments.putIfAbsent(number, fragment);
    if (earlier != null && bodyOf(earlier).mismatch(bodyOf(fragment)) >= 0) {
      String message = "fragment " + number + " differs from the copy in " + earlier.name();
      journal.report(
          FindingCode.PART_CONFLICT, placeOf(fragment), null, message + ", which is used");
    }
  }

  private boolean isComplete() {
    return fragments.size() == total && fragments.lastKey() == total;
  }

  /** Fragments travel apart, so each can have its own line ends. */
  private Bytes bodyOf(Document fragment) {
    Bytes text = fragment.text();
    long start = Header.read(text, 0, budget).end();
    Layer body = new Layer(fragment, budget).slice(start, text.length());
    budget.scan(text.length());
    return text.at(start - 2) == '\r' ? LineEnds.withoutCarriageReturns(body, 1) : body.text();
  }

  private List<Document> unwrap() {
    handedOn = true;
    BytesBuilder out = new BytesBuilder(budget);
    for (Document fragment : fragments.values()) {
      out.append(bodyOf(fragment));
    }
    Layer first = new Layer(fragments.firstEntry().getValue(), budget);
    Unwrapper unwrapper = new Unwrapper(triage);
    unwrapper.descend(
        first
            .unwrapped("put together the " + total + " fragments of a message")
            .member("reassembled", out.build()));
    return unwrapper.documents();
  }

  private void reportMissing() {
    List<String> missing = new ArrayList<>();
    long last = Math.max(total, fragments.lastKey());
    for (long number = 1; number <= last && missing.size() < MOST_NAMED; number++) {
      if (!fragments.containsKey(number)) {
        missing.add(Long.toString(number));
      }
    }
    if (last - fragments.size() > missing.size()) {
      missing.add("and more");
    } else if (last != total) {
      missing.add((last + 1) + " and any later ones");
    }
    String message =
        "a message was sent in "
            + (last == total ? total + " " : "")
            + "fragments (message/partial); missing: "
            + String.join(", ", missing);
    Location place = placeOf(fragments.firstEntry().getValue());
    journal.report(FindingCode.PARTS_MISSING, place, null, message);
  }

  private static Location placeOf(Document fragment) {
    return new Location(fragment.name(), fragment.firstLine());
  }
}
