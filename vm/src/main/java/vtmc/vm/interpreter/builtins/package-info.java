/**
 * What each built-in does. An operation is made for one call in the source, so its types and its
 * site are constants of the compiled code, into which it is inlined.
 */
@NullMarked
package vtmc.vm.interpreter.builtins;

import org.jspecify.annotations.NullMarked;
