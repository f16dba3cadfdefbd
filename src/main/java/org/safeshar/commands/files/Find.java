package org.safeshar.commands.files;

import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.text.HeapLease;
import org.safeshar.workspace.Node;

/**
 * POSIX {@code find}, with the primaries of {@link FindExpression}.
 *
 * <p>Deviation: a folder's names are visited in byte order.
 */
public final class Find implements Command {
  @Override
  public int run(Invocation call) {
    List<String> args = call.args();
    char links = 'P';
    int first = 0;
    for (; first < args.size() && List.of("-H", "-L", "-P").contains(args.get(first)); first++) {
      links = args.get(first).charAt(1);
    }
    int end = first;
    while (end < args.size() && !startsExpression(args.get(end))) {
      end++;
    }
    try (HeapLease lease = new HeapLease(call.budget())) {
      FindExpression expression = new FindExpression(call, args.subList(end, args.size()), lease);
      Walk walk = new Walk(call, expression, expression.followsLinks ? 'L' : links);
      List<String> tops = end == first ? List.of(".") : args.subList(first, end);
      int status = Operands.each(call, tops, top -> walk.visit(top, top, 0));
      return expression.finish() ? status : 1;
    }
  }

  private static boolean startsExpression(String arg) {
    return (arg.startsWith("-") && arg.length() > 1) || arg.equals("!") || arg.equals("(");
  }

  /** The way through the folders. It follows all links (L), only operands (H) or none (P). */
  private static final class Walk {
    private static final int STEPS_PER_ENTRY = 60;

    private final Invocation call;
    private final FindExpression expression;
    private final char links;
    private final Set<Node> above = Collections.newSetFromMap(new IdentityHashMap<>());

    Walk(Invocation call, FindExpression expression, char links) {
      this.call = call;
      this.expression = expression;
      this.links = links;
    }

    boolean visit(String top, String path, int depth) {
      if (expression.quit) {
        return true;
      }
      call.budget().visit(STEPS_PER_ENTRY);
      boolean follow = links == 'L' || (links == 'H' && depth == 0);
      Node followed = follow ? call.files().lookUp(path, true) : null;
      Node node = followed == null ? call.files().get(path, false) : followed;
      if (above.contains(node)) {
        return Operands.fail(call, path, "file system loop detected");
      }
      Found found = new Found(top, path, node, depth);
      boolean descends = expression.contentsFirst || expression.apply(found);
      boolean visited = true;
      if (descends && depth < expression.maxDepth && node instanceof Node.Directory folder) {
        above.add(folder);
        visited =
            Operands.eachChild(
                call, folder, depth, name -> visit(top, PathNames.join(path, name), depth + 1));
        above.remove(folder);
      }
      if (expression.contentsFirst) {
        expression.apply(found);
      }
      return visited;
    }
  }
}
