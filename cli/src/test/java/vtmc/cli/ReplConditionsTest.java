package vtmc.cli;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code wait_until} in a program that grows, and is rewound. */
class ReplConditionsTest {
  @TempDir Path folder;

  @Test
  void earlierCodeWakesALaterTestAlsoAfterARewind() {
    Transcript.check(
        folder,
        """
        vtmc> var n = 0
        vtmc> fn count() -> int { return n }
        vtmc> event tick() { n += 1; if n < 6 { schedule tick() after 1 } }
        vtmc> schedule tick() at 1
        vtmc> run until 2
        vtmc> process watch(most: int) { wait_until(fn() => count() > most); print("{most} {now}") }
        vtmc> start watch(3); start watch(50)
        vtmc> run until 5
        3 4.0
        vtmc> :rewind 3.5
        back at time 3.5, after 7 events; next is tick() at 4.0
        vtmc> run until 7
        3 4.0
        vtmc> n = 99
        vtmc> run
        50 7.0
        """);
  }

  @Test
  void aTestCannotBeDeclaredAgainToWrite() {
    Transcript.check(
        folder,
        """
        vtmc> var n = 0
        vtmc> fn ready() -> bool { return n > 0 }
        vtmc> process watch() { wait_until(ready) }
        vtmc> fn ready() -> bool { n += 1; return true }
        error: a test of `wait_until` may only look at variables, but this could set `n`
          --> <input 4>:1:22
           |
         1 | fn ready() -> bool { n += 1; return true }
           |                      ^ do that before or after the wait
        vtmc> ready()
        false
        """);
  }
}
