package vtmc.compiler.partition;

import vtmc.compiler.program.Function;
import vtmc.compiler.program.Local;

/** A local, told from those of other functions. */
record LocalKey(Function function, Local local) {}
