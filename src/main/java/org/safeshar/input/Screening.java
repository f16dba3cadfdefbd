package org.safeshar.input;

/** How much of its input a job takes for an archive. */
public enum Screening {
  /** A person chose the input, so whatever could be an archive is one. */
  NONE,
  /** The input is any mail. Snippets and parts that can't be read are ordinary. */
  MAIL,
  /** The input is any mail, and its snippets are judged too. */
  MAIL_WITH_SNIPPETS
}
