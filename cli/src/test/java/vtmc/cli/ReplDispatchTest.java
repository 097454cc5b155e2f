package vtmc.cli;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** At the prompt, earlier code calls the function values and entities of later inputs. */
class ReplDispatchTest {
  @TempDir Path folder;

  @Test
  void aProcessThatWaitsInOneEntityOutlastsTheDeclarationOfAnother() {
    Transcript.check(
        folder,
        """
        vtmc> interface Stage { process serve() -> string }
        vtmc> entity Desk : Stage { process serve() -> string { wait 2; return "desk" } }
        vtmc> process visit(stage: Stage) { print("{stage.serve()} {now}") }
        vtmc> start visit(Desk())
        vtmc> run until 1
        vtmc> entity Robot : Stage { process serve() -> string { wait 4; return "robot" } }
        vtmc> start visit(Robot())
        vtmc> run
        desk 2.0
        robot 5.0
        vtmc> :back 2
        back at time 1.0, after 2 events; next is process visit at 2.0
        vtmc> :continue
        desk 2.0
        robot 5.0
        vtmc> :type Robot
        entity Robot() : Stage
        """);
  }

  @Test
  void aFunctionValueOfAnInputThatFailsLeavesNoTrace() {
    Transcript.check(
        folder,
        """
        vtmc> fn apply(f: fn(int) -> int, n: int) -> int { return f(n) }
        vtmc> apply(fn(n) => n + 1, nothing)
        error: unknown name `nothing`
          --> <input 2>:1:23
           |
         1 | apply(fn(n) => n + 1, nothing)
           |                       ^^^^^^^
        vtmc> apply(fn(n) => n * 10, 2)
        20
        vtmc> apply(fn(n) => 1 div n, 0)
        error: division by zero
          --> <input 4>:1:16
           |
         1 | apply(fn(n) => 1 div n, 0)
           |                ^^^^^^^
           = in `fn`, called at <input 1>:1:53
           = in `apply`, called at <input 4>:1:1
           = at time 0.0, in top-level code
        """);
  }

  @Test
  void aNamedFunctionFollowsItsNewVersion() {
    Transcript.check(
        folder,
        """
        vtmc> fn scale(n: int) -> int { return 2 * n }
        vtmc> let (f, g) = (scale, fn(n: int) => -n)
        vtmc> fn scale(n: int) -> int { return 3 * n }
        vtmc> let (f, g) = (g, f)
        vtmc> (f(1), g(1))
        (-1, 3)
        vtmc> f
        fn(int) -> int
        vtmc> enum Message { ping, data(id: int) }
        vtmc> match Message.data(4) { Message.ping => 0; Message.data(id) => id }
        4
        """);
  }

  @Test
  void aBreakMayUseAFunctionValue() {
    Transcript.check(
        folder,
        """
        vtmc> fn holds(test: fn(int) -> bool) -> bool { return test(count) }; var count = 0
        vtmc> event tick() { count += 1; if count < 9 { schedule tick() after 1 } }
        vtmc> schedule tick()
        vtmc> :break if [2, 3].any(fn(x) => holds(fn(n) => n * x == 9))
        break 1 is set
        vtmc> run
        break 1: paused at time 2.0, after 3 events; next is tick() at 3.0
        vtmc> count
        3
        """);
  }
}
