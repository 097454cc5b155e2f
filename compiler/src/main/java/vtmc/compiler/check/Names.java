package vtmc.compiler.check;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import vtmc.compiler.program.Type;
import vtmc.compiler.program.Type.Basic;
import vtmc.compiler.source.Source;
import vtmc.compiler.syntax.Declaration;
import vtmc.compiler.syntax.Name;
import vtmc.compiler.syntax.Statement;
import vtmc.compiler.syntax.Unit;

/** The top-level names of the program and of the library. */
final class Names {
  /**
   * Declarations that share a namespace. A private one belongs to its file alone, or to the library
   * as a whole.
   */
  private static final class Table {
    final Map<String, List<Declaration>> shared = new HashMap<>();
    final IdentityHashMap<Source, Map<String, List<Declaration>>> files = new IdentityHashMap<>();
    final Map<String, List<Declaration>> internal = new HashMap<>();

    Map<String, List<Declaration>> home(Name name) {
      if (!name.isPrivate()) {
        return shared;
      }
      Source source = name.span().source();
      return source.library() ? internal : files.computeIfAbsent(source, _ -> new HashMap<>());
    }

    List<Declaration> find(Name name) {
      return home(name).getOrDefault(name.text(), List.of());
    }

    void add(Declaration declaration) {
      Name name = declaration.name();
      home(name).computeIfAbsent(name.text(), _ -> new ArrayList<>()).add(declaration);
    }
  }

  private final Table program = new Table();
  private final Table library = new Table();
  private final Table libraryTypes = new Table();
  private final List<Declaration> declarations = new ArrayList<>();
  private final Library libraryFiles;
  private final Set<String> loaded = new HashSet<>();
  private final Errors errors;

  Names(Unit unit, Library libraryFiles, Errors errors) {
    this.errors = errors;
    this.libraryFiles = libraryFiles;
    libraryFiles.core().forEach(this::load);
    declareAll(unit);
  }

  private void load(Unit libraryFile) {
    for (Statement statement : libraryFile.statements()) {
      declareInLibrary((Declaration) statement);
    }
  }

  /** Looks in one of the library's tables, after loading the file that the name needs. */
  private List<Declaration> inLibrary(Table table, Name use) {
    String file = libraryFiles.onDemand().get(use.text());
    if (file != null && loaded.add(file)) {
      load(libraryFiles.parser().apply(file));
    }
    return table.find(use);
  }

  private void declareInLibrary(Declaration declaration) {
    if (isType(declaration)) {
      libraryTypes.add(declaration);
    }
    if (!(declaration instanceof Declaration.Structure type && TypeResolver.isBuiltIn(type))) {
      library.add(declaration);
    } else if (type.name().text().equals(Basic.STREAM.toString())) {
      type.members().forEach(draw -> library.add((Declaration) draw));
    }
  }

  private void declareAll(Unit unit) {
    for (Statement statement : unit.statements()) {
      if (statement instanceof Declaration declaration) {
        List<Declaration> earlier = program.find(declaration.name());
        if (earlier.isEmpty()) {
          program.add(declaration);
        } else {
          errors.declaredTwice(declaration.name(), earlier.getFirst().name());
        }
        declarations.add(declaration);
      } else if (statement instanceof Statement.Import line) {
        Unit imported = unit.imports().get(line.span().start());
        if (imported != null) {
          declareAll(imported);
        }
      }
    }
  }

  /** The program's own top-level declarations, in the order in which their lines run. */
  List<Declaration> declarations() {
    return declarations;
  }

  /** What a name means in an expression: none, one, or a built-in's overloads. */
  List<Declaration> value(Name use) {
    List<Declaration> own = use.span().source().library() ? List.of() : program.find(use);
    return own.isEmpty() ? inLibrary(library, use) : own;
  }

  boolean isBuiltInFunction(Name name) {
    return library.find(name).stream().anyMatch(Declaration.Code.class::isInstance);
  }

  /** What a name means as a type, or null if it is not declared as one. */
  @Nullable Declaration type(Name use) {
    List<Declaration> own = use.span().source().library() ? List.of() : program.find(use);
    if (!own.isEmpty() && isType(own.getFirst())) {
      return own.getFirst();
    }
    List<Declaration> given = inLibrary(libraryTypes, use);
    return given.isEmpty() ? null : given.getFirst();
  }

  /** The library's list of the methods of a built-in type, if it has any. */
  Declaration.@Nullable Structure methodsOf(Type type) {
    String name =
        switch (type) {
          case Basic basic -> basic.toString();
          case Type.ListOf _ -> "List";
          case Type.MapOf _ -> "Map";
          default -> "";
        };
    List<Declaration> found = libraryTypes.shared.get(name);
    return found == null ? null : (Declaration.Structure) found.getFirst();
  }

  private static boolean isType(Declaration declaration) {
    return declaration instanceof Declaration.Structure
        || declaration instanceof Declaration.Enumeration;
  }

  /** Reports a name that means nothing; {@code nearer} are the other names that it could be. */
  GiveUp unknown(Name use, boolean asType, Collection<String> nearer) {

    if (use.text().equals("Range")) {
      return errors.report(use.span(), "`Range` is a type, not a value", "write `a..b` or `a..=b`");
    }
    Set<String> known = new HashSet<>(nearer);
    known.addAll((asType ? libraryTypes : library).shared.keySet());
    libraryFiles.onDemand().keySet().stream().filter(n -> !n.startsWith("_")).forEach(known::add);
    for (Declaration declaration : declarations) {
      Name name = declaration.name();
      boolean visible = !program.find(new Name(name.text(), use.span())).isEmpty();
      if (!visible && name.text().equals(use.text())) {
        return privateTo(use, name);
      }
      if (visible && (!asType || isType(declaration))) {
        known.add(name.text());
      }
    }
    String advice = asType ? "" : asEnumValue(use);
    return errors.report(
        use.span(),
        (asType ? "unknown type " : "unknown name ") + use.quoted(),
        advice.isEmpty() ? Advice.forName(use.text(), known) : advice);
  }

  private String asEnumValue(Name use) {
    for (Declaration declaration : declarations) {
      if (declaration instanceof Declaration.Enumeration type
          && type.values().stream().anyMatch(value -> value.text().equals(use.text()))) {
        return Advice.suggest(type.name().text() + "." + use.text());
      }
    }
    return "";
  }

  /** Refuses a use of a private member from another file. */
  void requireVisible(Name use, Name declared) {
    if (!isVisible(use, declared)) {
      throw privateTo(use, declared);
    }
  }

  static boolean isVisible(Name use, Name declared) {
    Source home = declared.span().source();
    Source user = use.span().source();
    return !declared.isPrivate() || home.equals(user) || (home.library() && user.library());
  }

  private GiveUp privateTo(Name use, Name declared) {
    Source home = declared.span().source();
    return errors.report(
        use.span(),
        use.quoted() + " is private to " + (home.library() ? "the library" : home.name()),
        "only its own file can use a name that begins with `_`");
  }
}
