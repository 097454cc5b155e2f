package vtmc.cli.common;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The state of the threads that do a command's work, at one moment.
 *
 * @param wallNanos the moment, as from {@link System#nanoTime}
 * @param cpuNanos the processor time that each has had, by its id
 * @param runnable whether any is on a core or waiting for one, rather than blocked
 */
record ThreadSample(long wallNanos, Map<Long, Long> cpuNanos, boolean runnable) {
  /** Leaves out the caller, and the threads of the JVM and of Graal. */
  static ThreadSample take() {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    Map<Long, Long> cpuNanos = new HashMap<>();
    boolean runnable = false;
    for (ThreadInfo thread : threads.getThreadInfo(threads.getAllThreadIds())) {
      if (thread != null
          && thread.getThreadId() != Thread.currentThread().threadId()
          && isOurs(thread.getThreadName())) {
        cpuNanos.put(thread.getThreadId(), threads.getThreadCpuTime(thread.getThreadId()));
        // A thread that is blocked in a system call is RUNNABLE too.
        runnable |= thread.getThreadState() == Thread.State.RUNNABLE && !thread.isInNative();
      }
    }
    return new ThreadSample(System.nanoTime(), cpuNanos, runnable || isAnyRunnableInLinux());
  }

  /** Linux knows the main thread as {@code java}. */
  private static boolean isOurs(String name) {
    return switch (name) {
      case "main", "java", "compiler" -> true;
      default -> name.startsWith("vtmc-") || name.startsWith("worker ");
    };
  }

  /**
   * The JVM cannot tell that a thread waits for a core if it is in a system call or has just been
   * woken. Linux can, and elsewhere this gives false.
   */
  private static boolean isAnyRunnableInLinux() {
    try (Stream<Path> threads = Files.list(Path.of("/proc/self/task"))) {
      Path caller = Files.readSymbolicLink(Path.of("/proc/thread-self")).getFileName();
      return threads.anyMatch(each -> !each.endsWith(caller) && isOursAndRunnable(each));
    } catch (IOException _) {
      return false;
    }
  }

  private static boolean isOursAndRunnable(Path thread) {
    try {
      // It begins "ID (NAME) STATE".
      String stat = Files.readString(thread.resolve("stat"));
      int nameEnd = stat.lastIndexOf(')');
      return stat.startsWith(") R", nameEnd)
          && isOurs(stat.substring(stat.indexOf('(') + 1, nameEnd));
    } catch (IOException _) {
      // The thread has ended.
      return false;
    }
  }
}
