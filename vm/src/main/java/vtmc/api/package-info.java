/**
 * Runs models from Java: compile a {@link vtmc.api.Model}, set up a {@link vtmc.api.Simulation},
 * run it and read its {@link vtmc.api.Results}.
 *
 * <p>This is the only package that later versions keep compatible. All others are internal,
 * whatever their classes' modifiers say. No method here takes null or gives it.
 */
@NullMarked
package vtmc.api;

import org.jspecify.annotations.NullMarked;
