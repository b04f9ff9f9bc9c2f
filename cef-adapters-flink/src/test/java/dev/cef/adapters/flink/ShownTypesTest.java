package dev.cef.adapters.flink;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaType;
import com.tngtech.archunit.core.domain.properties.CanBeAnnotated;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.ArrayList;
import java.util.List;
import org.apache.flink.annotation.Internal;
import org.junit.jupiter.api.Test;

/** Users write against the domain types that this package shows, so no more may join them. */
class ShownTypesTest {
    @Test
    void publicSignaturesNameNoFurtherDomainType() {
        List<JavaType> types = new ArrayList<>();
        for (JavaClass type : new ClassFileImporter()
                .withImportOption(place -> !place.contains("test-classes"))
                .importPackages("dev.cef.adapters.flink")) {
            if (isOffered(type)
                    && type.getEnclosingClass().map(ShownTypesTest::isOffered).orElse(true)) {
                types.addAll(type.getInterfaces());
                type.getMembers().stream()
                        .filter(ShownTypesTest::isOffered)
                        .forEach(member -> types.addAll(member.getAllInvolvedRawTypes()));
            }
        }
        assertThat(types.stream()
                        .flatMap(type -> type.getAllInvolvedRawTypes().stream())
                        .filter(type -> type.getPackageName().startsWith("dev.cef.domain"))
                        .map(JavaClass::getSimpleName))
                .containsOnly("Emit", "Forecast");
    }

    private static <T extends HasModifiers & CanBeAnnotated> boolean isOffered(T element) {
        return element.getModifiers().contains(JavaModifier.PUBLIC) && !element.isAnnotatedWith(Internal.class);
    }
}
