/**
 * The sequential engine, and the Time Warp engine that gives the same results. They see tasks,
 * objects and words, and know nothing of the language.
 */
@NullMarked
package vtmc.vm.kernel;

import org.jspecify.annotations.NullMarked;
