/**
 * A program's values and how they lie in objects. Outside an object or a frame, an int or an enum
 * value is a {@code Long}, a float a {@code Double}, a bool a {@code Boolean} and {@code none}
 * null. Graal removes those boxes, and generated code mostly does without them.
 */
@NullMarked
package vtmc.vm.interpreter.values;

import org.jspecify.annotations.NullMarked;
