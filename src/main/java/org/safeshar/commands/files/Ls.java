package org.safeshar.commands.files;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.safeshar.bytes.BytesBuilder;
import org.safeshar.commands.Command;
import org.safeshar.commands.Invocation;
import org.safeshar.commands.Options;
import org.safeshar.commands.UnsupportedException;
import org.safeshar.workspace.FileView;
import org.safeshar.workspace.Node;

/**
 * POSIX {@code ls} with {@code -1 -A -a -d -F -g -h -L -l -n -o -p -R -r -S -t}.
 *
 * <p>Deviations: see {@link LongListing}. In the top folder, {@code ..} shows the folder itself.
 */
public final class Ls implements Command {
  private static final int TROUBLE = 2;
  private static final int STEPS_PER_ENTRY = 90;

  /** A name as it is printed, and what it names. */
  record Item(String name, Node node) {}

  @Override
  public int run(Invocation call) {
    Options options =
        Options.parse(
            call.args(),
            "1AadFghLlnopRrSt",
            "human-readable=h",
            "color=K",
            "all=a",
            "almost-all=A",
            "directory=d",
            "recursive=R",
            "reverse=r");
    if (!List.of("auto", "never")
        .contains(Objects.requireNonNullElse(options.value('K'), "never"))) {
      throw new UnsupportedException("colour");
    }
    Lister lister = new Lister(call, options);
    int status = lister.listOperands();
    call.emit(call.computed(lister.out.build()));
    return status;
  }

  /** The output of one call. */
  private static final class Lister {
    private final Invocation call;
    private final Options options;
    private final FileView files;
    private final BytesBuilder out;
    private final boolean longFormat;

    Lister(Invocation call, Options options) {
      this.call = call;
      this.options = options;
      this.files = call.files();
      this.out = new BytesBuilder(call.budget());
      this.longFormat = !options.uses("glno").isEmpty();
    }

    int listOperands() {
      List<String> paths = options.operands().isEmpty() ? List.of(".") : options.operands();
      List<Item> plain = new ArrayList<>();
      List<Item> folders = new ArrayList<>();
      int failed =
          Operands.each(
              call,
              paths,
              path -> {
                Node node = operand(path);
                if (Operands.isUnknown(call, node)) {
                  return true;
                }
                boolean opened = node instanceof Node.Directory && !options.has('d');
                return (opened ? folders : plain).add(new Item(path, node));
              });
      print(sorted(plain), folders);
      for (Item folder : sorted(folders)) {
        listFolder(folder, paths.size() > 1 || options.has('R'), 0);
      }
      return failed == 0 ? 0 : TROUBLE;
    }

    private Node operand(String path) {
      Node node = files.get(path, options.has('L'));
      boolean showsLinks = longFormat || options.has('d') || options.has('F');
      return !showsLinks && files.find(path, true) instanceof Node.Directory folder ? folder : node;
    }

    private void listFolder(Item folder, boolean titled, int depth) {
      call.budget().requireDepth(depth);
      if (titled) {
        out.append((out.length() > 0 ? "\n" : "") + folder.name() + ":\n");
      }
      List<Item> items = sorted(entriesOf(folder));
      if (longFormat) {
        out.append("total " + BlockSize.of(options).format(LongListing.allocated(items)) + "\n");
      }
      print(items, List.of());
      if (options.has('R')) {
        items.removeIf(
            item -> !(item.node() instanceof Node.Directory) || PathNames.endsInDots(item.name()));
        for (Item item : items) {
          String path = PathNames.join(folder.name(), item.name());
          listFolder(new Item(path, item.node()), true, depth + 1);
        }
      }
    }

    private List<Item> entriesOf(Item folder) {
      List<Item> items = new ArrayList<>();
      if (options.has('a')) {
        Node parent = files.find(PathNames.join(folder.name(), ".."), true);
        items.add(new Item(".", folder.node()));
        items.add(new Item("..", parent == null ? folder.node() : parent));
      }
      boolean hidden = options.has('a') || options.has('A');
      boolean follow = options.has('L');
      for (Map.Entry<String, Node> child : ((Node.Directory) folder.node()).children().entrySet()) {
        call.budget().step(2);
        String name = child.getKey();
        if (hidden || !name.startsWith(".")) {
          Node followed = follow ? files.find(PathNames.join(folder.name(), name), true) : null;
          items.add(new Item(name, followed == null ? child.getValue() : followed));
        }
      }
      return items;
    }

    private List<Item> sorted(List<Item> items) {
      call.budget().step((long) STEPS_PER_ENTRY * items.size());
      Comparator<Item> order = Comparator.comparing(Item::name);
      if (options.has('S')) {
        order =
            Comparator.<Item>comparingLong(item -> -LongListing.size(item.node()))
                .thenComparing(order);
      } else if (options.has('t')) {
        order = Comparator.comparing(Lister::age, Comparator.reverseOrder()).thenComparing(order);
      }
      items.sort(options.has('r') ? order.reversed() : order);
      return items;
    }

    private static Instant age(Item item) {
      return Objects.requireNonNullElse(item.node().modified(), Instant.MAX);
    }

    /** The further items are not printed, but widen the columns. */
    private void print(List<Item> items, List<Item> further) {
      LongListing columns =
          longFormat ? new LongListing(options, items, further, call.budget()) : null;
      boolean classify = options.has('F');
      boolean markFolders = classify || options.has('p');
      for (Item item : items) {
        Node node = item.node();
        out.append(columns == null ? item.name() : columns.describe(node) + item.name());
        if (node instanceof Node.Symlink link) {
          out.append(longFormat ? " -> " + link.target() : classify ? "@" : "");
        } else if (node instanceof Node.Directory) {
          out.append(markFolders ? "/" : "");
        } else if (classify && (node.mode() & 0111) != 0) {
          out.append('*');
        }
        out.append('\n');
      }
    }
  }
}
