package vtmc.vm.memory;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * An object whose size never changes. The first slots of each row are Java fields, so most such
 * objects are one allocation, and a slot that compiled code names is one load with no check.
 */
public non-sealed class FixedObject extends SlotObject {
  /** How many slots of each row are fields. */
  public static final int NEAR = 4;

  private final byte nearWords;
  private final byte nearReferences;

  // Generated code reaches the slots by these names.
  public long word0;
  public long word1;
  public long word2;
  public long word3;
  public @Nullable Object reference0;
  public @Nullable Object reference1;
  public @Nullable Object reference2;
  public @Nullable Object reference3;
  public final long @Nullable [] farWords;
  public final @Nullable Object @Nullable [] farReferences;

  public FixedObject(int words, int references) {
    nearWords = (byte) Math.min(words, NEAR);
    nearReferences = (byte) Math.min(references, NEAR);
    farWords = words > NEAR ? new long[words - NEAR] : null;
    farReferences = references > NEAR ? new Object[references - NEAR] : null;
  }

  final long wordAt(int slot) {
    return switch (slot) {
      case 0 -> word0;
      case 1 -> word1;
      case 2 -> word2;
      case 3 -> word3;
      default -> requireNonNull(farWords)[slot - NEAR];
    };
  }

  final void setWordAt(int slot, long value) {
    switch (slot) {
      case 0 -> word0 = value;
      case 1 -> word1 = value;
      case 2 -> word2 = value;
      case 3 -> word3 = value;
      default -> requireNonNull(farWords)[slot - NEAR] = value;
    }
  }

  final @Nullable Object referenceAt(int slot) {
    return switch (slot) {
      case 0 -> reference0;
      case 1 -> reference1;
      case 2 -> reference2;
      case 3 -> reference3;
      default -> requireNonNull(farReferences)[slot - NEAR];
    };
  }

  final void setReferenceAt(int slot, @Nullable Object value) {
    switch (slot) {
      case 0 -> reference0 = value;
      case 1 -> reference1 = value;
      case 2 -> reference2 = value;
      case 3 -> reference3 = value;
      default -> {
        @Nullable Object[] far = requireNonNull(farReferences);
        far[slot - NEAR] = value;
      }
    }
  }

  @Override
  public final int wordCount() {
    return nearWords + (farWords == null ? 0 : farWords.length);
  }

  @Override
  public final int referenceCount() {
    return nearReferences + (farReferences == null ? 0 : farReferences.length);
  }
}
