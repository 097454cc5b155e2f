package vtmc.compiler.program;

/**
 * A field of a record or an entity.
 *
 * @param index its place among its owner's fields
 * @param parameter whether it is declared between the parentheses after its owner's name
 * @param late whether other code can reach the entity before this field is set, because this or an
 *     earlier initial value uses {@code self}. Such a field is checked on each use, and is not a
 *     constant even if it is declared with {@code let}.
 */
public record Field(
    String name, Type type, int index, boolean mutable, boolean parameter, boolean late) {}
