package dev.cef.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PluginFailureTest {
    /** Well into the second batch, so that a row of the batch is not taken for a line of the file. */
    private static final int BAD_LINE = 1500;

    private static final String MEMBERS = """
            static double check(double x) {
                if (x == 13) throw new IllegalStateException("unlucky");
                return x;
            }
            @SuppressWarnings("unchecked")
            static <T extends Throwable> boolean raise(Throwable failure) throws T { throw (T) failure; }
            static Signature named(String name) { return Signature.of(name, "").reads(Field.number("x")); }
            static Function throwing(String name, Throwable failure) {
                return Function.predicate(named(name), a -> e -> e.number(0) != 13 || raise(failure));
            }
            public List<Function> functions() {
                return List.of(
                    Function.predicate(named("Plain"), a -> e -> check(e.number(0)) > 0),
                    Function.condition(named("Stateful").remembers(1), a -> e -> {
                        e.memory().setNumber(0, check(e.number(0)));
                        return 1;
                    }),
                    Function.condition(named("Columnar"), a -> new Evaluator() {
                        public double evaluate(Event e) { return 1; }
                        public void evaluate(Columns columns, int from, int to, double[] results) {
                            for (int row = from; row < to; row++) results[row] = check(columns.numbers(0)[row]);
                        }
                    }),
                    throwing("Checked", new java.io.IOException("unlucky")),
                    throwing("Fatal", new Error("unlucky")),
                    throwing("Piped", new java.io.UncheckedIOException("unlucky", new java.io.IOException("Broken pipe"))),
                    Function.predicate(named("Picky"), a -> { throw new IllegalArgumentException("too low"); }),
                    Function.predicate(named("Unbound"), a -> { throw new Error("unlucky"); }));
            }
            public List<Stage> stages() {
                return List.of(
                    Stage.of(named("Trip"), a -> (e, out) -> { check(e.number(0)); out.emit(); return true; }),
                    Stage.of(named("Pass"), a -> (e, out) -> { out.emit(); return true; }),
                    Stage.of(named("Hide"), a -> (e, out) -> {
                        try { out.emit(); } catch (RuntimeException hidden) { return false; }
                        return true;
                    }));
            }
            """;

    @TempDir
    static Path folder;

    private static Path events;

    @BeforeAll
    static void buildTheJar() {
        PluginJar.of("faulty", MEMBERS).writeTo(folder, "faulty.jar");
        events = Cef.write(folder, "events.csv", "x\n" + "1\n".repeat(BAD_LINE - 2) + "13\n" + "1\n".repeat(2000));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "[]; Plain; Plain",
                "[]; Stateful; Stateful",
                "[]; Columnar; Columnar",
                "[]; Checked; Checked",
                "[]; Fatal; Fatal",
                "[]; Piped; Piped",
                "[Trip]; x > 0; Trip",
                "[Pass, Trip]; x > 0; Trip",
                "[Hide, Trip]; x > 0; Trip",
                "[Hide]; Plain; Plain"
            })
    void whatThrowsIsReportedWithItsPluginAndItsRow(String stages, String condition, String culprit) {
        Path pattern = pattern(stages, condition);
        Path model = folder.resolve("never.model");
        for (Cef run : List.of(
                Cef.run("detect", pattern, events, "--plugins", folder),
                Cef.run("train", pattern, events, "-o", model, "--plugins", folder))) {
            assertThat(run.status()).as(run.err()).isEqualTo(1);
            assertThat(run.err())
                    .contains("events.csv:" + BAD_LINE + ": " + culprit + " of the plugin 'faulty' failed", "unlucky")
                    .containsOnlyOnce("failed");
        }
        assertThat(model).doesNotExist();
    }

    @Test
    void refusedArgumentsAreShownAtTheCall() {
        Cef.run("detect", pattern("[]", "Picky"), events, "--plugins", folder)
                .isRefusedWith("p.yaml:4:6: Picky: too low");
    }

    @Test
    void aBinderThatThrowsIsReportedWithItsPlugin() {
        Cef run = Cef.run("detect", pattern("[]", "Unbound"), events, "--plugins", folder);
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("p.yaml: Unbound of the plugin 'faulty' failed", "unlucky");
    }

    private static Path pattern(String stages, String condition) {
        return Cef.write(
                folder, "p.yaml", "name: p\nprepare: " + stages + "\ndefine:\n  a: " + condition + "\npattern: a\n");
    }
}
