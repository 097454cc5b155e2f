package vtmc.compiler;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import vtmc.compiler.source.Source;

/** Whatever is done to a program, the compiler gives a sound program or reports with places. */
class MutationTest {
  private static final Pattern TOKEN = Pattern.compile("\\w+|\\s+|.", Pattern.DOTALL);
  private static final int MUTANTS = Integer.getInteger("mutants", 3000);
  private static final List<String> ODD =
      List.of(
          "none",
          "[]",
          "fail(\"x\")",
          "self",
          "1.5",
          "\"",
          "{",
          "}",
          "?",
          "<",
          "\\",
          "\0",
          "\uD83D",
          "/*",
          "_");

  @Test
  void noMutantBreaksTheCompiler() throws IOException {
    List<Source> sources = new ArrayList<>();
    for (Path file : Corpus.files("../spec/tests", "src/test")) {
      sources.add(Source.read(file));
    }
    int accepted = 0;
    for (int seed = 0; seed < MUTANTS; seed++) {
      Source original = sources.get(seed % sources.size());
      String text = mutate(original.text().replaceAll("//.*", ""), new Random(seed));
      Source mutant = new Source(original.name(), original.path(), text, false);
      if (assertDoesNotThrow(() -> FuzzTarget.compiles(mutant), "seed " + seed + ":\n" + text)) {
        accepted++;
      }
    }
    assertTrue(accepted > MUTANTS / 20 && accepted < MUTANTS * 0.9, accepted + " accepted");
  }

  /** Most changes put one word for another, since those get past the parser. */
  private static String mutate(String text, Random random) {
    List<String> tokens =
        new ArrayList<>(TOKEN.matcher(text + " x").results().map(r -> r.group()).toList());
    List<Integer> words =
        IntStream.range(0, tokens.size())
            .filter(i -> Character.isLetterOrDigit(tokens.get(i).charAt(0)))
            .boxed()
            .toList();
    for (int changes = 1 + random.nextInt(2); changes > 0; changes--) {
      int any = random.nextInt(tokens.size());
      int word = words.get(random.nextInt(words.size()));
      switch (random.nextInt(10)) {
        case 0 -> tokens.set(any, "");
        case 1 -> Collections.swap(tokens, any, random.nextInt(tokens.size()));
        case 2 -> tokens.set(any, ODD.get(random.nextInt(ODD.size())));
        case 3, 4 -> tokens.set(word, ODD.get(random.nextInt(5)));
        case 5 -> Collections.fill(tokens.subList(any, tokens.size()), "");
        default -> tokens.set(word, tokens.get(words.get(random.nextInt(words.size()))));
      }
    }
    return String.join("", tokens.subList(0, tokens.size() - 1));
  }
}
