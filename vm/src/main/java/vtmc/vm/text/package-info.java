/** Numbers to and from text, and strings seen as code points. Nothing here depends on a locale. */
@NullMarked
package vtmc.vm.text;

import org.jspecify.annotations.NullMarked;
