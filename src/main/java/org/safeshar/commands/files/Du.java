package org.safeshar.commands.files;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.workspace.Node;

/**
 * POSIX {@code du}, with GNU's {@code -B -b -c -d -h -m}. Sizes are those of {@link LongListing}.
 */
public final class Du implements Command {
  private static final int STEPS_PER_ENTRY = 60;

  @Override
  public int run(Invocation call) {
    Options options =
        Options.parse(
            call.args(),
            "aB:bcd:hkmsx",
            "all=a",
            "block-size=B",
            "bytes=b",
            "total=c",
            "max-depth=d",
            "human-readable=h",
            "summarize=s",
            "one-file-system=x",
            "apparent-size=A");
    Tally tally = new Tally(call, options);
    List<String> paths = options.operands().isEmpty() ? List.of(".") : options.operands();
    int status = Operands.each(call, paths, tally::add);
    if (options.has('c')) {
      tally.print(tally.total, "total");
    }
    return status;
  }

  /** The counting of one call, in which each file counts once. */
  private static final class Tally {
    private final Invocation call;
    private final BlockSize unit;
    private final boolean apparent;
    private final boolean showsFiles;
    private final long deepestShown;
    private final Set<Node> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    private long total;

    Tally(Invocation call, Options options) {
      this.call = call;
      unit = BlockSize.of(options);
      apparent = options.has('b') || options.has('A');
      showsFiles = options.has('a');
      String depth = options.value('d');
      deepestShown = options.has('s') ? 0 : depth == null ? Long.MAX_VALUE : BlockSize.parse(depth);
    }

    boolean add(String path) {
      Node node = call.files().get(path, false);
      total += Operands.isUnknown(call, node) ? 0 : measure(node, path, 0);
      return true;
    }

    private long measure(Node node, String path, int depth) {
      call.budget().requireDepth(depth);
      call.budget().visit(STEPS_PER_ENTRY + path.length() / 8L);
      if (!seen.add(node)) {
        return 0;
      }
      long size = apparent ? LongListing.size(node) : LongListing.allocated(node);
      if (node instanceof Node.Directory folder) {
        for (Map.Entry<String, Node> child : folder.children().entrySet()) {
          size += measure(child.getValue(), PathNames.join(path, child.getKey()), depth + 1);
        }
      }
      if (depth <= deepestShown && (depth == 0 || showsFiles || node instanceof Node.Directory)) {
        print(size, path);
      }
      return size;
    }

    void print(long size, String name) {
      call.out().append(unit.format(size) + "\t" + name + "\n");
    }
  }
}
