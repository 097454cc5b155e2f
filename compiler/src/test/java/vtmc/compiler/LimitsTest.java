package vtmc.compiler;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import vtmc.compiler.source.Diagnostics;

/** Huge programs compile, or are refused with one plain error. */
class LimitsTest {
  private static String lines(int count, IntFunction<String> line) {
    return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n", "", "\n"));
  }

  private static void refused(String text, String part) {
    CompileException errors =
        assertThrows(CompileException.class, () -> Compiler.compile(Corpus.source(text)));
    assertEquals(1, errors.diagnostics().size(), errors.getMessage());
    assertTrue(errors.diagnostics().getFirst().message().contains(part), errors.getMessage());
  }

  private static void accepted(String text) throws CompileException {
    WellFormed.check(Compiler.compile(Corpus.source(text)));
  }

  @Test
  void nestingIsLimited() throws CompileException {
    accepted("print(" + "(".repeat(190) + "1" + ")".repeat(190) + ")");
    refused("print(" + "(".repeat(20_000) + "1" + ")".repeat(20_000) + ")", "nested");
    refused("{".repeat(20_000) + "}".repeat(20_000), "nested");
    refused("let x: " + "List<".repeat(5000) + "int" + ">".repeat(5000) + " = []", "nested");
    refused("print(" + "\"{".repeat(5000) + "1" + "}\"".repeat(5000) + ")", "nested");
  }

  @Test
  void chainsAreLimited() throws CompileException {
    accepted("print(1" + " + 1".repeat(200) + ")");
    refused("print(1" + " + 1".repeat(20_000) + ")", "chain");
    refused("print(" + "not ".repeat(20_000) + "true)", "chain");
    refused("if true {}" + " else if true {}".repeat(2000), "chain");
    refused("defer print(1)\n".repeat(2000), "chain");
    refused(lines(3000, i -> "let v" + i + " = v" + (i + 1)) + "let v3000 = 0", "chain");
  }

  @Test
  void typesCannotGrowWithoutEnd() {
    String pair = "record Pair<A, B>(a: A, b: B)\n";
    refused(pair + "fn f<T>(x: T) { f(Pair(x, x)); f([x]) }\nf(1)", "type arguments");
    refused("record Nest<T>(inner: Nest<List<T>>?)", "type arguments");
    refused("let v0 = 1\n" + lines(300, i -> "let v" + (i + 1) + " = [v" + i + "]"), "nested");
  }

  @Test
  void defaultsCannotMultiplyWithoutEnd() {
    String text =
        lines(40, i -> "fn f%d(x: int = f%2$d() + f%2$d()) -> int { return x }".formatted(i, i + 1))
            + "fn f40() -> int { return 1 }";
    CompileException errors =
        assertThrows(CompileException.class, () -> Compiler.compile(Corpus.source(text)));
    assertTrue(errors.getMessage().contains("too many other defaults"));
  }

  @Test
  void longFlatProgramsCompile() throws CompileException {
    accepted("let v0 = 0\n" + lines(4000, i -> "let v" + (i + 1) + " = v" + i + " + 1"));
    accepted("match 1 {\n" + lines(1000, i -> i + " => print(" + i + ")") + "}");
    accepted("print(max(" + "1, ".repeat(3000) + "))");
  }

  @Test
  void errorsAreCutShort() {
    CompileException errors =
        assertThrows(
            CompileException.class,
            () -> Compiler.compile(Corpus.source("missing()\n".repeat(500))));
    assertEquals(Diagnostics.LIMIT + 1, errors.diagnostics().size());
  }
}
