package vtmc.compiler.parse;

import java.util.Locale;
import org.antlr.v4.runtime.Token;

/** Names a character that the language has no use for, and says what was probably meant. */
final class StrayCharacters {
  private StrayCharacters() {}

  static SyntaxMessage explain(Token token) {
    int c = token.getText().codePointAt(0);
    return new SyntaxMessage(token, "unexpected character " + name(c), advice(c));
  }

  private static String name(int c) {
    String code = String.format(Locale.ROOT, "U+%04X", c);
    if (c > ' ' && c < 0x7F) {
      return "`" + Character.toString(c) + "`";
    }
    String name = Character.getName(c);
    return name == null ? code : code + " (" + name.toLowerCase(Locale.ROOT) + ")";
  }

  /** These are what word processors and web pages put in place of plain signs. */
  private static String advice(int c) {
    String meant =
        switch (c) {
          case '−' -> "-";
          case '×', '·' -> "*";
          case '÷' -> "/";
          case '≤' -> "<=";
          case '≥' -> ">=";
          case '≠' -> "!=";
          case '→' -> "->";
          case '⇒' -> "=>";
          case '…' -> "..";
          case '„', '«', '»', '″', '`' -> "\"";
          default -> null;
        };
    return meant != null
        ? "write `" + meant + "`"
        : switch (Character.getType(c)) {
          case Character.SPACE_SEPARATOR -> "write a plain space";
          case Character.DASH_PUNCTUATION -> "write `-`";
          case Character.LINE_SEPARATOR, Character.PARAGRAPH_SEPARATOR -> "write a plain line end";
          case Character.FORMAT, Character.CONTROL -> "it does not show; delete it";
          default -> "";
        };
  }
}
