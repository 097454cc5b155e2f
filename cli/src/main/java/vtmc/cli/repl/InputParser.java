package vtmc.cli.repl;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.EOFError;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;
import vtmc.compiler.parse.EditorSupport;

/** Tells JLine whether an input is whole, and which word the cursor ends. */
final class InputParser implements Parser {
  private static final Pattern COMMAND = Pattern.compile("\\s*(:\\w*)");
  static final Pattern LOAD = Pattern.compile("\\s*:load\\s+(.*)");

  @Override
  public ParsedLine parse(String line, int cursor, ParseContext context) {
    if (context == ParseContext.ACCEPT_LINE
        && line.lines().noneMatch(ColonCommand::isOne)
        && EditorSupport.goesOn(line)) {
      int depth = EditorSupport.closers(line.substring(0, cursor)).length();
      throw new EOFError(-1, -1, "the input goes on", "", depth, null);
    }
    return new Word(line, start(line.substring(0, cursor)), cursor);
  }

  private static int start(String before) {
    for (Pattern whole : List.of(COMMAND, LOAD)) {
      Matcher matcher = whole.matcher(before);
      if (matcher.matches()) {
        return matcher.start(1);
      }
    }
    int start = before.length();
    while (start > 0 && Character.isUnicodeIdentifierPart(before.codePointBefore(start))) {
      start = before.offsetByCodePoints(start, -1);
    }
    return start;
  }

  /** Nothing is ever quoted or escaped. */
  private record Word(String line, int start, int cursor) implements CompletingParsedLine {
    @Override
    public String word() {
      return line.substring(start, cursor);
    }

    @Override
    public List<String> words() {
      return List.of(word());
    }

    @Override
    public int wordIndex() {
      return 0;
    }

    @Override
    public int wordCursor() {
      return cursor - start;
    }

    @Override
    public int rawWordCursor() {
      return wordCursor();
    }

    @Override
    public int rawWordLength() {
      return wordCursor();
    }

    @Override
    public CharSequence escape(CharSequence candidate, boolean complete) {
      return candidate;
    }
  }
}
