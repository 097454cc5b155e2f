package vtmc.vm.polyglot;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.management.ExecutionEvent;
import org.graalvm.polyglot.management.ExecutionListener;
import org.junit.jupiter.api.Test;

class InstrumentsTest {
  private final List<String> seen = new ArrayList<>();

  private void listen(String model, UnaryOperator<ExecutionListener.Builder> choice) {
    try (Context context = Context.newBuilder("vtm").out(OutputStream.nullOutputStream()).build();
        ExecutionListener _ =
            choice.apply(ExecutionListener.newBuilder()).attach(context.getEngine())) {
      context.eval("vtm", model);
    }
  }

  private void note(ExecutionEvent event) {
    seen.add(event.getLocation().getCharacters().toString());
  }

  @Test
  void eachStatementIsSeenWithItsWholeText() {
    listen(
        """
        param n = 2
        fn twice(x: int) -> int { return 2 * x }
        let all = [twice(i) for i in 0..1]
        parallel for i in 0..n { if i == 1 { break }; print(i) }
        """,
        listener -> listener.statements(true).onEnter(this::note));

    assertThat(seen)
        .containsExactly(
            "param n = 2",
            "let all = [twice(i) for i in 0..1]",
            "return 2 * x",
            "parallel for i in 0..n { if i == 1 { break }; print(i) }",
            "if i == 1 { break }",
            "print(i)",
            "if i == 1 { break }",
            "break");
  }

  @Test
  void aProcessEntersAgainOnlyTheStatementsAroundItsWait() {
    listen(
        """
        let desk = Resource(1)
        process p() {
            desk.acquire()
            defer desk.release()
            wait 1
            print(now)
        }
        start p()
        run
        """,
        listener -> listener.statements(true).onEnter(this::note));

    assertThat(seen)
        .containsExactly(
            "let desk = Resource(1)",
            "start p()",
            "run",
            "desk.acquire()",
            "wait 1",
            "wait 1",
            "print(now)",
            "desk.release()");
  }

  @Test
  void rootsHaveTheirNamesAndTheLibrarysAreInternal() {
    listen(
        """
        entity Node { event poke() { let h = Heap<int>() } }
        schedule Node().poke()
        run
        """,
        listener ->
            listener
                .roots(true)
                .sourceFilter(source -> !source.isInternal())
                .onEnter(event -> seen.add(event.getRootName())));

    assertThat(seen).containsExactly("main", "Node", "Node.poke");
  }

  @Test
  void callsAreTagged() {
    try (Context context = Context.newBuilder("vtm").out(OutputStream.nullOutputStream()).build()) {
      CallRecorder.Calls calls =
          context
              .getEngine()
              .getInstruments()
              .get(CallRecorder.ID)
              .lookup(CallRecorder.Calls.class);
      context.eval(
          "vtm",
          """
          entity Box(n: int) { fn half() -> float { return n / 2 } }
          fn twice(x: int) -> int { return 2 * x }
          print(Box(twice(3)).half())
          """);

      assertThat(calls.ended())
          .containsExactly(
              "twice(3) gave 6", "Box(twice(3)) gave null", "Box(twice(3)).half() gave 3.0");
    }
  }
}
