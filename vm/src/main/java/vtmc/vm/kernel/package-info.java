/**
 * The engines, which run tasks in order or as if in order. They see tasks, objects and words, and
 * know nothing of the language.
 */
@NullMarked
package vtmc.vm.kernel;

import org.jspecify.annotations.NullMarked;
