package org.safeshar.outline.bare;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.Bytes;
import org.safeshar.bytes.BytesBuilder;
import org.safeshar.codec.Decoded;
import org.safeshar.codec.Ending;
import org.safeshar.codec.UuDecoder;
import org.safeshar.codec.UuHeader;
import org.safeshar.codec.UuTrailer;
import org.safeshar.model.Location;

/** Joins pieces, given in the order of their messages, and decodes the files that they form. */
public final class PieceJoiner {
  private final Budget budget;
  private final List<BareFile> files = new ArrayList<>();
  private final List<Piece> strays = new ArrayList<>();
  private final List<Piece> open = new ArrayList<>();

  /** Starts with no pieces. */
  public PieceJoiner(Budget budget) {
    this.budget = budget;
  }

  /**
   * Orders pieces that carry no trusted numbers. If they are of one file, its begin and end lines
   * show which come first and last.
   */
  public static List<Piece> arrange(List<Piece> pieces) {
    List<Piece> heads = new ArrayList<>();
    List<Piece> middles = new ArrayList<>();
    List<Piece> tails = new ArrayList<>();
    List<Piece> whole = new ArrayList<>();
    for (Piece piece : pieces) {
      if (piece.header() != null) {
        (piece.closed() ? whole : heads).add(piece);
      } else if (piece.certain() || !piece.closed()) {
        (piece.closed() ? tails : middles).add(piece);
      }
    }
    if (heads.size() != 1 || tails.size() != 1) {
      return pieces;
    }
    heads.addAll(middles);
    heads.addAll(tails);
    heads.addAll(whole);
    return heads;
  }

  /** Takes the next piece. */
  public void add(Piece piece) {
    if (piece.header() != null) {
      gap();
    } else if (open.isEmpty() || open.get(0).base64() != piece.base64()) {
      if (piece.certain()) {
        strays.add(piece);
      }
      return;
    }
    open.add(piece);
    if (piece.closed()) {
      gap();
    }
  }

  /** Ends the open file, because what would follow is not there. */
  public void gap() {
    if (open.isEmpty()) {
      return;
    }
    Piece head = open.get(0);
    UuHeader header = Objects.requireNonNull(head.header());
    Decoded decoded = head.decoded() != null ? head.decoded() : decodeOpen(head.base64());
    boolean complete = decoded.ending() == Ending.COMPLETE;
    files.add(
        new BareFile(
            header,
            decoded.bytes(),
            decoded.ending(),
            open.size(),
            head.place(),
            complete ? head.place() : placeAfter(decoded.lines()),
            decoded.paddedLine() == 0 ? null : placeAfter(decoded.paddedLine() - 1),
            complete ? open.get(open.size() - 1).trailer() : UuTrailer.NONE));
    open.clear();
  }

  private Decoded decodeOpen(boolean base64) {
    BytesBuilder body = BytesBuilder.uncharged(budget);
    Bytes previous = Bytes.EMPTY;
    for (Piece piece : open) {
      // A message's last line may have lost its line feed.
      if (!previous.isEmpty() && previous.at(previous.length() - 1) != '\n') {
        body.append('\n');
      }
      previous = piece.body();
      body.append(previous);
    }
    return UuDecoder.decodeBody(body.build(), 0, base64, budget);
  }

  private Location placeAfter(long bodyLines) {
    long left = bodyLines + 1;
    for (int i = 0; ; i++) {
      Piece piece = open.get(i);
      long lines = piece.body().count('\n') + (i == 0 ? 1 : 0);
      if (left < lines || i == open.size() - 1) {
        return new Location(piece.place().input(), piece.place().line() + left);
      }
      left -= lines;
    }
  }

  /** Ends the open file and returns all files, in order. */
  public List<BareFile> finish() {
    gap();
    return files;
  }

  /** Returns the pieces that continued no file. */
  public List<Piece> strays() {
    return strays;
  }
}
