/** A simulation that is typed, stepped and rewound one input at a time, as at the prompt. */
@NullMarked
package vtmc.vm.session;

import org.jspecify.annotations.NullMarked;
