package vtmc.compiler.program;

import java.util.List;
import vtmc.compiler.source.Source;
import vtmc.compiler.source.Warning;

/**
 * A checked part of a program that grows: a file with its imports, or one input at a prompt.
 *
 * @param statements the top-level code, as functions that are to run in this order
 * @param versions its functions, events and processes that are neither generic nor members
 * @param globals how many the program has so far
 * @param hidden the names that it declares anew for later code only, since their types differ
 */
public record Increment(
    Source source,
    List<Function> statements,
    List<CodeVersion> versions,
    List<Param> params,
    int globals,
    List<String> hidden,
    List<Warning> warnings) {}
