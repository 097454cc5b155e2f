package vtmc.cli.repl;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jline.reader.LineReader;
import org.jline.reader.impl.DefaultHighlighter;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;
import org.jline.utils.AttributedStyle;
import vtmc.compiler.parse.EditorSupport;

/** Colours an input as it is typed, with the language's own lexer. */
final class SyntaxColours extends DefaultHighlighter {
  private static final Pattern COMMAND = Pattern.compile("\\s*:\\w*");

  private final boolean wanted;

  SyntaxColours(boolean wanted) {
    this.wanted = wanted;
  }

  @Override
  public AttributedString highlight(LineReader reader, String text) {
    // JLine marks what a search of the history has found, and spells out control characters.
    if (!wanted
        || reader.getSearchTerm() != null
        || text.chars().anyMatch(c -> c < ' ' && c != '\n' && c != '\t')) {
      return super.highlight(reader, text);
    }
    Matcher command = COMMAND.matcher(text);
    int start = command.lookingAt() ? command.end() : 0;
    AttributedStringBuilder shown = new AttributedStringBuilder();
    shown.append(text.substring(0, start), AttributedStyle.BOLD);
    String code = text.substring(start);
    int done = 0;
    for (EditorSupport.Stretch stretch : EditorSupport.stretches(code)) {
      shown.append(code.substring(done, stretch.start()), AttributedStyle.DEFAULT);
      shown.append(code.substring(stretch.start(), stretch.end()), style(stretch.kind()));
      done = stretch.end();
    }
    return shown.append(code.substring(done), AttributedStyle.DEFAULT).toAttributedString();
  }

  private static AttributedStyle style(EditorSupport.Kind kind) {
    return switch (kind) {
      case KEYWORD -> AttributedStyle.DEFAULT.foreground(AttributedStyle.MAGENTA);
      case LITERAL -> AttributedStyle.DEFAULT.foreground(AttributedStyle.CYAN);
      case STRING -> AttributedStyle.DEFAULT.foreground(AttributedStyle.GREEN);
      case COMMENT -> AttributedStyle.DEFAULT.faint();
    };
  }
}
