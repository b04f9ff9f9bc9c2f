package dev.cef.adapters.flink;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaType;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Users write against the domain types that this package shows, so no more may join them. */
class ShownTypesTest {
    @Test
    void publicSignaturesNameNoFurtherDomainType() {
        List<JavaType> types = new ArrayList<>();
        for (JavaClass type : new ClassFileImporter()
                .withImportOption(place -> !place.contains("test-classes"))
                .importPackages("dev.cef.adapters.flink")) {
            if (isPublic(type)
                    && type.getEnclosingClass().map(ShownTypesTest::isPublic).orElse(true)) {
                types.addAll(type.getInterfaces());
                type.getMembers().stream()
                        .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                        .forEach(member -> types.addAll(member.getAllInvolvedRawTypes()));
            }
        }
        assertThat(types.stream()
                        .flatMap(type -> type.getAllInvolvedRawTypes().stream())
                        .filter(type -> type.getPackageName().startsWith("dev.cef.domain"))
                        .map(JavaClass::getSimpleName))
                .isNotEmpty()
                .isSubsetOf(
                        "PatternFormat",
                        "ModelFormat",
                        "PatternCompiler",
                        "Reader",
                        "Schema",
                        "EventBatch",
                        "Forecast",
                        "Moment",
                        "ResultSink",
                        "Emit",
                        "CompiledPattern",
                        "PatternDefinition");
    }

    private static boolean isPublic(JavaClass type) {
        return type.getModifiers().contains(JavaModifier.PUBLIC);
    }
}
