package vtmc.vm.interpreter.values;

import vtmc.compiler.program.Type;

/**
 * How the entries of one type of map lie in its object. Those of a small map are numbered from 0,
 * and lie with their table in the slots that are never cut. Those of a large one follow on. An
 * entry's first word is its hash. As a record it is a constant that the JVM can fold.
 *
 * @param words how many an entry has
 * @param references how many an entry has
 */
public record MapShape(
    Type.MapOf type,
    Equality keys,
    ValueKind keyKind,
    ValueKind valueKind,
    int words,
    int references) {
  /** The words before the first entry. */
  static final int HEADER = 3;

  private static final int SMALL_CAPACITY = 8;

  public MapShape(Type.MapOf type) {
    this(type, ValueKind.of(type.key()), ValueKind.of(type.value()));
  }

  private MapShape(Type.MapOf type, ValueKind key, ValueKind value) {
    this(
        type,
        new Equality(type.key()),
        key,
        value,
        1 + words(key) + words(value),
        2 - words(key) - words(value));
  }

  private static int words(ValueKind kind) {
    return kind.isWord() ? 1 : 0;
  }

  int hashSlot(int index) {
    return firstWord(index);
  }

  int keySlot(int index) {
    return keyKind.isWord() ? firstWord(index) + 1 : firstReference(index);
  }

  int valueSlot(int index) {
    return valueKind.isWord()
        ? firstWord(index) + words - 1
        : firstReference(index) + references - 1;
  }

  /** The number of the first entry. */
  static int first(int capacity) {
    return capacity > SMALL_CAPACITY ? SMALL_CAPACITY : 0;
  }

  /** The first word of the table, which follows the entries. */
  int table(int capacity) {
    return (capacity > SMALL_CAPACITY ? CollectionObject.SMALL : HEADER) + capacity * words;
  }

  int references(int capacity) {
    boolean beyond = capacity > SMALL_CAPACITY && references > 0;
    return (beyond ? CollectionObject.SMALL : 0) + capacity * references;
  }

  private int firstWord(int index) {
    return index >= SMALL_CAPACITY
        ? CollectionObject.SMALL + (index - SMALL_CAPACITY) * words
        : HEADER + index * words;
  }

  private int firstReference(int index) {
    return index >= SMALL_CAPACITY
        ? CollectionObject.SMALL + (index - SMALL_CAPACITY) * references
        : index * references;
  }
}
