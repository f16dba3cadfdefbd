package org.safeshar.outline.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.safeshar.bytes.Bytes;
import org.safeshar.formats.Fault;
import org.safeshar.formats.Listing;
import org.safeshar.model.Region;

/**
 * An archive or a single file on the map.
 *
 * @param layers its span and the spans that it was decoded from, the outermost first
 * @param faults what is wrong with it or with the layers around it
 * @param outsideCommands whether it stands behind the script or in comments, where a shell passes
 *     over it
 */
public record Payload(List<Span> layers, List<Fault> faults, boolean outsideCommands) {
  /** Returns the payloads in a text's top spans, in order. */
  public static List<Payload> in(List<Span> spans) {
    List<Payload> payloads = new ArrayList<>();
    for (Span span : spans) {
      collect(span, List.of(), span.kind() != Region.Kind.SCRIPT, payloads);
    }
    return payloads;
  }

  private static void collect(Span span, List<Span> outer, boolean behind, List<Payload> found) {
    Span.Contents contents = span.contents();
    List<Span> layers = contents == null ? outer : joined(outer, List.of(span));
    if (contents != null && span.children().isEmpty()) {
      found.add(new Payload(layers, List.of(), behind || layers.get(0).bytes().at(0) == '#'));
    }
    for (Span child : span.children()) {
      collect(child, layers, behind, found);
    }
    if (contents != null && !contents.faults().isEmpty()) {
      // Decoding stops at a fault, so that concerns the last payload inside.
      Payload last = found.remove(found.size() - 1);
      found.add(
          new Payload(last.layers, joined(contents.faults(), last.faults), last.outsideCommands));
    }
  }

  private static <T> List<T> joined(List<T> first, List<T> second) {
    List<T> both = new ArrayList<>(first);
    both.addAll(second);
    return List.copyOf(both);
  }

  /** Returns what checks call the payload of this index, from 0. */
  public static String label(int index, int count) {
    return count == 1 ? "(payload)" : "(payload " + (index + 1) + ")";
  }

  /** Returns its own span. */
  public Span span() {
    return layers.get(layers.size() - 1);
  }

  /** Returns the line on which it starts, or else on which the binary data before it does. */
  public long line() {
    return layers.get(0).line();
  }

  /** Returns its members if it is an archive. Otherwise its content is a single file. */
  public @Nullable Listing listing() {
    return contentsOf(span()).listing();
  }

  /** Returns the bytes that the members, or the single file, come from. */
  public Bytes content() {
    return span().content();
  }

  /** Returns its bytes at each stage: as they stand in the text, decoded, and decompressed. */
  public List<Bytes> forms() {
    List<Bytes> forms = new ArrayList<>();
    for (Span layer : layers) {
      for (Bytes form : List.of(layer.bytes(), layer.content())) {
        if (forms.isEmpty() || forms.get(forms.size() - 1) != form) {
          forms.add(form);
        }
      }
    }
    return forms;
  }

  /** Returns whether some layer is in a known format, and not only encoded. */
  public boolean isPacked() {
    return span().kind() == Region.Kind.PACKED;
  }

  /** Returns whether a compressor's check value covers it. */
  public boolean crcVerified() {
    for (Span layer : layers) {
      if (contentsOf(layer).crcVerified()) {
        return true;
      }
    }
    return false;
  }

  /** Returns the name of a single file, with one byte in each character, or else empty. */
  public String name() {
    String outer = contentsOf(layers.get(0)).name();
    if (span().content() != span().bytes() && layers.size() > 1) {
      // An encoded block is named after the compressed file.
      outer = outer.substring(0, Math.max(0, outer.lastIndexOf('.')));
    }
    return outer.isEmpty() ? contentsOf(span()).name() : outer;
  }

  private static Span.Contents contentsOf(Span layer) {
    return Objects.requireNonNull(layer.contents());
  }
}
