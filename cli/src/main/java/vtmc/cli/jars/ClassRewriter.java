package vtmc.cli.jars;

import java.lang.classfile.ClassBuilder;
import java.lang.classfile.ClassElement;
import java.lang.classfile.ClassFile;
import java.lang.classfile.ClassFileVersion;
import java.lang.classfile.ClassHierarchyResolver;
import java.lang.classfile.ClassModel;
import java.lang.classfile.ClassTransform;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.CodeElement;
import java.lang.classfile.instruction.InvokeDynamicInstruction;
import java.lang.constant.ClassDesc;
import java.lang.constant.DynamicCallSiteDesc;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Removes from a class the two things that the AOT cache of JDK 25 cannot hold.
 *
 * <p>One is a class file from before Java 6, which has no stack maps. It is given them. The other
 * is the call site that javac writes for a pattern switch, and for a record's {@code equals} and
 * {@code hashCode}. The JVM would generate classes for each of these in every process, so the site
 * becomes a call of a plain method.
 */
final class ClassRewriter {
  private static final int HELPER_FLAGS =
      ClassFile.ACC_PRIVATE | ClassFile.ACC_STATIC | ClassFile.ACC_SYNTHETIC;

  private final ClassFile files;

  /** The loader must find the class files of all that the rewritten classes use. */
  ClassRewriter(ClassLoader loader) {
    files =
        ClassFile.of(
            ClassFile.ClassHierarchyResolverOption.of(
                ClassHierarchyResolver.ofResourceParsing(loader).cached()));
  }

  /** Gives the same array if there is nothing to change. */
  byte[] rewrite(byte[] bytes) {
    ClassModel model = files.parse(bytes);
    if (model.majorVersion() < ClassFile.JAVA_6_VERSION) {
      return withStackMaps(model);
    }
    Helpers helpers = new Helpers(model);
    byte[] rewritten =
        files.transformClass(
            model,
            ClassTransform.transformingMethodBodies(helpers::replace)
                .andThen(ClassTransform.endHandler(helpers::define)));
    return helpers.definitions.isEmpty() ? bytes : rewritten;
  }

  private byte[] withStackMaps(ClassModel model) {
    return files.transformClass(
        model,
        ClassTransform.transformingMethodBodies(CodeBuilder::with)
            .andThen(ClassRewriter::raiseVersion));
  }

  private static void raiseVersion(ClassBuilder builder, ClassElement element) {
    builder.with(
        element instanceof ClassFileVersion
            ? ClassFileVersion.of(ClassFile.JAVA_7_VERSION, 0)
            : element);
  }

  /** The methods that stand in for the call sites of one class. */
  private static final class Helpers {
    private final ClassDesc owner;
    private final boolean inInterface;
    private final List<Consumer<ClassBuilder>> definitions = new ArrayList<>();

    Helpers(ClassModel model) {
      owner = model.thisClass().asSymbol();
      inInterface = (model.flags().flagsMask() & ClassFile.ACC_INTERFACE) != 0;
    }

    void replace(CodeBuilder code, CodeElement element) {
      if (element instanceof InvokeDynamicInstruction call) {
        DynamicCallSiteDesc site = call.invokedynamic().asSymbol();
        Optional<Consumer<CodeBuilder>> body =
            PatternSwitches.body(site).or(() -> RecordMethods.body(site));
        if (body.isPresent()) {
          String name = site.invocationName() + "$" + definitions.size();
          definitions.add(
              type -> type.withMethodBody(name, site.invocationType(), HELPER_FLAGS, body.get()));
          code.invokestatic(owner, name, site.invocationType(), inInterface);
          return;
        }
      }
      code.with(element);
    }

    void define(ClassBuilder type) {
      definitions.forEach(definition -> definition.accept(type));
    }
  }
}
