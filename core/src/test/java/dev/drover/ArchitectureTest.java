package dev.drover;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.ludovic.netlib.lapack.LAPACK;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final String[] ORDER =
      Stream.concat(
              Stream.of("dev.drover", "dev.drover.internal"),
              Stream.of(
                      "linalg",
                      "points",
                      "kernel",
                      "distribution",
                      "kriging",
                      "criteria",
                      "select",
                      "quadrature",
                      "relaxation",
                      "split",
                      "optimize",
                      "assess",
                      "validate",
                      "functions",
                      "models")
                  .map(name -> "dev.drover." + name + ".."))
          .toArray(String[]::new);

  private static final JavaClasses CORE =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("dev.drover");

  @Test
  void aPackageUsesOnlyThoseBeforeIt() {
    classes().should().resideInAnyPackage(ORDER).check(CORE);
    for (int i = 1; i < ORDER.length; i++) {
      noClasses()
          .that()
          .resideInAnyPackage(Arrays.copyOf(ORDER, i))
          .should()
          .dependOnClassesThat()
          .resideInAPackage(ORDER[i])
          .check(CORE);
    }
  }

  @Test
  void lapackIsLoadedInOnePlace() {
    noClasses()
        .that()
        .doNotHaveSimpleName("Netlib")
        .should()
        .callMethod(LAPACK.class, "getInstance")
        .check(CORE);
  }

  @Test
  void theMathematicsKnowsNeitherSparkNorFiles() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.apache.spark..", "org.apache.hadoop..", "scala..", "breeze..", "java.nio.file..")
        .check(CORE);
  }
}
