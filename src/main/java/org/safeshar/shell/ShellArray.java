package org.safeshar.shell;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Budget;
import org.safeshar.checks.Measurement;
import org.safeshar.checks.Measurements;
import org.safeshar.checks.TracedText;

/**
 * The elements of an indexed or associative array. It is immutable, and a change shares all but one
 * path of a balanced tree, so subshells and rehearsals copy nothing. A huge index takes no room.
 */
final class ShellArray {
  private static final int HEAP_PER_ELEMENT = 240;
  private static final int STEPS_PER_LEVEL = 4;
  // Bash's hash table, whose layout decides the order of an associative array.
  private static final int FIRST_BUCKETS = 1024;
  private static final int FNV_OFFSET = 0x811c9dc5;
  private static final int FNV_PRIME = 0x01000193;

  static final ShellArray INDEXED = new ShellArray(null, false, 0, 0, List.of());
  static final ShellArray ASSOCIATIVE = new ShellArray(null, true, 0, 0, List.of());

  /** An index, or a name with its hash. */
  record ArrayKey(long number, @Nullable String name) {
    static ArrayKey of(long index) {
      return new ArrayKey(index, null);
    }

    static ArrayKey of(String name) {
      int hash = FNV_OFFSET;
      for (int i = 0; i < name.length(); i++) {
        hash = (hash * FNV_PRIME) ^ (byte) name.charAt(i);
      }
      return new ArrayKey(hash, name);
    }

    String text() {
      return name == null ? Long.toString(number) : name;
    }

    private int order(ArrayKey other) {
      return number != other.number || name == null || other.name == null
          ? Long.compare(number, other.number)
          : name.compareTo(other.name);
    }

    private int length() {
      return name == null ? 0 : name.length();
    }
  }

  /** The rank orders the names that share a bucket. */
  record Element(ArrayKey key, TracedText value, long rank) {
    private long weight() {
      return HEAP_PER_ELEMENT + key.length() + Variables.weightOf(value);
    }
  }

  private record Node(
      Element element,
      @Nullable Node left,
      @Nullable Node right,
      int height,
      int size,
      long weight) {}

  private final @Nullable Node root;
  private final boolean associative;
  private final long insertions;
  private final int growths;
  private final List<Measurement> lineage;

  private ShellArray(
      @Nullable Node root,
      boolean associative,
      long insertions,
      int growths,
      List<Measurement> lineage) {
    this.lineage = lineage;
    this.root = root;
    this.associative = associative;
    this.insertions = insertions;
    this.growths = growths;
  }

  static ShellArray of(List<TracedText> values, Budget budget) {
    budget.step(20L * values.size());
    return new ShellArray(balancedTree(values, 0, values.size()), false, 0, 0, List.of());
  }

  private static @Nullable Node balancedTree(List<TracedText> values, int from, int to) {
    int middle = (from + to) >>> 1;
    return from == to
        ? null
        : node(
            new Element(ArrayKey.of(middle), values.get(middle), 0),
            balancedTree(values, from, middle),
            balancedTree(values, middle + 1, to));
  }

  /** Returns the mark of an unknown value that might have given more elements than it did. */
  List<Measurement> lineage() {
    return lineage;
  }

  ShellArray restingOn(List<Measurement> source) {
    return new ShellArray(
        root, associative, insertions, growths, Measurements.derive(lineage, source));
  }

  boolean isAssociative() {
    return associative;
  }

  int size() {
    return root == null ? 0 : root.size;
  }

  long weight() {
    return root == null ? 0 : root.weight;
  }

  /** Returns the key of the element that the array's bare name stands for. */
  ArrayKey firstKey() {
    return associative ? ArrayKey.of("0") : ArrayKey.of(0);
  }

  /** Returns the highest index in use, or -1. */
  long lastIndex() {
    long last = -1;
    for (Node node = root; node != null; node = node.right) {
      last = node.element.key.number;
    }
    return last;
  }

  @Nullable TracedText get(ArrayKey key) {
    Element element = find(key);
    return element == null ? null : element.value;
  }

  /** Charges one walk from the root. */
  void chargeSearch(ArrayKey key, Budget budget) {
    budget.step((1L + height(root)) * (STEPS_PER_LEVEL + key.length() / 16));
  }

  private @Nullable Element find(ArrayKey key) {
    Node node = root;
    while (node != null) {
      int order = key.order(node.element.key);
      if (order == 0) {
        return node.element;
      }
      node = order < 0 ? node.left : node.right;
    }
    return null;
  }

  ShellArray with(ArrayKey key, TracedText value, Budget budget) {
    chargeSearch(key, budget);
    chargeSearch(key, budget);
    Element old = associative ? find(key) : null;
    boolean grows = associative && old == null && size() >= 2 * buckets();
    int grown = grows ? growths + 1 : growths;
    // The newest name heads its bucket, and each growth of the table reverses the buckets.
    long rank = old != null ? old.rank : grown % 2 == 0 ? insertions : -insertions;
    Node changed = insert(root, new Element(key, value, rank));
    return new ShellArray(changed, associative, insertions + 1, grown, lineage);
  }

  ShellArray without(ArrayKey key, Budget budget) {
    chargeSearch(key, budget);
    chargeSearch(key, budget);
    return new ShellArray(remove(root, key), associative, insertions, growths, lineage);
  }

  private long buckets() {
    return (long) FIRST_BUCKETS << (2 * growths);
  }

  /** Returns the elements in the order in which bash lists them. */
  List<Element> elements(Budget budget) {
    budget.step((long) size() * (associative ? 4 + 3 * height(root) : 4));
    List<Element> elements = new ArrayList<>(size());
    collect(root, Long.MIN_VALUE, size(), elements);
    if (associative) {
      long mask = buckets() - 1;
      elements.sort(
          Comparator.comparingLong((Element element) -> element.key.number & mask)
              .thenComparingLong(element -> growths % 2 == 0 ? -element.rank : element.rank));
    }
    return elements;
  }

  /** Returns at most so many elements of an indexed array, from an index on. */
  List<Element> slice(long from, long most, Budget budget) {
    List<Element> elements = new ArrayList<>();
    collect(root, from, most, elements);
    budget.step(4L * (elements.size() + height(root)));
    return elements;
  }

  private static void collect(@Nullable Node node, long from, long most, List<Element> into) {
    if (node == null || into.size() >= most) {
      return;
    }
    if (node.element.key.number >= from) {
      collect(node.left, from, most, into);
      if (into.size() < most) {
        into.add(node.element);
      }
    }
    collect(node.right, from, most, into);
  }

  private static Node insert(@Nullable Node node, Element element) {
    if (node == null) {
      return node(element, null, null);
    }
    int order = element.key.order(node.element.key);
    if (order == 0) {
      return node(element, node.left, node.right);
    }
    return order < 0
        ? balance(node.element, insert(node.left, element), node.right)
        : balance(node.element, node.left, insert(node.right, element));
  }

  private static @Nullable Node remove(@Nullable Node node, ArrayKey key) {
    if (node == null) {
      return null;
    }
    int order = key.order(node.element.key);
    if (order != 0) {
      return order < 0
          ? balance(node.element, remove(node.left, key), node.right)
          : balance(node.element, node.left, remove(node.right, key));
    }
    Node next = node.right;
    if (next == null) {
      return node.left;
    }
    while (next.left != null) {
      next = next.left;
    }
    return balance(next.element, node.left, remove(node.right, next.element.key));
  }

  /** Joins two AVL trees whose heights differ by at most two. */
  private static Node balance(Element element, @Nullable Node left, @Nullable Node right) {
    if (left != null && left.height > height(right) + 1) {
      Node inner = left.right;
      return inner == null || inner.height <= height(left.left)
          ? node(left.element, left.left, node(element, inner, right))
          : node(
              inner.element,
              node(left.element, left.left, inner.left),
              node(element, inner.right, right));
    }
    if (right != null && right.height > height(left) + 1) {
      Node inner = right.left;
      return inner == null || inner.height <= height(right.right)
          ? node(right.element, node(element, left, inner), right.right)
          : node(
              inner.element,
              node(element, left, inner.left),
              node(right.element, inner.right, right.right));
    }
    return node(element, left, right);
  }

  private static Node node(Element element, @Nullable Node left, @Nullable Node right) {
    return new Node(
        element,
        left,
        right,
        1 + Math.max(height(left), height(right)),
        1 + (left == null ? 0 : left.size) + (right == null ? 0 : right.size),
        element.weight() + (left == null ? 0 : left.weight) + (right == null ? 0 : right.weight));
  }

  private static int height(@Nullable Node node) {
    return node == null ? 0 : node.height;
  }
}
