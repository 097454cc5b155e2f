/**
 * Turns each call of a function value, and each call through an interface, into a choice among
 * plain calls. No later pass, and neither tier, knows of any other kind of call.
 */
@NullMarked
package vtmc.compiler.dispatch;

import org.jspecify.annotations.NullMarked;
