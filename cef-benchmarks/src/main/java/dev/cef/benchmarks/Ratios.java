package dev.cef.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command behind {@code cef-benchmarks/run}. */
@Command(name = "cef-benchmarks/run", description = "Measures CEF beside its peers, and prints a Markdown table.")
public final class Ratios implements Callable<Integer> {
    private static final String GROWTH = "growth";

    private final Map<Contender, Figures> measured = new EnumMap<>(Contender.class);

    @Parameters(
            paramLabel = "ROW",
            completionCandidates = Names.class,
            description = "Any of: ${COMPLETION-CANDIDATES}. Default: all but growth.")
    private List<String> names = new ArrayList<>();

    @Option(names = "--data", paramLabel = "DIR", description = "Holds " + Brest.FILE + ". Default: ../shared/data.")
    private Path data = Inputs.ROOT.resolve("../shared/data").normalize();

    @Option(names = "--prepare", description = "Builds, and generates the rows' inputs, but measures nothing.")
    private boolean prepare;

    @Option(names = "--no-build", description = "Uses the last build.")
    @SuppressWarnings("UnusedVariable") // The script acts on it.
    private boolean noBuild;

    @Option(
            names = "--jvm",
            paramLabel = "OPTION",
            description = "For each contender's JVM; {} stands for the contender's name.")
    private List<String> javaOptions = new ArrayList<>();

    @Option(names = "--help", usageHelp = true, description = "Shows this.")
    @SuppressWarnings("UnusedVariable") // Picocli acts on it.
    private boolean help;

    private Ratios() {}

    static final class Names implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Stream.concat(Row.ALL.stream().map(Row::name), Stream.of(GROWTH))
                    .iterator();
        }
    }

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Ratios()).execute(arguments));
    }

    @Override
    public Integer call() throws Exception {
        List<String> unknown = new ArrayList<>(names);
        new Names().forEach(name -> unknown.removeIf(name::equals));
        if (!unknown.isEmpty()) {
            System.err.println(
                    "there is no row '" + unknown.get(0) + "'; choose from " + String.join(", ", new Names()));
            return 2;
        }
        List<Row> rows = Row.ALL.stream()
                .filter(row -> names.isEmpty() || names.contains(row.name()))
                .toList();
        List<Contender> contenders = rows.stream()
                .flatMap(row -> row.contenders().stream())
                .distinct()
                .toList();
        if (contenders.contains(Contender.BREST) && !Files.isRegularFile(data.resolve(Brest.FILE))) {
            System.err.println(
                    "there is no " + data.resolve(Brest.FILE) + "; give --data, or name rows other than brest");
            return 2;
        }
        for (Contender contender : contenders) {
            contender.prepare();
        }
        return prepare ? 0 : print(rows);
    }

    /** A row that fails spoils no other. */
    private int print(List<Row> rows) throws IOException {
        int status = 0;
        List<String> lines = new ArrayList<>();
        for (Row row : rows) {
            try {
                lines.add(row.line(this::measure));
            } catch (UncheckedIOException e) {
                System.err.println("row " + row.name() + " is left out: " + e.getMessage());
                status = 1;
            }
        }
        if (!lines.isEmpty()) {
            System.out.println(Row.HEADER + "\n" + String.join("\n", lines) + "\n");
        }
        if (names.contains(GROWTH)) {
            Growth.SIZES.forEach(this::measure);
            Growth.print(this::measure);
            System.out.println();
        }
        System.out.println("M/s is million events a second. " + Machine.describe());
        return status;
    }

    /** A contender that several rows share is measured once. */
    private Figures measure(Contender contender) {
        return measured.computeIfAbsent(contender, fresh -> {
            try {
                Figures figures = Machine.run(contender, data, javaOptions);
                System.err.println(contender.label() + ": " + figures);
                return figures;
            } catch (IOException e) {
                throw new UncheckedIOException(e.getMessage(), e);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new IllegalStateException(e);
            }
        });
    }
}
