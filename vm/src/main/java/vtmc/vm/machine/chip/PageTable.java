package vtmc.vm.machine.chip;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The page table of one memory. It grows with the space that is used. */
final class PageTable {
  final int pid;
  private final int depths;
  private @Nullable Page[] entries;

  PageTable(int pid, int depths) {
    this.pid = pid;
    this.depths = depths;
    entries = new Page[depths];
  }

  @Nullable Page get(int column, int depth) {
    int index = column * depths + depth;
    return index < entries.length ? entries[index] : null;
  }

  void put(int column, int depth, @Nullable Page page) {
    int index = column * depths + depth;
    if (index >= entries.length) {
      entries = Arrays.copyOf(entries, (column + column / 2 + 1) * depths);
    }
    entries[index] = page;
  }
}
