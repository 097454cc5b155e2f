package vtmc.vm.machine.chip;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The two-level page table of one memory: by place in time, then by place in space. */
final class PageTable {
  final int pid;
  private final List<@Nullable Page @Nullable []> levels;

  PageTable(int pid, int depths) {
    this.pid = pid;
    levels = new ArrayList<>(Collections.nCopies(depths, null));
  }

  @Nullable Page get(int column, int depth) {
    @Nullable Page[] level = levels.get(depth);
    return level == null || column >= level.length ? null : level[column];
  }

  void put(int column, int depth, @Nullable Page page) {
    @Nullable Page[] level = levels.get(depth);
    if (level == null || column >= level.length) {
      level = level == null ? new Page[column + 2] : Arrays.copyOf(level, 2 * column);
      levels.set(depth, level);
    }
    level[column] = page;
  }
}
