package org.safeshar.create;

/**
 * Lines that call the functions of {@link ScriptFrame}.
 *
 * @param logged what running them adds to the script's log, one byte in each character
 */
record Calls(String text, String logged) {
  static final Calls NONE = new Calls("", "");

  Calls then(Calls next) {
    return new Calls(text + next.text, logged + next.logged);
  }

  int length() {
    return text.length();
  }
}
