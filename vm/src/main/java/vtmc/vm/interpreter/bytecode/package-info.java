/**
 * The tier above the interpreter, which turns a checked program into JVM bytecode.
 *
 * <p>Each function, in each form, is a class with one static method whose arguments and result are
 * unboxed. A call names the callee's class, and {@code GeneratedClasses} writes that class when the
 * JVM first asks for it, so only code that runs is generated. {@code CodeGenerator} is the way in.
 * A {@code MethodWriter} holds the state of one method, and has a writer for each kind of code.
 */
@NullMarked
package vtmc.vm.interpreter.bytecode;

import org.jspecify.annotations.NullMarked;
