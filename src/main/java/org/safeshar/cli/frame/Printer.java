package org.safeshar.cli.frame;

import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import org.safeshar.model.SafeText;
import org.safeshar.model.Severity;

/** Takes results and diagnostics. Each line is made safe for a terminal, and written as UTF-8. */
public abstract class Printer {
  private final boolean coloured;
  private final boolean diagnosticsColoured;

  Printer(boolean coloured, boolean diagnosticsColoured) {
    this.coloured = coloured;
    this.diagnosticsColoured = diagnosticsColoured;
  }

  /** Takes its use of colour from another. */
  Printer(Printer other) {
    this(other.coloured, other.diagnosticsColoured);
  }

  /** Prints a line on standard output. */
  public final void result(String line) {
    writeLine(false, SafeText.escape(line));
  }

  /** Prints a line on standard output whose first part has a colour, where colour is wanted. */
  public final void result(Colour colour, String first, String rest) {
    Colour shown = coloured ? colour : Colour.PLAIN;
    writeLine(false, shown.paint(SafeText.escape(first)) + SafeText.escape(rest));
  }

  /** Prints a line on standard error. */
  public final void diagnostic(String line) {
    writeLine(true, SafeText.escape(line));
  }

  /** Prints {@code place: severity: message} on standard error. */
  public final void diagnostic(String place, Severity severity, String message) {
    Colour colour =
        switch (severity) {
          case ERROR -> Colour.RED;
          case WARNING -> Colour.YELLOW;
          case NOTE -> Colour.PLAIN;
        };
    String label = (diagnosticsColoured ? colour : Colour.PLAIN).paint(severity.label() + ":");
    writeLine(true, SafeText.escape(place) + ": " + label + " " + SafeText.escape(message));
  }

  /** Prints a line on standard error, after the program's name. */
  public final void complain(String message) {
    diagnostic(programName() + ": " + message);
  }

  /** Prints a failure's line. */
  public final void report(Failure failure) {
    if (!failure.line().isEmpty()) {
      String name = (diagnosticsColoured ? Colour.RED : Colour.PLAIN).paint(programName() + ":");
      writeLine(true, name + " " + SafeText.escape(failure.line()));
    }
  }

  /** Returns standard output for text that the caller has made safe. Writing to it never fails. */
  public final OutputStream results() {
    return new OutputStream() {
      @Override
      public void write(int value) {
        write(new byte[] {(byte) value}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int start, int length) {
        Printer.this.write(false, bytes, start, length);
      }
    };
  }

  private void writeLine(boolean diagnostic, String line) {
    byte[] bytes = (line + "\n").getBytes(StandardCharsets.UTF_8);
    write(diagnostic, bytes, 0, bytes.length);
  }

  /** Returns the name that messages begin with. */
  public abstract String programName();

  abstract void write(boolean diagnostic, byte[] bytes, int start, int length);
}
