/**
 * The standard library. A declaration with no body is built in: the machine carries it out. An
 * entity named like a built-in type lists that type's methods, and a function of that name makes
 * one. Only here may several functions share a name; a call takes the first that fits.
 */
@NullMarked
package vtmc.stdlib;

import org.jspecify.annotations.NullMarked;
