package vtmc.compiler.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.source.Span;

/** A statement that gives something a name. */
public sealed interface Declaration extends Statement {
  Name name();

  @Override
  default Span span() {
    return name().span();
  }

  /** Stands for a declaration whose error has been reported. */
  record Refused(Name name) implements Declaration {}

  /** Only the library's built-in variables have no value. */
  record Variable(Name name, boolean mutable, @Nullable TypeName type, @Nullable Expression value)
      implements Declaration {}

  record Param(Name name, @Nullable TypeName type, Expression value) implements Declaration {}

  /** The word that declares a piece of code. */
  enum Form {
    FN("a function"),
    EVENT("an event"),
    PROCESS("a process");

    private final String noun;

    Form(String noun) {
      this.noun = noun;
    }

    /** What a message calls such code. */
    public String noun() {
      return noun;
    }
  }

  /** A function, an event or a process. Only the library's built-in ones have no body. */
  record Code(
      Name name,
      Form form,
      List<Name> typeParameters,
      List<Parameter> parameters,
      @Nullable TypeName result,
      @Nullable Block body)
      implements Declaration {}

  /** What a {@link Structure} declares. */
  enum Kind {
    RECORD,
    ENTITY,
    INTERFACE,
    /** One value of an enum, with the data that it carries. */
    ENUM_CASE
  }

  /** Only an entity and an interface have members, and an interface has no parameters. */
  record Structure(
      Name name,
      Kind kind,
      List<Name> typeParameters,
      List<Parameter> parameters,
      List<TypeName> interfaces,
      List<Statement> members)
      implements Declaration {
    public boolean entity() {
      return kind == Kind.ENTITY;
    }
  }

  record Enumeration(Name name, List<Structure> cases) implements Declaration {
    public List<Name> values() {
      return cases.stream().map(Structure::name).toList();
    }

    public boolean hasData() {
      return cases.stream().anyMatch(each -> !each.parameters().isEmpty());
    }
  }

  record Parameter(Name name, boolean mutable, TypeName type, @Nullable Expression fallback) {
    /** Whether it is one of the library's that only the compiler fills in. */
    public boolean isHidden() {
      return name.isPrivate() && name.span().source().library();
    }

    /** Those of some parameters that a program can give. */
    public static List<Parameter> visible(List<Parameter> all) {
      return all.isEmpty() || !all.getLast().isHidden()
          ? all
          : all.stream().filter(each -> !each.isHidden()).toList();
    }
  }
}
