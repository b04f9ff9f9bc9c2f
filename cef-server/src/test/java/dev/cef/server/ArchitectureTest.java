package dev.cef.server;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnitAccess;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses ALL = new ClassFileImporter()
            .withImportOption(place -> !place.contains("test-classes") && !place.contains("/test/"))
            .importPackages("dev.cef");

    @Test
    void theSpiNeedsOnlyTheJdk() {
        uses("dev.cef.spi..");
    }

    @Test
    void theDomainNeedsOnlyTheSpi() {
        uses("dev.cef.domain..", "dev.cef.spi..", "org.apache.commons.math3..", "com.google.re2j..");
    }

    @Test
    void theApplicationNeedsOnlyTheDomain() {
        uses("dev.cef.application..", "dev.cef.domain..");
    }

    @Test
    void frontEndsCallUseCasesAndNeverAssembleThem() {
        noClasses()
                .that()
                .resideOutsideOfPackages("dev.cef.domain..", "dev.cef.application..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(
                        "dev.cef.domain..*\\.(Pipeline|Corpus|Trainer|TrainingShard|Forecaster|CrossValidator|Tuner|Trace|PatternCompiler)")
                .check(ALL);
        noClasses()
                .that()
                .resideOutsideOfPackages("dev.cef.domain..", "dev.cef.application..")
                .should()
                .accessTargetWhere(DescribedPredicate.describe(
                        "makes an engine",
                        access -> access.getTargetOwner().getSimpleName().equals("Engine")
                                && access.getName().matches("detecting|forecasting|adapting")))
                .check(ALL);
    }

    @Test
    void theCommandsOnFilesKnowNoServer() {
        uses(
                "dev.cef.cli..",
                "dev.cef.spi..",
                "dev.cef.domain..",
                "dev.cef.application..",
                "dev.cef.adapters.file..",
                "picocli..");
    }

    @Test
    void noTwoClassesShareANameOutsideTheOfferedPackages() {
        org.assertj.core.api.Assertions.assertThat(ALL.stream()
                        .filter(type ->
                                type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
                        .filter(type -> !type.getPackageName()
                                .matches("dev.cef.(api|spi|v1|runtime.stored|adapters.grpc.client)"))
                        .map(type -> type.getSimpleName()))
                .doesNotHaveDuplicates();
    }

    @Test
    void theFileAdapterNeedsOnlyTheLayersAboveAndItsParsers() {
        uses(
                "dev.cef.adapters.file..",
                "dev.cef.application..",
                "dev.cef.domain..",
                "com.fasterxml.jackson..",
                "org.snakeyaml.engine..",
                "de.siegmar.fastcsv..",
                "com.google.re2j..",
                "javax.xml.stream..",
                "dev.cef.spi..",
                "org.apache.parquet..",
                "io.airlift.compress..",
                "com.github.luben.zstd..",
                "org.brotli.dec..",
                "org.tukaani.xz..",
                "org.apache.commons.compress..",
                "org.dhatim.fastexcel..",
                "ch.randelshofer.fastdoubleparser..");
    }

    @Test
    void theRuntimeKnowsNoTransport() {
        uses(
                "dev.cef.runtime..",
                "dev.cef.v1..",
                "dev.cef.application..",
                "dev.cef.domain..",
                "io.micrometer.core..",
                "com.google.protobuf..");
    }

    @Test
    void theGrpcAdapterNeedsOnlyTheRuntimeAndItsTransport() {
        uses(
                "dev.cef.adapters.grpc..",
                "dev.cef.runtime..",
                "dev.cef.v1..",
                "dev.cef.domain..",
                "io.grpc..",
                "io.netty..",
                "io.micrometer..",
                "com.google.protobuf..",
                "com.google.common..",
                "javax.net.ssl..",
                "com.sun.net.httpserver..");
    }

    @Test
    void theHttpAdapterNeedsOnlyTheRuntimeAndItsTransport() {
        uses(
                "dev.cef.adapters.http..",
                "dev.cef.runtime..",
                "dev.cef.v1..",
                "dev.cef.domain..",
                "io.netty..",
                "com.google.protobuf..",
                "com.fasterxml.jackson.core..",
                "org.snakeyaml.engine..",
                "javax.net.ssl..",
                "javax.crypto..");
    }

    @Test
    void whatHandlesRequestsOpensNoFileAndLoadsNoCode() {
        noClasses()
                .that()
                .resideInAnyPackage("..runtime.service", "..runtime.deployment", "..runtime.message")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(
                        "java\\.(nio\\.file|net|lang\\.reflect)\\..*|java\\.io\\.\\w*File\\w*|.*(Class|Service)Loader")
                .check(ALL);
    }

    @Test
    void theClientNeedsOnlyGrpcAndTheProtocol() {
        uses(
                "dev.cef.adapters.grpc.client..",
                "dev.cef.v1..",
                "io.grpc..",
                "io.netty.handler.ssl..",
                "javax.net.ssl..",
                "com.google.protobuf..");
    }

    @Test
    void theApiNeedsOnlyTheApplicationAndTheFileAdapter() {
        uses("dev.cef.api", "dev.cef.application..", "dev.cef.spi..", "dev.cef.domain..", "dev.cef.adapters.file..");
    }

    @Test
    void pluginsNeedOnlyTheSpi() {
        uses("dev.cef.plugins.fraud..", "dev.cef.spi..");
        uses(
                "dev.cef.plugins.maritime..",
                "dev.cef.spi..",
                "org.locationtech.jts..",
                "dk.dma.ais..",
                "com.fasterxml.jackson.core..",
                "de.siegmar.fastcsv..");
    }

    @Test
    void theDomainDoesNoInputOrOutputAndHasNoLogger() {
        noClasses()
                .that()
                .resideInAPackage("dev.cef.domain..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "java.io..",
                        "java.nio.file..",
                        "java.nio.channels..",
                        "java.net..",
                        "java.sql..",
                        "java.util.logging..")
                .check(ALL);
        domainNeverCalls("java.lang.System.(get(env|Property|Logger)|exit).*|.*printStackTrace");
    }

    @Test
    void theDomainReadsNoClock() {
        domainNeverCalls(
                "java.lang.System.(nanoTime|currentTimeMillis)|java.time..*\\.now|java.time.Clock.*|java.util.(Date|Calendar).*|.*ZoneId.systemDefault");
    }

    @Test
    void theDomainStartsNoThread() {
        domainNeverCalls(
                "java.lang.Thread.*|java.util.Timer.*|java.util.concurrent.(Executor|ForkJoin|CompletableFuture|Thread|Scheduled).*|java\\..*\\.parallel\\w*");
    }

    @Test
    void onlyACompositionRootNamesAdapters() {
        noClasses()
                .that()
                .resideOutsideOfPackages("dev.cef.server..", "dev.cef.cli..", "dev.cef.api", "dev.cef.adapters..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.cef.adapters..")
                .check(ALL);
        slices().matching("dev.cef.adapters.(*)..")
                .should()
                .notDependOnEachOther()
                .check(ALL);
        noClasses()
                .that()
                .resideInAPackage("dev.cef..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.apache.flink..")
                .check(ALL);
    }

    @Test
    void nobodyNamesABundledPlugin() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.cef.plugins..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("dev.cef.plugins..")
                .check(ALL);
    }

    @Test
    void whatIsCompiledIsImmutableAndKnowsNothingThatRuns() {
        fields().that()
                .areDeclaredInClassesThat()
                .haveNameMatching(
                        "dev.cef.domain.*\\.(CompiledPattern|Term|Minterms|Alphabet|Dfa|Chain|StateTable|Forecast|Forecaster|TrainedModel)")
                .should()
                .beFinal()
                .check(ALL);
        fields().that()
                .areStatic()
                .and()
                .areDeclaredInClassesThat()
                .resideInAPackage("dev.cef.domain..")
                .should()
                .beFinal()
                .check(ALL);
        noClasses()
                .that()
                .resideInAnyPackage(
                        "dev.cef.domain.matching.pattern",
                        "dev.cef.domain.learning.model",
                        "dev.cef.domain.learning.chain",
                        "dev.cef.domain.learning.markov",
                        "dev.cef.domain.matching.automaton")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("dev.cef.domain.matching.episode", "dev.cef.domain.engine")
                .check(ALL);
    }

    @Test
    void nothingUsesJavaSerialisation() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java.io.Object(In|Out)putStream")
                .check(ALL);
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("dev.cef.(**)").should().beFreeOfCycles().check(ALL);
    }

    private static void uses(String own, String... others) {
        String[] allowed = Stream.concat(Stream.of(own, "java..", "org.jspecify.."), Arrays.stream(others))
                .toArray(String[]::new);
        classes()
                .that()
                .resideInAPackage(own)
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(allowed)
                .check(ALL);
    }

    private static void domainNeverCalls(String methods) {
        DescribedPredicate<com.tngtech.archunit.core.domain.JavaAccess<?>> named = DescribedPredicate.describe(
                methods,
                access -> access instanceof JavaCodeUnitAccess
                        && (access.getTargetOwner().getName() + "." + access.getName()).matches(methods));
        noClasses()
                .that()
                .resideInAPackage("dev.cef.domain..")
                .should()
                .accessTargetWhere(named)
                .check(ALL);
    }
}
