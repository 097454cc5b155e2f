package vtmc.cli.common;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import vtmc.vm.ModelThread;

class ThreadSampleTest {
  @Test
  void itSeesAModelThatRunsAndNotItsCaller() throws InterruptedException {
    AtomicBoolean done = new AtomicBoolean();
    AtomicBoolean begun = new AtomicBoolean();
    Thread model =
        new ModelThread(
            () -> {
              while (!done.get()) {
                begun.set(true);
              }
            });
    model.start();
    try {
      while (!begun.get()) {
        Thread.onSpinWait();
      }
      ThreadSample sample = ThreadSample.take();
      assertThat(sample.runnable()).isTrue();
      assertThat(sample.cpuNanos())
          .containsKey(model.threadId())
          .doesNotContainKey(Thread.currentThread().threadId());
    } finally {
      done.set(true);
      model.join();
    }
  }
}
