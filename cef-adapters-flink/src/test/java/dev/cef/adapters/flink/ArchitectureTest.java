package dev.cef.adapters.flink;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    @Test
    void theFlinkAdapterNeedsOnlyTheLayersAboveAndFlink() {
        classes()
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "dev.cef.adapters.flink",
                        "dev.cef.application..",
                        "dev.cef.domain..",
                        "org.apache.flink..",
                        "java..",
                        "org.jspecify..")
                .check(new ClassFileImporter()
                        .withImportOption(place -> !place.contains("test-classes") && !place.contains("/test/"))
                        .importPackages("dev.cef.adapters.flink"));
    }

    @Test
    void itCallsUseCasesAndNeverAssemblesThem() {
        com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("dev.cef.domain.learning..", "dev.cef.domain.matching.pipeline")
                .check(new ClassFileImporter()
                        .withImportOption(place -> !place.contains("test-classes") && !place.contains("/test/"))
                        .importPackages("dev.cef.adapters.flink"));
    }
}
