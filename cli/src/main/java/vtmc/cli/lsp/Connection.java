package vtmc.cli.lsp;

import static java.util.Objects.requireNonNull;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.jsonrpc.Endpoint;
import org.eclipse.lsp4j.jsonrpc.MessageIssueException;
import org.eclipse.lsp4j.jsonrpc.RemoteEndpoint;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.json.JsonRpcMethod;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.messages.Message;
import org.eclipse.lsp4j.jsonrpc.messages.RequestMessage;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.jsonrpc.services.ServiceEndpoints;
import org.eclipse.lsp4j.jsonrpc.validation.ReflectiveMessageValidator;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.jspecify.annotations.Nullable;
import vtmc.cli.common.Console;
import vtmc.cli.common.ExitStatus;
import vtmc.compiler.Compiler;

/** Passes messages between an editor and the server. No message and no fault ends it. */
final class Connection {
  /** LSP4J would log stack traces. A logger keeps its level only while something holds it. */
  private static final Logger LOG = Logger.getLogger("org.eclipse.lsp4j");

  private static final int POLL_MILLISECONDS = 200;

  private final Console console;
  private final MessageJsonHandler json;
  private final RemoteEndpoint remote;
  private final Server server;
  private final LanguageClient client;

  /** An empty entry is the end of the input. */
  private final BlockingQueue<Optional<String>> inbox = new LinkedBlockingQueue<>();

  Connection(Console console, LibraryFolder library) {
    this.console = console;
    LOG.setLevel(Level.OFF);
    Map<String, JsonRpcMethod> methods =
        new HashMap<>(ServiceEndpoints.getSupportedMethods(LanguageClient.class));
    methods.putAll(ServiceEndpoints.getSupportedMethods(LanguageServer.class));
    json = new MessageJsonHandler(methods);
    Guard guard = new Guard();
    remote = new RemoteEndpoint(this::send, guard, Connection::error);
    json.setMethodProvider(remote);
    client = ServiceEndpoints.toServiceObject(remote, LanguageClient.class);
    server = new Server(client, library);
    guard.services = ServiceEndpoints.toEndpoint(server);
  }

  /** Gives the exit status, once the editor has said to exit or has closed the input. */
  int serve() {
    Thread.ofPlatform().daemon().name("vtmc-lsp-input").start(this::read);
    CompletableFuture.runAsync(
            this::handleAll,
            task -> new Thread(null, task, "vtmc-lsp", Compiler.STACK_BYTES).start())
        .join();
    return server.state() == Server.State.SHUT_DOWN ? ExitStatus.DONE : ExitStatus.FAILED;
  }

  private void read() {
    Frames frames = new Frames(console.input());
    try {
      for (String message = frames.next(); message != null; message = frames.next()) {
        inbox.add(Optional.of(message));
      }
    } catch (IOException e) {
      // The editor has gone.
    } finally {
      inbox.add(Optional.empty());
    }
  }

  private void handleAll() {
    try {
      while (!server.hasExited() && !console.interrupted() && console.failure() == null) {
        Optional<String> message = inbox.poll(POLL_MILLISECONDS, TimeUnit.MILLISECONDS);
        if (message != null) {
          if (message.isEmpty()) {
            return;
          }
          guarded(() -> handle(message.get()));
        }
        if (inbox.isEmpty()) {
          guarded(server::idle);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void guarded(Runnable work) {
    try {
      work.run();
    } catch (RuntimeException | Error e) {
      client.logMessage(new MessageParams(MessageType.Error, error(e).getMessage()));
    }
  }

  private void handle(String text) {
    try {
      Message message = json.parseMessage(text);
      if (message == null) {
        throw new JsonParseException("it is empty");
      }
      new ReflectiveMessageValidator(remote).consume(message);
    } catch (MessageIssueException e) {
      Message known = e.getRpcMessage() instanceof RequestMessage read ? read : envelopeOf(text);
      if (known instanceof RequestMessage) {
        remote.handle(known, e.getIssues());
      } else {
        refuse(e);
      }
    } catch (JsonParseException e) {
      refuse(e);
    }
  }

  /**
   * A message without its params, or null if even that cannot be read. LSP4J stops at bad params,
   * and so takes a request whose id comes after them for a notification, which gets no answer.
   */
  private @Nullable Message envelopeOf(String text) {
    try {
      if (json.getGson().fromJson(text, JsonElement.class) instanceof JsonObject message) {
        message.remove("params");
        return json.parseMessage(message.toString());
      }
      return null;
    } catch (JsonParseException | MessageIssueException _) {
      return null;
    }
  }

  /** A message that cannot be read has no id to answer to. */
  private void refuse(RuntimeException cause) {
    String first = String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
    client.logMessage(
        new MessageParams(MessageType.Error, "A message could not be read: " + first));
  }

  private void send(Message message) {
    console.print(Frames.frame(json.serialize(message)));
    console.flush();
  }

  private static ResponseError error(Throwable thrown) {
    Throwable root = thrown;
    while (!(root instanceof ResponseErrorException) && root.getCause() != null) {
      root = root.getCause();
    }
    return switch (root) {
      case ResponseErrorException e -> e.getResponseError();
      case UnsupportedOperationException _ ->
          new ResponseError(ResponseErrorCode.MethodNotFound, "vtmc does not offer this.", null);
      default ->
          new ResponseError(
              ResponseErrorCode.InternalError, "This is a fault in vtmc: " + root, null);
    };
  }

  /** Holds the messages to the protocol's order, and tells of a notification that fails. */
  private final class Guard implements Endpoint {
    @Nullable Endpoint services;

    @Override
    public CompletableFuture<?> request(String method, @Nullable Object parameter) {
      Server.State expected = method.equals("initialize") ? Server.State.NEW : Server.State.SERVING;
      if (server.state() != expected) {
        throw new ResponseErrorException(
            server.state() == Server.State.NEW
                ? new ResponseError(
                    ResponseErrorCode.ServerNotInitialized, "`initialize` must come first.", null)
                : new ResponseError(
                    ResponseErrorCode.InvalidRequest, "It is too late for this request.", null));
      }
      checkParams(method, parameter);
      return requireNonNull(services).request(method, parameter);
    }

    @Override
    public void notify(String method, @Nullable Object parameter) {
      if (method.equals("exit")
          || (server.state() == Server.State.SERVING && !method.startsWith("$/"))) {
        guarded(
            () -> {
              checkParams(method, parameter);
              requireNonNull(services).notify(method, parameter);
            });
      }
    }

    /** The params of {@code initialized} are always empty, so they are not missed. */
    private void checkParams(String method, @Nullable Object parameter) {
      JsonRpcMethod known = json.getJsonRpcMethod(method);
      boolean needed =
          known != null && known.getParameterTypes().length > 0 && !method.equals("initialized");
      if (needed && parameter == null) {
        throw new ResponseErrorException(
            new ResponseError(
                ResponseErrorCode.InvalidParams, "`" + method + "` needs params.", null));
      }
    }
  }
}
