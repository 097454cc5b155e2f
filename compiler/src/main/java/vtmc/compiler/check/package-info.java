/**
 * From syntax trees to the checked program. All names are declared first, and the types of
 * variables and fields are worked out on demand. Bodies wait in a queue from when they are first
 * used; a generic one is checked and translated anew for each list of type arguments. What the
 * top-level code reaches makes the program. The rest is then checked only for its errors, with type
 * parameters standing for types about which anything may be true.
 *
 * <p>An error gives up the smallest enclosing statement, condition or declaration, and whatever
 * depends on that is given up in silence.
 */
@NullMarked
package vtmc.compiler.check;

import org.jspecify.annotations.NullMarked;
