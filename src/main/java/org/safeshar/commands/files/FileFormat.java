package org.safeshar.commands.files;

import java.util.function.IntFunction;
import org.safeshar.bytes.Ascii;
import org.safeshar.bytes.Budget;
import org.safeshar.bytes.BytesBuilder;
import org.safeshar.commands.text.Directive;
import org.safeshar.commands.text.Escapes;
import org.safeshar.pattern.Cursor;

/** Fills in a format of stat or find, whose conversions each tell one thing about a file. */
final class FileFormat {
  private FileFormat() {}

  /** Prints the format. The function gives the text for a conversion's letter. */
  static void print(
      String format, boolean escapes, IntFunction<String> fields, BytesBuilder out, Budget budget) {
    budget.step(format.length());
    for (Cursor in = new Cursor(format); !in.atEnd(); ) {
      String plain = in.takeUntil("%");
      out.append(escapes ? Escapes.FORMAT.decode(plain) : plain);
      if (in.take("%%")) {
        out.append('%');
      } else if (in.take("%")) {
        boolean zeros = in.sees("0");
        Directive directive = new Directive(in, () -> 0, "", budget);
        if (directive.conversion() == Cursor.END) {
          out.append('%');
          return;
        }
        String value = fields.apply(directive.conversion());
        String padded = directive.string(value);
        out.append(zeros && Ascii.isNumber(value) ? padded.replace(' ', '0') : padded);
      }
    }
  }
}
