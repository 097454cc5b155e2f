package vtmc.cli.jars;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.constant.ClassDesc;
import java.lang.constant.ConstantDesc;
import java.lang.constant.DirectMethodHandleDesc;
import java.lang.constant.DynamicCallSiteDesc;
import java.lang.constant.DynamicConstantDesc;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes as plain bytecode what {@link java.lang.runtime.SwitchBootstraps} would generate. */
final class PatternSwitches {
  private static final ClassDesc BOOTSTRAPS = ClassDesc.of("java.lang.runtime.SwitchBootstraps");
  private static final ClassDesc ENUM_LABEL = ClassDesc.of("java.lang.Enum$EnumDesc");

  /** A case for any value of a class, or for one constant of an enum. */
  private record Case(ClassDesc type, @Nullable String constant) {}

  private PatternSwitches() {}

  /**
   * The body of a static method that does the work of a call site, if that is a switch over classes
   * and enum constants. The method takes the value and the first case to try. It gives the first
   * case that matches, the number of cases if none does, and -1 for null.
   */
  static Optional<Consumer<CodeBuilder>> body(DynamicCallSiteDesc site) {
    if (!(site.bootstrapMethod() instanceof DirectMethodHandleDesc bootstrap
        && bootstrap.owner().equals(BOOTSTRAPS))) {
      return Optional.empty();
    }
    ClassDesc selector = site.invocationType().parameterType(0);
    boolean overEnum = bootstrap.methodName().equals("enumSwitch");
    List<Case> cases = new ArrayList<>();
    for (ConstantDesc label : site.bootstrapArgs()) {
      Case next =
          switch (label) {
            case ClassDesc type when !type.isPrimitive() -> new Case(type, null);
            case String name when overEnum -> new Case(selector, name);
            case DynamicConstantDesc<?> constant -> enumConstant(constant);
            default -> null;
          };
      if (next == null || selector.isPrimitive()) {
        return Optional.empty();
      }
      cases.add(next);
    }
    return Optional.of(code -> search(code, cases));
  }

  /** Javac writes such a label as the call {@code EnumDesc.of(ClassDesc.of(type), name)}. */
  private static @Nullable Case enumConstant(DynamicConstantDesc<?> label) {
    List<ConstantDesc> call = label.bootstrapArgsList();
    if (label.constantType().equals(ENUM_LABEL)
        && call.size() == 3
        && call.get(1) instanceof DynamicConstantDesc<?> owner
        && owner.bootstrapArgsList().getLast() instanceof String type
        && call.get(2) instanceof String name) {
      return new Case(ClassDesc.of(type), name);
    }
    return null;
  }

  private static void search(CodeBuilder code, List<Case> cases) {
    Label present = code.newLabel();
    code.aload(0).ifnonnull(present).iconst_m1().ireturn().labelBinding(present);
    for (int i = 0; i < cases.size(); i++) {
      Case each = cases.get(i);
      Label next = code.newLabel();
      code.aload(0).instanceOf(each.type).ifeq(next);
      if (each.constant != null) {
        code.aload(0).getstatic(each.type, each.constant, each.type).if_acmpne(next);
      }
      code.iload(1).loadConstant(i).if_icmpgt(next);
      code.loadConstant(i).ireturn().labelBinding(next);
    }
    code.loadConstant(cases.size()).ireturn();
  }
}
