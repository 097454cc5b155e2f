/** A model's data files: CSV text to records and back, and the files that are being written. */
@NullMarked
package vtmc.vm.interpreter.files;

import org.jspecify.annotations.NullMarked;
