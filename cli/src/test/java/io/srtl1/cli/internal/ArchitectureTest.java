package io.srtl1.cli.internal;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.srtl1.core.internal.ComplexVector;
import io.srtl1.testing.internal.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The rules of docs/architecture.md. */
class ArchitectureTest {
  private static final JavaClasses ALL =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(
              file -> !file.contains("-tests.jar") && !file.contains("/srtl1/testing/"))
          .importPackages("io.srtl1");

  @ParameterizedTest
  @CsvSource({
    "core, core",
    "fmcw, fmcw core",
    "tracking, tracking core",
    "schemas, schemas",
    "detector, detector tracking core schemas",
    "broker, broker core schemas",
    "kafka, kafka detector core schemas",
    "formats, formats detector core schemas",
    "radar, radar formats fmcw core schemas",
    "recordings, recordings tracking formats detector core schemas",
    "simulator, simulator radar fmcw kafka core schemas",
    "evaluation, evaluation simulator core schemas",
    "processor, processor tracking detector kafka core schemas",
    "dashboard, dashboard detector kafka core schemas"
  })
  void aModuleUsesOnlyThoseBelowIt(String module, String allowed) {
    List<String> used =
        ALL.stream()
            .filter(type -> module(type).equals(module))
            .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
            .map(dependency -> dependency.getTargetClass().getBaseComponentType())
            .filter(type -> type.getPackageName().startsWith("io.srtl1."))
            .map(ArchitectureTest::module)
            .distinct()
            .toList();
    assertThat(used).isNotEmpty().isSubsetOf(Arrays.asList(allowed.split(" ")));
  }

  /** A module's top package is for users, the top of internal for our modules, the rest its own. */
  @Test
  void noModuleReachesBelowTheTopOfAnothersInternalPackage() {
    Stream<String> reaches =
        ALL.stream()
            .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
            .filter(
                use ->
                    isOwn(use.getTargetClass())
                        && !module(use.getTargetClass().getBaseComponentType())
                            .equals(module(use.getOriginClass())))
            .map(Dependency::getDescription);
    assertThat(reaches).isEmpty();
  }

  @Test
  void usersAreShownNoInternalType() {
    Stream<String> leaks =
        ALL.stream()
            .filter(ArchitectureTest::isForUsers)
            .flatMap(type -> type.getMembers().stream())
            .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
            .filter(
                member ->
                    member.getAllInvolvedRawTypes().stream().anyMatch(ArchitectureTest::isInternal))
            .map(JavaMember::getFullName);
    assertThat(leaks).isEmpty();
  }

  @Test
  void theSparseSolversKnowNothingOfAngles() {
    classes()
        .that()
        .resideInAPackage("io.srtl1.core.internal.sparse")
        .should()
        .onlyDependOnClassesThat(
            resideOutsideOfPackage("io.srtl1..")
                .or(resideInAnyPackage("..sparse", "..kernel"))
                .or(equivalentTo(ComplexVector.class))
                .or(equivalentTo(ComplexVector[].class)))
        .check(ALL);
  }

  /** A library's users have no command line. */
  @ParameterizedTest
  @ValueSource(strings = {"core", "tracking", "detector"})
  void noMessageNamesAFlag(String module) throws IOException {
    try (Stream<Path> files = Files.walk(Needs.ROOT.resolve(module + "/src/main/java"))) {
      for (Path source : files.filter(Files::isRegularFile).toList()) {
        assertThat(Files.readString(source))
            .as(source.toString())
            .doesNotContainPattern("[ \"]--(?!add-modules)[a-z]+[ .,;\"-]");
      }
    }
  }

  @Test
  void coreNeedsOnlyEjml() {
    classes()
        .that()
        .resideInAPackage("io.srtl1.core..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "io.srtl1.core..",
            "java..",
            "jdk.incubator.vector",
            "com.sun.management",
            "org.ejml..",
            "org.jspecify..")
        .check(ALL);
  }

  @ParameterizedTest
  @CsvSource({
    "jdk.incubator.vector, io.srtl1.core.internal.kernel io.srtl1.fmcw.internal.kernel",
    "org.apache.kafka.streams.., io.srtl1.processor..",
    "kafka.., io.srtl1.broker..",
    "com.fazecast.., io.srtl1.cli.internal.capture",
    "picocli.., io.srtl1.cli.."
  })
  void aLibraryStaysInItsPlace(String library, String places) {
    noClasses()
        .that()
        .resideOutsideOfPackages(places.split(" "))
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(ALL);
  }

  @Test
  void internalPackagesHaveNoCycles() {
    slices().matching("io.srtl1.(*).internal.(*)..").should().beFreeOfCycles().check(ALL);
  }

  private static boolean isForUsers(JavaClass type) {
    return !isInternal(type)
        && type.getModifiers().contains(JavaModifier.PUBLIC)
        && type.getEnclosingClass().map(ArchitectureTest::isForUsers).orElse(true);
  }

  private static boolean isInternal(JavaClass type) {
    return type.getPackageName().matches("io\\.srtl1\\.\\w+\\.internal.*");
  }

  private static boolean isOwn(JavaClass type) {
    return type.getPackageName().matches("io\\.srtl1\\.\\w+\\.internal\\..+");
  }

  private static String module(JavaClass type) {
    return type.getPackageName().split("\\.", -1)[2];
  }
}
