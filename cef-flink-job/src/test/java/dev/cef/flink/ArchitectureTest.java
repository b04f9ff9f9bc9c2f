package dev.cef.flink;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses OWN = new ClassFileImporter()
            .withImportOption(place -> !place.contains("test-classes") && !place.contains("/test/"))
            .importPackages("dev.cef.flink", "dev.cef.cli", "dev.cef.adapters.flink");

    @Test
    void nothingHereNamesGrpcTheServerABundledPluginOrThePartsOfAUseCase() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "io.grpc..",
                        "dev.cef.adapters.grpc..",
                        "dev.cef.server..",
                        "dev.cef.plugins..",
                        "dev.cef.domain.learning.training",
                        "dev.cef.domain.matching.pipeline")
                .check(OWN);
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("dev.cef.(**)").should().beFreeOfCycles().check(OWN);
    }
}
