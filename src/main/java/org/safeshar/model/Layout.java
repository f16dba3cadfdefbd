package org.safeshar.model;

/** Which tree of files a report's entries are. Later releases may add constants. */
public enum Layout {
  /** What an archive leaves in its folder, or the members of an installer's payloads. */
  UNPACKED,
  /** The input's top {@link Region regions}, byte for byte, under names that sort in order. */
  RAW,
  /**
   * As {@link #UNPACKED}, but the target stands for {@code /}: absolute members land below it, and
   * absolute links are stored as relative ones.
   */
  ROOTED,
  /** What the script would leave on a machine, with the target standing for {@code /}. */
  INSTALLED;

  /** Returns whether the target stands for {@code /}. */
  public boolean isRooted() {
    return this == ROOTED || this == INSTALLED;
  }
}
