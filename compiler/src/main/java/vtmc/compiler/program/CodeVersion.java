package vtmc.compiler.program;

/**
 * One declaration of a function, an event or a process that later pieces may declare again. A call
 * of any version runs the one whose number is in {@code selector}, or the first if that is not set.
 *
 * @param selector the same for all versions with one name and signature
 * @param number counted from 0
 */
public record CodeVersion(Function function, Global selector, int number) {}
