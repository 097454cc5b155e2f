package vtmc.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

/** Holds the lines between the modules, and between the packages of the machine. */
class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("vtmc");

  private static final String INTERPRETER = "vtmc.vm.interpreter..";
  private static final String SESSION = "vtmc.vm.session";
  private static final String POLYGLOT = "vtmc.vm.polyglot";

  @Test
  void eachPackageOfTheMachineUsesOnlyThoseBeforeIt() {
    List<String> layers =
        List.of(
            "vtmc.vm.order..",
            "vtmc.vm.memory..",
            "vtmc.vm.kernel..",
            "vtmc.vm.machine..",
            INTERPRETER,
            "vtmc.vm",
            SESSION,
            POLYGLOT,
            "vtmc.api");
    for (int i = 1; i < layers.size(); i++) {
      noClasses()
          .that()
          .resideInAnyPackage(layers.subList(0, i).toArray(String[]::new))
          .should()
          .dependOnClassesThat()
          .resideInAPackage(layers.get(i))
          .check(CLASSES);
    }
  }

  @Test
  void onlyTheInterpreterAndTheEntryPointsKnowTheLanguage() {
    noClasses()
        .that()
        .resideInAPackage("vtmc.vm..")
        .and()
        .resideOutsideOfPackages(INTERPRETER, "vtmc.vm", SESSION, POLYGLOT)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("vtmc.compiler..", "vtmc.stdlib..", INTERPRETER, "vtmc.vm")
        .check(CLASSES);
  }

  @Test
  void onlyTheMachineKnowsTruffle() {
    onlyIn("vtmc.vm..", "com.oracle.truffle..", "org.graalvm..");
  }

  @Test
  void onlyTheParserKnowsAntlr() {
    noClasses()
        .that()
        .resideOutsideOfPackages("vtmc.grammar..", "vtmc.compiler.parse..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.antlr..", "vtmc.grammar..")
        .check(CLASSES);
  }

  @Test
  void theCommandStaysOutOfTheInterpreter() {
    onlyIn("vtmc.vm..", INTERPRETER, "vtmc.vm.memory..", "vtmc.vm.order..");
  }

  /** A model can reach only what the compiler and the machine can. */
  @Test
  void nothingThatRunsAModelKnowsNetworksProcessesOrReflection() {
    noClasses()
        .that()
        .resideInAnyPackage("vtmc.compiler..", "vtmc.stdlib..", "vtmc.vm..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "java\\.(net\\.(?!URI$).*|nio\\.channels\\..*Socket.*|lang\\.(Process.*|reflect\\..*|foreign\\..*))")
        .orShould()
        .callMethod(Class.class, "forName", String.class)
        .orShould()
        .callMethod(System.class, "getenv", String.class)
        .check(CLASSES);
  }

  @Test
  void thePackagesFormNoCycle() {
    slices().matching("vtmc.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  /** The classes of {@code vtmc.api} have the names of those that they stand for. */
  @Test
  void noTwoClassesHaveOneName() {
    assertThat(
            CLASSES.stream()
                .filter(each -> each.isTopLevelClass() && !each.getPackageName().equals("vtmc.api"))
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.equals("package-info")))
        .isNotEmpty()
        .doesNotHaveDuplicates();
  }

  @Test
  void everyPackageIsNullMarked() {
    assertThat(CLASSES.stream().map(JavaClass::getPackage).distinct())
        .filteredOn(each -> !each.getName().startsWith("vtmc.grammar"))
        .isNotEmpty()
        .allMatch(each -> each.isAnnotatedWith(NullMarked.class));
  }

  private static void onlyIn(String users, String... used) {
    noClasses()
        .that()
        .resideOutsideOfPackage(users)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(used)
        .check(CLASSES);
  }
}
