package dev.cef.benchmarks;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The command behind {@code cef-benchmarks/run}. */
@Command(name = "cef-benchmarks/run", description = "Measures CEF beside its peers, and prints a Markdown table.")
public final class Ratios implements Callable<Integer> {
    private static final String GROWTH = "growth";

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
        if (rows.stream().anyMatch(row -> row.name().endsWith("brest"))
                && !Files.isRegularFile(data.resolve(Brest.FILE))) {
            System.err.println("there is no " + data.resolve(Brest.FILE)
                    + "; give --data, or name rows other than brest and order-brest");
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
                lines.add(row.line(measure(row.contenders())));
            } catch (IOException e) {
                System.err.println("row " + row.name() + " is left out: " + e.getMessage());
                status = 1;
            }
        }
        if (!lines.isEmpty()) {
            System.out.println(Row.HEADER + "\n" + String.join("\n", lines) + "\n");
        }
        if (names.contains(GROWTH)) {
            Map<Contender, Figures> sizes = new EnumMap<>(Contender.class);
            for (Contender size : Growth.SIZES) {
                sizes.put(size, measure(List.of(size)));
            }
            Growth.print(size -> requireNonNull(sizes.get(size)));
            System.out.println();
        }
        System.out.println("M/s is million events a second. " + Machine.describe());
        return status;
    }

    /** One contender alone, or two against each other. */
    private Figures measure(List<Contender> contenders) throws IOException {
        Figures figures;
        try (ContenderProcess ours = new ContenderProcess(contenders.get(0), data, javaOptions)) {
            if (contenders.size() == 1) {
                figures = ours.ask();
            } else {
                try (ContenderProcess theirs = new ContenderProcess(contenders.get(1), data, javaOptions)) {
                    figures = Duel.between(ours, theirs);
                }
            }
        }
        System.err.println(
                contenders.stream().map(Contender::label).collect(Collectors.joining(" beside ")) + ": " + figures);
        return figures;
    }
}
