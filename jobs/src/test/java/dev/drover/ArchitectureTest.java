package dev.drover;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.Architectures;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final List<String> ORDER =
      List.of("table", "spark", "study", "report", "campaign", "cli");

  private static final JavaClasses JOBS =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPath("target/classes");

  @Test
  void theRunnersPackagesHaveNoCycle() {
    slices().matching("dev.drover.campaign.internal.(*)").should().beFreeOfCycles().check(JOBS);
  }

  @Test
  void aPackageUsesOnlyThoseBeforeIt() {
    var layers = Architectures.layeredArchitecture().consideringOnlyDependenciesInLayers();
    for (int i = 0; i < ORDER.size(); i++) {
      String name = ORDER.get(i);
      layers =
          layers
              .layer(name)
              .definedBy("dev.drover." + name + "..")
              .whereLayer(name)
              .mayOnlyAccessLayers(ORDER.subList(0, i + 1).toArray(String[]::new));
    }
    // The DataFrame classes were released in spark, and stand above study like the commands.
    layers
        .ignoreDependency(
            nameMatching("dev.drover.spark.(DataFrame|IseEvaluator).*"),
            resideInAPackage("..study.."))
        .ensureAllClassesAreContainedInArchitecture()
        .check(JOBS);
  }

  @Test
  void theCommandLineUsesNothingInternalToCore() {
    String[] ofJobs =
        ORDER.stream().map(name -> "dev.drover." + name + "..").toArray(String[]::new);
    noClasses()
        .that()
        .resideInAPackage("dev.drover.cli..")
        .should()
        .dependOnClassesThat(
            resideInAPackage("dev.drover..internal..").and(resideOutsideOfPackages(ofJobs)))
        .check(JOBS);
  }

  /**
   * Scala's collections differ between the Scala versions of Spark 3.5 and 4. Round says why it
   * needs their iterator.
   */
  @Test
  void noClassUsesBreezeOrScalaCollections() {
    noClasses().should().dependOnClassesThat().resideInAPackage("breeze..").check(JOBS);
    noClasses()
        .that()
        .doNotHaveFullyQualifiedName("dev.drover.spark.internal.Round")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("scala.collection..")
        .check(JOBS);
  }
}
