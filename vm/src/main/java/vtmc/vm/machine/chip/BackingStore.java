package vtmc.vm.machine.chip;

/** Conventional memory that holds a memory's archive frame wherever that has no page. */
public interface BackingStore {
  /** How many words it has. It may grow, by zeros. */
  int size();

  /** Copies the word at an address, which is less than the size, into a cell. */
  void load(int address, LineStorage into, int index);

  void store(int address, LineStorage from, int index);
}
