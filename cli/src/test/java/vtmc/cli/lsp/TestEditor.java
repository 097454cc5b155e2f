package vtmc.cli.lsp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import vtmc.cli.common.Console;

/** Talks to a server in this JVM, through the bytes that a real editor would send. */
final class TestEditor implements AutoCloseable {
  /** Stands in a text where the cursor is. */
  static final String CURSOR = "‸";

  final List<String> shown = new ArrayList<>();
  final List<String> logged = new ArrayList<>();
  final ByteArrayOutputStream standardError = new ByteArrayOutputStream();

  private final Path folder;
  private final OutputStream toServer;
  private final Frames fromServer;
  private final CompletableFuture<Integer> status;
  private final Map<String, JsonArray> problems = new HashMap<>();
  private final Map<String, String> texts = new HashMap<>();
  private Map<String, Object> cursor = Map.of();
  private int numbers;
  private int answered;

  TestEditor(Path folder) throws IOException {
    this.folder = folder.toRealPath();
    Pipe in = Pipe.open();
    Pipe out = Pipe.open();
    toServer = Channels.newOutputStream(in.sink());
    fromServer = new Frames(Channels.newInputStream(out.source()));
    Console console =
        new Console(Channels.newOutputStream(out.sink()), standardError, false, false)
            .reading(Channels.newInputStream(in.source()));
    Connection connection = new Connection(console, new LibraryFolder(folder.resolve(".cache")));
    status = CompletableFuture.supplyAsync(connection::serve, task -> new Thread(task).start());
    request("initialize", Map.of("rootUri", uri(""), "capabilities", Map.of()));
  }

  String uri(String name) {
    return folder.resolve(name).toUri().toString();
  }

  void raw(String bytes) throws IOException {
    toServer.write(bytes.getBytes(UTF_8));
  }

  void tell(String method, Object params) throws IOException {
    send(List.of("jsonrpc", "method", "params"), method, params);
  }

  /** Sends a message that has these keys, in this order. */
  private void send(List<String> keys, String method, Object params) throws IOException {
    Map<String, Object> values =
        Map.of("jsonrpc", "2.0", "id", numbers, "method", method, "params", params);
    Map<String, Object> message = new LinkedHashMap<>();
    keys.forEach(key -> message.put(key, values.get(key)));
    raw(Frames.frame(new Gson().toJson(message)));
  }

  /** The whole response. */
  JsonObject request(String method, Object params) throws IOException {
    return request(List.of("jsonrpc", "id", "method", "params"), method, params);
  }

  /** The same, for a request that has these keys, in this order. */
  JsonObject request(List<String> keys, String method, Object params) throws IOException {
    numbers++;
    send(keys, method, params);
    JsonObject message = receive();
    while (!message.has("id")) {
      message = receive();
    }
    assertEquals(numbers, message.get("id").getAsInt());
    return message;
  }

  private JsonObject receive() throws IOException {
    JsonObject message = JsonParser.parseString(fromServer.next()).getAsJsonObject();
    JsonObject params = message.getAsJsonObject("params");
    switch (message.has("method") ? message.get("method").getAsString() : "") {
      case "window/showMessage" -> shown.add(params.get("message").getAsString());
      case "window/logMessage" -> logged.add(params.get("message").getAsString());
      case "textDocument/publishDiagnostics" -> {
        problems.put(params.get("uri").getAsString(), params.getAsJsonArray("diagnostics"));
        answered = params.has("version") ? params.get("version").getAsInt() : answered;
      }
      default -> {}
    }
    return message;
  }

  /** Opens a file or replaces its text, and waits until all errors have been sent. */
  void type(String name, String marked) throws IOException {
    String text = marked.replace(CURSOR, "");
    String before = marked.substring(0, Math.max(0, marked.indexOf(CURSOR)));
    Map<String, Object> document = Map.of("uri", uri(name), "version", ++numbers);
    if (texts.put(uri(name), text) == null) {
      Map<String, Object> item = new HashMap<>(document);
      item.putAll(Map.of("languageId", "vtm", "text", text));
      tell("textDocument/didOpen", Map.of("textDocument", item));
    } else {
      tell(
          "textDocument/didChange",
          Map.of("textDocument", document, "contentChanges", List.of(Map.of("text", text))));
    }
    cursor =
        Map.of(
            "textDocument",
            Map.of("uri", uri(name)),
            "position",
            Map.of(
                "line",
                before.chars().filter(c -> c == '\n').count(),
                "character",
                before.length() - before.lastIndexOf('\n') - 1));
    while (answered != numbers) {
      receive();
    }
    // Its answer comes after the errors of any other file.
    request("textDocument/hover", cursor);
  }

  /** Asks about the last cursor, and gives the whole response. */
  JsonObject ask(String feature, Map<String, Object> more) throws IOException {
    Map<String, Object> params = new HashMap<>(cursor);
    params.putAll(more);
    return request("textDocument/" + feature, params);
  }

  /** Types the text as the file {@code main.vtm}, and gives the result at its cursor. */
  JsonElement at(String feature, String marked) throws IOException {
    type("main.vtm", marked);
    JsonObject response = ask(feature, Map.of());
    assertFalse(response.has("error"), response::toString);
    return response.get("result");
  }

  /** A file's errors and warnings, each as its line and the first line of its message. */
  List<String> problems(String name) {
    return problems.getOrDefault(uri(name), new JsonArray()).asList().stream()
        .map(each -> line(each) + ": " + text(each, "message").lines().findFirst().orElseThrow())
        .toList();
  }

  /** The text at the end of a path of keys. */
  static String text(JsonElement json, String... keys) {
    JsonElement at = json;
    for (String key : keys) {
      at = at.getAsJsonObject().get(key);
    }
    return at.getAsString();
  }

  /** Where something that has a range begins, counted from 1. */
  static int line(JsonElement json) {
    return 1 + Integer.parseInt(text(json, "range", "start", "line"));
  }

  int exit() throws IOException {
    tell("exit", Map.of());
    return status.join();
  }

  @Override
  public void close() throws IOException {
    toServer.close();
    status.join();
  }
}
