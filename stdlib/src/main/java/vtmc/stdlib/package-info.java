/**
 * The standard library. A declaration with no body is built in: the machine carries it out. An
 * entity named like a built-in type lists that type's methods, and a function of that name makes
 * one. Only here may several functions share a name; a call takes the first that fits.
 *
 * <p>A name that begins with {@code _} is shared by the library's files, and hidden from programs.
 * So are the parameters of its entities as fields.
 */
@NullMarked
package vtmc.stdlib;

import org.jspecify.annotations.NullMarked;
