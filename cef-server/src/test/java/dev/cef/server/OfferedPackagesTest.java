package dev.cef.server;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaType;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is offered shows no internal type, which would otherwise become a promise too. */
class OfferedPackagesTest {
    @Test
    void theApiShowsOnlyTheJdkAndTheSpi() {
        assertThat(shown("dev.cef.api"))
                .contains("dev.cef.spi")
                .allMatch(name -> name.matches("java\\..*|dev\\.cef\\.(api|spi)"));
        assertThat(shown("dev.cef.spi"))
                .contains("java.util")
                .allMatch(name -> name.matches("java\\..*|dev\\.cef\\.spi"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"dev.cef.v1", "dev.cef.adapters.grpc.client"})
    void theProtocolAndItsClientShowNothingElseOfCef(String offered) {
        assertThat(shown(offered))
                .filteredOn(name -> name.startsWith("dev.cef"))
                .isNotEmpty()
                .isSubsetOf(offered, "dev.cef.v1");
    }

    /** The packages of all types in the public signatures of one package, type arguments included. */
    private static Set<String> shown(String offered) {
        List<JavaType> types = new ArrayList<>();
        for (JavaClass type : new ClassFileImporter()
                .withImportOption(place -> !place.contains("test-classes"))
                .importPackages(offered)) {
            if (visible(type)
                    && type.getEnclosingClass()
                            .map(OfferedPackagesTest::visible)
                            .orElse(true)) {
                type.getSuperclass().ifPresent(types::add);
                types.addAll(type.getInterfaces());
                types.addAll(type.getTypeParameters());
                type.getFields().stream()
                        .filter(OfferedPackagesTest::visible)
                        .forEach(field -> types.add(field.getType()));
                type.getCodeUnits().stream()
                        .filter(OfferedPackagesTest::visible)
                        .forEach(unit -> {
                            types.add(unit.getReturnType());
                            types.addAll(unit.getParameterTypes());
                            types.addAll(unit.getExceptionTypes());
                        });
            }
        }
        return types.stream()
                .flatMap(type -> type.getAllInvolvedRawTypes().stream())
                .map(JavaClass::getBaseComponentType)
                .filter(type -> !type.isPrimitive())
                .map(JavaClass::getPackageName)
                .collect(Collectors.toSet());
    }

    private static boolean visible(HasModifiers part) {
        return part.getModifiers().contains(JavaModifier.PUBLIC)
                || part.getModifiers().contains(JavaModifier.PROTECTED);
    }
}
