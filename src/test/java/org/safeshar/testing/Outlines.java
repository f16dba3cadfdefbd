package org.safeshar.testing;

import org.safeshar.bytes.Budget;
import org.safeshar.input.Document;
import org.safeshar.outline.Outline;
import org.safeshar.outline.Script;
import org.safeshar.outline.Statement;

/** Outlines texts with a listener that does nothing. */
public final class Outlines implements Outline.Listener {
  private Outlines() {}

  public static Outline of(Document document, Budget budget) {
    return new Outline(document, budget, new Outlines());
  }

  @Override
  public void accept(Statement statement) {}

  @Override
  public void ended(Script script) {}
}
