package dev.cef.adapters.flink;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    @Test
    void theFlinkAdapterNeedsOnlyTheDomainAndFlink() {
        classes()
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "dev.cef.adapters.flink", "dev.cef.domain..", "org.apache.flink..", "java..", "org.jspecify..")
                .check(new ClassFileImporter()
                        .withImportOption(place -> !place.contains("test-classes"))
                        .importPackages("dev.cef.adapters.flink"));
    }
}
