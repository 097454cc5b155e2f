package vtmc.cli.lsp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static vtmc.cli.lsp.TestEditor.text;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextEdit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Nothing that an editor sends ends the server, but for {@code exit}. */
@Timeout(120)
class ProtocolTest {
  @TempDir Path folder;
  private TestEditor editor;

  @BeforeEach
  void start() throws IOException {
    editor = new TestEditor(folder);
  }

  @AfterEach
  void stop() throws IOException {
    editor.close();
    assertEquals("", editor.standardError.toString(UTF_8));
  }

  @Test
  void malformedMessagesAreLoggedAndPassedOver() throws IOException {
    List<String> bad =
        List.of(
            Frames.frame("{\"jsonrpc\": "),
            Frames.frame(""),
            Frames.frame("[1, 2]"),
            Frames.frame("{}"),
            Frames.frame("[".repeat(100_000)),
            Frames.frame("{\"jsonrpc\":\"2.0\",\"method\":\"textDocument/didOpen\",\"params\":{}}"),
            Frames.frame("{\"jsonrpc\":\"2.0\",\"method\":\"textDocument/didClose\"}"),
            "Content-Length: many\r\n\r\n{}",
            "Content-Length: 99999999999\r\n\r\n{}",
            "Content-Length: 3\r\n\r\n{\"too\": \"long\"}");
    for (String message : bad) {
      editor.logged.clear();
      editor.raw(message);
      editor.type("main.vtm", "print(x)");
      assertEquals(List.of("1: unknown name `x`"), editor.problems("main.vtm"));
      assertEquals(1, editor.logged.size(), message);
      assertFalse(editor.logged.getFirst().contains("\n"));
    }
  }

  @Test
  void aRequestThatCannotBeMetGetsAnError() throws IOException {
    editor.type("main.vtm", "print(1)");
    Map<String, Object> elsewhere = Map.of("textDocument", Map.of("uri", "file:///none.vtm"));
    assertEquals("-32602", text(editor.ask("hover", elsewhere), "error", "code"));
    assertEquals("-32700", text(editor.ask("hover", Map.of("position", "here")), "error", "code"));
    assertEquals("-32601", text(editor.ask("foldingRange", Map.of()), "error", "code"));
    assertEquals("-32601", text(editor.request("no/such", Map.of()), "error", "code"));
    Map<String, Object> far = Map.of("position", Map.of("line", 99, "character", -1));
    assertTrue(editor.ask("hover", far).get("result").isJsonNull());
  }

  @Test
  void aRequestIsAnsweredWhateverTheOrderOfItsKeys() throws IOException {
    editor.type("main.vtm", "print(1)");
    Map<String, Object> document = Map.of("textDocument", Map.of("uri", editor.uri("main.vtm")));
    for (List<String> keys : orders(List.of("jsonrpc", "id", "method", "params"))) {
      assertTrue(editor.request(keys, "textDocument/documentSymbol", document).has("result"));
      for (Object bad : List.of(Map.of("position", "here"), List.of(1, 2), 7)) {
        assertEquals(
            "-32700", text(editor.request(keys, "textDocument/hover", bad), "error", "code"));
      }
    }
    assertEquals(List.of(), editor.logged);
  }

  private static List<List<String>> orders(List<String> keys) {
    if (keys.isEmpty()) {
      return List.of(keys);
    }
    List<List<String>> all = new ArrayList<>();
    for (List<String> rest : orders(keys.subList(1, keys.size()))) {
      for (int place = 0; place <= rest.size(); place++) {
        List<String> order = new ArrayList<>(rest);
        order.add(place, keys.getFirst());
        all.add(order);
      }
    }
    return all;
  }

  @Test
  void missingParamsAreBlamedOnTheEditor() throws IOException {
    editor.raw(Frames.frame("{\"jsonrpc\":\"2.0\",\"method\":\"initialized\"}"));
    editor.raw(Frames.frame("{\"jsonrpc\":\"2.0\",\"method\":\"textDocument/didClose\"}"));
    List<String> keys = List.of("jsonrpc", "id", "method");
    assertEquals(
        "-32602", text(editor.request(keys, "textDocument/hover", Map.of()), "error", "code"));
    assertEquals(List.of("`textDocument/didClose` needs params."), editor.logged);
  }

  @Test
  void theStatusSaysWhetherShutdownCameFirst() throws IOException {
    try (TestEditor hasty = new TestEditor(folder)) {
      assertEquals(1, hasty.exit());
    }
    assertFalse(editor.request("shutdown", Map.of()).has("error"));
    assertEquals("-32600", text(editor.request("shutdown", Map.of()), "error", "code"));
    assertEquals(0, editor.exit());
  }

  @Test
  void theEditsOfAFormatterGiveItsText() {
    Random random = new Random(1);
    for (int i = 0; i < 2000; i++) {
      StringBuilder before = new StringBuilder();
      StringBuilder after = new StringBuilder();
      for (StringBuilder text : List.of(before, after)) {
        random.ints(random.nextInt(9), 0, 4).forEach(k -> text.append("a \n\n".charAt(k)));
      }
      Lines lines = new Lines(before.toString());
      for (TextEdit edit : Answers.edits(before.toString(), after.toString()).reversed()) {
        Range range = edit.getRange();
        before.replace(
            lines.offset(range.getStart()), lines.offset(range.getEnd()), edit.getNewText());
      }
      assertEquals(after.toString(), before.toString());
    }
  }
}
