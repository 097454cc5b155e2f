/**
 * What each built-in does, as static methods that both tiers call. The table {@code Builtin} names
 * the method, and {@code Operation} says what it is given besides its arguments.
 */
@NullMarked
package vtmc.vm.interpreter.builtins;

import org.jspecify.annotations.NullMarked;
